"""Lets any number of asyncio tasks step one display, and wait between the steps."""

import asyncio
import contextlib
import time
from collections.abc import AsyncIterator, Callable, Iterator
from typing import TypeVar

from ._events import STEP_US, Line, Pump

T = TypeVar("T")

VIRTUAL_SLICE_MS = 10
THREAD_CHECK_S = 0.002

# A loop has one reader a descriptor, but several tasks, and displays that share a line, wait on it.
_readers: dict[tuple[asyncio.AbstractEventLoop, int], set[asyncio.Event]] = {}


class Stepper:
    """One task's use of a display."""

    def __init__(self, pump: Pump) -> None:
        self._pump = pump
        self._paced: tuple[int, float] | None = None
        """The transport's clock, and the real time that it stood for, in microseconds."""

    async def call(self, action: Callable[[], T]) -> T:
        """Runs `action` once no other thread has the display. Until then the loop goes on."""
        while True:
            with self._pump.handle.guard.if_free() as is_free:
                if is_free:
                    return action()
            await asyncio.sleep(THREAD_CHECK_S)

    async def step(self, step: Callable[[], Line]) -> Line:
        """Steps, and wakes the other tasks if it read bytes that they may be waiting for."""
        line = await self.call(step)
        if line.bytes_received != self._pump.bytes_announced:
            self._pump.bytes_announced = line.bytes_received
            self._pump.wake()
        return line

    async def wait(self, line: Line, deadline_us: float) -> None:
        """Waits until the next step is due, or `deadline_us` on the transport's clock."""
        if self._pump.is_virtual and not self._pump.real_time_tasks:
            self._paced = None
            await self.call(lambda: self._pump.pass_time(VIRTUAL_SLICE_MS))
            await asyncio.sleep(0)
            return
        self._paced = self._paced or (line.now_us, _real_us())
        await self._wait_for(line.descriptor, min(line.patience_us, deadline_us - line.now_us))
        if line.descriptor < 0:
            await self.call(self._keep_to_real_time)
        else:
            self._paced = None

    @contextlib.contextmanager
    def in_real_time(self) -> Iterator[None]:
        self._pump.real_time_tasks += 1
        try:
            yield
        finally:
            self._pump.real_time_tasks -= 1

    @contextlib.asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        """Presents and flushes take turns, in the order in which they were called."""
        turns = self._pump.turns
        turns.append(self)
        try:
            while turns[0] is not self:
                await self._wait_for(-1, STEP_US)
            yield
        finally:
            turns.remove(self)
            self._pump.wake()

    def _keep_to_real_time(self) -> None:
        """A real clock is there already, and a virtual one catches up."""
        assert self._paced
        (clock_us, real_us), real_now_us = self._paced, _real_us()
        behind_us = max(0, (real_now_us - real_us) - (self._pump.now_us() - clock_us))
        if behind_us >= 1000:
            self._pump.pass_time(int(behind_us // 1000))
        now_us = self._pump.now_us()
        # Only a simulator's clock is known to have stood still while that call took its time.
        started_us = real_now_us if self._pump.is_virtual else _real_us()
        self._paced = now_us, started_us - behind_us % 1000

    async def _wait_for(self, descriptor: int, timeout_us: float) -> None:
        loop, woken = asyncio.get_running_loop(), asyncio.Event()

        def wake() -> None:
            with contextlib.suppress(RuntimeError):  # the loop was closed with this task in it
                loop.call_soon_threadsafe(woken.set)

        if timeout_us <= 0:
            return await asyncio.sleep(0)
        with contextlib.ExitStack() as stack:
            stack.callback(loop.call_later(timeout_us / 1e6, woken.set).cancel)
            self._pump.wakers.add(wake)
            stack.callback(self._pump.wakers.remove, wake)
            if descriptor >= 0:
                stack.enter_context(_reading(loop, descriptor, woken))
            await woken.wait()


@contextlib.contextmanager
def _reading(
    loop: asyncio.AbstractEventLoop, descriptor: int, woken: asyncio.Event
) -> Iterator[None]:
    waiting = _readers.setdefault((loop, descriptor), set())

    def wake_all() -> None:
        for event in waiting:
            event.set()

    waiting.add(woken)
    try:
        loop.remove_reader(descriptor)  # after a reconnection, the number is another device's
        # Another thread may have closed it, which the next step will find.
        with contextlib.suppress(OSError):
            loop.add_reader(descriptor, wake_all)
        yield
    finally:
        waiting.remove(woken)
        if not waiting:
            del _readers[loop, descriptor]
            loop.remove_reader(descriptor)


def _real_us() -> float:
    return time.monotonic() * 1e6
