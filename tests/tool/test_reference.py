"""The man page and the bash completion, against the tool's own help."""

import functools
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import TOOL, Tool, usage

CLI = Path(__file__).parents[2] / "src/cli"
PAGE = (CLI / "dispwire.1.in").read_text()
# As bash does, this splits words at : and =. A path is left to readline, by way of compopt.
COMPLETE = r"""
source "$1"
compopt() { [[ $2 == nospace ]] || echo "<$2>"; }
COMP_WORDBREAKS=$' :=' COMP_LINE=$3 COMP_POINT=${#3} COMP_WORDS=("${@:4}") COMP_CWORD=$(($# - 4))
_dispwire "$2"
printf '%s\n' "${COMPREPLY[@]}"
"""


def options_in(text):
    return set(re.findall(r"^  (?:-\w, )?(--[a-z-]+) ", text, re.MULTILINE))


@functools.cache
def commands():
    """Each command's own options."""
    names = re.findall(r"^  (\w+(?: \w+)?)  ", usage().split("Commands:")[1], re.MULTILINE)
    helps = {name: Tool().run(*name.split(), "--help").stdout for name in names}
    return {name: options_in(text) - options_in(usage()) for name, text in helps.items()}


def tagged_options(roff):
    tags = " ".join(re.findall(r"^\.TP\n(.*)", roff, re.MULTILINE)).replace(r"\-", "-")
    return set(re.findall(r"--[a-z-]+", tags))


def section(name):
    return PAGE.split(f"\n.SH {name}\n")[1].split("\n.SH ")[0]


def complete(line):
    line = "dispwire " + line
    words = re.findall(r"[:=]|[^ :=]+", line) + [""] * line.endswith(" ")
    command = ["bash", "-uc", COMPLETE, "bash", CLI / "dispwire.bash", TOOL, line, *words]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert result.stderr == ""
    return set(result.stdout.split())


def test_the_man_page_has_each_command_and_option_and_no_other():
    parts = ("\n" + section("COMMANDS")).split("\n.SS ")[1:]
    described = {re.match(r"(ogus )?\w+", part)[0]: tagged_options(part) for part in parts}
    assert described == commands()
    assert tagged_options(section("OPTIONS")) == options_in(usage())


@pytest.mark.skipif(not shutil.which("groff"), reason="needs groff")
def test_the_man_page_is_set_without_warnings():
    result = subprocess.run(
        ["groff", "-man", "-ww", "-Tutf8", "-P-cbou"], input=PAGE, capture_output=True, text=True
    )
    assert result.stderr == ""
    assert "--device SPEC" in result.stdout


def test_commands_complete():
    assert complete("") == {name.split()[0] for name in commands()}
    assert complete("ogus ") == {name[5:] for name in commands() if name.startswith("ogus ")}


def test_options_complete():
    assert complete("-") == options_in(usage())
    for name in ("font", "ogus build"):
        assert complete(f"{name} --") == commands()[name] | options_in(usage())


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("--trace -d il", "ilcd:"),
        ("-d ilcd:si", "sim"),
        ("--device=ilcd:si", "sim"),
        ("-d ilcd:/dev/tt", "<default>"),
        ("-d ilcd:sim,size=8x8 --png info dr", "draw"),
        ("-d ilcd:sim call --json get_display_s", "get_display_size"),
        ("help ogus b", "build"),
        ("show --fit=co", "contain cover"),
        ("show --delay ", ""),
        ("show -- -", "<default>"),
        ("upload --size 12 bitmap 1 ", "<default>"),
        ("ogus dump ", "<dirnames>"),
        ("sim il", "ilcd"),
        ("info ", ""),
    ],
)
def test_a_line_completes(tool, line, offered):
    tool.need("ilcd")
    assert complete(line) == set(offered.split())


@pytest.mark.parametrize(
    ("line", "rest"),
    [
        ("show --fit", "a.png"),
        ("show --dither", "a.png"),
        ("decode --from", "ilcd -"),
        ("sim --framing", "ilcd --serve port"),
        ("ogus canvas --model", "card"),
        ("ogus canvas --folder", "--model agn320240 card"),
        ("font", "a.ttf a.bin"),
        ("upload", "1 a.bin"),
    ],
)
def test_the_choices_offered_are_those_that_the_tool_expects(tool, line, rest):
    tool.need("ogus")
    message = tool.run(*line.split(), "wrong", *rest.split(), status=2).stderr
    listed = re.search(r"(?:expected|one of|folder is) (.*?)(?:, not|$)", message)[1]
    assert complete(line + " ") == set(re.split(r", | or ", listed))
