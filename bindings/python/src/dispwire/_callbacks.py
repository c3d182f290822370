"""Calls from C into Python, and the way back for their exceptions."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from . import _to_c
from ._enums import Status
from ._library import CData, ffi, lib

T = TypeVar("T")

# What C gets from a callback that raised, by its type. True means "stop" throughout the library.
_RESULT_OF_FAILURE = {
    ffi.typeof("bool"): True,
    ffi.typeof("dispwire_status"): Status.ERROR_IO,
    ffi.typeof("int"): -1,
}


class _Pending(threading.local):
    error: BaseException | None = None


_pending = _Pending()


def invoke(function: Callable[..., T], *arguments: object) -> T:
    """Calls into C, and then raises the first exception of any callback meanwhile."""
    outer, _pending.error = _pending.error, None
    try:
        result = function(*arguments)
    finally:
        error, _pending.error = _pending.error, outer
    if error is None:
        return result
    try:
        raise error
    finally:
        del error  # or its traceback and this frame would keep each other alive


def keep(error: BaseException) -> None:
    """Holds an exception for `invoke` to raise."""
    if _pending.error is None:
        _pending.error = error


def check_callable(function: object, name: str) -> None:
    if function is not None and not callable(function):
        raise _to_c.wrong_type(function, name, "callable")


class Callbacks:
    """The functions behind one C context pointer, which lasts as long as this object.

    A function's name is that of its entry in `lib`, without `on_`.
    """

    def __init__(self, **functions: Callable[..., object]) -> None:
        self.context: CData = ffi.new_handle(functions)


def _connect(entry: str) -> None:
    name = entry.removeprefix("on_")
    failure = _RESULT_OF_FAILURE.get(ffi.typeof(getattr(lib, entry)).result)
    is_vital = name.startswith("transport_")  # the library needs its line to wind the call up

    def forward(context: CData, *arguments: object) -> Any:
        if _pending.error is not None and not is_vital:
            return failure
        return ffi.from_handle(context)[name](*arguments)

    # Unlike a try statement, `onerror` also sees a KeyboardInterrupt as `forward` is entered.
    ffi.def_extern(entry, failure, lambda _kind, error, _traceback: keep(error))(forward)


for _entry in dir(lib):
    if _entry.startswith("on_"):
        _connect(_entry)
