"""Loads the extension, and says what to install if a library that it needs is missing."""

from collections.abc import Callable, Iterable
from enum import Enum
from typing import Any, TypeAlias

__all__ = ["CData", "ffi", "lib", "name_of"]

CData: TypeAlias = Any

DEBIAN_PACKAGES = {
    "libserialport.so": "libserialport0",
    "libusb-1.0.so": "libusb-1.0-0",
    "libpng16.so": "libpng16-16",
    "libjpeg.so.8": "libjpeg-turbo8",
    "libjpeg.so": "libjpeg62-turbo",
    "libfreetype.so": "libfreetype6",
    "libjansson.so": "libjansson4",
}

try:
    from ._native import ffi, lib
except ImportError as error:
    for library, package in DEBIAN_PACKAGES.items():
        if library in str(error):
            remedy = f"on Debian and Ubuntu, run: apt install {package}"
            raise ImportError(f"dispwire needs {library} ({error}); {remedy}") from None
    raise


def name_of(function: Callable[[int], CData], members: Iterable[Enum]) -> str:
    """The C library's own words for the members of an enum."""
    return ", ".join(ffi.string(function(member.value)).decode() for member in members)
