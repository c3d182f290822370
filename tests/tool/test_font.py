import gzip
import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageOps

SANS = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
MONO = SANS.with_name("DejaVuSansMono.ttf")
MANUAL_FILE = bytes.fromhex("FFFF0507686A 000F05 001403 001704 7F04818007 C43E10 0220B107")
MANUAL_GLYPHS = {
    "h": "#.... #.... #.##. ##..# #...# #...# #...#",
    "i": ".#. ... ##. .#. .#. .#. ###",
    "j": "...# #... ..## ...# ...# ...# .##.",
}
CORNER = "## #."
BAR = "#. #."


def bdf(glyphs, registry="ISO10646-1"):
    """A font from rows of '#' and '.', keyed by character or by code."""
    shapes = {ord(k) if isinstance(k, str) else k: v.split() for k, v in glyphs.items()}
    width = max(len(rows[0]) for rows in shapes.values())
    height = max(map(len, shapes.values()))
    name, encoding = registry.rsplit("-", 1)
    text = (
        f"STARTFONT 2.1\nFONT test\nSIZE {height} 72 72\nFONTBOUNDINGBOX {width} {height} 0 0\n"
        f"STARTPROPERTIES 4\nFONT_ASCENT {height}\nFONT_DESCENT 0\n"
        f'CHARSET_REGISTRY "{name}"\nCHARSET_ENCODING "{encoding}"\nENDPROPERTIES\n'
        f"CHARS {len(shapes)}\n"
    )
    for code, rows in shapes.items():
        text += f"STARTCHAR c{code}\nENCODING {code}\nSWIDTH 500 0\nDWIDTH {len(rows[0])} 0\n"
        text += f"BBX {len(rows[0])} {len(rows)} 0 0\nBITMAP\n"
        for row in rows:
            bits = row.replace("#", "1").replace(".", "0") + "0" * (-len(row) % 8)
            text += f"{int(bits, 2):0{len(bits) // 4}X}\n"
        text += "ENDCHAR\n"
    return (text + "ENDFONT\n").encode()


MANUAL = bdf(MANUAL_GLYPHS)


@pytest.fixture(autouse=True)
def need_freetype(tool):
    if "build with" in tool.run("font", "ogus", "/dev/null", "none", status=1).stderr:
        pytest.skip("built without FreeType")


def pcf(font):
    return subprocess.run(["bdftopcf"], input=font, capture_output=True, check=True).stdout


def convert(tool, font, *arguments):
    Path("a font").write_bytes(font)
    tool.run("font", *arguments, "--force", "a font", "out")
    return Path("out").read_bytes()


def refusal(tool, font, *arguments, status=1):
    Path("a font").write_bytes(font)
    message = tool.run("font", *arguments, "a font", "refused", status=status).stderr
    assert not Path("refused").exists()
    return message


def draw(tool, spec, script):
    return tool.screen(spec, "draw", "-", stdin=f"clear\n{script}\n".encode())


def ink(picture):
    return ImageOps.invert(picture.convert("L")).getbbox()


def shape(picture):
    grey = picture.convert("L").crop(ink(picture))
    return " ".join(
        "".join(".#"[grey.getpixel((x, y)) < 128] for x in range(grey.width))
        for y in range(grey.height)
    )


@pytest.mark.parametrize(
    "save",
    [
        bytes,
        gzip.compress,
        pcf,
        lambda font: gzip.compress(pcf(font)),
        lambda font: font.replace(b"\n", b"\r\n"),
        lambda font: font.decode().encode("utf-8-sig"),
        lambda font: font.decode().replace("\n", "\r\n").encode("utf-16"),
        lambda font: font.decode().encode("utf-16-be"),
        lambda font: b"COMMENT \xa9 us\n\n" + font.replace(b"\n", b" \n  ").rstrip(),
    ],
)
def test_the_manuals_font_comes_out_byte_for_byte_however_it_was_saved(tool, save):
    assert convert(tool, save(MANUAL), "orbital") == MANUAL_FILE


def test_the_default_range_is_what_the_font_has_of_32_to_255(tool):
    font = bdf({1: BAR, "?": CORNER, "A": BAR, "Ж": BAR})
    # '@' is missing, and gets the bits of '?'.
    expected = "FFFF02023F41 000F02 001002 001102 07 07 03"
    assert convert(tool, font, "orbital") == bytes.fromhex(expected)
    assert convert(tool, font, "orbital", "--range", "1-1") == bytes.fromhex("FFFF0202010100090203")


