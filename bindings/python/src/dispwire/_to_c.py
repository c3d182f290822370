"""Checks arguments, and turns them into what cffi takes."""

import functools
import math
import operator
import os
from datetime import datetime
from typing import Any, TypeAlias, TypeVar

from ._errors import ArgumentError
from ._library import CData, ffi

Bytes: TypeAlias = bytes | bytearray | memoryview
"""Or any other object with the buffer protocol."""
Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]

# Both are far more than any panel has to give.
TEXT_CAPACITY = 1 << 17
MOST_ITEMS = 1 << 28

T = TypeVar("T")


def wrong_type(value: object, name: str, expected: str) -> TypeError:
    return TypeError(f"{name} must be {expected}, not {type(value).__name__}")


@functools.cache
def _limits(ctype: str) -> tuple[int, int]:
    span = 1 << 8 * ffi.sizeof(ctype)
    return (-span // 2, span // 2 - 1) if int(ffi.cast(ctype, -1)) < 0 else (0, span - 1)


def integer(value: Any, name: str, ctype: str = "int") -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise wrong_type(value, name, "an integer") from None
    least, most = _limits(ctype)
    if not least <= number <= most:
        shown = f"is {number}" if number.bit_length() < 100 else "is huge"
        raise ArgumentError(f"{name} {shown}, which does not fit C's {ctype} ({least} to {most})")
    return number


def integers(**values: object) -> list[int]:
    return [integer(value, name) for name, value in values.items()]


def boolean(value: object, name: str) -> bool:
    """Truth alone would take "off" for on."""
    if value not in (False, True):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def real(value: Any, name: str) -> float:
    if not hasattr(value, "__float__"):
        raise wrong_type(value, name, "a number")
    try:
        return float(value)
    except OverflowError:
        raise ArgumentError(f"{name} does not fit C's double") from None


def microseconds(seconds: float, name: str) -> float:
    """A whole number, or infinity."""
    time_us = real(seconds, name) * 1e6
    if not time_us >= 0:
        raise ArgumentError(f"{name} is {seconds} s; it must be 0 or more")
    return time_us if time_us == math.inf else round(time_us)


def milliseconds(seconds: float, name: str) -> int:
    """Rounds up."""
    time_ms, most_ms = microseconds(seconds, name) / 1000, _limits("int")[1]
    if time_ms > most_ms:
        raise ArgumentError(f"{name} is {seconds} s; it can be at most {most_ms // 1000}")
    return math.ceil(time_ms)


def _without_nul(encoded: bytes, name: str) -> bytes:
    if b"\0" in encoded:
        raise ArgumentError(f"{name} has a NUL character, at which C would cut it off")
    return encoded


def text(value: object, name: str) -> bytes:
    """A lone surrogate goes as malformed UTF-8, which the library shows as `?`."""
    if not isinstance(value, str):
        raise wrong_type(value, name, "a str")
    return _without_nul(value.encode(errors="surrogatepass"), name)


def path(value: Path, name: str) -> bytes:
    """Also for a connection string, which may hold a path."""
    if not isinstance(value, str | bytes | os.PathLike):
        raise wrong_type(value, name, "a str or a path")
    return _without_nul(os.fsencode(value), name)


def string(encoded: bytes) -> CData:
    """For a struct's member or an array's item, where cffi does not take bytes."""
    return ffi.new("char[]", encoded)


def data(value: Bytes, name: str) -> CData:
    """Borrows what it can. The result keeps `value` from being resized."""
    try:
        view = memoryview(value)
    except TypeError:
        raise wrong_type(value, name, "a bytes-like object") from None
    # The collector of Python 3.11 crashes on a memoryview that is borrowed within a cycle.
    is_usable = view.c_contiguous and not isinstance(value, memoryview)
    return ffi.from_buffer("uint8_t[]", value if is_usable else view.tobytes())


def time(value: object, name: str) -> CData:
    if not isinstance(value, datetime):
        raise wrong_type(value, name, "a datetime")
    date = {"tm_year": value.year - 1900, "tm_mon": value.month - 1, "tm_mday": value.day}
    clock = {"tm_hour": value.hour, "tm_min": value.minute, "tm_sec": value.second}
    return ffi.new("struct tm *", date | clock | {"tm_wday": value.isoweekday() % 7})


def record(kind: type[T], value: object, name: str) -> T:
    if isinstance(value, kind):
        return value
    if not isinstance(value, tuple | list):
        raise wrong_type(value, f"each of {name}", f"a {kind.__name__} or a tuple")
    return kind(*value)


def struct(ctype: str, /, **members: object) -> CData:
    """Fills in `size`. The result keeps alive what its members point to."""
    pointer = ffi.new(f"{ctype} *", {"size": ffi.sizeof(ctype)} | members)
    return ffi.gc(pointer, lambda _: members)


def room(ctype: str, count: int, name: str) -> CData:
    if integer(count, name, "size_t") > MOST_ITEMS:
        raise ArgumentError(f"{name} is {count}, which is more than any panel holds")
    return ffi.new(f"{ctype}[]", operator.index(count))


def room_for_text() -> CData:
    return ffi.new("char[]", TEXT_CAPACITY)
