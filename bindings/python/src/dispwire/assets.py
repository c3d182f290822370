"""Picture, font and text files, without Pillow.

A file that is damaged, too large or of an unknown kind is a `FormatError`, and a format that this
build lacks an `UnsupportedError`. Images come back as RGB888, unless they are black and white.
"""

from collections.abc import Callable

from . import _assets, _color, _from_c, _image, _to_c
from ._color import Color
from ._enums import ASSETS_MAX_IMAGE_BYTES as MAX_IMAGE_BYTES
from ._enums import ASSETS_MAX_TEXT_BYTES as MAX_TEXT_BYTES
from ._enums import FONT_MAX_BYTES, FONT_MAX_SIZE, Dither, Fit, FontFormat
from ._font import Font, RenderedText
from ._image import Image, ImageLike
from ._library import ffi, lib
from ._records import FontFile, FontMetrics
from ._to_c import Bytes, Path

__all__ = [
    "FONT_MAX_BYTES",
    "FONT_MAX_SIZE",
    "MAX_IMAGE_BYTES",
    "MAX_TEXT_BYTES",
    "Fit",
    "Font",
    "FontFile",
    "FontFormat",
    "FontMetrics",
    "RenderedText",
    "center_image",
    "decode_image",
    "decode_text",
    "dither_image",
    "preview_font",
    "read_file",
    "read_image",
    "read_text",
    "scale_image",
    "write_file",
    "write_png",
]


def read_image(path: Path, background: Color = "white") -> Image:
    """Reads a PNG, JPEG, BMP or PNM file. What is transparent shows `background`."""
    file = _to_c.path(path, "path")
    return _make_image(lib.dispwire_assets_read_image, file, _color.to_c(background))


def decode_image(data: Bytes, background: Color = "white", *, name: str = "the image") -> Image:
    """`read_image` from memory. `name` is for messages."""
    file = _assets.in_memory(name, data)
    return _make_image(lib.dispwire_assets_decode_image, *file, _color.to_c(background))


def scale_image(image: ImageLike, width: int, height: int, fit: Fit = Fit.SHRINK) -> Image:
    """Scales for a box. The new image has no margins, so it may be smaller than that."""
    box = _to_c.integers(width=width, height=height, fit=fit)
    return _make_image(lib.dispwire_assets_scale_image, _image.to_c(image), *box)


def center_image(image: ImageLike, width: int, height: int, background: Color = "white") -> Image:
    """Copies to the middle of a new image of `background`, cutting off what sticks out."""
    box = *_to_c.integers(width=width, height=height), _color.to_c(background)
    return _make_image(lib.dispwire_assets_center_image, _image.to_c(image), *box)


def dither_image(image: ImageLike, dither: Dither = Dither.DIFFUSION) -> Image:
    """Makes a MONO1 image, as drawing this one at 0, 0 on a mono panel would."""
    method = _to_c.integer(dither, "dither")
    return _make_image(lib.dispwire_assets_dither_image, _image.to_c(image), method)


def write_png(path: Path, image: ImageLike) -> None:
    """Saves 8-bit RGB, in the manner of `write_file`."""
    _assets.call(lib.dispwire_assets_write_png, _to_c.path(path, "path"), _image.to_c(image))


def preview_font(file: FontFile) -> Image:
    """Draws a converted font from its bytes, as a MONO1 chart."""
    block = _to_c.data(file.data, "data")
    names = "format", "width", "height", "first", "count", "missing"
    numbers = {name: _to_c.integer(getattr(file, name), name) for name in names}
    struct = _to_c.struct("dispwire_font_file", bytes=block, size=len(block), **numbers)
    return _make_image(lib.dispwire_font_preview, struct)


def read_text(path: Path) -> str:
    """Reads UTF-8, UTF-16 or UTF-32 with any line ends. What is malformed becomes U+FFFD."""
    return _assets.make_text(lib.dispwire_assets_read_text, _to_c.path(path, "path"))


def decode_text(data: Bytes, *, name: str = "the text") -> str:
    """`read_text` from memory. `name` is for messages."""
    return _assets.make_text(lib.dispwire_assets_decode_text, *_assets.in_memory(name, data))


def read_file(path: Path, limit: int) -> bytes:
    """Reads a whole file as it is. One of more than `limit` bytes is too large."""
    file, size = _to_c.path(path, "path"), ffi.new("size_t *")
    most = _to_c.integer(limit, "limit", "size_t")
    with _assets.result("uint8_t") as block:
        _assets.call(lib.dispwire_assets_read_file, file, most, block, size)
        return _from_c.data(block[0], size[0])


def write_file(path: Path, data: Bytes) -> None:
    """Creates or replaces a file. It appears whole or not at all."""
    block = _to_c.data(data, "data")
    _assets.call(lib.dispwire_assets_write_file, _to_c.path(path, "path"), block, len(block))


def _make_image(function: Callable[..., int], *arguments: object) -> Image:
    with _assets.result("dispwire_image") as image:
        _assets.call(function, *arguments, image)
        return _image.from_c(image[0])
