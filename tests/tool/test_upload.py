import os
import pty
import random
import re
import select
import signal
from pathlib import Path

import pytest
from PIL import Image

# The Matrix Orbital manual's sample font.
HIJ = bytes.fromhex("FFFF0507686A 000F05 001403 001704 7F04818007 C43E10 0220B107")
BDF = """STARTFONT 2.1
FONT test
SIZE 7 75 75
FONTBOUNDINGBOX 5 7 0 0
STARTPROPERTIES 2
FONT_ASCENT 7
FONT_DESCENT 0
ENDPROPERTIES
CHARS 1
STARTCHAR h
ENCODING 104
SWIDTH 714 0
DWIDTH 5 0
BBX 5 7 0 0
BITMAP
80
80
B0
C8
88
88
88
ENDCHAR
ENDFONT
"""


def noise(path, size):
    Path(path).write_bytes(data := random.Random(size).randbytes(size))
    return data


def noisy_picture(path, size):
    image = Image.frombytes("1", size, random.Random(1).randbytes(size[0] * size[1]))
    image.save(path)
    return image.convert("RGB")


def sent(trace):
    return bytes.fromhex("".join(re.findall(r"^> (.*)", trace, re.MULTILINE)))


def confirmed(file):
    return b"".join(bytes([byte, 1]) for byte in file)


@pytest.fixture
def terminal():
    """A terminal's descriptor for a program, and a function that reads it up to a pattern."""
    ours, theirs = pty.openpty()

    def read_until(pattern):
        seen = b""
        while not re.search(pattern, seen):
            assert select.select([ours], [], [], 60)[0], seen
            seen += os.read(ours, 4096)
        return seen.decode()

    yield theirs, read_until
    os.close(ours)
    os.close(theirs)


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("ilcd", ["data", 16]),
        ("ogus", ["data", "0x1000"]),
        ("ogus", ["--database", "--staging", "0x10-0x1F", "data", "0x1FFF0"]),
    ],
)
def test_data_comes_back_and_nothing_is_printed(tool, name, place):
    simulator = tool.simulate(tool.need(name))
    data = noise("my data.bin", 51)
    result = tool.run("-d", f"{name}:port", "upload", *place, "my data.bin")
    assert (result.stdout, result.stderr) == ("", "")
    tool.run("-d", f"{name}:port", "download", *place, 51, "copy")
    assert Path("copy").read_bytes() == data
    assert "violation" not in tool.stop(simulator)


def test_a_download_replaces_a_file_only_when_forced(tool, colour):
    Path("old").write_bytes(b"old")
    assert "--force" in tool.run("-d", colour, "download", "data", 9, 2, "old", status=1).stderr
    tool.run("-d", colour, "download", "--force", "data", 495, 2, "old", status=2)
    assert Path("old").read_bytes() == b"old"
    tool.run("-d", colour, "download", "--force", "data", 9, 2, "old")
    assert Path("old").read_bytes() == b"\xff\xff"


def test_standard_streams_serve_as_files(tool):
    tool.simulate(tool.need("ogus"))
    tool.run("-d", "ogus:port", "upload", "data", 0, "-", stdin=b"hello")
    assert tool.run("-d", "ogus:port", "download", "data", 0, 5, "-").stdout == "hello"


def test_the_start_up_settings_need_a_yes(tool, colour):
    noise("data", 2)
    assert "reserved" in tool.run("-d", colour, "upload", "data", 0, "data", status=2).stderr
    tool.run("-d", colour, "upload", "data", 0, "data", "--yes")


def test_a_stored_bitmap_shows_as_the_picture(tool):
    simulator = tool.simulate(tool.need("orbital"), "--png", "screen.png")
    picture = noisy_picture("logo.png", (21, 13))
    tool.run("-d", "orbital:port", "upload", "bitmap", 7, "logo.png")
    tool.run("-d", "orbital:port", "draw", "-", stdin=b"stored 0 0 7")
    assert "violation" not in tool.stop(simulator)
    assert tool.picture("screen.png").crop((0, 0, 21, 13)) == picture


