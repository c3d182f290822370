import random
import struct
import zlib
from pathlib import Path

import pytest
from PIL import Image

WHITE, BLACK = (255, 255, 255), (0, 0, 0)


def png(width, height, depth, kind, rows, interlace=0, **chunks):
    header = struct.pack(">IIBBBBB", width, height, depth, kind, 0, 0, interlace)
    pixels = zlib.compress(b"".join(b"\0" + bytes.fromhex(row) for row in rows))
    data = b"\x89PNG\r\n\x1a\n"
    for name, body in {"IHDR": header, **chunks, "IDAT": pixels, "IEND": b""}.items():
        chunk = name.encode() + body
        data += struct.pack(">I", len(body)) + chunk
        data += struct.pack(">I", zlib.crc32(chunk))
    return data


def test_each_picture_in_the_panels_size_arrives_unaltered(tool, family):
    size = tool.screen(f"{family}:sim", "info").size
    for seed in range(2):
        picture = Image.new("1", size, 1)
        noise = Image.frombytes("1", (64, 24), random.Random(seed).randbytes(192))
        picture.paste(noise, (3 + seed, 5))
        picture.save(f"{seed}.png")
    screen = tool.screen(f"{family}:sim", "show", "0.png", "1.png")
    assert screen == picture.convert("RGB")


RED, BLUE = (255, 0, 0), (0, 0, 255)
PALETTE = bytes(RED + BLUE)
TWO_PIXELS = {
    "grey1": (png(2, 1, 1, 0, ["40"]), [BLACK, WHITE]),
    "grey4": (png(2, 1, 4, 0, ["F0"]), [WHITE, BLACK]),
    "grey16": (png(2, 1, 16, 0, ["0001 FFF0"]), [BLACK, WHITE]),
    "grey-alpha": (png(2, 1, 8, 4, ["00FF 0000"]), [BLACK, WHITE]),
    "palette2": (png(2, 1, 2, 3, ["40"], PLTE=PALETTE), [BLUE, RED]),
    "palette-key": (png(2, 1, 8, 3, ["0001"], PLTE=PALETTE, tRNS=b"\0"), [WHITE, BLUE]),
    "rgb-key": (png(2, 1, 8, 2, ["000000 FF0000"], tRNS=bytes(6)), [WHITE, RED]),
    "rgba16": (png(2, 1, 16, 6, ["FFFF00000000FFFF" + "00" * 8]), [RED, WHITE]),
    "interlaced": (png(2, 1, 8, 2, ["FF0000", "0000FF"], interlace=1), [RED, BLUE]),
    "gamma": (
        png(2, 1, 8, 2, ["840000 000084"], gAMA=struct.pack(">I", 100000)),
        [(0x84, 0, 0), (0, 0, 0x84)],
    ),
}


@pytest.mark.parametrize("kind", TWO_PIXELS)
def test_every_kind_of_png_is_centred_on_white(tool, colour, kind):
    data, pixels = TWO_PIXELS[kind]
    Path("picture.dat").write_bytes(data)
    expected = Image.new("RGB", (320, 240), "white")
    expected.putpixel((159, 119), pixels[0])
    expected.putpixel((160, 119), pixels[1])
    assert tool.screen(colour, "show", "picture.dat") == expected


@pytest.mark.parametrize(
    ("options", "dark"),
    [([], 0.25), (["--dither", "ordered"], 0.25), (["--dither=threshold"], 0)],
)
def test_grey_is_dithered_on_a_mono_panel(tool, mono, options, dark):
    Image.new("L", (64, 64), 191).save("grey.png")
    screen = tool.screen(mono, "show", *options, "grey.png")
    assert screen.convert("L").histogram()[0] / 64**2 == pytest.approx(dark, abs=0.03)


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (b"", "empty"),
        (b"GIF89a", "GIF"),
        (png(2, 1, 1, 0, ["40"])[:-15], "cut off"),
        (png(8193, 1, 1, 0, ["40"]), "8193x1"),
    ],
    ids=["empty", "gif", "cut", "wide"],
)
def test_a_bad_picture_is_named_before_any_is_sent(tool, mono, data, named):
    Image.new("1", (8, 8)).save("good.png")
    Path("bad.png").write_bytes(data)
    result = tool.run("-d", mono, "--trace", "show", "good.png", "bad.png", status=1)
    [message] = result.stderr.splitlines()
    assert "bad.png" in message
    assert named in message


def test_a_picture_that_ogus_cannot_hold_is_reduced_unless_it_must_be_exact(tool):
    spec = tool.need("ogus") + ":sim,model=agn320240"
    picture = Image.frombytes("RGB", (320, 240), random.Random(1).randbytes(3 * 320 * 240))
    picture = picture.point(lambda value: value // 8)  # dark grain, with a white box on it
    picture.paste("white", (40, 40, 120, 120))
    picture.save("grain.png")
    Image.new("RGB", (320, 240), "red").save("red.png")

    result = tool.run("-d", spec, "--png", "near.png", "show", "grain.png", "red.png", "grain.png")
    assert result.stderr.count("warning: grain.png") == 2 and "red.png" not in result.stderr
    near = tool.picture("near.png")
    assert min(near.getpixel((80, 80))) > 200 and max(near.getpixel((200, 200))) < 50

    kept = tool.screen(spec, "show", "--exact", "red.png", "grain.png", status=1)
    assert kept == tool.picture("red.png")


def test_lost_replies_do_not_fail_it(tool, colour):
    picture = Image.new("RGB", (320, 240), "white")
    picture.paste(Image.frombytes("1", (64, 48), random.Random(1).randbytes(384)))
    picture.save("noise.png")
    spec = f"{colour},lose_reply=40"
    result = tool.run("-d", spec, "--stats", "--png", "shown.png", "show", "noise.png")
    assert "timeouts=0" not in result.stderr
    assert tool.picture("shown.png") == picture


def test_no_draft_goes_first(tool, colour):
    Image.radial_gradient("L").resize((96, 96)).save("round.png")
    traces = {
        tool.run("-d", f"{colour},quality={quality}", "--trace", "show", "round.png").stderr
        for quality in ("progressive", "exact", "draft")
    }
    assert len(traces) == 1
