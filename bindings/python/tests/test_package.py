"""The package as a whole: what it covers, what it needs, and what the generator refuses."""

import ast
import enum
import re
import shutil
import subprocess
import sys
from pathlib import Path

import dispwire
import pytest
from dispwire import _enums, _native, assets, commands

BINDINGS = Path(__file__).parents[1]
ROOT = BINDINGS.parents[1]
PACKAGE = Path(dispwire.__file__).parent


def run(code, folder):
    command = [sys.executable, "-c", code]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=60)


def test_every_public_c_function_is_reachable():
    text = "".join(path.read_text("utf-8") for path in ROOT.glob("include/dispwire/*.h"))
    declared = set(re.findall(r"^DISPWIRE_API[^;(]*\b(dispwire_\w+)\(", text, re.M))
    trees = [ast.parse(path.read_bytes()) for path in PACKAGE.glob("*.py")]
    used = {n.attr for tree in trees for n in ast.walk(tree) if isinstance(n, ast.Attribute)}
    assert len(declared) > 300 and declared <= set(dir(_native.lib))
    assert declared - used == {"dispwire_open"}  # which is dispwire_open_with() without options


def test_every_enum_is_public_and_has_the_compilers_values(family):
    public = {name for module in (dispwire, assets, commands) for name in module.__all__}
    module = __import__(f"dispwire.{family}", fromlist=["*"])
    for source, prefix in ((_enums, "dispwire_"), (module, f"dispwire_{family}_")):
        for name in source.__all__:
            if isinstance(kind := getattr(source, name), enum.EnumMeta):
                ctype = prefix + re.sub("(?<!^)(?=[A-Z])", "_", name).lower()
                assert set(kind) == set(_native.ffi.typeof(ctype).elements)
                assert source is module or name in public or name in ("Notation", "TransferKind")


def test_the_version_is_cmakes():
    assert (
        f"project(dispwire VERSION {dispwire.__version__} " in (ROOT / "CMakeLists.txt").read_text()
    )


def test_a_script_needs_no_other_package_and_its_drawing_is_flushed_at_exit(tmp_path):
    result = run(
        "import dispwire, sys\n"
        "ended = False\n"
        "lcd = dispwire.open('ogus:sim', trace=lambda *_: ended and print('sent'))\n"
        "lcd.draw_image(0, 0, memoryview(bytes(4)).cast('B', (2, 2)))\n"
        "dispwire.ogus.ALL_CURVES\n"
        "print({'PIL', 'numpy', 'asyncio'} & set(sys.modules))\n"
        "ended = True\n",
        tmp_path,
    )
    assert (result.stderr, result.stdout.split()[:2]) == ("", ["set()", "sent"])


def test_a_missing_shared_library_is_named_with_its_package(tmp_path):
    copy = shutil.copytree(PACKAGE, tmp_path / "dispwire") / Path(_native.__file__).name
    binary, count = re.subn(rb"libjansson\.so\.\d", b"libjansson.so.X", copy.read_bytes())
    if not count:
        pytest.skip("built without Jansson")
    copy.write_bytes(binary)
    last_line = run("import dispwire", tmp_path).stderr.splitlines()[-1]
    assert re.fullmatch(r"ImportError: dispwire needs libjansson.*install libjansson4", last_line)


@pytest.mark.parametrize(
    ("declaration", "words"),
    [
        ("DISPWIRE_API dispwire_status dispwire_x_f(dispwire_display *d, float v);", "`float`"),
        ("DISPWIRE_API dispwire_status dispwire_x_f(dispwire_display *d, char *v);", "its size"),
        ("DISPWIRE_API dispwire_status dispwire_x_f(dispwire_display *d, const int *v);", "int *"),
        ("DISPWIRE_API int dispwire_x_f(dispwire_display *d);", "dispwire_x_f(): it does not"),
        ("DISPWIRE_API int dispwire_x_f(int (*g)(void));", "x.h: `DISPWIRE_API int"),
        ("typedef void (*dispwire_x_fn)(int v);", "context"),
        ("typedef union dispwire_x_u { int a; } dispwire_x_u;", "known kind"),
        ("#define DISPWIRE_X_HALF (7 / 2)", "more than arithmetic"),
        ("#define DISPWIRE_X_OCTAL 010", "more than arithmetic"),
        ("#define DISPWIRE_X_A 1\n#define DISPWIRE_X_B 2", "no Doxygen comment"),
    ],
    ids=lambda value: "" if "dispwire" in value.lower() else value,
)
def test_the_generator_refuses_what_it_cannot_map(declaration, words, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(BINDINGS)
    from generator import headers, modules

    (tmp_path / "x.h").write_text(f"/** A comment. */\n{declaration}\n")
    with pytest.raises(headers.MappingError, match=re.escape(words)):
        modules.write(headers.parse(tmp_path), ["x"], [])
