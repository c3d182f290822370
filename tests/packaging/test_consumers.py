"""A program outside the tree, built in each way that the manual offers."""

import json
import re
import shutil

import pytest
from installed import BUILD, CONSUMER, ROOT, VERSION, compile_with_pkg_config, library_folder, run

LAUNCHER = shutil.which("ccache") or ""


def assert_works(program, shared):
    assert run(program, cwd=program.parent) == f"{VERSION} {VERSION} FF0000\n"
    assert ("[libdispwire.so.1]" in run("readelf", "-d", program)) == shared


def build_with_cmake(folder, *options):
    source = shutil.copytree(CONSUMER, folder / "source")
    build = folder / "build"
    run("cmake", "-S", source, "-B", build, *options, CMAKE_C_COMPILER_LAUNCHER=LAUNCHER)
    run("cmake", "--build", build, "-j", 2)
    return build


@pytest.fixture(scope="module")
def subproject(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parent")
    options = [f"-DDISPWIRE_SOURCE={ROOT}", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", "-GNinja"]
    return build_with_cmake(folder, *options)


@pytest.fixture(scope="module")
def deb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deb")
    run("cpack", "-B", folder, cwd=BUILD)
    (package,) = folder.glob("*.deb")
    return package


@pytest.mark.parametrize("static", [False, True])
def test_pkg_config(prefix, tmp_path, static):
    program = tmp_path / "consumer"
    compile_with_pkg_config(prefix, CONSUMER / "consumer.c", program, "dispwire-assets", static)
    assert_works(program, shared=not static)


def test_find_package(prefix, tmp_path):
    build = build_with_cmake(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    assert_works(build / "consumer", shared=True)
    assert_works(build / "consumer-static", shared=False)


def test_add_subdirectory(subproject):
    assert_works(subproject / "consumer", shared=False)


def test_a_parent_keeps_its_flags_and_its_installation(subproject, tmp_path):
    entries = json.loads((subproject / "compile_commands.json").read_text())
    commands = [entry["command"] for entry in entries if entry["file"].endswith("consumer.c")]
    flags = {word for command in commands for word in command.split() if word.startswith("-")}
    assert flags == {f"-I{ROOT}/include", "-o", "-c"}

    run("cmake", "--install", subproject, "--prefix", tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_a_static_installation_has_the_same_target_names(subproject, tmp_path):
    run("cmake", "-DDISPWIRE_INSTALL=ON", subproject)
    run("cmake", "--install", subproject, "--prefix", tmp_path / "prefix")
    run("cmake", "-DDISPWIRE_INSTALL=OFF", subproject)
    build = build_with_cmake(tmp_path, f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}")
    assert_works(build / "consumer", shared=False)


def test_the_deb_serves_a_program(deb, tmp_path):
    run("dpkg-deb", "--extract", deb, tmp_path)
    program = tmp_path / "consumer"
    compile_with_pkg_config(tmp_path, CONSUMER / "consumer.c", program, "dispwire-assets")
    assert_works(program, shared=True)
    assert VERSION in run(tmp_path / "usr/bin/dispwire", "--version")


def test_the_deb_names_what_it_needs(deb):
    depends = set(re.findall(r"lib[\w.-]+", run("dpkg-deb", "--field", deb, "Depends")))
    assert {"libc6", "libserialport0", "libserialport-dev", "libusb-1.0-0"} <= depends


def test_the_tool_comes_with_its_manual_and_completion(prefix):
    assert "dpc3020" in run(prefix / "bin/dispwire", "-d", "ilcd:sim,model=dpc3020", "info")
    assert f"dispwire {VERSION}" in (prefix / "share/man/man1/dispwire.1").read_text()
    completion = prefix / "share/bash-completion/completions/dispwire"
    assert "dispwire" in run("bash", "-c", 'source "$0" && complete -p dispwire', completion)


def test_no_description_of_the_installation_names_a_path(prefix):
    folder = library_folder(prefix)
    files = [*folder.glob("pkgconfig/*"), *folder.glob("cmake/dispwire/*")]
    assert len(files) == 6
    for file in files:
        assert not re.search(f"{ROOT}|{prefix.parent}|/usr/(?!lib -> |lib\\b)", file.read_text())


@pytest.mark.parametrize("page", ["README.md", "docs/getting-started.md"])
def test_the_programs_that_a_page_shows_run(prefix, tmp_path, page):
    blocks = re.findall(r"^```c\n(.*?)^```", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE)
    programs = [block for block in blocks if "int main" in block]
    assert programs
    for text in programs:
        (tmp_path / "shown.c").write_text(text)
        compile_with_pkg_config(prefix, tmp_path / "shown.c", tmp_path / "shown", "dispwire")
        run(tmp_path / "shown", cwd=tmp_path)
