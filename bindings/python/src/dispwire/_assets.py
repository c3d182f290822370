"""Calls into libdispwire-assets, each with a context of its own, so that threads share nothing."""

import contextlib
from collections.abc import Callable, Iterator

from . import _from_c, _to_c
from ._handle import Handle
from ._library import CData, ffi, lib


def call(function: Callable[..., int], *arguments: object) -> None:
    message, free = lib.dispwire_assets_error_message, lib.dispwire_assets_free
    with contextlib.closing(Handle("", "dispwire_assets", message=message, free=free)) as context:
        context.slot[0] = lib.dispwire_assets_new()
        context.call(function, *arguments)


@contextlib.contextmanager
def result(ctype: str) -> Iterator[CData]:
    """The place for something that the library allocates, and that is freed afterwards."""
    slot = ffi.new(f"{ctype} **")
    try:
        yield slot
    finally:
        lib.dispwire_assets_free_data(slot[0])


def make_text(function: Callable[..., int], *arguments: object) -> str:
    with result("char") as text:
        call(function, *arguments, text)
        return _from_c.text(text[0])


def in_memory(name: str, data: _to_c.Bytes) -> tuple[object, ...]:
    block = _to_c.data(data, "data")
    return _to_c.text(name, "name"), block, len(block)
