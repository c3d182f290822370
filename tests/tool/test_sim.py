import json
import select
import signal
import subprocess
from pathlib import Path

import pytest
from PIL import Image

SCRIPT = b"clear\nfill 3 4 20 10\ntext 30 4 Hi\n"


def test_clients_come_and_go_and_the_screen_is_saved(tool, family):
    expected = tool.screen(f"{family}:sim", "draw", "-", stdin=SCRIPT)
    simulator = tool.simulate(family, "--png", "far.png", stdin=subprocess.DEVNULL)
    for line in SCRIPT.splitlines():
        tool.run("-d", f"{family}:./port", "draw", "-", stdin=line)
    assert "violation" not in tool.stop(simulator, signal.SIGINT)
    assert tool.picture("far.png") == expected
    assert not Path("port").is_symlink()


def test_an_instantaneous_panel_draws_the_same_and_blames_nobody(tool, family):
    simulator = tool.simulate(f"{family},timing=off", "--png", "far.png")
    tool.run("-d", f"{family}:./port", "demo")
    assert "violation" not in tool.stop(simulator)
    assert tool.picture("far.png") == tool.screen(f"{family}:sim", "demo")


def test_what_was_sent_before_the_signal_is_finished(tool):
    simulator = tool.simulate(tool.need("orbital"), "--png", "far.png")
    set_black, put_pixel = b"\xfe\x63\xff", b"\xfe\x70"
    Path("port").write_bytes(set_black + b"".join(put_pixel + bytes([x, 63]) for x in range(240)))
    tool.stop(simulator)
    assert tool.picture("far.png").crop((0, 63, 240, 64)).getcolors() == [(240, (0, 0, 0))]


def test_violations_are_counted_and_printed(tool):
    simulator = tool.simulate(tool.need("orbital") + ",timing=off")
    assert tool.ask(simulator, "get violations") == "ok 0"
    Path("port").write_bytes(b"\xfe\x01")
    tool.wait_until(lambda: tool.ask(simulator, "get violations") != "ok 0")
    assert "violation 1 of" in tool.stop(simulator)


def test_only_a_stale_link_is_replaced(tool, mono):
    Path("port").write_text("precious")
    assert "port exists" in tool.run("sim", "glcm21", "--link", "port", status=1).stderr
    assert Path("port").read_text() == "precious"
    Path("port").unlink()
    Path("port").symlink_to("gone")
    tool.simulate("glcm21")
    tool.run("sim", "glcm21", "--link", "port", status=1)
    assert Path("port").is_char_device()


def test_every_line_gets_one_answer(tool, mono):
    simulator = tool.simulate("glcm21,timing=off")
    for line in ["jump", "press 1", "key 1 left", "get nil", "save a/b", "x" * 9000]:
        assert tool.ask(simulator, line).startswith("error: ")
    for line in ["", "reboot\r", 'save "a b.png"']:
        assert tool.ask(simulator, line) == "ok"
    assert tool.picture("a b.png").size == (320, 240)


def test_state_follows_the_client(tool, colour):
    simulator = tool.simulate("ilcd,timing=off")
    for word, state in [(b"off", "ok 0"), (b"on", "ok 1")]:
        tool.run("-d", "ilcd:./port", "draw", "-", stdin=b"backlight " + word)
        assert tool.ask(simulator, "get backlight") == state


def next_event(listener):
    return json.loads(listener.stdout.readline())


def listen(tool, simulator, family, *options):
    """Starts `events`, and taps the corner until it has turned the reports on."""
    spec = f"{family}:./port"
    listener = tool.start("-d", spec, "events", "--json", *options, bufsize=0)

    def hears(line):
        assert tool.ask(simulator, line) == "ok"
        return select.select([listener.stdout], [], [], 0.2)[0]

    tool.wait_until(lambda: hears("release 1 1") or hears("press 1 1"))
    return listener


