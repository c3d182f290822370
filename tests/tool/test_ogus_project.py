import json
import os
import random
import re
import resource
import signal
import struct
from pathlib import Path

import pytest
from PIL import Image

SAMPLES = os.environ.get("DISPWIRE_SAMPLES")
MANUAL = Path(__file__).parents[2] / "docs/ogus-projects.md"
MONO = Path("/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf")
BOX = {"area": [1, 2, 3, 4]}
NUMBER = {"type": "number", "at": [0, 0], "variable": 16}
TEXT = {"type": "text", "at": [0, 0], "variable": 16, "length": 8} | BOX
ICON = {"type": "icon", "at": [0, 0], "variable": 1, "max": 0, "first_icon": 0, "last_icon": 0}
LIBRARY = {"id": 30, "icons": [{"picture": "dot.png"}]}


@pytest.fixture(autouse=True)
def records(tool):
    process = tool.start("ogus", "records")
    out, err = process.communicate()
    if b"this build has no" in err:
        pytest.skip("built without Jansson")
    return out.decode()


def write(folder, files):
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        Path(folder, name).write_bytes(content)


def read(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def project(**keys):
    write("p", {"project.json": json.dumps({"version": 1} | keys).encode()})
    Image.new("RGB", (1, 1), "red").save("p/dot.png")


def shows(*displays):
    return {"pages": [{"display": list(displays)}]}


def round_trip(tool, card, *options):
    said = tool.run("ogus", "dump", *options, card, "p").stderr
    tool.run("ogus", "build", "p", "new")
    return read("new/OD_GUI"), said


def icons(library):
    found = {}
    for number, entry in enumerate(struct.iter_unpack(">BBIH", library[:0x40000])):
        width, height, word, transparent = entry
        if width:
            found[number] = width, height, transparent, library[2 * word :][: 2 * width * height]
    return found


def test_the_manual_has_the_table_of_records(records):
    assert records in MANUAL.read_text(encoding="utf-8")


def test_the_manuals_example_builds_the_records_and_the_header(tool):
    example = re.search(r"```json\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    write("p", {"project.json": example[1].encode()})
    for name in "home", "about", "flame":
        Image.new("RGB", (3, 2), "red").save(f"p/{name}.png")
    assert tool.run("ogus", "check", "p").stdout == ""
    tool.run("ogus", "build", "--header", "ui.h", "--prefix", "UI_", "p", "card")
    card = read("card/OD_GUI")
    assert card["CONFIG.txt"] == b"R1=07\r\nR2=0C\r\nR3=5A\r\nRA=A5\r\n"
    assert card["13_touch.bin"] == bytes.fromhex(
        "0000 0000 0000 004F 004F FF00 FF00 FE02 FE 1000 00 01 00 0005 0000 012C 00 000000"
        "0000 0190 0000 01DF 004F 0001 FF00 0000 FFFF"
    )
    number = "5A10 FFFF 000D 1000 0064 0014 0000 00 08 00 05 01 00 02 B043"
    icon = "5A00 FFFF 0008 1018 0008 00C8 0000 0000 0000 0000 1E 00"
    displays = b"".join(bytes.fromhex(record).ljust(32, b"\0") for record in (number, icon))
    assert card["14_variables.bin"] == displays.ljust(2048, b"\0")
    ram = bytes(0x2000) + b"\0\xd7" + bytes(30) + b"Idle"
    assert card["22_ram.bin"] == ram.ljust(57348, b"\0")
    assert icons(card["30_icons.ICO"]) == {0: (3, 2, 0, b"\xf8\0" * 6)}
    assert tool.picture("card/OD_GUI/1_about.bmp") == tool.picture("p/about.png")
    header = Path("ui.h").read_text()
    assert "#define UI_PAGE_ABOUT 1\n" in header
    assert "#define UI_VAR_STATUS 0x1010\n" in header


@pytest.mark.skipif(not SAMPLES, reason="DISPWIRE_SAMPLES is not set")
@pytest.mark.parametrize("name", ["ADVi3pp", "Marlin_DGUS_Resources", "i3PlusPlus"])
def test_a_real_project_comes_back_and_passes(tool, name):
    folder = Path(SAMPLES, "ogus", name)
    new, said = round_trip(tool, folder)
    assert "warning: pictures are missing" in said
    assert new.keys() == read(folder).keys()
    for file, content in read(folder).items():
        if file.endswith(".ICO"):
            assert icons(new[file]) == icons(content)
        elif file != "CONFIG.txt":
            assert new[file] == content
    assert '"raw"' not in Path("p/project.json").read_text(encoding="utf-8")
    tool.run("ogus", "check", folder)
    tool.run("ogus", "check", "p")


def test_the_canvas_comes_back_and_is_clean(tool):
    tool.need("ogus")
    tool.run("ogus", "canvas", "--model", "agn320240", "card")
    new, old = round_trip(tool, "card")[0], read("card/OD_GUI")
    assert new.pop("CONFIG.txt") == re.sub(rb" ;[^\r]*", b"", old.pop("CONFIG.txt"))
    assert new == old
    assert tool.run("ogus", "check", "card").stdout == ""


def test_every_colour_of_an_icon_and_every_other_file_comes_back(tool):
    pixels = struct.pack(">65536H", *range(65536))
    directory = bytes(8) + b"".join(
        struct.pack(">BBIH", 128, 128, 0x20000 + 0x4000 * i, 0x1234 + i) for i in range(4)
    )
    files = {
        "30 my icons.ico": directory.ljust(0x40000, b"\0") + pixels,
        "41font.HZK": b"glyphs",
        "23os.bin": b"code",
        "13触控.BIN": b"\xff\xff",
        "notes.txt": b"",
    }
    write("sd card/Dwin_Set", files)
    page = Image.frombytes("RGB", (5, 3), random.Random(1).randbytes(45))
    page.save("sd card/Dwin_Set/007 Home.BMP")
    new, said = round_trip(tool, "sd card")
    assert "warning: CONFIG.txt is missing" in said
    assert tool.picture("new/OD_GUI/007 Home.BMP").tobytes() == page.tobytes()
    del new["007 Home.BMP"]
    assert new == files


def test_a_name_in_gbk_keeps_its_number(tool):
    write("card", {os.fsdecode("13触控.bin".encode("gbk")): b"\xff\xff"})
    [(name, content)] = round_trip(tool, "card")[0].items()
    assert re.fullmatch(r"13\D.*\.bin", name)
    assert content == b"\xff\xff"


@pytest.mark.parametrize(
    ("config", "options", "page"),
    [({}, [], 2), ({"config.txt": b"rc=10"}, [], 1), ({}, ["--slots", 128], 1)],
)
def test_pages_have_two_or_four_kilobytes(tool, config, options, page):
    displays = bytes(4096) + b"\x5a\x25"
    write("card", {"14.bin": displays} | config)
    assert round_trip(tool, "card", *options)[0]["14.bin"] == displays
    assert json.loads(Path("p/project.json").read_text())["pages"][0]["id"] == page


def test_a_second_generation_file_is_named_and_kept(tool):
    files = {"14.bin": b"\x14DGUS_2" + bytes(range(99))}
    write("card", files)
    new, said = round_trip(tool, "card")
    assert new == files
    assert "second-generation" in said
    assert "second-generation" in tool.run("ogus", "check", "card", status=1).stdout


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gbk"])
@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_text_reads_the_same_however_it_was_saved(tool, encoding, case):
    config = "R1 = 0A ;波特率\r\n\r\nRA=A5；帧头\r\nSTOP_DWIN_OS;\r\n"
    text = (
        '{"version": 1, // 版本\r\n"comment": "運", "pages": [{"picture": "Dot.png"}],\r\n'
        '"config": {"R1": "0A", "RA": "A5", "directives": ["STOP_DWIN_OS"]}}'
    )
    write("card", {"CONFIG.txt": case(config).encode(encoding)})
    expected = b"R1=0A\r\nRA=A5\r\nSTOP_DWIN_OS;\r\n"
    assert round_trip(tool, "card")[0] == {"CONFIG.txt": expected}
    project()
    write("p", {"project.json": case(text).encode(encoding)})
    tool.run("ogus", "build", "p", "NP_GUI")
    assert read("NP_GUI")["CONFIG.txt"] == expected


@pytest.mark.skipif(not MONO.exists(), reason="DejaVu is not installed")
def test_a_font_is_made_from_an_ordinary_one(tool):
    project(fonts=[{"id": 40, "source": "mono.ttf", "width": 12, "height": 24}])
    write("p", {"mono.ttf": MONO.read_bytes()})
    tool.run("ogus", "build", "p", "card")
    font = read("card/OD_GUI")["40_mono.dzk"]
    assert len(font) == 256 * 2 * 24
    assert any(font[48 * ord("A") :][:48])
    assert not any(font[48 * ord(" ") :][:48])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"version": 2, "new": 1}, "version 2 is newer"),
        ({"page": []}, "unknown key 'page'"),
        (shows(NUMBER | {"colour": 1}), "pages[0].display[0]: unknown key 'colour'"),
        (shows(NUMBER | {"digits": 256}), "display[0].digits: expected a whole number from 0 to"),
        (shows(NUMBER | {"variable": "x"}), "no variable is named 'x'"),
        (shows(NUMBER | {"unit": "Ω"}), "U+03A9"),
        (shows({"type": "number"}), "'variable' is missing"),
        (shows(*[NUMBER] * 65), "display[64]: a page has 64 slots"),
        ({"pages": [{"id": 1}, {"id": 1}]}, "a page 1 already"),
        ({"variables": {"a\n#x": 1}}, "a name has"),
        ({"initial": {"1": [1, 2], "2": 3}}, "0x0002 has a value already"),
        ({"config": {"R6": 40}}, "config.R6: expected two hexadecimal digits"),
        ({"pages": [{"picture": "gone.png"}]}, "pages[0].picture: cannot read gone.png"),
        ({"files": ["../secret"]}, "outside"),
        ({"files": ["..\\secret"]}, "outside"),
        ({"files": ["/secret"]}, "outside"),
        ({"files": ["up/secret"]}, "symbolic link"),
        ({"touch_file": {"card_name": "13/../../13.bin"}}, "not a plain file name"),
        ({"touch_file": {"card_name": "14.bin"}}, "the number and suffix"),
        ({"comment": [0] * 1000001}, "limit of 1000000 values"),
    ],
)
def test_a_bad_project_is_refused_with_the_place_and_leaves_nothing(tool, keys, message):
    project(**keys)
    write(".", {"secret": b"mine"})
    Path("p/up").symlink_to("..")
    assert message in tool.run("ogus", "build", "--header=h", "p", "a/card", status=1).stderr
    assert sorted(os.listdir()) == ["p", "secret"]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("30.ico", bytes(100), "30.ico: cut off at byte 100"),
        ("30.ico", b"\1\1\0\2".ljust(0x40000, b"\0"), "icon 0 is at bytes 262144 to 262146"),
        ("0.bmp", b"BM", "0.bmp: damaged"),
        ("13.bin", bytes(0x40001), "13.bin: larger than the limit of 256 KiB"),
        ("CONFIG.txt", b"R1=07\nR2=XY", "CONFIG.txt: line 2"),
        ("letter.txt", b"", "is not a card"),
    ],
    ids=range(6),
)
def test_a_damaged_card_is_refused_with_the_place_and_leaves_nothing(tool, name, content, message):
    write("card", {name: content})
    assert message in tool.run("ogus", "dump", "card", "p", status=1).stderr
    assert message in tool.run("ogus", "check", "card", status=1).stderr
    assert os.listdir() == ["card"]