def test_an_empty_last_column_keeps_its_bytes_as_the_width_counts_them(tool):
    font = bdf({"l": " ".join(["#."] * 8)})
    assert convert(tool, font, "orbital") == bytes.fromhex("FFFF02086C6C 000902 FF00")


def test_a_font_too_large_for_matrix_orbital_is_refused_with_the_figures(tool):
    assert "at most 65535" in refusal(tool, SANS.read_bytes(), "orbital", "--size", 100)
    assert "at most 255 a side" in refusal(tool, SANS.read_bytes(), "orbital", "--size", 300)


def test_an_8_bit_ogus_font_is_256_cells_of_rows_with_the_left_pixel_on_top(tool):
    cells = convert(tool, bdf({"A": "#.......# .#....... ..#......"}), "ogus")
    assert len(cells) == 256 * 8
    assert cells[0x41 * 8 : 0x42 * 8] == bytes.fromhex("8080 4000 2000 0000")
    assert not any(cells[: 0x21 * 8])


@pytest.mark.parametrize(
    ("arguments", "character", "index", "count"),
    [
        (["ogus", "--charset", "CP1251"], "Ж", 0xC6, 256),
        (["ogus-gb2312"], "中", (0xD6 - 0xA1) * 94 + 0xD0 - 0xA1, 94 * 94),
        (["ogus-gbk"], "中", (0xD6 - 0x81) * 190 + 0xD0 - 0x41, 126 * 190),
        (["ogus-big5"], "中", (0xA4 - 0xA1) * 157 + 63 + 0xA4 - 0xA1, 89 * 157),
        (["ogus-sjis"], "中", (0x92 - 0x81) * 188 + 0x86 - 0x41, 60 * 188),
        (["ogus-unicode"], "中", 0x4E2D, 65536),
    ],
)
def test_a_character_lands_in_the_cell_of_its_code(tool, arguments, character, index, count):
    cells = convert(tool, bdf({character: CORNER, "?": ".. .."}), *arguments)
    assert cells == bytes(2 * index) + b"\xc0\x80" + bytes(2 * (count - index - 1))


