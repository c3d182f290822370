"""Copies what the library hands out into Python objects."""

import itertools
from collections.abc import Callable
from datetime import datetime
from enum import IntEnum
from typing import TypeVar, cast

from ._errors import ProtocolError
from ._library import CData, ffi

E = TypeVar("E", bound=IntEnum)


def text(string: CData) -> str:
    return str(ffi.string(string), errors="replace") if string else ""


def texts(item_at: Callable[[int], CData]) -> list[str]:
    """The strings at 0, 1 and so on, up to a null."""
    return [text(item) for item in itertools.takewhile(bool, map(item_at, itertools.count()))]


def data(pointer: CData, size: int) -> bytes:
    return bytes(ffi.buffer(pointer, size)) if size else b""


def member(kind: type[E], value: int) -> E:
    """A panel may give a value that its manual does not list, and that stays a plain number."""
    try:
        return kind(value)
    except ValueError:
        return cast(E, value)


def time(tm: CData) -> datetime:
    try:
        return datetime(
            tm.tm_year + 1900, tm.tm_mon + 1, tm.tm_mday, tm.tm_hour, tm.tm_min, tm.tm_sec
        )
    except ValueError as error:
        raise ProtocolError(f"the panel's clock holds no valid time: {error}") from None