def test_nothing_is_overwritten_unasked(tool):
    project()
    write("card/OD_GUI", {"13.bin": b"mine"})
    write(".", {"ui.h": b"mine"})
    for line in "build p card", "build --header ui.h p other", "dump card p":
        assert "--force" in tool.run("ogus", *line.split(), status=1).stderr
    assert Path("ui.h").read_text() == "mine"
    tool.run("ogus", "build", "--force", "p", "card")
    assert read("card/OD_GUI.old1") == {"13.bin": b"mine"}
    Path("empty").mkdir()
    tool.run("ogus", "dump", "card", "empty")
    assert os.listdir("empty") == ["project.json"]


def test_a_full_card_keeps_its_old_project(tool):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    project()
    write("card/OD_GUI", {"13.bin": b"mine"})
    process = tool.start("ogus", "build", "--force", "p", "card", preexec_fn=limit_file_size)
    assert b"cannot write" in process.communicate()[1]
    assert os.listdir("card") == ["OD_GUI"]
    assert read("card/OD_GUI") == {"13.bin": b"mine"}


@pytest.mark.parametrize(
    ("keys", "finding"),
    [
        (
            shows(NUMBER | {"format": "int32"}, NUMBER | {"variable": 17}),
            "error: .*overlaps 0x0011",
        ),
        (shows(NUMBER | {"description": 64}, TEXT | {"description": 76}), "error: .*overlaps"),
        (shows(TEXT, NUMBER | {"variable": 19}), "warning: .*0x0010 to 0x0013 overlaps"),
        (shows(TEXT | {"variable": "0x6EFD"}), "error: .*reserved"),
        ({"config": {"directives": ["R1:07"]}}, "warning: .*'R1:07' is neither"),
        (shows(TEXT | {"font": 40}), "error: .*font 40 is missing"),
        (shows(ICON | {"library": 31}), "error: .*icon library 31 is missing"),
        (
            shows(ICON | {"library": 30, "last_icon": 1}) | {"icon_libraries": [LIBRARY]},
            "error: .*icon 1 is missing",
        ),
        ({"icon_libraries": [LIBRARY, LIBRARY | {"id": 31}]}, "error: 30_.* overruns 31_"),
        (
            {"pages": [{"picture": "dot.png", "touch": [{"type": "button", "goto": 9} | BOX]}]},
            "error: .*page 9, which is missing",
        ),
    ],
)
def test_check_finds_the_same_mistake_in_a_project_and_its_card(tool, keys, finding):
    project(**keys)
    tool.run("ogus", "build", "p", "card")
    for folder in "p", "card":
        found = tool.run("ogus", "check", folder, status=int(finding.startswith("error"))).stdout
        assert re.search(finding, found)


def test_shared_and_adjacent_variables_are_no_mistake(tool):
    displays = [TEXT, NUMBER, NUMBER | {"variable": 20}, NUMBER | {"variable": "0x6EFF"}]
    project(config={}, pages=[{"picture": "dot.png", "display": displays}])
    assert tool.run("ogus", "check", "p").stdout == ""
