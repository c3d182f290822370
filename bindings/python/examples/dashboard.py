"""Live readings: what stays is drawn once, and each update repaints only its own boxes.

Usage: dashboard.py [CONNECTION]
"""

import itertools
import sys

import dispwire

NAMES = ["Pump", "Fan", "Tank"]
LABEL_CELLS, VALUE_CELLS = 6, 5
PERIOD = 0.5
SIMULATED_UPDATES = 10


def measure(reading: int, update: int) -> int:
    """Stands in for a sensor, in percent."""
    phase = (30 * (reading + 1) + 3 * update) % 200
    return min(phase, 200 - phase)


class Gauge:
    def __init__(self, lcd: dispwire.Display, row: int, scale: int) -> None:
        cell, row_height = 6 * scale, lcd.info.height // len(NAMES)
        self.lcd, self.height = lcd, 8 * scale
        self.y = row * row_height + (row_height - self.height) // 2
        self.value_width = VALUE_CELLS * cell
        self.bar_x, self.value_x = LABEL_CELLS * cell, lcd.info.width - self.value_width
        self.bar_width = self.value_x - cell - self.bar_x
        lcd.draw_text(cell, self.y, NAMES[row])
        lcd.draw_rect(self.bar_x, self.y, self.bar_width, self.height)

    def show(self, percent: int) -> None:
        room = self.bar_width - 4
        filled = room * percent // 100
        self.lcd.set_color("white")
        self.lcd.fill_rect(self.bar_x + 2 + filled, self.y + 2, room - filled, self.height - 4)
        self.lcd.fill_rect(self.value_x, self.y, self.value_width, self.height)
        self.lcd.set_color((0, 90, 170))
        self.lcd.fill_rect(self.bar_x + 2, self.y + 2, filled, self.height - 4)
        self.lcd.draw_text(self.value_x, self.y, f"{percent:3}%")


def run(lcd: dispwire.Display) -> None:
    scale = 2 if lcd.info.height >= 128 else 1
    lcd.clear("white")
    lcd.set_font(dispwire.font_builtin(scale))
    gauges = [Gauge(lcd, row, scale) for row in range(len(NAMES))]
    for update in range(SIMULATED_UPDATES) if lcd.sim else itertools.count():
        for reading, gauge in enumerate(gauges):
            gauge.show(measure(reading, update))
        lcd.flush()
        lcd.sleep(PERIOD)


if __name__ == "__main__":
    with dispwire.open(sys.argv[1] if len(sys.argv) > 1 else "segcx:sim") as lcd:
        run(lcd)
