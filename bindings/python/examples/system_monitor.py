"""A Linux computer's load, drawn with Pillow. Each frame is whole; only what changed is sent.

Usage: system_monitor.py [CONNECTION]    A simulator's screen is saved as system_monitor.png.
"""

import itertools
import shutil
import sys
import time
from collections import deque
from collections.abc import Iterator, Sequence
from pathlib import Path

import dispwire
from PIL import Image, ImageDraw, ImageFont

PERIOD = 1.0
CHART_STEP = 4
SIMULATED_FRAMES = 20
# On a mono panel, dark colours are lit and light ones are not.
INK, GRID, AREA = "#102030", "#d8dee6", "#cfe4ff"
COLORS = {"CPU": "#0858c8", "RAM": "#087838", "Disk": "#b04800"}


def measure() -> Iterator[dict[str, float]]:
    """Yields how much of each is in use, from 0 to 1."""
    last_idle = last_total = 0
    while True:
        ticks = [int(word) for word in Path("/proc/stat").read_text().split()[1:9]]
        idle, total = ticks[3] + ticks[4], sum(ticks)
        lines = Path("/proc/meminfo").read_text().splitlines()
        memory = {words[0]: int(words[1]) for words in map(str.split, lines)}
        disk = shutil.disk_usage("/")
        yield {
            "CPU": 1 - (idle - last_idle) / (total - last_total) if total > last_total else 0,
            "RAM": 1 - memory["MemAvailable:"] / memory["MemTotal:"],
            "Disk": disk.used / disk.total,
        }
        last_idle, last_total = idle, total


def render(width: int, height: int, now: dict[str, float], loads: Sequence[float]) -> Image.Image:
    frame = Image.new("RGB", (width, height), "white")
    draw = ImageDraw.Draw(frame)
    draw.fontmode = "1"  # smooth edges would cost many times the bytes
    row = max(10, height // 8)
    font = ImageFont.load_default(max(10, row * 2 // 3))
    margin, label = row // 3, row * 3

    for index, (name, share) in enumerate(now.items()):
        middle = index * row + row // 2 + 1
        left, right = label, width - label
        top, bottom = middle - row // 4, middle + row // 4
        draw.text((margin, middle), name, INK, font, anchor="lm")
        draw.text((width - margin, middle), f"{share:.0%}", INK, font, anchor="rm")
        draw.rectangle((left, top, right, bottom), outline=INK)
        draw.rectangle((left, top, left + max(0, share) * (right - left), bottom), COLORS[name])

    left, top, right, bottom = margin, len(now) * row + margin, width - margin, height - margin
    if bottom - top >= row:
        points = [
            (right - age * CHART_STEP, round(bottom - load * (bottom - top)))
            for age, load in enumerate(reversed(loads))
            if right - age * CHART_STEP >= left
        ]
        draw.polygon([(right, bottom), *points, (points[-1][0], bottom)], AREA)
        for y in range(top, bottom, (bottom - top) // 4 + 1):
            draw.line((left, y, right, y), GRID)
        draw.line(points, COLORS["CPU"], width=2)
        draw.rectangle((left, top, right, bottom), outline=INK)
    return frame


def run(lcd: dispwire.Display, readings: Iterator[dict[str, float]]) -> None:
    loads: deque[float] = deque(maxlen=lcd.info.width // CHART_STEP)
    for now in readings:
        loads.append(now["CPU"])
        lcd.present(render(lcd.info.width, lcd.info.height, now, loads))
        lcd.flush()
        lcd.sleep(PERIOD)


def briefly(readings: Iterator[dict[str, float]]) -> Iterator[dict[str, float]]:
    """A simulator's seconds take no time, but the load needs some to be measured."""
    for now in itertools.islice(readings, SIMULATED_FRAMES):
        yield now
        time.sleep(0.05)


if __name__ == "__main__":
    with dispwire.open(sys.argv[1] if len(sys.argv) > 1 else "ilcd:sim") as lcd:
        run(lcd, briefly(measure()) if lcd.sim else measure())
        if lcd.sim:
            lcd.sim.screen.to_pillow().save("system_monitor.png")
            print("saved system_monitor.png")
