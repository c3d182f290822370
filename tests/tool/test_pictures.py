"""Picture formats through the tool, against Pillow as the independent decoder."""

import io
import os
import random
import struct
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageOps

RGB565_STEP = 8
NOISE = Image.frombytes("RGB", (37, 22), random.Random(1).randbytes(37 * 22 * 3))
SAMPLES = os.environ.get("DISPWIRE_SAMPLES")


def saved(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def assert_shows(tool, panel, data, expected):
    Path("picture").write_bytes(data)
    screen = tool.screen(panel, "draw", "-", stdin=b"clear\nimage 0 0 picture")
    whole = Image.new("RGBA", screen.size, "white")
    whole.alpha_composite(expected.convert("RGBA"))
    extrema = ImageChops.difference(screen, whole.convert("RGB")).getextrema()
    assert max(high for _, high in extrema) <= RGB565_STEP


def refusal(tool, panel, data):
    Path("bad").write_bytes(data)
    [message] = tool.run("-d", panel, "show", "bad", status=1).stderr.splitlines()
    assert message.startswith("dispwire: bad: ")
    return message


@pytest.mark.parametrize(
    ("kind", "mode", "options"),
    [
        ("JPEG", "RGB", {}),
        ("JPEG", "RGB", {"progressive": True}),
        ("JPEG", "L", {}),
        ("JPEG", "CMYK", {}),
        *(("BMP", mode, {}) for mode in ["1", "P", "RGB"]),
        *(("PPM", mode, {}) for mode in ["1", "L", "RGB"]),
    ],
)
def test_what_pillow_saves_reads_as_pillow_reads_it(tool, colour, kind, mode, options):
    picture = NOISE.convert(mode)
    if mode == "CMYK":
        picture.paste((10, 90, 0, 120), (0, 0, 16, 16))
    data = saved(picture, kind, **options)
    assert_shows(tool, colour, data, Image.open(io.BytesIO(data)))


@pytest.mark.parametrize("orientation", range(1, 10))
@pytest.mark.parametrize(("mark", "order"), [(b"II", "<"), (b"MM", ">")])
def test_a_jpeg_is_turned_upright(tool, colour, mark, order, orientation):
    entries = [(0x0100, 3, 1, 37, 0), (0x0112, 3, 1, orientation, 0)]
    exif = b"Exif\0\0" + mark + struct.pack(order + "HIH", 42, 8, len(entries))
    exif += b"".join(struct.pack(order + "HHIHH", *entry) for entry in entries)
    data = saved(NOISE, "JPEG", exif=exif + bytes(4))
    upright = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
    assert_shows(tool, colour, data, upright)


@pytest.mark.skipif(not SAMPLES, reason="DISPWIRE_SAMPLES is not set")
def test_every_sample_png_reads_as_pillow_reads_it(tool, colour):
    paths = sorted(Path(SAMPLES, "images/png").glob("*.png"))
    assert paths
    for path in paths:
        expected = Image.open(path)
        if expected.mode.startswith("I"):  # Pillow would clip 16 bits, not scale them
            expected = expected.convert("I").point(lambda level: level / 257)
        assert_shows(tool, colour, path.read_bytes(), expected)


@pytest.mark.parametrize("progressive", [False, True])
def test_a_cut_off_jpeg_is_refused(tool, mono, progressive):
    data = saved(NOISE, "JPEG", progressive=progressive)
    for size in [3, 100, len(data) - 100, len(data) - 2]:
        assert f"byte {size}: the file is cut off" in refusal(tool, mono, data[:size])


def test_a_jpeg_that_lost_part_of_its_scan_is_refused(tool, mono):
    data = saved(NOISE, "JPEG")
    assert "damaged JPEG" in refusal(tool, mono, data[:-200] + data[-2:])


def test_a_jpeg_of_endless_scans_is_refused(tool, mono):
    data = saved(NOISE.convert("L"), "JPEG", progressive=True)
    start = data.index(b"\xff\xda")
    end = data.index(b"\xff\xc4", start)
    first_scan = bytearray(data[start:end])
    first_scan[9] = 0  # with no bits left to refine, a scan may be repeated
    endless = data[:start] + first_scan * 101 + b"\xff\xd9"
    assert "100 scans" in refusal(tool, mono, endless)


@pytest.mark.parametrize(("side", "named"), [(8192, "too soon"), (8193, "1 to 8192")])
def test_a_tiny_jpeg_cannot_claim_to_be_huge(tool, mono, side, named):
    data = saved(NOISE, "JPEG", progressive=True)
    data = data.replace(struct.pack(">HH", 22, 37), struct.pack(">HH", side, side), 1)
    assert named in refusal(tool, mono, data)


@pytest.mark.parametrize(
    ("size", "fit", "box"),
    [
        ((640, 240), [], (0, 60, 320, 180)),
        ((100, 960), [], (147, 0, 172, 240)),
        ((40, 20), [], (140, 110, 180, 130)),
        ((40, 20), ["--fit", "Contain"], (0, 40, 320, 200)),
        ((40, 20), ["--fit", "cover"], (0, 0, 320, 240)),
        ((40, 20), ["--fit", "stretch"], (0, 0, 320, 240)),
        ((640, 20), ["--fit", "none"], (0, 110, 320, 130)),
    ],
)
def test_show_fits_a_picture_on_its_background(tool, colour, size, fit, box):
    Image.new("RGB", size, "red").save("red.png")
    expected = Image.new("RGB", (320, 240), "blue")
    expected.paste("red", box)
    screen = tool.screen(colour, "show", *fit, "--background", "#00f", "red.png")
    assert screen == expected


def test_transparency_shows_the_background(tool, colour):
    Image.new("RGBA", (320, 240)).save("clear.png")
    blue = Image.new("RGB", (320, 240), "blue")
    assert tool.screen(colour, "show", "--background=blue", "clear.png") == blue
    assert tool.screen(colour, "draw", "-", stdin=b"image 0 0 clear.png on blue") == blue


@pytest.mark.parametrize("option", ["--fit", "--background"])
def test_a_wrong_choice_is_named(tool, mono, option):
    message = tool.run("-d", mono, "show", option, "odd", "a.png", status=2).stderr
    assert option in message
    assert "'odd'" in message


def test_a_script_centres_a_picture_in_its_box_and_spares_the_rest(tool, colour):
    Image.new("RGB", (4, 2), "red").save("red.bmp")
    script = b"CLEAR BLUE\nIMAGE 10 20 red.bmp 40 40 # scaled"
    expected = Image.new("RGB", (320, 240), "blue")
    expected.paste("red", (10, 30, 50, 50))
    assert tool.screen(colour, "draw", "-", stdin=script) == expected
