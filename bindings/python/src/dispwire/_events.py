"""Waits in short steps, between which signals are handled and other threads have the display."""

import contextlib
import math
import selectors
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from . import _to_c
from ._callbacks import invoke
from ._enums import Status
from ._errors import Error
from ._handle import Handle
from ._library import CData, ffi, lib
from ._records import Event

STEP_US = 50_000
VIRTUAL_STEP_US = 1_000_000
# Locks are not fair: without a pause, a thread that waits for the display would never get it.
PAUSE_S = 0.001
# Beyond this, unread events stay in the library, whose queue drops them and says so.
MAX_BACKLOG = 1024


@dataclass(frozen=True)
class Line:
    """How things stood after a step."""

    now_us: int
    descriptor: int
    patience_us: int
    """How long until the next step is due."""
    absence: Error | None
    """Why the panel is away, while `reconnect=on` tries to get it back."""
    is_settled: bool
    bytes_received: int


def limit_us(timeout: float | None) -> float:
    return math.inf if timeout is None else _to_c.microseconds(timeout, "timeout")


class Pump:
    """Moves events from the library to `backlog`, where no exception can lose them."""

    def __init__(self, handle: Handle, clock_us: Callable[[], int], is_virtual: bool) -> None:
        self.handle = handle
        self.clock_us, self.is_virtual = clock_us, is_virtual
        self._step_us = VIRTUAL_STEP_US if is_virtual else STEP_US
        self.backlog: deque[Event] = deque()
        self.is_listening = False
        self.is_interrupted = False
        """Whether the watcher has returned True."""

        # What the asyncio tasks on this display share.
        self.wakers: set[Callable[[], None]] = set()
        self.turns: deque[object] = deque()
        self.real_time_tasks = 0
        self.bytes_announced = 0

    def wake(self) -> None:
        """Has every waiting task take a step."""
        for wake in list(self.wakers):
            wake()

    def now_us(self) -> int:
        return self.handle.use(lambda _: invoke(self.clock_us))

    def take(self) -> Event | None:
        try:
            return self.backlog.popleft()
        except IndexError:
            return None

    def step(self, until_us: float = 0) -> Line:
        """Waits for an event until that time on the transport's clock, but one step at most."""

        def gather(display: CData) -> Line:
            self.is_listening = True
            status = Status.OK if self.backlog else self._fetch(display, self._ms(until_us))
            return self._line(display, Status.OK if status == Status.ERROR_TIMEOUT else status)

        return self.handle.use(gather)

    def step_frames(self, in_turn: bool = False) -> Line:
        """Does what can be done now, and turns no reports on.

        A present or a flush whose turn it is bears any absence, and alone gets the frame's failure.
        """

        def step(display: CData) -> Line:
            # While an event is queued in the library, its poll timeout is 0.
            if self.is_listening and len(self.backlog) < MAX_BACKLOG:
                self._fetch(display, 0)
            if self.turns and not in_turn:
                return self._line(display, invoke(lib.dispwire_sleep, display, 0))
            return self._line(display, invoke(lib.dispwire_step, display), in_turn)

        return self.handle.use(step)

    def pass_time(self, duration_ms: int) -> None:
        """Moves a virtual clock, unless the device is gone for good."""

        def rest(display: CData) -> None:
            start_us = invoke(self.clock_us)
            status = invoke(lib.dispwire_sleep, display, duration_ms)
            if invoke(self.clock_us) == start_us:  # the next step reports any other failure
                self.handle.check(status)

        self.handle.use(rest)

    def next_event(self, timeout: float | None) -> Event | None:
        limit = limit_us(timeout)
        line = self.step()
        deadline_us = line.now_us + limit
        while (event := self.take()) is None and line.now_us < deadline_us:
            if line.descriptor >= 0:
                _wait_for(line.descriptor, min(line.patience_us, deadline_us - line.now_us) / 1e6)
                line = self.step()
            else:
                time.sleep(PAUSE_S)
                line = self.step(deadline_us)
        if event is None and line.absence:
            raise line.absence
        return event

    def sleep(self, duration: float) -> None:
        def rest(display: CData) -> Line:
            return self._line(display, invoke(lib.dispwire_sleep, display, self._ms(deadline_us)))

        limit = _to_c.microseconds(duration, "duration")
        deadline_us = self.now_us() + limit
        while (line := self.handle.use(rest)).now_us < deadline_us:
            time.sleep(PAUSE_S)
        if line.absence:
            raise line.absence

    def _fetch(self, display: CData, timeout_ms: int) -> int:
        event = ffi.new("dispwire_event **")
        try:
            return int(invoke(lib.dispwire_next_event, display, timeout_ms, event))
        finally:
            if event[0]:
                self.backlog.append(Event._from_c(event[0]))

    def _ms(self, until_us: float) -> int:
        return math.ceil(min(max(until_us - invoke(self.clock_us), 0), self._step_us) / 1000)

    def _line(self, display: CData, status: int, is_patient: bool = False) -> Line:
        absence = None
        is_patient = is_patient or lib.dispwire_get_info(display).reconnect
        if status == Status.ERROR_DISCONNECTED and is_patient:
            absence = self.handle.error(status)
        else:
            self.handle.check(status)
        patience_ms = invoke(lib.dispwire_get_poll_timeout, display)
        return Line(
            now_us=invoke(self.clock_us),
            descriptor=invoke(lib.dispwire_get_descriptor, display),
            # Never longer than a step, as another thread may read the bytes that we wait for.
            patience_us=STEP_US if patience_ms < 0 else min(patience_ms * 1000, STEP_US),
            absence=absence,
            is_settled=lib.dispwire_is_settled(display),
            bytes_received=lib.dispwire_get_stats(display).bytes_received,
        )


def _wait_for(descriptor: int, timeout: float) -> None:
    with selectors.DefaultSelector() as selector:
        # Another thread may have closed it, which the next step will find.
        with contextlib.suppress(OSError):
            selector.register(descriptor, selectors.EVENT_READ)
        selector.select(timeout)
