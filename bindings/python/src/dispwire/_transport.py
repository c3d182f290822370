"""A line of your own, and a view of the bytes on any line."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, TypeAlias

from . import _from_c, _to_c
from ._callbacks import Callbacks, check_callable, keep
from ._enums import Direction, Status, TransportFlag
from ._errors import ArgumentError
from ._library import CData, ffi, lib
from ._to_c import Bytes

Trace: TypeAlias = Callable[[Direction, bytes], object]
"""Sees the wire, a command or a reply at a time."""

_MICROSECONDS = 1_000_000


class Transport(ABC):
    """A byte stream and a clock, for `open` and `probe`. Times are in seconds.

    Raise `ConnectionError` when the device has gone away, and `reconnect=on` will call `open`
    again. Any other exception reaches the caller.
    """

    flags: TransportFlag = TransportFlag(0)
    """Properties of the line."""

    @abstractmethod
    def write(self, data: bytes, timeout: float) -> int:
        """Waits at most `timeout` for room, and returns how many bytes it took, which may be 0."""

    @abstractmethod
    def read(self, size: int, timeout: float) -> Bytes:
        """Returns up to `size` bytes as soon as there is one, or none after `timeout`."""

    def now(self) -> float:
        """A clock that never goes back."""
        return time.monotonic()

    def sleep(self, duration: float) -> None:
        """Lets time pass on that clock."""
        time.sleep(duration)

    def open(self, baud: int) -> None:  # noqa: B027
        """Connects before the first byte, and again after a disconnection."""

    def set_baud(self, baud: int) -> None:
        """Changes speed once all that was written has left. Without it, the speed stays."""
        raise NotImplementedError

    def set_address(self, address: int) -> None:  # noqa: B027
        """Changes the panel's 7-bit address on a bus."""

    def fileno(self) -> int:
        """A descriptor that is readable when `read` has bytes, or -1."""
        return -1

    def close(self) -> None:  # noqa: B027
        """Called once, whether or not opening succeeded."""


class Bridge:
    """A `Transport` as C sees it. `struct` lasts as long as this object."""

    def __init__(self, transport: Transport) -> None:
        if not isinstance(transport, Transport):
            raise _to_c.wrong_type(transport, "transport", "a dispwire.Transport")
        self._transport = transport
        self._message = _to_c.string(b"")
        self._time_us = self._skipped_us = 0
        functions: dict[str, Callable[..., object]] = {
            "write": self._with_status(self._write),
            "read": self._with_status(self._read),
            "now": self.now_us,
            "sleep": self._sleep,
            "open": self._with_status(transport.open),
            "set_baud": self._with_status(transport.set_baud),
            "set_address": self._with_status(transport.set_address),
            "descriptor": lambda: _to_c.integer(transport.fileno(), "fileno()"),
            "error_message": lambda: self._message,
            "close": self._close,
        }
        for name in ("open", "set_baud", "set_address"):  # the library asks whether these exist
            if getattr(type(transport), name) is getattr(Transport, name):
                del functions[name]
        self._callbacks = Callbacks(**{f"transport_{name}": f for name, f in functions.items()})
        self.struct: CData = _to_c.struct(
            "dispwire_transport",
            context=self._callbacks.context,
            flags=_to_c.integer(transport.flags, "flags", "unsigned"),
            **{name: getattr(lib, f"on_transport_{name}") for name in functions},
        )

    def _with_status(self, function: Callable[..., object]) -> Callable[..., Status]:
        def call(*arguments: Any) -> Status:
            try:
                function(*arguments)
            except BaseException as error:
                self._message = _to_c.string((str(error) or repr(error)).encode(errors="replace"))
                if isinstance(error, ConnectionError):
                    return Status.ERROR_DISCONNECTED
                raise
            return Status.OK

        return call

    def _write(self, data: CData, size: int, timeout_us: int, written: CData) -> None:
        count = self._transport.write(_from_c.data(data, size), timeout_us / _MICROSECONDS)
        if not 0 <= _to_c.integer(count, "what write() returns") <= size:
            raise ArgumentError(f"write() was given {size} bytes, and says that it took {count}")
        written[0] = count

    def _read(self, data: CData, capacity: int, timeout_us: int, received: CData) -> None:
        answer = self._transport.read(capacity, timeout_us / _MICROSECONDS)
        given = _to_c.data(answer, "what read() returns")
        if len(given) > capacity:
            raise ArgumentError(f"read() was asked for {capacity} bytes, and gave {len(given)}")
        ffi.memmove(data, given, len(given))
        received[0] = len(given)

    # These two have no way to fail. Time is made to pass instead, or a wait would never end.

    def now_us(self) -> int:
        try:
            self._time_us = round(self._transport.now() * _MICROSECONDS)
        except BaseException as error:
            keep(error)
            self._skipped_us += _MICROSECONDS
        return self._time_us + self._skipped_us

    def _sleep(self, duration_us: int) -> None:
        try:
            self._transport.sleep(duration_us / _MICROSECONDS)
        except BaseException:
            self._skipped_us += duration_us
            raise

    def _close(self) -> None:
        self._transport.close()


def tracer(trace: Trace | None) -> Callable[[int, CData, int], None]:
    """`trace` as C calls it."""
    check_callable(trace, "trace")

    def forward(direction: int, data: CData, size: int) -> None:
        if trace is not None:
            trace(Direction(direction), _from_c.data(data, size))

    return forward
