import io
import json
import os
import random
import re
import signal
from pathlib import Path

import pytest
from conftest import PATIENCE_S
from PIL import Image, ImageDraw
from test_faults import counters

SIZE = (64, 32)
RED, BLUE = Image.new("RGB", SIZE, "red"), Image.new("RGB", SIZE, "blue")


@pytest.fixture
def model(tool):
    return tool.need("ilcd") + ",model=dpc3020,size=64x32"


@pytest.fixture
def small(model):
    return model.replace(",", ":sim,", 1)


def pnm(*pictures):
    stream = io.BytesIO()
    for picture in pictures:
        picture.save(stream, "PPM")
    return stream.getvalue()


def noise(seed, size=SIZE):
    """In the eight colours that RGB565 holds exactly."""
    pixels = random.Random(seed).choices(b"\0\xff", k=3 * size[0] * size[1])
    return Image.frombytes("RGB", size, bytes(pixels))


def save(pictures):
    for number, picture in enumerate(pictures):
        picture.save(f"{number}.png")
    return [f"{number}.png" for number in range(len(pictures))]


def send(player, *pictures):
    player.stdin.write(pnm(*pictures))
    player.stdin.flush()


def shows(tool, simulator, picture):
    assert tool.ask(simulator, "save now.png") == "ok"
    return tool.picture("now.png") == picture


@pytest.mark.parametrize("source", ["files", "stream"])
def test_it_ends_on_the_last_frame(tool, family, source):
    size = tool.screen(f"{family}:sim", "info").size
    frames = [Image.new("RGB", size, "white") for _ in range(6)]
    for number, frame in enumerate(frames):
        ImageDraw.Draw(frame).rectangle((9 * number, 3, 9 * number + 20, 23), "black")
    operands = save(frames) if source == "files" else ["-"]
    stdin = pnm(*frames) if source == "stream" else b""
    assert tool.screen(f"{family}:sim", "play", *operands, stdin=stdin) == frames[-1]


def test_frames_are_skipped_only_when_the_line_has_no_time_for_them(tool, small):
    names = save([noise(seed) for seed in range(8)])
    slow, fast = (
        counters(tool.run("-d", small, "--stats", "play", "--fps", fps, *names).stderr)
        for fps in ("0.5", "1000")
    )
    assert [slow[f"frames_{name}"] for name in ("submitted", "shown", "skipped")] == [8, 8, 0]
    assert fast["frames_skipped"] > 0 and fast["frames_shown"] + fast["frames_skipped"] == 8
    assert fast["bytes_sent"] < slow["bytes_sent"] / 2


def test_files_are_fitted_as_by_show_and_a_stream_when_it_is_asked(tool, small):
    picture = noise(1, (20, 30))
    options = ["--fit", "contain", "--background", "navy"]
    shown = tool.screen(small, "show", *options, *save([picture]))
    assert tool.screen(small, "play", *options, "0.png") == shown
    assert tool.screen(small, "play", *options, "-", stdin=pnm(picture)) == shown


