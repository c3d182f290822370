import json
from pathlib import Path

import pytest

TRACE = "> AA 43 3F 44\n< 06 01 40 00 F0 06\n> AA 44 54 48 69 00\n< 15\n"
DECODED = (
    "> get_display_size\n"
    "< reply get_display_size width=320 height=240\n"
    '> write_text text="Hi"\n'
    "< refusal write_text: NACK\n"
)


@pytest.fixture
def decode(tool):
    def run(content, *arguments, spec="ilcd", **options):
        tool.need(spec.split(",")[0])
        data = content.encode() if isinstance(content, str) else content
        Path("my trace.log").write_bytes(data)
        return tool.run("decode", spec, "my trace.log", *arguments, **options)

    return run


@pytest.mark.parametrize(
    "saved",
    [
        TRACE,
        TRACE.lower().rstrip(),
        TRACE.replace("\n", "\r\n").encode("utf-8-sig"),
        TRACE.replace("\n", "\r\n").encode("utf-16"),
        TRACE.encode("utf-16-be"),
        TRACE.replace(" ", ""),
        TRACE.replace("54 48", "54\n48"),
        TRACE.replace("> ", "[12:00:01] > "),
        ("# 21 °C\n" + TRACE + "dispwire: the panel refused write_text\n").encode("cp1252"),
    ],
)
def test_a_trace_reads_the_same_however_it_was_saved(decode, saved):
    assert decode(saved).stdout == DECODED


def test_the_trace_of_the_demo_is_all_named(tool, family):
    trace = tool.run("-d", f"{family}:sim", "--trace", "demo").stderr
    lines = tool.run("decode", family, "--json", "-", stdin=trace.encode()).stdout.splitlines()
    frames = [json.loads(line) for line in lines]
    assert [f for f in frames if not f["name"] and f["kind"] not in ("handshake", "event")] == []
    for mark, sender in (">", "host"), ("<", "panel"):
        traced = "".join(line[1:] for line in trace.splitlines() if line[0] == mark)
        assert "".join(f["bytes"] for f in frames if f["from"] == sender) == traced.replace(" ", "")


@pytest.mark.parametrize("content", [b"\xaaDE\xaaCK\0\1\0\2", "aa4445\n0xAA,0x43,0x4B 0001 0002\n"])
def test_the_hosts_bytes_are_recognized_raw_or_in_hexadecimal(decode, content):
    result = decode(content)
    assert result.stdout == "> erase_display\n> set_cursor x=1 y=2\n"
    assert "from the host" in result.stderr


def test_the_panels_bytes_are_recognized_unless_from_says_otherwise(decode):
    assert decode(b"\x06\x15").stdout == "< reply  [06]\n< refusal: NACK\n"
    assert decode(b"\x06\x15", "--from", "host").stdout.startswith("> ")


def test_noise_and_damage_are_marked_with_their_bytes(decode):
    lines = decode("< FF FE\n< 01 06 00 08\n", spec="glcm21,id=1").stdout.splitlines()
    assert lines == ["< noise  [FF FE]", "< damage: bad checksum  [01 06 00 08]"]


def test_bytes_are_shown_on_request(decode):
    assert decode("> AA 44 45", "--bytes").stdout == "> erase_display  [AA 44 45]\n"


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (TRACE + "> AA 4G\n", "my trace.log:5: '4G'"),
        ("AA 44 45\nAA 4\n", "my trace.log:2: '4'"),
        ("Dear reader\n", "--from"),
        pytest.param(bytes((16 << 20) + 1), "16 MiB", id="too large"),
    ],
)
def test_a_wrong_file_is_named_and_nothing_is_printed(decode, content, named):
    result = decode(content, status=1)
    assert named in result.stderr
    assert result.stdout == ""


def test_an_empty_file_is_said_to_be_empty(decode):
    result = decode("")
    assert result.stdout == ""
    assert "no bytes" in result.stderr


def test_a_missing_file_is_a_failure(tool, family):
    assert "absent" in tool.run("decode", family, "absent", status=1).stderr


def test_a_wrong_family_option_or_sender_is_wrong_usage(tool, family):
    assert "nextion" in tool.run("decode", "nextion", "-", status=2).stderr
    assert "speed" in tool.run("decode", f"{family},speed=1", "-", status=2).stderr
    assert "'both'" in tool.run("decode", family, "--from", "both", "-", status=2).stderr
