"""A thermostat on an OGUS panel, for a room that exists only here.

The panel runs the buttons, the slider and the pages by itself, as the C example's project says;
this program only trades variables with it. Usage: thermostat.py [CONNECTION]
"""

import itertools
import json
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import dispwire
from dispwire import ogus, ogus_project

PROJECT = Path(__file__).resolve().parents[3] / "examples/thermostat/panel/project.json"
VARIABLES = json.loads(PROJECT.read_bytes())["variables"]
TEMPERATURE, SET_POINT, FAN, HEATING = (
    int(VARIABLES[name], 16) for name in ("temperature", "set_point", "fan", "heating")
)
HOME_PAGE = 0
BOTH_CURVES = 0b11
HYSTERESIS = 3
STEP = 0.25
SIMULATED_STEPS = 100


@dataclass
class Room:
    """Temperatures are in tenths of a degree, as on the panel; the fan is in percent."""

    set_point: int
    fan: int
    temperature: float = 170
    heating: bool = False

    def regulate(self) -> None:
        error = self.temperature - self.set_point
        self.heating = error < (HYSTERESIS if self.heating else -HYSTERESIS)
        self.temperature += 0.5 + self.fan / 100 if self.heating else -0.4


def script_a_user(sim: dispwire.Simulator) -> None:
    """A simulator has no user, so it is given one: plus twice, then the slider."""
    for delay in (9, 10):
        sim.tap(412, 164, delay=delay, duration=0.1)
    sim.touch(232, 236, delay=12)
    sim.touch(351, 236, delay=12.3, down=False)


def show(lcd: dispwire.Display, room: Room) -> None:
    ogus.write_integer(lcd, TEMPERATURE, ogus.Number.INT16, int(room.temperature))
    ogus.write_integer(lcd, HEATING, ogus.Number.INT16, room.heating)
    ogus.write_curves(lcd, BOTH_CURVES, [int(room.temperature), room.set_point])
    lcd.flush()


def listen(lcd: dispwire.Display, room: Room) -> None:
    """Takes what the controls upload, until the panel has been quiet for a step."""
    for event in lcd.events(timeout=STEP):
        if event.type == dispwire.EventType.CONTROL:
            if event.code == SET_POINT:
                room.set_point = event.value
            if event.code == FAN:
                room.fan = event.value
            print(f"set point {room.set_point / 10} C, fan {room.fan}%")


def run(lcd: dispwire.Display) -> None:
    room = Room(
        set_point=ogus.read_integer(lcd, SET_POINT, ogus.Number.INT16),
        fan=ogus.read_integer(lcd, FAN, ogus.Number.INT16),
    )
    ogus.set_page(lcd, HOME_PAGE)
    if lcd.sim:
        script_a_user(lcd.sim)
    for _ in range(SIMULATED_STEPS) if lcd.sim else itertools.count():
        room.regulate()
        show(lcd, room)
        listen(lcd, room)


def open_simulator() -> dispwire.Display:
    with tempfile.TemporaryDirectory() as card:
        ogus_project.build(PROJECT, card)
        return dispwire.open(f"ogus:sim,project={card}")


if __name__ == "__main__":
    with dispwire.open(sys.argv[1]) if len(sys.argv) > 1 else open_simulator() as lcd:
        run(lcd)
