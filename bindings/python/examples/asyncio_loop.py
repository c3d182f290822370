"""A display in an asyncio program: one task prints its events while another keeps a clock on it.

Usage: asyncio_loop.py [CONNECTION]
"""

import asyncio
import contextlib
import sys
import time

import dispwire
from dispwire import aio


def draw_time(lcd: dispwire.Display) -> None:
    lcd.set_color("white")
    lcd.fill_rect(0, 0, lcd.info.width, 8 + lcd.info.font_height)
    lcd.set_color("black")
    lcd.draw_text(8, 8, time.strftime("%H:%M:%S"))
    lcd.flush()


async def keep_time(lcd: dispwire.Display) -> None:
    await asyncio.to_thread(lcd.clear)
    while True:
        await asyncio.to_thread(draw_time, lcd)
        await asyncio.sleep(1 - time.time() % 1)


async def print_events(lcd: dispwire.Display) -> None:
    if lcd.sim:
        lcd.sim.tap(40, 20, delay=0.2, duration=0.2)
    async for event in aio.events(lcd, timeout=0.5 if lcd.sim else None):
        print(f"{event.type} at {event.x},{event.y}", flush=True)


async def run(lcd: dispwire.Display) -> None:
    tasks = [asyncio.create_task(job(lcd)) for job in (keep_time, print_events)]
    done, pending = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
    for task in pending:
        task.cancel()
    for task in done:
        task.result()


if __name__ == "__main__":
    spec = sys.argv[1] if len(sys.argv) > 1 else "ilcd:sim"
    with contextlib.suppress(KeyboardInterrupt), dispwire.open(spec) as lcd:
        asyncio.run(run(lcd))
