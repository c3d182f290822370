"""Live frames in an asyncio program: one task draws 30 a second, and another follows the finger.

Usage: asyncio_loop.py [CONNECTION]. Needs Pillow.
"""

import asyncio
import contextlib
import itertools
import sys
import time

import dispwire
from dispwire import aio
from PIL import Image, ImageDraw


def draw(size: tuple[int, int], frame: int, finger: list[int]) -> Image.Image:
    width, height = size
    picture = Image.new("RGB", size, "white")
    pen = ImageDraw.Draw(picture)
    pen.text((8, 4), time.strftime("%H:%M:%S"), "black")
    pen.rectangle((0, height - 16, 4 * frame % width, height), "navy")
    pen.ellipse([side + offset for offset in (-8, 8) for side in finger], "maroon")
    return picture


async def animate(lcd: dispwire.Display, finger: list[int]) -> None:
    for frame in itertools.count():
        lcd.submit(draw((lcd.info.width, lcd.info.height), frame, finger))  # never waits
        await aio.sleep(lcd, 1 / 30)  # meanwhile the panel gets what the line has time for


async def run(lcd: dispwire.Display) -> None:
    finger = [lcd.info.width // 2, lcd.info.height // 2]
    animation = asyncio.create_task(animate(lcd, finger))
    if lcd.sim:
        lcd.sim.tap(40, 20, delay=0.2, duration=0.2)
    async for event in aio.events(lcd, timeout=0.5 if lcd.sim else None):
        print(f"{event.type} at {event.x},{event.y}", flush=True)
        if event.type in (dispwire.EventType.PRESS, dispwire.EventType.MOVE):
            finger[:] = event.x, event.y
    animation.cancel()
    await aio.flush(lcd)


if __name__ == "__main__":
    spec = sys.argv[1] if len(sys.argv) > 1 else "ilcd:sim"
    with contextlib.suppress(KeyboardInterrupt), dispwire.open(spec) as lcd:
        asyncio.run(run(lcd))
