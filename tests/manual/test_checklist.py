"""Runs the commands of docs/hardware-checklist.md against the simulators."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from conftest import PATIENCE_S, TOOL

PAGE = (Path(__file__).parents[2] / "docs/hardware-checklist.md").read_text()
FONT = """STARTFONT 2.1
FONT test
SIZE 8 75 75
FONTBOUNDINGBOX 8 2 0 0
STARTPROPERTIES 2
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 2
{}{}ENDFONT
"""
GLYPH = """STARTCHAR c{0}
ENCODING {0}
SWIDTH 1000 0
DWIDTH 8 0
BBX 8 2 0 0
BITMAP
AA
55
ENDCHAR
"""
SECTIONS = {
    "GLC-M21": "glcm21,objects=sample",
    "SEG-Cx": "segcx,sample=on",
    "OGUS": "ogus",
    "iLCD": "ilcd",
    "Matrix Orbital": "orbital",
}
# These take real time. A pseudo-terminal has no speed, which would tell families apart sooner.
HURRY = [
    (r"--timeout \d+", "--timeout 1"),
    (r"sleep 5; ", ""),
    (r"beep 1000", "beep 10"),
    (r"probe \$PORT", "probe $PORT,family=$FAMILY"),
]
END_OF_STEP = "\x1e"


def steps(heading):
    """Each command with the lines that it should print."""
    section = PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    text = "".join(re.findall(r"```console\n(.*?)```", section, re.DOTALL))
    step = r"^\$ (.*<<'END'\n(?:> .*\n)+|.*\n)((?:[^$#].*\n)*)"
    for command, output in re.findall(step, text, re.MULTILINE):
        yield command.replace("\n> ", "\n"), output.splitlines()


def run_section(tool, heading, spec):
    family = tool.need(spec.split(",")[0])
    tool.simulate(spec + ",timing=off")
    Path("font.bdf").write_text(FONT.format(*(GLYPH.format(ord(c)) for c in "?中")))
    commands, expectations = zip(*steps(heading), strict=True)
    script = f"echo '{END_OF_STEP}'\n".join(commands)
    for slow, quick in HURRY:
        script = re.sub(slow, quick, script)
    variables = {"PORT": "./port", "FAMILY": family, "FONT": "font.bdf"}
    result = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        env=os.environ | variables | {"PATH": f"{TOOL.parent}:{os.environ['PATH']}"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=PATIENCE_S,
    )
    outputs = result.stdout.split(END_OF_STEP + "\n")
    assert result.returncode == 0, commands[len(outputs) - 1] + outputs[-1]
    assert "Sanitizer" not in result.stdout and "runtime error" not in result.stdout
    for command, lines, output in zip(commands, expectations, outputs, strict=True):
        for line in lines:
            pattern = ".*".join(map(re.escape, line.split("...")))
            assert re.search(f"^{pattern}$", output, re.MULTILINE), command + output


def test_the_checks_for_every_family_run(tool, family):
    run_section(tool, "Every family", family)


@pytest.mark.parametrize(("heading", "spec"), SECTIONS.items())
def test_a_familys_checks_print_what_the_page_says(tool, heading, spec):
    run_section(tool, heading, spec)
