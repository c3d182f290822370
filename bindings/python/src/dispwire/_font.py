"""A font file at one size."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from . import _assets, _image, _to_c
from ._display import Display, handle_of
from ._enums import FontFormat
from ._handle import Handle, Resource
from ._image import Image
from ._library import ffi, lib
from ._records import FontFile, FontMetrics
from ._to_c import Bytes, Path


@dataclass(frozen=True, slots=True)
class RenderedText:
    """A line as MONO1 pixels, enlarged where ink sticks out, as that of italics does."""

    image: Image
    left: int
    """Of the line within the image."""
    top: int
    """Of the line within the image."""


class Font(Resource):
    """A TTF, OTF, BDF or PCF file at a size in pixels; a bitmap font at the nearest that it has.

    Text is one line, from left to right, and is not shaped. What the font lacks becomes `?`.
    """

    def __init__(self, path: Path, pixels: int = 16) -> None:
        self._load(lib.dispwire_font_read, [_to_c.path(path, "path")], pixels)

    @classmethod
    def from_bytes(cls, data: Bytes, pixels: int = 16, *, name: str = "the font") -> "Font":
        """From memory, which is copied. `name` is for messages."""
        font = cls.__new__(cls)
        font._load(lib.dispwire_font_decode, _assets.in_memory(name, data), pixels)
        return font

    def _load(self, function: Callable[..., int], source: Iterable[object], pixels: int) -> None:
        self._handle = Handle("font", "dispwire_font", free=lib.dispwire_font_free)
        _assets.call(function, *source, _to_c.integer(pixels, "pixels"), self._handle.slot)

    def _call(self, function: Callable[..., int], *arguments: object) -> None:
        self._handle.use(lambda font: _assets.call(function, font, *arguments))

    @property
    def metrics(self) -> FontMetrics:
        """The font's measures, in pixels."""
        return self._handle.use(lambda f: FontMetrics._from_c(lib.dispwire_font_get_metrics(f)))

    def measure(self, text: str) -> int:
        """The pixels from the start of `text` to where more would follow."""
        width = ffi.new("int *")
        self._call(lib.dispwire_font_measure, _to_c.text(text, "text"), width)
        return int(width[0])

    def render(self, text: str) -> RenderedText:
        """Turns `text` into pixels."""
        corner = ffi.new("int[2]")
        with _assets.result("dispwire_image") as image:
            self._call(
                lib.dispwire_font_render, _to_c.text(text, "text"), image, corner, corner + 1
            )
            return RenderedText(_image.from_c(image[0]), corner[0], corner[1])

    def draw(self, display: Display, x: int, y: int, text: str) -> None:
        """Draws in the display's colour, with the top left corner of the line at x, y."""
        rest = *_to_c.integers(x=x, y=y), _to_c.text(text, "text")
        handle_of(display).use(lambda lcd: self._call(lib.dispwire_font_draw, lcd, *rest))

    def convert(
        self,
        format: FontFormat,
        *,
        charset: str | None = None,
        first: int = 0,
        last: int = 0,
        width: int = 0,
        height: int = 0,
    ) -> FontFile:
        """Makes a file in a panel's own format.

        `charset` is iconv's name for what one-byte codes mean. `first` and `last` limit a Matrix
        Orbital font's codes; `width` and `height` are an OGUS cell's. 0 leaves each to the font.
        """
        numbers = {"format": format, "first": first, "last": last, "width": width, "height": height}
        options = _to_c.struct(
            "dispwire_font_options",
            charset=ffi.NULL if charset is None else _to_c.string(_to_c.text(charset, "charset")),
            **{name: _to_c.integer(value, name) for name, value in numbers.items()},
        )
        with _assets.result("dispwire_font_file") as file:
            self._call(lib.dispwire_font_convert, options, file)
            return FontFile._from_c(file[0])
