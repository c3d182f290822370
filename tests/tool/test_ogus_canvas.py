import os
import resource
import signal
from pathlib import Path

import pytest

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
