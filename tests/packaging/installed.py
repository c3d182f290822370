"""What the packaging tests share. `make test-packages` makes the build that they install."""

import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build-package"
CONSUMER = Path(__file__).parent / "consumer"
VERSION = re.search(r"project\(dispwire VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
LIBRARIES = ["libdispwire", "libdispwire-assets"]


def run(*command, cwd=None, **variables):
    result = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=os.environ | {name: str(value) for name, value in variables.items()},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def library_folder(prefix):
    return next(prefix.rglob("libdispwire.a")).parent


def compile_with_pkg_config(prefix, source, program, module, static=False):
    folder = library_folder(prefix)
    query = ["pkg-config", "--cflags", "--libs", module, *(["--static"] if static else [])]
    flags = run(*query, PKG_CONFIG_PATH=folder / "pkgconfig").split()
    if static:
        flags = [re.sub(r"^-l(dispwire.*)", r"-l:lib\1.a", flag) for flag in flags]
    warnings = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"]
    run("cc", *warnings, source, "-o", program, *flags, f"-Wl,-rpath,{folder}")