def test_placeholders_for_control_codes_do_not_widen_the_cells(tool):
    wide = "#" * 16
    cells = convert(tool, bdf({0: wide, 0xAD: wide, 0x2400: wide, "-": "##", "?": ".."}), "ogus")
    assert len(cells) == 256 * 2
    assert [i // 2 for i, row in enumerate(cells) if row] == [ord("-"), 0xAD]


def test_outlines_are_narrowed_to_their_cell_and_bitmaps_are_never_cut(tool):
    cells = convert(tool, SANS.read_bytes(), "ogus", "--cell", "8x24")
    letter = Image.frombytes("1", (8, 24), cells[ord("H") * 24 :])
    left, top, right, bottom = letter.getbbox()
    assert len(cells) == 256 * 24 and bottom - top > 12
    assert letter.getpixel((left, top)) and letter.getpixel((right - 1, top))
    assert not letter.getpixel(((left + right) // 2, top))
    assert "U+0068 is 5x7 pixels" in refusal(tool, MANUAL, "ogus", "--cell", "4x8")


@pytest.mark.parametrize(
    "arguments",
    [
        ["ilcd"],
        ["orbital", "--range", "9-3"],
        ["orbital", "--range", "32-256"],
        ["orbital", "--size", "513"],
        ["orbital", "--cell", "8x8"],
        ["orbital", "--charset", "klingon"],
        ["ogus", "--cell", "8x9"],
        ["ogus-gbk", "--charset", "CP1251"],
    ],
)
def test_wrong_options_are_wrong_usage(tool, arguments):
    refusal(tool, MANUAL, *arguments, status=2)


def test_a_font_without_any_of_the_characters_is_refused(tool):
    assert "none of the characters" in refusal(tool, MANUAL, "ogus-gb2312")
    assert "none of the characters" in refusal(tool, MANUAL, "orbital", "--range", "48-57")


def test_nothing_is_overwritten_unasked(tool):
    Path("font").write_bytes(MANUAL)
    Path("mine").write_text("mine")
    assert "--force" in tool.run("font", "orbital", "font", "mine", status=1).stderr
    tool.run("font", "orbital", "font", "new", "--preview", "mine", status=1)
    tool.run("font", "orbital", "--force", "font", "./font", status=2)
    assert Path("mine").read_text() == "mine" and Path("font").read_bytes() == MANUAL
    assert not Path("new").exists()


@pytest.mark.parametrize("name", ["orbital", "ogus"])
def test_the_preview_shows_the_converted_glyphs(tool, name):
    convert(tool, bdf({"?": ".. ..", "@": CORNER}), name, "--preview", "chart.png")
    assert shape(tool.picture("chart.png")) == CORNER


@pytest.mark.parametrize(
    "whole", [lambda: MANUAL, lambda: pcf(MANUAL), lambda: gzip.compress(MANUAL), MONO.read_bytes]
)
def test_a_cut_off_font_is_refused_by_name(tool, whole):
    font = whole()
    for size in (0, 10, len(font) // 3, len(font) * 9 // 10, len(font) - 5):
        assert "a font:" in refusal(tool, font[:size], "orbital")


def test_damage_in_a_bdf_file_is_reported_with_its_line(tool):
    assert "a font:20: expected" in refusal(tool, MANUAL.replace(b"B0\n", b"ZZ\n"), "orbital")
    assert "a font:24: the glyph" in refusal(tool, MANUAL.replace(b"B0\n", b""), "orbital")


def test_a_file_that_unpacks_past_the_limit_is_refused(tool):
    assert "64 MiB" in refusal(tool, gzip.compress(bytes(65 << 20), 1), "orbital")


def test_text_in_a_font_file_lands_on_its_pixels(tool, family):
    Path("5x7.bdf").write_bytes(MANUAL)
    screen = draw(tool, f"{family}:sim", "font 5x7.bdf 40\ntext 3 5 hi")
    rows = zip(MANUAL_GLYPHS["h"].split(), MANUAL_GLYPHS["i"].split(), strict=True)
    assert ink(screen) == (3, 5, 11, 12)
    assert shape(screen) == " ".join(h + i for h, i in rows)


def test_text_takes_the_drawing_colour_and_leaves_the_background(tool, colour):
    screen = draw(tool, colour, f"clear #00F\ncolor #F00\nfont {SANS} 24\ntext -3 -5 Ωμέγα")
    assert {rgb for _, rgb in screen.getcolors()} == {(255, 0, 0), (0, 0, 255)}


@pytest.mark.parametrize(
    ("registry", "code", "character"),
    [("ISO10646-1", 0x1F600, "😀"), ("KOI8-R", 0xF6, "Ж"), ("GB2312.1980-0", 0x5650, "中")],
)
def test_a_bitmap_font_is_read_in_its_own_encoding(tool, mono, registry, code, character):
    Path("font").write_bytes(bdf({code: CORNER}, registry))
    assert shape(draw(tool, mono, f"font font\ntext 0 0 {character}")) == CORNER


def test_a_script_finds_fonts_beside_it_and_can_return_to_the_panels(tool, mono):
    Path("in").mkdir()
    Path("in/my font").write_bytes(MANUAL)
    Path("in/script").write_text('clear\nfont "my font"\nfont default\ntext 0 0 hi')
    assert tool.screen(mono, "draw", "in/script") == draw(tool, mono, "text 0 0 hi")


def test_a_bad_font_stops_a_script_before_anything_is_sent(tool, mono):
    Path("cut.bdf").write_bytes(MANUAL[:200])
    Path("script").write_text("clear\nfont cut.bdf")
    message = tool.run("-d", mono, "--trace", "draw", "script", status=1).stderr
    assert message.startswith("dispwire: script:2: cut.bdf:") and "\n> " not in message


def test_a_font_lasts_from_one_part_of_a_pipe_to_the_next(tool, mono):
    Path("font").write_bytes(MANUAL)
    process = tool.start("-d", mono, "--trace", "--png", "screen.png", "draw", "-")
    process.stdin.write(b"clear\nfont font\n")
    process.stdin.flush()
    assert process.stderr.readline().startswith(b"> ")
    process.communicate(b"text 0 0 h\n")
    assert shape(tool.picture("screen.png")) == MANUAL_GLYPHS["h"]
