"""Draws a line wherever the finger goes, and ends after a minute without a touch.

Usage: finger_paint.py [CONNECTION]
"""

import sys

import dispwire
from dispwire import Capability, EventType


def script_a_stroke(sim: dispwire.Simulator) -> None:
    """A simulator has no user, so it is given one stroke."""
    sim.touch(20, 20, delay=0.5)
    sim.touch(50, 50, delay=0.7)
    sim.touch(100, 10, delay=0.9)
    sim.touch(100, 10, delay=1.1, down=False)


def run(lcd: dispwire.Display) -> None:
    if Capability.TOUCH_POSITION not in lcd.info.capabilities:
        sys.exit("this panel does not report where it is touched")
    if lcd.sim:
        script_a_stroke(lcd.sim)
    lcd.clear("white")
    lcd.set_color((200, 0, 60))
    x = y = 0
    for event in lcd.events(timeout=60):
        match event.type:
            case EventType.PRESS:
                lcd.draw_pixel(event.x, event.y)
            case EventType.MOVE | EventType.RELEASE:
                lcd.draw_line(x, y, event.x, event.y)
            case _:
                continue
        lcd.flush()
        x, y = event.x, event.y
        print(f"{event.type} at {x},{y}")


if __name__ == "__main__":
    with dispwire.open(sys.argv[1] if len(sys.argv) > 1 else "ilcd:sim") as lcd:
        run(lcd)