def test_a_large_picture_is_scaled_to_the_picture_box(tool):
    Image.new("RGB", (400, 200), "red").save("red.png")
    spec = tool.need("segcx") + ":sim,picturebox=5,margin=110"
    screen = tool.screen(spec, "upload", "bitmap", 5, "red.png")
    assert (40 * 20, (255, 0, 0)) in screen.getcolors()


@pytest.mark.parametrize(
    ("content", "file"),
    [(HIJ, HIJ), (BDF.encode(), bytes.fromhex("FFFF05076868 000905 7F04818007"))],
)
def test_a_font_is_converted_unless_it_is_in_the_panels_format(tool, content, file):
    Path("font").write_bytes(content)
    result = tool.run("-d", tool.need("orbital") + ":sim", "--trace", "upload", "font", 2, "font")
    assert bytes([0xFE, 0x24, 2, 1, len(file), 1, 0]) + confirmed(file) in sent(result.stderr)


@pytest.mark.parametrize(
    ("name", "kind", "reason"),
    [
        ("glcm21", "data", "not published"),
        ("glcm21", "bitmap", "not published"),
        ("segcx", "font", "not published"),
        ("ilcd", "bitmap", "not published"),
        ("ogus", "font", "SD card"),
        ("orbital", "data", "only bitmaps and fonts"),
    ],
)
def test_what_is_unsupported_says_why(tool, name, kind, reason):
    Path("file").write_bytes(HIJ)
    message = tool.run("-d", tool.need(name) + ":sim", "upload", kind, 5, "file", status=1).stderr
    assert "unsupported" in message and reason in message


@pytest.mark.parametrize(
    ("arguments", "status", "named"),
    [
        ("upload sound 1 data", 2, "sound"),
        ("upload data one data", 2, "one"),
        ("upload data 1 data --staging 1-2", 2, "--database"),
        ("upload data 1 data --database --staging 2-1", 2, "2-1"),
        ("upload font 1 data --size 0", 2, "--size"),
        ("upload data 1 missing", 1, "missing"),
        ("upload data 1 empty", 1, "empty"),
        ("upload bitmap 1 data", 1, "data"),
        ("upload font 1 data", 1, "data"),
        ("download data 1 0 copy", 2, "BYTES"),
        ("download data 1 2 nowhere/copy", 1, "nowhere"),
    ],
)
def test_bad_input_is_named_and_sends_nothing(tool, colour, arguments, status, named):
    noise("data", 4)
    noise("empty", 0)
    result = tool.run("-d", colour, "--trace", *arguments.split(), status=status)
    assert named in result.stderr and not sent(result.stderr)


def test_a_terminal_gets_a_bar_that_ends_full(tool, colour, terminal):
    descriptor, read_until = terminal
    noise("data", 100)
    process = tool.start("-d", colour, "upload", "data", 16, "data", stderr=descriptor)
    assert "[####################] 100%  100 of 100 bytes  0:00 left" in read_until(rb"\n")
    assert process.wait(60) == 0


@pytest.mark.parametrize(
    ("panel", "arguments"),
    [
        ("orbital", "upload bitmap 2 picture.png"),
        ("segcx,picturebox=5", "upload bitmap 5 picture.png"),
        ("ogus", "upload --database data 0 large"),
        ("ogus", "download --database data 0 1000000 copy"),
        ("ilcd", "upload data 16 small"),
    ],
)
def test_ctrl_c_cancels_and_leaves_the_panel_usable(tool, terminal, panel, arguments):
    descriptor, read_until = terminal
    name = tool.need(panel.split(",")[0])
    simulator = tool.simulate(panel, "--png", "screen.png")
    noisy_picture("picture.png", (240, 64) if name == "orbital" else (320, 240))
    noise("large", 1000000)
    noise("small", 480)
    process = tool.start("-d", f"{name}:port", *arguments.split(), stderr=descriptor)
    read_until(rb"\d:\d\d left")
    process.send_signal(signal.SIGINT)
    read_until(rb"cancelled after [1-9]\d* of")
    assert process.wait(60) == 1
    assert not Path("copy").exists()
    tool.run("-d", f"{name}:port", "draw", "-", stdin=b"clear\nfill 0 0 10 10")
    assert "violation" not in tool.stop(simulator)
    assert (100, (0, 0, 0)) in tool.picture("screen.png").getcolors()
