"""The thermostat example's project, touched as a user would."""

from pathlib import Path

import pytest
from conftest import TOOL
from PIL import Image

PANEL = Path(__file__).parents[2] / "examples/thermostat/panel"
PROGRAM = TOOL.with_name("example-thermostat")
TEMPERATURE, SET_POINT, FAN, HEATING = range(0x10, 0x14)
WARM, COOL, BUTTON = (0xFF, 0x9A, 0x39), (0x4A, 0xC7, 0xEF), (0x39, 0x49, 0x5A)


class Thermostat:
    def __init__(self, tool):
        self.tool = tool
        tool.run(tool.need("ogus"), "build", PANEL, "card")
        self.simulator = tool.simulate("ogus,project=card")

    def ask(self, line):
        answer = self.tool.ask(self.simulator, line)
        assert answer.startswith("ok"), answer
        return answer[3:]

    def tap(self, x, y):
        """In one write, so that no delay between the two can make the button repeat."""
        self.ask(f"press {x} {y}\nrelease {x} {y}")
        assert self.simulator.stdout.readline() == b"ok\n"

    def variable(self, address):
        return int(self.ask(f"get variable {address}"))

    def screen(self):
        self.ask("save screen.png")
        return self.tool.picture("screen.png")

    def shows(self, icon, right, top):
        with Image.open(PANEL / f"icons/{icon}.png") as wanted:
            shown = self.screen().crop((right - wanted.width, top, right, top + wanted.height))
            pairs = zip(shown.tobytes(), wanted.tobytes(), strict=True)
            return all(a >> 3 == b >> 3 for a, b in pairs)


@pytest.fixture
def thermostat(tool):
    if not PROGRAM.exists():
        pytest.skip("built without the thermostat")
    panel = Thermostat(tool)
    yield panel
    assert panel.ask("get violations") == "0"
    assert "warning" not in tool.stop(panel.simulator)


def test_plus_and_minus_step_the_set_point(thermostat):
    assert thermostat.shows("small_0", 404, 89)
    thermostat.tap(412, 164)
    assert thermostat.variable(SET_POINT) == 215
    assert thermostat.shows("small_5", 404, 89)
    thermostat.tap(328, 164)
    thermostat.tap(328, 164)
    assert thermostat.variable(SET_POINT) == 205


def test_the_knob_follows_the_finger(thermostat):
    thermostat.ask("press 232 236")
    thermostat.ask("release 351 236")
    assert thermostat.variable(FAN) == 75
    assert thermostat.screen().getpixel((351, 227)) == COOL
    assert thermostat.screen().getpixel((232, 227)) != COOL


def test_a_button_lights_up_and_then_turns_the_page(thermostat):
    assert thermostat.screen().getpixel((374, 26)) == BUTTON
    thermostat.ask("press 400 26")
    assert thermostat.screen().getpixel((374, 26)) == WARM
    thermostat.ask("release 400 26")
    assert thermostat.ask("get page") == "1"


def test_the_program_heats_the_room_and_plots_it(tool, thermostat):
    program = tool.spawn(PROGRAM, "ogus:port")
    tool.wait_until(lambda: int(thermostat.ask("get curve_points 1")) > 1)
    assert thermostat.variable(TEMPERATURE) >= 170
    assert thermostat.variable(HEATING) == 1
    assert thermostat.shows("heating", 250, 62)
    thermostat.tap(412, 164)
    tool.wait_until(lambda: thermostat.ask("get curve_last 1") == "215")
    thermostat.tap(400, 26)
    assert thermostat.screen().getpixel((447, 172 - 15 * 184 // 256)) == WARM
    assert program.poll() is None