PIXELS = SIZE[0] * SIZE[1]
BLACK_FRAMES = {
    "comments": b"P6 # one\n#two\n64\t32#three\n255\n" + bytes(3 * PIXELS),
    "16-bit": b"P6\n64 32\n65535\n" + b"\0\x20" * 3 * PIXELS,
    "maximum-1": b"P5 64 32 1\n" + bytes(PIXELS),
    "crlf": b"P5\r\n64 32\r\n255\r\n" + bytes(PIXELS),
    "blank-pixels": b"P5 64 32 65535\n" + b"\0\n" * PIXELS,
    "new-line-after": b"P5 64 32 255\n" + bytes(PIXELS) + b"\n",
    "pbm": b"P4 64 32\n" + b"\xff" * (PIXELS // 8),
}


@pytest.mark.parametrize("kind", BLACK_FRAMES)
def test_each_form_of_frame_can_follow_and_precede_another(tool, small, kind):
    stream = BLACK_FRAMES[kind] + pnm(RED) + BLACK_FRAMES[kind]
    result = tool.run("-d", small, "--stats", "--png", "end.png", "play", "-", stdin=stream)
    assert counters(result.stderr)["frames_submitted"] == 3
    assert tool.picture("end.png") == Image.new("RGB", SIZE)


BAD_FRAMES = {
    "size": (b"P6 32 64 255\n", "32x64, but the panel is 64x32"),
    "huge": (b"P6 99999999999999999999", "width must be 1 to 8192"),
    "zero": (b"P6 64 0 ", "height must be 1 to 8192"),
    "negative": (b"P6 -64", "width"),
    "maximum": (b"P6 64 32 65536", "maximum sample must be 1 to 65535"),
    "plain": (b"P3", "not a binary PPM"),
    "png": (b"\x89PNG", "not a binary PPM"),
    "no-blank": (b"P6 64 32 255x", "expected a blank"),
    "endless-comment": (b"P6 #" + b"x" * 65536, "header has more than 64 KiB"),
    "sample": (b"P5 64 32 7\n" + b"\x08" * PIXELS, "above the maximum"),
}


@pytest.mark.parametrize("kind", BAD_FRAMES)
def test_a_bad_frame_is_named_while_the_stream_is_still_open(tool, small, kind):
    data, cause = BAD_FRAMES[kind]
    player = tool.start("-d", small, "--png", "end.png", "play", "-")
    send(player, RED, BLUE)
    os.write(player.stdin.fileno(), data)
    assert player.wait(PATIENCE_S) == 1
    [message] = player.stderr.read().decode().splitlines()
    assert "frame 3 of standard input" in message and cause in message
    assert tool.picture("end.png") == BLUE


@pytest.mark.parametrize(
    ("stream", "options", "words"),
    [
        (b"", [], "standard input is empty"),
        (b"P6 64 3", [], "frame 1 of standard input: cut off inside its header"),
        (pnm(RED, BLUE)[:-1], [], "frame 2 of standard input: cut off after 6156 of its 6157"),
        (b"P6 8192 8192 65535\n", ["--fit", "cover"], "more than 272 MiB"),
    ],
    ids=["empty", "header", "pixels", "oversized"],
)
def test_a_stream_that_ends_badly_fails(tool, small, stream, options, words):
    assert words in tool.run("-d", small, "play", *options, "-", stdin=stream, status=1).stderr


@pytest.mark.parametrize("line", ["--fps 0 -", "--fps nan -", "--fps 3x -", "a.png -", "- -"])
def test_wrong_usage_opens_nothing(tool, small, line):
    result = tool.run("-d", small, "--trace", "play", *line.split(), status=2)
    assert len(result.stderr.splitlines()) == 1


def test_a_bad_file_is_named_before_any_is_sent(tool, small):
    result = tool.run("-d", small, "--trace", "play", *save([RED]), "absent.png", status=1)
    [message] = result.stderr.splitlines()
    assert "absent.png" in message


@pytest.mark.parametrize(
    ("faults", "counter"),
    [("lose_reply=20", "timeouts"), ("reconnect=on,disconnect=4000", "reconnects")],
)
def test_it_keeps_going_through_faults(tool, small, faults, counter):
    names = save([noise(seed) for seed in range(6)])
    result = tool.run(
        "-d", f"{small},{faults}", "--stats", "--png", "end.png", "play", "--fps", "1", *names
    )
    assert counters(result.stderr)[counter] > 0
    assert tool.picture("end.png") == noise(5)


@pytest.mark.parametrize(
    ("faults", "words"),
    [
        ("disconnect=1000,delay=600000", "use reconnect=on"),
        ("disconnect=1000,delay=600000,reconnect=on", "gave up after 30 s"),
        ("slow=100,delay=600000", "gave up after 10 s"),
    ],
)
def test_it_gives_up_on_a_panel_that_stays_away(tool, small, faults, words):
    player = tool.start("-d", f"{small},{faults}", "play", *save([noise(1), noise(2)]))
    assert player.wait(PATIENCE_S) == 1
    messages = player.stderr.read().decode()
    assert words in messages and messages.count("waiting for the panel") == ("gave up" in words)


@pytest.mark.parametrize("faults", ["reboot=50", "lose_reply=4"])
def test_it_gives_up_on_a_frame_that_faults_keep_undoing(tool, small, faults):
    size = (32, 16) if "reboot" in faults else SIZE  # the limit in bytes comes sooner
    spec = small.replace("64x32", "{}x{}".format(*size))
    player = tool.start("-d", f"{spec},{faults}", "play", *save([noise(1, size)]))
    messages = player.communicate(timeout=PATIENCE_S)[1].decode()
    assert player.returncode == 1 and "gave up on the last frame" in messages


def test_while_the_input_is_silent_it_prints_touches_and_mends_a_restart(tool, model):
    simulator = tool.simulate(model + ",timing=off")
    player = tool.start("-d", "ilcd:./port,timeout=10000", "play", "--json", "-")
    send(player, RED)
    player.stdin.write(pnm(BLUE)[:100])
    player.stdin.flush()
    tool.wait_until(lambda: shows(tool, simulator, RED))
    tool.wait_until(lambda: tool.ask(simulator, "get field_key 63") == "ok 255")
    assert tool.ask(simulator, "press 17 6") == "ok"
    assert json.loads(player.stdout.readline()) == {"type": "press", "x": 17, "y": 6}
    assert tool.ask(simulator, "reboot") == "ok"
    tool.wait_until(lambda: b"reset" in player.stdout.readline())
    tool.wait_until(lambda: shows(tool, simulator, RED))
    player.communicate(pnm(BLUE)[100:], timeout=PATIENCE_S)
    assert player.returncode == 0 and shows(tool, simulator, BLUE)


@pytest.mark.parametrize("family", ["glcm21", "orbital"])
def test_with_refresh_it_ends_exact_after_a_restart_without_a_sign(tool, family):
    simulator = tool.simulate(tool.need(family) + ",timing=off")
    frame = Image.new("RGB", tool.screen(f"{family}:sim", "info").size, "white")
    frame.paste("black", (3, 4, 50, 40))
    player = tool.start("-d", f"{family}:./port,timeout=10000,refresh=3600", "play", "-")
    send(player, frame)
    tool.wait_until(lambda: shows(tool, simulator, frame))
    assert tool.ask(simulator, "reboot") == "ok" and not shows(tool, simulator, frame)
    player.communicate(timeout=PATIENCE_S)
    assert player.returncode == 0 and shows(tool, simulator, frame)


def test_an_unplugged_adapter_ends_it_unless_it_reconnects(tool, model):
    simulator = tool.simulate(model + ",timing=off")
    for option, status in [("reconnect=on", 0), ("reconnect=off", 1)]:
        player = tool.start("-d", f"ilcd:./port,timeout=10000,{option}", "play", "-")
        send(player, noise(status))
        tool.wait_until(lambda seed=status: shows(tool, simulator, noise(seed)))
        assert tool.ask(simulator, "disconnect 300") == "ok"
        tool.wait_until(lambda lines=player.stdout: lines.readline() in (b"reconnect\n", b""))
        player.communicate(timeout=PATIENCE_S)
        assert player.returncode == status


def test_ctrl_c_does_not_wait_for_the_frame(tool):
    simulator = tool.simulate(tool.need("ilcd") + ",model=dpc3020,size=320x240,baud=9600")
    spec = "ilcd:./port,baud=9600,timeout=10000,quality=exact"
    player = tool.start("-d", spec, "--stats", "play", *save([noise(1, (320, 240))]))
    assert tool.ask(simulator, "save before.png") == "ok"
    tool.wait_until(lambda: not shows(tool, simulator, tool.picture("before.png")))
    assert counters(tool.stop(player, signal.SIGINT))["bytes_sent"] < 320 * 240 * 3 / 8


def test_ctrl_c_does_not_wait_for_a_silent_panel(tool, model):
    simulator = tool.simulate(model)
    spec = f"ilcd:./port,timeout={1000 * PATIENCE_S},retries=5"
    player = tool.start("-d", spec, "play", "-")
    send(player, RED)
    tool.wait_until(lambda: shows(tool, simulator, RED))
    assert tool.ask(simulator, "faults lose_reply=1") == "ok"
    send(player, BLUE)
    tool.wait_until(lambda: not shows(tool, simulator, RED))
    tool.stop(player, signal.SIGINT)


def test_a_terminal_gets_a_status_line(tool, small):
    far, near = os.openpty()
    player = tool.start("-d", small, "play", "--fps", "1", *save([RED, BLUE]), stderr=near)
    assert player.wait(PATIENCE_S) == 0
    text = os.read(far, 4096).decode()
    os.close(far)
    os.close(near)
    assert re.search(r"\r2 shown, 0 skipped, lag 0.00 s *\r\n$", text)
    assert tool.run("-d", small, "play", "0.png").stderr == ""


@pytest.mark.skipif(not Path("/proc/self/status").exists(), reason="it reads /proc")
def test_memory_does_not_grow_with_the_stream(tool, small, monkeypatch):
    monkeypatch.setenv("ASAN_OPTIONS", "quarantine_size_mb=0")  # which would hold what is freed
    player = tool.start("-d", small, "play", "-")

    def kilobytes_after(frames):
        for _ in range(frames // 2):
            send(player, RED, BLUE)
        return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{player.pid}/status").read_text())[1])

    assert -kilobytes_after(200) + kilobytes_after(1000) < 1000 * 3 * PIXELS / 1024 / 4
