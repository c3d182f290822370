"""Draws on serial smart displays, and reads their touch screens and keys.

    with dispwire.open("ilcd:sim") as lcd:
        lcd.clear("white")
        lcd.draw_text(8, 8, "Hello, panel")
        lcd.flush()

A family's own commands are functions in its module, as in `from dispwire import ilcd`.
"""

import importlib as _importlib
import typing as _typing

from . import _from_c, assets, commands
from ._color import Color
from ._discovery import family_names, list_devices, probe
from ._display import Display, Watcher, open
from ._enums import (
    BLACK,
    FONT_DEFAULT,
    IMAGE_MAX_SIDE,
    WHITE,
    Capability,
    Direction,
    Dither,
    EventType,
    Format,
    Memory,
    Quality,
    SimItemKind,
    Status,
    TransportFlag,
    font_builtin,
    stored,
)
from ._errors import (
    ArgumentError,
    BusyError,
    CancelledError,
    ClosedError,
    DisconnectedError,
    Error,
    FormatError,
    InputOutputError,
    NoMemoryError,
    NoSpaceError,
    PermissionError,
    ProtocolError,
    ReentryError,
    RefusedError,
    TimeoutError,
    UnsupportedError,
)
from ._image import Image, ImageLike
from ._library import lib as _lib
from ._records import Device, Event, Info, SimReport, Stats
from ._simulator import Simulator
from ._transfer import Progress
from ._transport import Trace, Transport

__all__ = [
    "BLACK",
    "FONT_DEFAULT",
    "IMAGE_MAX_SIDE",
    "WHITE",
    "ArgumentError",
    "BusyError",
    "CancelledError",
    "Capability",
    "ClosedError",
    "Color",
    "Device",
    "Direction",
    "DisconnectedError",
    "Display",
    "Dither",
    "Error",
    "Event",
    "EventType",
    "Format",
    "FormatError",
    "Image",
    "ImageLike",
    "Info",
    "InputOutputError",
    "Memory",
    "NoMemoryError",
    "NoSpaceError",
    "PermissionError",
    "Progress",
    "ProtocolError",
    "Quality",
    "ReentryError",
    "RefusedError",
    "SimItemKind",
    "SimReport",
    "Simulator",
    "Stats",
    "Status",
    "TimeoutError",
    "Trace",
    "Transport",
    "TransportFlag",
    "UnsupportedError",
    "Watcher",
    "assets",
    "commands",
    "family_names",
    "font_builtin",
    "list_devices",
    "open",
    "probe",
    "stored",
]

__version__: str = _from_c.text(_lib.dispwire_version())

if not _typing.TYPE_CHECKING:  # or a type checker would let any misspelt name pass

    def __getattr__(name: str) -> object:
        """Imports the larger modules when they are first used."""
        if name in ("aio", "ogus_project", *family_names()):
            return _importlib.import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
