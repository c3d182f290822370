import hashlib
import os
import random
import re
import resource
import signal
from pathlib import Path

import pytest
from PIL import Image, ImageDraw

CANVAS = ["ogus", "canvas", "--model", "agn480272"]


@pytest.fixture(autouse=True)
def ogus(tool):
    tool.need("ogus")


def test_the_project_is_written_into_a_new_folder(tool):
    tool.run(*CANVAS, "new/sd card")
    assert os.listdir("new/sd card") == ["OD_GUI"]
    names = os.listdir("new/sd card/OD_GUI")
    assert "CONFIG.txt" in names
    assert {"14", "22"} <= {name[:2] for name in names}


@pytest.mark.parametrize("arguments", [["--folder", "NP_GUI", "card"], ["card/NP_GUI"]])
def test_the_folder_may_have_another_of_its_names(tool, arguments):
    tool.run(*CANVAS, *arguments)
    assert os.listdir("card") == ["NP_GUI"]
    assert Path("card/NP_GUI/CONFIG.txt").exists()


@pytest.mark.parametrize("options", [[], ["--model", "agn1"]])
def test_a_wrong_model_lists_the_known_ones_and_writes_nothing(tool, options):
    assert "agn800480" in tool.run("ogus", "canvas", *options, "card", status=2).stderr
    assert os.listdir() == []


def test_an_old_project_is_never_lost(tool):
    Path("OD_GUI").mkdir()
    Path("OD_GUI/13.bin").write_text("mine")
    assert "--force" in tool.run(*CANVAS, ".", status=1).stderr
    assert os.listdir("OD_GUI") == ["13.bin"]
    tool.run(*CANVAS, "--force", ".")
    assert Path("OD_GUI.old1/13.bin").read_text() == "mine"
    assert Path("OD_GUI/CONFIG.txt").exists()


def test_a_full_card_is_left_without_a_partial_project(tool):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    process = tool.start(*CANVAS, ".", preexec_fn=limit_file_size)
    assert b"cannot write" in process.communicate()[1]
    assert process.returncode == 1
    assert os.listdir() == []


def test_a_card_without_pictures_is_the_one_that_release_1_0_wrote(tool):
    tool.run(*CANVAS, "card")
    files = b"".join(path.read_bytes() for path in sorted(Path("card/OD_GUI").iterdir()))
    assert hashlib.sha256(files).hexdigest().startswith("78791c4dba8b3bf3086a0dd38980c6d7")


def test_the_card_sets_the_speed(tool):
    assert "baud=921600" in tool.run(*CANVAS, "--baud", "921600", "card").stderr
    assert Path("card/OD_GUI/CONFIG.txt").read_text().startswith("R1=12 ")
    assert "460800" in tool.run(*CANVAS, "--baud", "100000", "other", status=2).stderr
    assert not Path("other").exists()


def noise(name, seed):
    """In black and full colours, which RGB565 holds exactly."""
    channels = bytes(random.Random(seed).choices([0, 255], k=480 * 272 * 3))
    picture = Image.frombytes("RGB", (480, 272), channels)
    picture.save(name)
    return picture


@pytest.fixture
def pictures(tool):
    both = noise("home.png", 1), noise("pressed.png", 2)
    tool.run(*CANVAS, "card", "home.png", "pressed.png")
    return both


def test_a_frame_is_cut_from_the_pictures_on_the_card(tool, pictures):
    frame, pressed = pictures
    frame.paste(pressed.crop((300, 100, 380, 140)), (300, 100))
    ImageDraw.Draw(frame).rectangle((40, 50, 99, 69), "blue")
    frame.save("frame.png")
    device = "ogus:sim,project=card,card=card"
    assert tool.screen(device, "show", "--exact", "frame.png") == frame
    trace = tool.run("-d", device, "--trace", "show", "frame.png").stderr
    assert sum(len(line.split()) for line in re.findall("^> (.*)", trace, re.M)) < 1000


def test_another_program_draws_over_a_picture_from_the_card(tool, pictures):
    simulator = tool.simulate("ogus,project=card", "--png", "screen.png")
    device = "ogus:port"
    Path("dot.txt").write_text("color black\nfill 5 5 2 2\n")
    tool.run("-d", f"{device},card=card", "show", "home.png")
    assert "card=FOLDER" in tool.run("-d", device, "draw", "dot.txt", status=1).stderr
    tool.run("-d", f"{device},card=card", "draw", "dot.txt")
    tool.stop(simulator)
    pictures[0].paste("black", (5, 5, 7, 7))
    assert Image.open("screen.png").convert("RGB").tobytes() == pictures[0].tobytes()


def test_a_card_with_pictures_takes_drawing_without_them(tool, pictures):
    assert tool.screen("ogus:sim,project=card", "demo") == tool.screen(
        "ogus:sim,model=agn480272", "demo"
    )


def test_a_panel_with_another_card_is_told_apart(tool, pictures):
    tool.run(*CANVAS, "other", "pressed.png", "home.png")
    for panel in "project=other", "model=agn480272":
        result = tool.run("-d", f"ogus:sim,{panel},card=card", "show", "home.png", status=1)
        assert "does not have the pictures" in result.stderr


def test_wrong_pictures_and_folders_are_refused(tool, pictures):
    def refusal(folder):
        return tool.run("-d", f"ogus:sim,card={folder}", "info", status=1).stderr

    Image.new("RGB", (320, 240)).save("small.png")
    assert "picture 1 is 320x240" in tool.run(*CANVAS, "new", "small.png", status=2).stderr
    assert "cannot read nowhere" in refusal("nowhere")
    Path("card/OD_GUI/1_background.bmp").unlink()
    assert "1_background.bmp is missing" in refusal("card")
    os.truncate("card/OD_GUI/2_background.bmp", 1000)
    assert "2_background.bmp: not as" in refusal("card")
