"""The simulator on card folders."""

import os
from pathlib import Path

import pytest
from PIL import Image

SAMPLES = Path(os.environ.get("DISPWIRE_SAMPLES", "/nonexistent")).resolve() / "ogus"


@pytest.fixture
def card(tool):
    tool.need("ogus")
    folder = Path("my card/np_gui")
    folder.mkdir(parents=True)
    Image.new("RGB", (480, 272), "blue").save(folder / "0.bmp")
    return folder


@pytest.mark.parametrize("mode", ["1", "L", "P", "RGB", "RGBA"])
def test_a_picture_of_any_depth_is_the_page(tool, card, mode):
    picture = Image.new("RGB", (131, 70), "white")
    picture.paste("black", (3, 5, 130, 20))
    picture.convert(mode).save(card / "0.bmp")
    assert tool.screen("ogus:sim,project=my card", "info") == picture


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gbk"])
def test_the_driver_speaks_as_the_card_says(tool, card, encoding):
    (card / "Config.TXT").write_text("r1=03 ;波特率\r\nr2=10\r\nr3=a5\r\nra=5a", encoding)
    result = tool.run("-d", f"ogus:sim,project={card}", "--trace", "info")
    assert "> A5 5A 05 81" in result.stderr
    assert "agn480272" in result.stdout
    assert "warning" not in result.stderr


def test_a_missing_config_is_a_warning(tool, card):
    assert "no CONFIG.txt" in tool.run("-d", "ogus:sim,project=my card", "info").stderr
    assert "no CONFIG.txt" in tool.stop(tool.simulate("ogus,project=my card"))


def test_the_canvas_card_takes_drawing(tool):
    tool.run(tool.need("ogus"), "canvas", "--model", "agn480272", "canvas")
    loaded = tool.screen("ogus:sim,project=canvas", "demo")
    assert loaded == tool.screen("ogus:sim,model=agn480272", "demo")


def test_a_bad_card_is_refused_with_its_file(tool, card):
    def refusal(path):
        return tool.run("-d", f"ogus:sim,project={path}", "info", status=1).stderr

    assert "cannot read nowhere" in refusal("nowhere")
    assert "not a card" in refusal(".")
    (card / "14.bin").write_bytes(bytes(33))
    assert f"{card}/14.bin: cut off in the record at byte 32" in refusal("my card")
    os.truncate(card / "14.bin", 1 << 32)
    assert "14.bin: 4294967296 bytes; the limit is 2097152" in refusal("my card")
    os.mkfifo(card / "13.bin")
    assert "13.bin: not a regular file" in refusal("my card")


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="DISPWIRE_SAMPLES is not set")
@pytest.mark.parametrize("name", ["ADVi3pp", "Marlin_DGUS_Resources", "i3PlusPlus"])
def test_a_real_project_draws_its_numbers(tool, name):
    page = {"ADVi3pp": 22, "Marlin_DGUS_Resources": 30, "i3PlusPlus": 33}[name]
    screen = tool.screen(
        f"{tool.need('ogus')}:sim,project={SAMPLES / name}", "call", "set_page", page
    )
    assert screen.size == (480, 272)
    assert len(screen.getcolors(1 << 16)) > 1
