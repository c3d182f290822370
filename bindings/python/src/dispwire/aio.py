"""Events and long updates for asyncio.

No call here blocks the loop: the library runs on the loop's worker threads, and so do its
callbacks. For any other call that can take long, or that would wait for a present to end, use
`asyncio.to_thread`. While these functions wait for events, a simulator keeps to real time.
"""

import asyncio
import contextlib
import threading
from collections.abc import AsyncIterator

from . import _events, _image, _to_c
from ._display import Display, handle_of
from ._image import ImageLike
from ._records import Event

__all__ = ["events", "flush", "next_event", "present", "present_rect"]


async def next_event(display: Display, timeout: float | None = None) -> Event | None:
    """As `Display.next_event`. Cancelling it loses no event."""
    handle_of(display)
    limit_us, pump, loop = _events.limit_us(timeout), display._pump, asyncio.get_running_loop()
    line = await asyncio.to_thread(pump.step)
    started, origin_us = loop.time(), line.now_us
    while (event := pump.take()) is None and (left_us := origin_us + limit_us - line.now_us) > 0:
        await _wait_for(line.descriptor, min(line.patience_us, left_us) / 1e6)
        # A real clock is there already, and a virtual one catches up.
        until_us = origin_us + min((loop.time() - started) * 1e6, limit_us)
        line = await asyncio.to_thread(pump.step, until_us if line.descriptor < 0 else 0)
    if event is None and line.absence:
        raise line.absence
    return event


async def events(display: Display, timeout: float | None = None) -> AsyncIterator[Event]:
    """As `Display.events`."""
    with handle_of(display).until_closed():
        while event := await next_event(display, timeout):
            yield event


async def present(display: Display, frame: ImageLike) -> None:
    """As `Display.present`. Cancelling it stops the update, and the next takes up what is left."""
    await _present(display, None, frame)


async def present_rect(display: Display, x: int, y: int, image: ImageLike) -> None:
    """`present` for a part of the screen."""
    await _present(display, _to_c.integers(x=x, y=y), image)


async def flush(display: Display) -> None:
    """As `Display.flush`."""
    await asyncio.to_thread(display.flush)


async def _present(display: Display, corner: list[int] | None, image: ImageLike) -> None:
    handle_of(display)
    stop = threading.Event()
    try:
        await asyncio.to_thread(lambda: display._present(corner, _image.to_c(image), stop.is_set))
    finally:
        stop.set()


async def _wait_for(descriptor: int, timeout: float) -> None:
    loop, woken = asyncio.get_running_loop(), asyncio.Event()
    with contextlib.ExitStack() as stack:
        stack.callback(loop.call_later(timeout, woken.set).cancel)
        if descriptor >= 0:
            # Another thread may have closed it, which the next step will find.
            with contextlib.suppress(OSError):
                loop.add_reader(descriptor, woken.set)
                stack.callback(loop.remove_reader, descriptor)
        await woken.wait()
