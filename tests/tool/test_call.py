import json

import pytest


def sent(result):
    return [line[2:] for line in result.stderr.splitlines() if line.startswith(">")]


def listed(tool, family):
    lines = tool.run("-d", family, "call", "--json").stdout.splitlines()
    return [json.loads(line) for line in lines]


def test_the_commands_are_listed_without_opening_the_device(tool, family):
    lines = tool.run("-d", f"{family}:./absent", "call").stdout.splitlines()
    assert lines
    assert [line.split()[0] for line in lines] == [row["name"] for row in listed(tool, family)]


def test_the_list_gives_ranges_choices_replies_and_models(tool):
    text = tool.run("-d", tool.need("ilcd"), "call").stdout
    assert "set_cursor x=<0..width-1> y=<0..height-1>\n" in text
    assert "set_backlight_mode mode=<off|on|blink|fade>\n" in text
    assert "get_display_size -> width=<1..width> height=<1..height>\n" in text
    assert "set_foreground_color rgb=<0x000000..0xFFFFFF>  (only dpc3020)\n" in text


def test_a_reply_is_printed_plain_or_as_json(tool, colour):
    assert tool.run("-d", colour, "call", "get_display_size").stdout == "width=320 height=240\n"
    result = tool.run("-d", colour, "call", "--json", "Get-Display-Size")
    assert json.loads(result.stdout) == {"width": 320, "height": 240}


@pytest.mark.parametrize(
    ("arguments", "wire"),
    [
        (["set_cursor", "258", "0x10"], "AA 43 4B 01 02 00 10"),
        (["set_cursor", "y=16", "258"], "AA 43 4B 01 02 00 10"),
        (["set_backlight_mode", "Blink"], "AA 43 42 02"),
        (["write_text", "-5"], "AA 44 54 2D 35 00"),
        (["write_text", "--", "--yes"], "AA 44 54 2D 2D 79 65 73 00"),
        (["write_text", "a=b"], "AA 44 54 61 3D 62 00"),
    ],
)
def test_arguments_reach_the_wire(tool, colour, arguments, wire):
    result = tool.run("-d", colour, "--trace", "call", *arguments)
    assert sent(result)[-1] == wire
    assert result.stdout == ""


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("set_cursr 1 2", "did you mean set_cursor?"),
        ("set_cursor 1", "y is missing"),
        ("set_cursor 1 2 3", '"3" is one argument too many'),
        ("set_cursor -1 2", "0..width-1"),
        ("set_cursor one 2", '"one"'),
        ("set_backlight_mode dim", "off|on|blink|fade"),
    ],
)
def test_wrong_names_and_arguments_are_wrong_usage_and_send_nothing(tool, colour, line, named):
    result = tool.run("-d", colour, "--trace", "call", *line.split(), status=2)
    assert named in result.stderr
    assert sent(result) == []


def test_a_place_off_the_screen_is_wrong_usage(tool, colour):
    assert "0 to 319" in tool.run("-d", colour, "call", "set_cursor", 320, 0, status=2).stderr


def test_a_command_that_the_model_lacks_is_a_failure(tool, colour):
    assert "read_byte" in tool.run("-d", colour, "call", "read_byte", status=1).stderr


def test_a_command_with_no_answer_is_confirmed_before_the_tool_ends(tool):
    result = tool.run("-d", tool.need("orbital") + ":sim", "--trace", "call", "clear_display")
    assert sent(result)[-2] == "FE 58"
    assert result.stderr.splitlines()[-1].startswith("<")


def test_a_destructive_command_is_sent_only_with_yes(tool, colour):
    line = ["-d", colour, "--trace", "call", "erase_eeprom"]
    refused = tool.run(*line, status=2)
    assert "--yes" in refused.stderr
    assert sent(refused) == []
    assert "AA 45 45 3D" in sent(tool.run(*line, "--yes"))