@pytest.mark.parametrize("name", ["glcm21", "ilcd"])
def test_touches_are_printed_as_they_come(tool, name):
    simulator = tool.simulate(tool.need(name))
    listener = listen(tool, simulator, name)
    tool.ask(simulator, "release 1 1")
    while next_event(listener)["type"] != "release":
        pass
    tool.ask(simulator, "press 170 6")
    while (event := next_event(listener))["x"] == 1:
        pass
    assert event == {"type": "press", "x": 170, "y": 6}
    assert tool.stop(listener, signal.SIGINT) == ""


def test_events_end_at_the_count(tool, mono):
    listener = listen(tool, tool.simulate("glcm21"), "glcm21", "--count", 1)
    out, _ = listener.communicate(timeout=60)
    assert (listener.returncode, len(out.splitlines())) == (0, 1)


def test_events_fail_when_the_panel_goes_away(tool, colour):
    simulator = tool.simulate("ilcd")
    listener = listen(tool, simulator, "ilcd")
    assert "type" in next_event(listener)
    tool.stop(simulator)
    assert listener.wait(60) == 1


def test_a_timeout_fails_only_if_the_count_is_short(tool, mono):
    assert tool.run("-d", mono, "events", "--timeout", 60).stdout == ""
    result = tool.run("-d", mono, "events", "--timeout", 0, "--count", 2, status=1)
    assert "0 of 2" in result.stderr


def test_events_poll_a_simulator_in_real_time(tool, mono):
    trace = tool.run("-d", mono, "--trace", "events", "--timeout", 200).stderr
    assert 2 < trace.count(">") < 200


@pytest.mark.parametrize(
    ("options", "form"),
    [([], "key code={} value={}\n"), (["--json"], '{{"type": "key", "code": {}, "value": {}}}\n')],
)
@pytest.mark.parametrize("name", ["segcx", "ilcd"])
def test_a_key_is_printed_going_down_and_up(tool, name, options, form):
    simulator = tool.simulate(tool.need(name))
    listener = tool.start("-d", f"{name}:./port", "events", *options, bufsize=0)

    def hears(line):
        assert tool.ask(simulator, line) == "ok"
        return select.select([listener.stdout], [], [], 0.2)[0]

    tool.wait_until(lambda: hears("key 1 down"))
    for direction, value in [("down", 1), ("UP", 0)]:
        assert tool.ask(simulator, f"key 0xC {direction}") == "ok"
        while (line := listener.stdout.readline().decode()) == form.format(1, 1):
            pass
        assert line == form.format(12, value)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("key 1 down", "no keys"),
        ("set contrast", "VALUE"),
        ("set contrast high", "'high'"),
        ("set contrast -1 5", "INDEX -1"),
        ("set nil 2 -3", '"nil" with index 2 to -3'),
        ("set nil 7", '"nil" with index 0 to 7'),
        ("set nil 1 2 three", "three"),
        ("bitmap 1", "FILE"),
        ("bitmap 65536 a.png", "65535"),
        ("bitmap 1 gone.png", "gone.png"),
    ],
)
def test_a_refused_line_names_the_cause(tool, line, cause):
    answer = tool.ask(tool.simulate(tool.need("orbital")), line)
    assert answer.startswith("error: ") and cause in answer


def test_an_input_keeps_the_value_that_is_set(tool):
    simulator = tool.simulate(tool.need("segcx"))
    assert tool.ask(simulator, "set analog_input 1 200") == "ok"
    assert tool.ask(simulator, "set analog_input 0x10") == "ok"
    assert tool.ask(simulator, "get analog_input 1") == "ok 200"
    assert tool.ask(simulator, "get analog_input 0") == "ok 16"


def test_a_script_draws_the_bitmap_that_was_put_in_flash(tool):
    picture = Image.new("RGB", (5, 3), "red")
    picture.putpixel((4, 2), (0, 0, 255))
    picture.save("my logo.png")
    simulator = tool.simulate(tool.need("segcx") + ",timing=off", "--png", "far.png")
    assert tool.ask(simulator, 'bitmap 7 "my logo.png"') == "ok"
    tool.run("-d", "segcx:./port", "draw", "-", stdin=b"clear black\nstored 40 30 7")
    assert "violation" not in tool.stop(simulator)
    assert tool.picture("far.png").crop((40, 30, 45, 33)) == picture
