"""Describes an upload or a download to C."""

from collections.abc import Callable
from typing import TypeAlias

from . import _image, _to_c
from ._callbacks import Callbacks, check_callable
from ._enums import Memory, TransferKind
from ._errors import ArgumentError
from ._image import ImageLike
from ._library import CData, ffi, lib
from ._to_c import Bytes

Progress: TypeAlias = Callable[[int, int], object]
"""Hears how many bytes are through, and of how many. To cancel, it raises an exception."""


def describe(
    kind: TransferKind,
    slot: int,
    progress: Progress | None,
    *,
    data: Bytes = b"",
    image: ImageLike | None = None,
    memory: Memory = Memory.DEFAULT,
    staging: range | None = None,
    force: bool = False,
) -> CData:
    check_callable(progress, "progress")
    if staging is not None and not (isinstance(staging, range) and staging and staging.step == 1):
        raise ArgumentError(f"staging is {staging!r}; expected a range of addresses, with no gaps")

    # Installed even without `progress`, since it is here that Ctrl-C is noticed.
    def forward(done: int, total: int) -> bool:
        if progress is not None:
            progress(done, total)
        return False

    block = _to_c.data(data, "data")
    return _to_c.struct(
        "dispwire_transfer",
        kind=kind,
        memory=_to_c.integer(memory, "memory"),
        slot=_to_c.integer(slot, "slot", "int32_t"),
        image=ffi.NULL if image is None else _image.to_c(image),
        data=block if len(block) else ffi.NULL,
        data_size=len(block),
        progress=lib.on_progress,
        context=Callbacks(progress=forward).context,
        force=_to_c.boolean(force, "force"),
        staging_address=_to_c.integer(staging.start, "staging") if staging else 0,
        staging_words=_to_c.integer(staging.stop - staging.start, "staging") if staging else 0,
    )
