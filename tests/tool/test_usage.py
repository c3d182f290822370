import json
import re
from pathlib import Path

import pytest

COMMANDS = [
    "list",
    "info",
    "demo",
    "draw",
    "show",
    "events",
    "call",
    "decode",
    "sim",
    "ogus canvas",
]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_is_listed_and_has_examples(tool, command):
    assert f"\n  {command} " in tool.run("--help").stdout
    text = tool.run(*command.split(), "--help").stdout
    assert f" {command}" in text.split("Examples:")[1]
    assert tool.run("help", *command.split()).stdout == text


def test_version_is_three_numbers(tool):
    assert re.fullmatch(r"dispwire \d+\.\d+\.\d+\n", tool.run("--version").stdout)


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("", "Usage"),
        ("paint", "'paint'"),
        ("ogus", "'ogus'"),
        ("ogus paint", "'ogus paint'"),
        ("info", "DISPWIRE_DEVICE"),
        ("info -d", "-d needs a value"),
        ("info --png --json", "--png needs a value"),
        ("info --jsn", "'--jsn'"),
        ("info --json=yes", "takes no value"),
        ("info extra", "'extra'"),
        ("-d nextion:sim info", "nextion"),
        ("list --png a.png", "'list' has none"),
        ("probe ilcd:./port", "./port,family=ilcd"),
        ("draw", "FILE"),
        ("show --dither fancy a.png", "'fancy'"),
        ("events --count 0", "--count '0'"),
        ("events --timeout -1", "--timeout '-1'"),
        ("events --timeout 5s", "--timeout '5s'"),
        ("sim ilcd", "--link"),
        ("sim ilcd --link port --serve port", "do not go with --link"),
        ("sim ilcd --serve port --framing none", "padded or length"),
        ("sim ilcd --serve port --framing length --report-size 257", "at most 256"),
        ("sim nextion --link port", "nextion"),
    ],
)
def test_wrong_usage_is_named_on_standard_error(tool, line, named):
    result = tool.run(*line.split(), status=2)
    assert named in result.stderr
    assert result.stdout == ""


def test_an_unknown_connection_option_is_wrong_usage(tool, mono):
    assert "speed" in tool.run("-d", mono + ",speed=1", "info", status=2).stderr


def test_a_missing_port_is_a_failure(tool, family):
    assert "./absent" in tool.run("-d", f"{family}:./absent", "info", status=1).stderr


def test_the_device_comes_from_an_option_anywhere_or_the_environment(tool, mono, monkeypatch):
    monkeypatch.setenv("DISPWIRE_DEVICE", mono)
    expected = tool.run("info").stdout
    assert "320x240 mono" in expected
    monkeypatch.setenv("DISPWIRE_DEVICE", "overridden")
    assert tool.run("-d", mono, "info").stdout == expected
    assert tool.run("info", f"-d{mono}").stdout == expected
    assert tool.run("info", f"--device={mono}").stdout == expected


def test_demo_draws_on_a_screen_of_the_size_that_info_gives(tool, family):
    info = json.loads(tool.run("-d", f"{family}:sim", "info", "--json").stdout)
    screen = tool.screen(f"{family}:sim", "demo")
    assert info["family"] == family
    assert "draw" in info["capabilities"]
    assert screen.size == (info["width"], info["height"])
    colours = len(screen.getcolors(1 << 16))
    assert colours > 2 if info["color"] else colours == 2


def test_a_port_name_stays_text_in_json(tool, mono):
    tool.simulate("glcm21,timing=off")
    name = './a "b" \\ é\tz'
    Path(name).symlink_to("port")
    result = tool.run("-d", f"glcm21:{name}", "info", "--json")
    assert json.loads(result.stdout)["target"] == name


def test_trace_is_lines_of_hexadecimal_in_both_directions(tool, family):
    lines = tool.run("-d", f"{family}:sim", "--trace", "info").stderr.splitlines()
    assert all(re.fullmatch("[<>]( [0-9A-F]{2})+", line) for line in lines)
    assert {line[0] for line in lines} == {"<", ">"}


def test_a_png_that_cannot_be_written_is_a_failure(tool, mono):
    result = tool.run("-d", mono, "--png", "absent/a.png", "demo", status=1)
    assert "absent/a.png" in result.stderr


def test_png_needs_a_simulated_screen(tool, mono):
    tool.simulate("glcm21,timing=off")
    result = tool.run("-d", "glcm21:./port", "--png", "a.png", "demo", status=2)
    assert "glcm21:sim" in result.stderr


def test_a_png_named_dash_goes_to_standard_output(tool, mono):
    tool.run("-d", mono, "--png", "a.png", "demo")
    output, _ = tool.start("-d", mono, "--png", "-", "demo").communicate()
    assert output == Path("a.png").read_bytes()
    assert not Path("-").exists()


@pytest.mark.parametrize(("name", "why"), [("orbital", "no touch screen"), ("ilcd", "--window")])
def test_events_that_cannot_come_get_a_warning(tool, name, why):
    assert why in tool.run("-d", tool.need(name) + ":sim", "events", "--timeout", 0).stderr
