"""Finding devices, and the panels on them."""

from collections.abc import Callable

from . import _errors, _from_c, _to_c
from ._callbacks import Callbacks, check_callable, invoke
from ._enums import PROBE_CAPACITY
from ._library import CData, ffi, lib
from ._records import Device
from ._transport import Bridge, Trace, Transport, tracer


def family_names() -> list[str]:
    """The families that a connection string can begin with."""
    return _from_c.texts(lib.dispwire_family_name)


def list_devices() -> list[Device]:
    """The ports, buses and USB devices that a panel could be on. It opens none of them."""
    found: list[Device] = []
    callbacks = Callbacks(device=lambda device: found.append(Device._from_c(device)))
    if status := invoke(lib.dispwire_list_devices, lib.on_device, callbacks.context):
        raise _errors.from_status(status, "the system could not list its devices")
    return found


def probe(
    port: _to_c.Path,
    *,
    transport: Transport | None = None,
    trace: Trace | None = None,
    progress: Callable[[str, int, int], object] | None = None,
) -> str:
    """Finds out which panel is on `TARGET[,option=value...]`, and returns its string for `open`.

    A panel of another family may show stray characters. Silence is a `TimeoutError`, after some
    15 s. `progress` gets each guess, how many have failed, and of how many; it raises to stop.
    """
    check_callable(progress, "progress")

    def forward(guess: CData, done: int, total: int) -> bool:
        if progress is not None:
            progress(_from_c.text(guess), done, total)
        return False

    bridge = None if transport is None else Bridge(transport)
    options = _to_c.struct(
        "dispwire_probe_options",
        transport=bridge.struct if bridge else ffi.NULL,
        trace=ffi.NULL if trace is None else lib.on_trace,
        progress=lib.on_probe,
        context=Callbacks(trace=tracer(trace), probe=forward).context,
    )
    text = ffi.new("char[]", PROBE_CAPACITY)
    if status := invoke(lib.dispwire_probe, _to_c.path(port, "port"), options, text, len(text)):
        raise _errors.from_status(status, _from_c.text(text))
    return _from_c.text(text)
