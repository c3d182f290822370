"""Events and frames for asyncio, without threads.

Each function here waits on the display's descriptor, and steps the display meanwhile. So frames
from `Display.submit` are sent while any task waits in one of them. Callbacks run on the loop.
For any other call that can take long, use `asyncio.to_thread`.

A simulator keeps to real time while a task waits for events or sleeps, and otherwise runs as fast
as it can.
"""

import asyncio
import contextlib
import math
from collections.abc import AsyncIterator, Callable

from . import _events, _image, _to_c
from ._display import Display, handle_of
from ._errors import CancelledError, ClosedError, Error, TimeoutError
from ._image import ImageLike
from ._records import Event, Stats
from ._stepper import Stepper

__all__ = ["events", "flush", "next_event", "present", "present_rect", "sleep"]

# A present or a flush waits this long for a panel that may be restarting, as the blocking ones do.
_BOOT_US = 4_000_000
# And it ends at these, where the library would try for ever. Noise takes under 20 bytes a pixel.
_MAX_FAULTS = 2000
_MAX_BYTES_A_PIXEL = 100


async def next_event(display: Display, timeout: float | None = None) -> Event | None:
    """As `Display.next_event`. Cancelling it loses no event."""
    handle_of(display)
    limit_us, pump = _events.limit_us(timeout), display._pump
    stepper = Stepper(pump)
    with stepper.in_real_time():
        line = await stepper.step(pump.step)
        deadline_us = line.now_us + limit_us
        while True:
            await asyncio.sleep(0)  # a cancellation lands here, and leaves the event in the backlog
            if (event := pump.take()) is not None or line.now_us >= deadline_us:
                break
            await stepper.wait(line, deadline_us)
            line = await stepper.step(pump.step)
    if event is None and line.absence:
        raise line.absence
    return event


async def events(display: Display, timeout: float | None = None) -> AsyncIterator[Event]:
    """As `Display.events`."""
    with handle_of(display).until_closed():
        while event := await next_event(display, timeout):
            yield event


async def sleep(display: Display, duration: float) -> None:
    """As `Display.sleep`, but like `Display.step` it raises why a submitted frame is not shown."""
    handle_of(display)
    limit_us, pump = _to_c.microseconds(duration, "duration"), display._pump
    stepper = Stepper(pump)
    with stepper.in_real_time():
        await asyncio.sleep(0)
        line = await stepper.step(pump.step_frames)
        deadline_us = line.now_us + limit_us
        while line.now_us < deadline_us:
            await stepper.wait(line, deadline_us)
            line = await stepper.step(pump.step_frames)
    if line.absence:
        raise line.absence


async def present(display: Display, frame: ImageLike) -> None:
    """As `Display.present`. Cancelling it stops the update, and the next takes up what is left."""
    await _present(display, None, frame)


async def present_rect(display: Display, x: int, y: int, image: ImageLike) -> None:
    """`present` for a part of the screen."""
    await _present(display, _to_c.integers(x=x, y=y), image)


async def flush(display: Display) -> None:
    """As `Display.flush`. After it is cancelled, submitted frames go on being sent."""
    handle_of(display)
    stepper = Stepper(display._pump)
    async with stepper.turn():
        await _settle(display, stepper, lambda: False)
        await stepper.call(display.flush)  # which now has nothing to wait for


async def _present(display: Display, corner: list[int] | None, image: ImageLike) -> None:
    handle, pump = handle_of(display), display._pump
    stepper = Stepper(pump)
    with handle.until_closed():  # closing finishes the frame
        async with stepper.turn():
            await stepper.call(lambda: display._submit_strictly(corner, _image.to_c(image)))
            pump.is_interrupted = False
            try:
                await _settle(display, stepper, lambda: pump.is_interrupted)
            except (Exception, asyncio.CancelledError):
                with contextlib.suppress(ClosedError):
                    await stepper.call(display.suspend)
                raise


async def _settle(display: Display, stepper: Stepper, is_interrupted: Callable[[], bool]) -> None:
    deadline_us, timeouts = math.inf, 0
    is_hopeless = _watch_effort(display)
    while True:
        line = await stepper.step(lambda: display._pump.step_frames(in_turn=True))
        if line.is_settled:
            return
        if is_interrupted():
            _fail(display, CancelledError("the watcher cut the update short"))
        if is_hopeless():
            _fail(display, TimeoutError("gave up on a frame that faults keep undoing"))
        if not line.absence:
            deadline_us = math.inf
        elif deadline_us == math.inf:
            deadline_us, timeouts = line.now_us + _BOOT_US, display.stats.timeouts
        elif line.now_us >= deadline_us:
            is_silent = display.stats.timeouts > timeouts  # nothing is asked of a missing device
            _fail(display, TimeoutError(str(line.absence)) if is_silent else line.absence)
        await stepper.wait(line, deadline_us)


def _watch_effort(display: Display) -> Callable[[], bool]:
    """Gives a test of whether too much has gone wrong, or been sent, for the newest frame."""
    before, info = display.stats, display.info

    def is_hopeless() -> bool:
        nonlocal before
        now = display.stats
        if now.frames_submitted != before.frames_submitted:
            before = now
        return (
            _count_faults(now) - _count_faults(before) >= _MAX_FAULTS
            or now.bytes_sent - before.bytes_sent >= info.width * info.height * _MAX_BYTES_A_PIXEL
        )

    return is_hopeless


def _count_faults(stats: Stats) -> int:
    return stats.timeouts + stats.bad_frames + stats.reconnects


def _fail(display: Display, error: Error) -> None:
    display._handle.has_failed = True  # so that closing does not flush and fail again
    raise error
