"""A toolkit's scenes and real pages, on every family. `make test-live` runs those marked long."""

import io
import itertools
import json
import os
import queue
import re
import threading
import time
from pathlib import Path

import pytest
from conftest import PATIENCE_S, TOOL
from PIL import ImageChops, ImageStat
from test_faults import counters

SCENES = Path(__file__).parents[1] / "bench/scenes/toolkit"
PAGES = sorted(Path(os.environ.get("DISPWIRE_SAMPLES", "absent"), "pages").resolve().glob("*.png"))

# By name: the scenes that fit, options for both ends, and for the simulator alone. Bytes are
# damaged where there is a checksum. Replies are lost more often where there are few.
PANELS = {
    "ilcd": ("colour-320x240", "ilcd,model=dpc3020", "size=320x240,lose_reply=1000"),
    "segcx": ("colour-320x240", "segcx", "lose_reply=300,damage=10000"),
    "ogus": ("colour-320x240", "ogus,model=agn320240", "lose_reply=50"),
    "ogus_crc": ("colour-320x240", "ogus,model=agn320240,crc=on", "lose_reply=50,damage=10000"),
    "glcm21": ("mono-320x240", "glcm21", "lose_reply=200,damage=5000"),
    "ilcd_mono": ("mono-320x240", "ilcd,model=dpc20xx", "size=320x240,lose_reply=300"),
    "ilcd_small": ("mono-240x64", "ilcd,model=dpc20xx", "size=240x64,lose_reply=300"),
    "orbital": ("mono-240x64", "orbital,model=glc24064", "lose_reply=20"),
}
# These have no setting to read back, so a restart as quick as a simulator's goes unnoticed.
NEED_REFRESH = ["glcm21", "orbital"]
SHORT_RUNS = [("ilcd_small", "dashboard"), ("ogus_crc", "list")]
RUNS = [
    pytest.param(
        name, scene.name, marks=[] if (name, scene.name) in SHORT_RUNS else pytest.mark.long
    )
    for name, (kind, _, _) in PANELS.items()
    for scene in sorted((SCENES / kind).iterdir())
]
PAGE_PANELS = ["ilcd:sim,size=480x272", "segcx:sim,model=wqvga", "ogus:sim,model=agn480272"]

TAPS_A_HALF = 4
ROUNDS_A_HALF = 3
TAP_PATIENCE_S = 3


def in_rgb565(picture):
    return picture.point([value & mask for mask in (0xF8, 0xFC, 0xF8) for value in range(256)])


def target(options, port):
    family, comma, rest = options.partition(",")
    return f"{family}:./{port}{comma}{rest}"


class Lines(queue.Queue):
    """What a program prints, as it comes."""

    def __init__(self, stream):
        super().__init__()
        threading.Thread(
            target=lambda: [self.put(line.decode()) for line in stream], daemon=True
        ).start()

    def comes(self, wanted, patience_s):
        deadline = time.monotonic() + patience_s
        try:
            while not wanted(self.get(timeout=max(0, deadline - time.monotonic()))):
                continue
        except queue.Empty:
            return False
        return True


class Feeder(threading.Thread):
    """Writes a scene over and over. The player takes it at its own pace."""

    def __init__(self, pipe, frames):
        super().__init__(daemon=True)
        self.pipe, self.rounds, self.stopped = pipe, 0, False
        self.scene = io.BytesIO()
        for frame in frames:
            frame.save(self.scene, "PPM")
        self.start()

    def run(self):
        with self.pipe:
            while not self.stopped:
                self.pipe.write(self.scene.getvalue())
                self.rounds += 1


def tap(tool, simulator, events, x, y):
    """Holds a finger down until it is seen. False if it is not: a fault can cost a report."""

    def is_this_press(line):
        return json.loads(line) == {"type": "press", "x": x, "y": y}

    assert tool.ask(simulator, f"press {x} {y}") == "ok"
    is_seen = events.comes(is_this_press, TAP_PATIENCE_S)
    assert tool.ask(simulator, f"release {x} {y}") == "ok"
    events.comes(lambda line: json.loads(line)["type"] == "release", TAP_PATIENCE_S)
    return is_seen


@pytest.mark.parametrize(("panel", "scene"), RUNS)
def test_a_scene_plays_through_faults_and_taps_and_ends_exact(tool, panel, scene):
    kind, options, simulated = PANELS[panel]
    has_touch = tool.need(options.split(",")[0]) != "orbital"
    frames = [tool.picture(path) for path in sorted((SCENES / kind / scene).glob("*.png"))]
    simulator = tool.simulate(f"{options},{simulated}", "--png", "end.png")
    spec = target(options, "port") + (",refresh=5" if panel in NEED_REFRESH else "")
    player = tool.start("-d", spec, "--stats", "play", "--fps=30", "--json", "-")
    feeder, events, taps = Feeder(player.stdin, frames), Lines(player.stdout), []

    def play_a_half():
        rounds, seen = feeder.rounds + ROUNDS_A_HALF, sum(taps) + TAPS_A_HALF
        tool.wait_until(lambda: feeder.rounds >= rounds or player.poll() is not None)
        while has_touch and sum(taps) < seen and player.poll() is None:
            taps.append(tap(tool, simulator, events, 10 + 7 * len(taps), 10 + 2 * len(taps)))
            assert taps.count(False) <= TAPS_A_HALF, taps

    play_a_half()
    assert tool.ask(simulator, "reboot") == "ok"
    play_a_half()
    feeder.stopped = True
    status, messages = player.wait(5 * PATIENCE_S), player.stderr.read().decode()
    assert status == 0, messages
    tool.stop(simulator)

    stats = counters(messages)
    print(f"{panel} {scene}: {sum(taps)} of {len(taps)} taps;", messages.splitlines()[-1])
    assert stats["frames_submitted"] == feeder.rounds * len(frames)
    assert in_rgb565(tool.picture("end.png")).tobytes() == in_rgb565(frames[-1]).tobytes()


def test_two_panels_in_one_poll_loop_each_see_all_their_taps(tool):
    example = TOOL.with_name("example-poll_loop")
    if not example.exists():
        pytest.skip("built without the examples")
    simulators = {
        family: tool.start("sim", tool.need(family), "--link", family)
        for family in ("glcm21", "ilcd")
    }
    tool.wait_until(lambda: all(map(os.path.exists, simulators)))
    program = tool.spawn(example, *(f"{name}:./{name},timeout=10000" for name in simulators))
    printed = Lines(program.stdout)
    tool.wait_until(lambda: tool.ask(simulators["ilcd"], "get field_key 63") == "ok 255")
    for x, kind, family in itertools.product(range(20, 220, 20), ("press", "release"), simulators):
        assert tool.ask(simulators[family], f"{kind} {x} 30") == "ok"
        assert printed.get(timeout=PATIENCE_S) == f"{family}: {kind} at {x},30\n"
    program.stdin.close()
    assert program.wait(PATIENCE_S) == 0
    assert not any("violation" in tool.stop(simulator) for simulator in simulators.values())


@pytest.mark.long
@pytest.mark.parametrize("spec", PAGE_PANELS)
@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.stem)
def test_a_real_page_shows_exactly_or_with_a_warning_nearly(tool, spec, page):
    tool.need(spec.split(":")[0])
    result = tool.run("-d", spec, "--png", "shown.png", "show", page)
    error = ImageChops.difference(*(in_rgb565(tool.picture(path)) for path in ("shown.png", page)))
    if re.search("warning: .*nearest", result.stderr):
        assert spec.startswith("ogus") and max(ImageStat.Stat(error).mean) < 8
    else:
        assert error.getbbox() is None
