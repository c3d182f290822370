"""Assets, OGUS projects, and uploading them."""

import json

import dispwire
import PIL.Image
import pytest
from dispwire import Format, Image, assets, ogus, ogus_project

# One glyph, for `?` and so for everything: a bar of 2x4 pixels in a cell 3 wide.
BDF = """STARTFONT 2.1
FONT bar
SIZE 4 75 75
FONTBOUNDINGBOX 2 4 0 0
STARTPROPERTIES 5
PIXEL_SIZE 4
FONT_ASCENT 4
FONT_DESCENT 0
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 1
STARTCHAR question
ENCODING 63
SWIDTH 750 0
DWIDTH 3 0
BBX 2 4 0 0
BITMAP
C0
C0
C0
C0
ENDCHAR
ENDFONT
"""


def row(lcd, width):
    lcd.flush()
    return "".join(".#"[lcd.sim.get_pixel(x, 0) == dispwire.BLACK] for x in range(width))


def test_a_picture_is_written_and_read(tmp_path):
    path, image = tmp_path / "a picture é.png", Image(b"\1\2\3\4\5\6", 2, 1)
    assets.write_png(path, image)
    assert assets.read_image(path) == assets.decode_image(path.read_bytes()) == image
    PIL.Image.new("RGBA", (1, 1)).save(path)
    assert assets.read_image(bytes(path), background="teal").pixels == b"\0\x80\x80"


def test_a_picture_is_scaled_centred_and_dithered():
    scaled = assets.scale_image(PIL.Image.new("L", (2, 1)), 4, 4, assets.Fit.CONTAIN)
    centred = assets.center_image(scaled, 8, 2)
    assert assets.dither_image(centred) == Image(b"\x3c\x3c", 8, 2, Format.MONO1)


def test_a_bad_file_is_named(tmp_path):
    with pytest.raises(dispwire.FormatError, match="logo"):
        assets.decode_image(b"nonsense", name="logo")
    with pytest.raises(OSError, match="missing.png"):
        assets.read_image(tmp_path / "missing.png")
    with pytest.raises(ValueError, match="path has a NUL"):
        assets.read_image("a\0b")


def test_text_is_read_as_people_save_it(tmp_path):
    data = "é\r\nb".encode("utf-16")
    assets.write_file(path := tmp_path / "text", data)
    assert assets.read_text(path) == assets.decode_text(data) == "é\nb"
    assert assets.read_file(path, len(data)) == data
    with pytest.raises(dispwire.FormatError):
        assets.read_file(path, len(data) - 1)


def test_a_font_measures_renders_and_draws(lcd, tmp_path):
    (path := tmp_path / "bar.bdf").write_text(BDF)
    lcd.clear()
    with assets.Font(path) as font:
        assert (font.metrics.height, font.metrics.scalable, font.measure("ab")) == (4, False, 6)
        assert font.render("ab") == assets.RenderedText(
            Image(b"\xd8" * 4, 6, 4, Format.MONO1), 0, 0
        )
        font.draw(lcd, 1, 0, "ab")
    assert row(lcd, 7) == ".##.##."
    with pytest.raises(dispwire.ClosedError, match="the font is closed"):
        font.measure("a")


def test_a_converted_font_and_a_bitmap_are_uploaded(panel):
    file = assets.Font.from_bytes(BDF.encode()).convert(
        assets.FontFormat.ORBITAL, first=63, last=64
    )
    assert (file.first, file.count, file.missing, file.height) == (63, 2, 1, 4)
    assert assets.preview_font(file).format == Format.MONO1
    lcd = panel("orbital:sim")
    assert lcd.get_bitmap_room(2) == (240, 64)
    lcd.upload_font(2, file)
    lcd.upload_bitmap(3, Image(b"\xa0", 3, 1, Format.MONO1))
    lcd.clear()
    lcd.set_font(2)
    lcd.draw_text(0, 0, "?")
    lcd.draw_stored(8, 0, 3)
    assert row(lcd, 11) == "##......#.#"


def test_data_goes_up_and_down_with_progress(panel):
    lcd, data, steps = panel("ogus:sim"), bytes(range(256)) * 3, []
    where = {"memory": dispwire.Memory.DATABASE, "staging": range(0x40, 0x80)}
    lcd.upload_data(0x1600000, data, progress=lambda *step: steps.append(step) or True, **where)
    assert (steps[0], steps[-1]) == ((0, 768), (768, 768))
    assert lcd.download_data(0x1600000, len(data), **where) == data
    with pytest.raises(ValueError, match="staging"):
        lcd.download_data(0, 2, staging=range(0, 8, 2))


def test_progress_cancels_by_raising_and_the_panel_stays_usable(lcd):
    def stop(done, total):
        if done:
            raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        lcd.upload_data(16, bytes(200), progress=stop)
    stored = lcd.download_data(16, 200)
    assert (stored[0], stored[-1]) == (0x00, 0xFF)


def test_the_start_up_settings_need_force(lcd):
    with pytest.raises(ValueError, match="force"):
        lcd.upload_data(0, b"\x07")
    lcd.upload_data(0, b"\x07", force=True)
    assert lcd.download_data(0, 1) == b"\x07"


def test_a_card_is_dumped_built_checked_and_simulated(panel, tmp_path):
    card, project, again = (tmp_path / name for name in ("card", "project", "again"))
    ogus_project.write_canvas("agn320240", card)
    files = {path.name: path.read_bytes() for path in (card / "OD_GUI").iterdir()}
    assert files == ogus_project.make_canvas("agn320240")
    ogus_project.dump(card, project)
    with pytest.raises(OSError, match="project"):
        ogus_project.dump(card, project)
    ogus_project.build(project, again, header=tmp_path / "names.h", prefix="UI_")
    assert (tmp_path / "names.h").exists()
    assert ogus_project.check(again) == ogus_project.check(card)
    assert ogus.get_page(panel(f"ogus:sim,project={again}")) == 0
    assert "| " in ogus_project.describe_records()
    with pytest.raises(ValueError, match="agn320240, agn480272"):
        ogus_project.make_canvas("nope")


def test_a_faulty_project_carries_its_findings(tmp_path):
    button = {"type": "button", "area": [0, 0, 9, 9], "goto": 77}
    PIL.Image.new("RGB", (320, 240)).save(tmp_path / "a.png")
    pages = [{"picture": "a.png", "touch": [button]}]
    (tmp_path / "project.json").write_text(json.dumps({"version": 1, "pages": pages}))
    with pytest.raises(ogus_project.ProjectError, match="77") as caught:
        ogus_project.check(tmp_path)
    assert ogus_project.Severity.ERROR in {finding.severity for finding in caught.value.findings}


def test_a_canvas_card_takes_a_speed_and_pictures(tmp_path):
    picture = PIL.Image.new("RGB", (320, 240), "blue")
    ogus_project.write_canvas("agn320240", tmp_path, baud=921600, pictures=[picture])
    files = ogus_project.make_canvas("agn320240", baud=921600, pictures=[picture])
    assert files["CONFIG.txt"].startswith(b"R1=12 ")
    assert files["1_background.bmp"] == (tmp_path / "OD_GUI/1_background.bmp").read_bytes()
    assert files["1_background.bmp"][-3:] == b"\xff\x00\x00"
    with pytest.raises(dispwire.ArgumentError, match="pictures"):
        ogus_project.make_canvas("agn480272", pictures=[picture])
