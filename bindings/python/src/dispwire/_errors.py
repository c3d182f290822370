"""An exception for each status, which is also the built-in one that fits."""

import builtins
from typing import ClassVar

from ._enums import Status


class Error(Exception):
    """Any failure. Its text names the cause and, where there is one, the remedy."""

    status: ClassVar[Status]


class ArgumentError(Error, ValueError):
    """An argument or option is wrong. Nothing was sent."""

    status = Status.ERROR_ARGUMENT


class UnsupportedError(Error):
    """This panel, link or build cannot do it."""

    status = Status.ERROR_UNSUPPORTED


class TimeoutError(Error, builtins.TimeoutError):
    """The panel did not answer in time."""

    status = Status.ERROR_TIMEOUT


class RefusedError(Error):
    """The panel rejected a command."""

    status = Status.ERROR_REFUSED


class ProtocolError(Error):
    """The panel's answer was damaged or made no sense."""

    status = Status.ERROR_PROTOCOL


class BusyError(Error, OSError):
    """Another program holds the device."""

    status = Status.ERROR_BUSY


class PermissionError(Error, builtins.PermissionError):
    """The device or file may not be opened."""

    status = Status.ERROR_PERMISSION


class DisconnectedError(Error, ConnectionError):
    """The device is missing, or went away."""

    status = Status.ERROR_DISCONNECTED


class NoSpaceError(Error):
    """It does not fit in the panel."""

    status = Status.ERROR_NO_SPACE


class CancelledError(Error):
    """A callback asked to stop."""

    status = Status.ERROR_CANCELLED


class NoMemoryError(Error, MemoryError):
    """The host is out of memory."""

    status = Status.ERROR_NO_MEMORY


class InputOutputError(Error, OSError):
    """The operating system reported some other failure."""

    status = Status.ERROR_IO


class FormatError(Error, ValueError):
    """A file is damaged, too large or of an unknown kind."""

    status = Status.ERROR_FORMAT


class ClosedError(ArgumentError):
    """The object, or the one that owns it, has been closed."""


class ReentryError(Error, RuntimeError):
    """A callback called into the object that is calling it."""

    status = Status.ERROR_BUSY


_BY_STATUS = {kind.status: kind for kind in Error.__subclasses__() if kind is not ReentryError}

for _kind in (Error, ClosedError, *Error.__subclasses__()):
    _kind.__module__ = "dispwire"  # for tracebacks


def from_status(status: int, message: str = "") -> Error:
    return _BY_STATUS[Status(status)](message or str(Status(status)))
