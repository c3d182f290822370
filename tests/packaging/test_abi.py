"""What a program that is already linked relies on."""

import platform
import re
from pathlib import Path

import pytest
from compatibility import breaks, read, read_constants
from installed import LIBRARIES, ROOT, library_folder, run

BASELINE = Path(__file__).parent / "abi"
HEADERS = sorted((ROOT / "include/dispwire").glob("*.h"))


@pytest.mark.parametrize("name", LIBRARIES)
def test_the_soname_has_the_major_version(prefix, name):
    assert f"soname: [{name}.so.1]" in run("readelf", "-d", library_folder(prefix) / f"{name}.so")


def test_the_declared_calls_are_exported_with_a_version_and_nothing_else_is(prefix):
    text = "".join(header.read_text() for header in HEADERS)
    declared = re.findall(r"^DISPWIRE_API[^(]*?(\w+)\(", text, re.MULTILINE)
    files = [library_folder(prefix) / f"{name}.so" for name in LIBRARIES]
    symbols = re.findall(r" [^A] (\S+)", run("nm", "--dynamic", "--defined-only", *files))
    assert sorted(re.sub(r"@@DISPWIRE_1\.\d+$", "@@", symbol) for symbol in symbols) == sorted(
        f"{name}@@" for name in declared
    )


@pytest.mark.parametrize("header", HEADERS, ids=lambda header: header.name)
def test_a_header_with_calls_states_their_contract(header):
    text = header.read_text()
    opening = text[: text.index("*/")]
    stated = all(f"**{part}**" in opening for part in ("Units", "Ownership", "Blocking", "Errors"))
    borrowed = "says of units, ownership, blocking and errors holds here" in opening
    assert stated or borrowed or "DISPWIRE_API" not in text


def test_the_core_needs_three_libraries(prefix):
    needed = re.findall(
        r"NEEDED.*\[(.*)\.so", run("readelf", "-d", library_folder(prefix) / "libdispwire.so")
    )
    assert sorted(needed) == ["libc", "libserialport", "libusb-1.0"]


@pytest.fixture(scope="module")
def described(prefix, tmp_path_factory):
    if platform.machine() != "x86_64":
        pytest.skip("the baseline is of x86-64")
    folder = tmp_path_factory.mktemp("abi")
    run(ROOT / "scripts/describe-abi", library_folder(prefix), folder)
    return folder


@pytest.mark.parametrize("name", LIBRARIES)
def test_the_abi_only_adds_to_the_last_release(described, name):
    old, new = (read((folder / f"{name}.abi").read_text()) for folder in (BASELINE, described))
    assert breaks(old, new) == []
    released = {version for fact, version in old.facts.items() if fact.startswith("the symbol")}
    assert [fact for fact in new.facts.keys() - old.facts if new.facts[fact] in released] == []


def test_the_constants_of_the_last_release_keep_their_values(described):
    old, new = ((folder / "constants.txt").read_text() for folder in (BASELINE, described))
    assert breaks(read_constants(old), read_constants(new)) == []
