from pathlib import Path

import pytest
from PIL import Image, ImageDraw

SCRIPT = 'clear\n# Größe\ncolor navy\nfill 2 3 9 4\ntext 4 20 "Björk #1"\n'


def draw(tool, spec, script):
    Path("a script.txt").write_text(script, encoding="utf-8")
    return tool.screen(spec, "draw", "a script.txt")


def test_shapes_land_on_their_pixels(tool, family):
    script = """
        clear white  # a comment
        fill -2 -2 6 5
        RECT 10 1 0x10 8
        line 0 20 30 20
        pixel 40 5
        sleep 100000
    """
    screen = draw(tool, f"{family}:sim", script)
    expected = Image.new("RGB", screen.size, "white")
    pen = ImageDraw.Draw(expected)
    pen.rectangle((0, 0, 3, 2), fill="black")
    pen.rectangle((10, 1, 25, 8), outline="black")
    pen.line((0, 20, 30, 20), fill="black")
    pen.point((40, 5), fill="black")
    assert screen == expected


def test_a_disc_is_filled_and_a_circle_is_not(tool, mono):
    screen = draw(tool, mono, "clear\ncircle 20 20 10\ndisc 60 20 10")
    row = [screen.getpixel((x, 20))[0] for x in (20, 30, 31, 60, 70, 71)]
    assert row == [255, 0, 255, 0, 0, 255]


@pytest.mark.parametrize("cyan", ["Cyan", "#00ffFF", "#0ff", "0x00FFFF", "0 255 255"])
def test_a_colour_can_be_spelled_in_several_ways(tool, colour, cyan):
    screen = draw(tool, colour, f"clear #FF0000\ncolor {cyan} # note\npixel 1 0")
    assert screen.getpixel((0, 0)) == (255, 0, 0)
    assert screen.getpixel((1, 0)) == (0, 255, 255)


def test_quoted_text_reaches_the_panel_as_typed(tool, colour):
    script = rb'text 0 0 "a \"b\" \\ #c"'
    trace = tool.run("-d", colour, "--trace", "draw", "-", stdin=script).stderr
    assert b'a "b" \\ #c'.hex(" ").upper() in trace


def test_the_builtin_font_grows_with_its_scale(tool, mono):
    small, large = (
        draw(tool, mono, f"clear\nfont builtin {scale}\ntext 0 0 Hi") for scale in (1, 3)
    )
    enlarged = small.crop((0, 0, 12, 8)).resize((36, 24), Image.Resampling.NEAREST)
    assert len(enlarged.getcolors()) == 2
    assert large.crop((0, 0, 36, 24)) == enlarged


def test_an_image_is_found_beside_its_script(tool, colour):
    Path("art").mkdir()
    Image.new("RGB", (2, 2), "red").save("art/my logo.png")
    Path("art/script").write_text('clear\nimage 5 6 "my logo.png"')
    screen = tool.screen(colour, "draw", "art/script")
    assert screen.crop((5, 6, 7, 8)).getcolors() == [(4, (255, 0, 0))]


@pytest.mark.parametrize(
    "saved",
    [
        SCRIPT.replace("\n", "\r\n").encode("utf-8-sig"),
        SCRIPT.replace("\n", "\r").encode(),
        SCRIPT.encode("utf-16"),
        SCRIPT.encode("utf-16-be"),
        "# 温度\n".encode("gbk") + SCRIPT.encode(),
        SCRIPT.encode().replace(b"\n", " # 温度乗\r\n".encode("gbk")),
        SCRIPT.replace("color navy\nfill", "COLOR NAVY\nFill").encode(),
    ],
    ids=["bom-crlf", "cr", "utf16", "utf16-unmarked", "gbk", "gbk-after", "upper"],
)
def test_a_script_reads_the_same_however_it_was_saved(tool, colour, saved):
    expected = draw(tool, colour, SCRIPT)
    Path("saved").write_bytes(saved)
    assert tool.screen(colour, "draw", "saved") == expected
    assert tool.screen(colour, "draw", "-", stdin=saved) == expected


@pytest.mark.parametrize(
    ("line", "named", "status"),
    [
        (b"sqare 1 2", "'sqare'", 2),
        (b"fill 1 2 3", "H is missing", 2),
        (b"fill 1 2 -3 4", "W '-3'", 2),
        (b"pixel 1.5 2", "X '1.5'", 2),
        (b"pixel 1 99999999999999999999", "Y '9999", 2),
        (b"text 1 2 two words", "'words'", 2),
        (b'text 1 2 "open', "closing quote", 2),
        (rb'text 1 2 "a\q"', r"'\q'", 2),
        ('text 1 2 "é"'.encode("latin-1"), "UTF-8", 2),
        ("text 1 2 “a”".encode(), "curly", 2),
        (b"color mauve", "'mauve'", 2),
        (b"color #12345", "'#12345'", 2),
        (b"color 1 2 256", "B '256'", 2),
        (b"backlight 101", "'101'", 2),
        pytest.param(b"text 1 2 " + b"x" * 9000, "longer than", 2, id="long"),
        ('text 1 2 "温度乗"'.encode("gbk"), "UTF-8", 2),
        (b"image 0 0 a.png 10", "H is missing", 2),
        (b"image 0 0 a.png 0 1", "W '0'", 2),
        (b"image 0 0 absent.png", "absent.png", 1),
    ],
)
def test_a_wrong_line_is_named_and_nothing_is_sent(tool, mono, line, named, status):
    Path("script").write_bytes(b"clear\r\n\r\n" + line + b"\r\n")
    result = tool.run("-d", mono, "--trace", "draw", "script", status=status)
    [message] = result.stderr.splitlines()
    assert message.startswith("dispwire: script:3: ")
    assert named in message


def test_a_pipe_is_drawn_as_it_comes_and_its_lines_are_counted(tool, mono):
    simulator = tool.simulate("glcm21,timing=off")
    painter = tool.start("-d", "glcm21:./port", "draw", "-")
    painter.stdin.write(b"clear\nfill 0 0 2 2\npix")
    painter.stdin.flush()

    def is_drawn():
        assert tool.ask(simulator, "save now.png") == "ok"
        return (4, (0, 0, 0)) in tool.picture("now.png").getcolors()

    tool.wait_until(is_drawn)
    _, err = painter.communicate(b"el 1 1\nwrong\n")
    assert painter.returncode == 2
    assert b"<stdin>:4: unknown command 'wrong'" in err


def test_an_endless_line_is_refused(tool, mono):
    result = tool.run("-d", mono, "draw", "-", stdin=b"x" * (17 << 20), status=1)
    assert "16 MiB" in result.stderr


@pytest.mark.parametrize("bitmap", ["1", "0 1"])
def test_a_stored_bitmap_is_drawn_by_id_or_by_bank_and_index(tool, bitmap):
    script = f"clear black\nstored 40 30 {bitmap}".encode()
    screen = tool.screen(tool.need("segcx") + ":sim", "draw", "-", stdin=script)
    assert screen.getbbox() == (40, 30, 65, 55)  # the simulator's sample is 25x25
