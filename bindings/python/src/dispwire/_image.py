"""Pixels, from Pillow, NumPy or a plain buffer. Neither package is imported to look at one."""

import sys
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from . import _from_c, _to_c
from ._enums import IMAGE_MAX_SIDE, Format
from ._errors import ArgumentError
from ._library import CData
from ._to_c import Bytes

if TYPE_CHECKING:
    import PIL.Image

_BITS = {
    Format.MONO1: 1,
    Format.GRAY8: 8,
    Format.RGB565: 16,
    Format.RGB888: 24,
    Format.XRGB8888: 32,
}
_NATIVE_ORDER = "<" if sys.byteorder == "little" else ">"


@dataclass(frozen=True, slots=True)
class Image:
    """Pixels in any buffer, as it is when the image is used."""

    pixels: Bytes = field(repr=False)
    width: int
    height: int
    format: Format = Format.RGB888
    stride: int = 0
    """Bytes from one row to the next; 0 if rows have no padding."""

    def to_pillow(self) -> "PIL.Image.Image":
        """A copy in mode "1", "L" or "RGB". Needs Pillow."""
        import PIL.Image

        pixels = bytes(_checked_pixels(self))
        mode, layout = {
            Format.MONO1: ("1", "1;I"),
            Format.GRAY8: ("L", "L"),
            Format.RGB565: ("RGB", "BGR;16"),
            Format.RGB888: ("RGB", "RGB"),
            Format.XRGB8888: ("RGB", "BGRX" if _NATIVE_ORDER == "<" else "XRGB"),
        }[self.format]
        if self.format == Format.RGB565 and _NATIVE_ORDER == ">":
            step = self.stride or _row_size(self)
            words = (y * step + 2 * x for y in range(self.height) for x in range(self.width))
            swapped = b"".join(pixels[at : at + 2][::-1] for at in words)
            return PIL.Image.frombytes(mode, (self.width, self.height), swapped, "raw", layout)
        size = self.width, self.height
        return PIL.Image.frombytes(mode, size, pixels, "raw", layout, self.stride)


class _Array(Protocol):
    @property
    def __array_interface__(self) -> object: ...


ImageLike: TypeAlias = Image | _Array | memoryview
"""An `Image`, a Pillow image, or an array of rows. What is transparent shows white."""


def to_c(source: ImageLike) -> CData:
    pillow = sys.modules.get("PIL.Image")
    if isinstance(source, Image):
        image = source
    elif pillow and isinstance(source, pillow.Image):
        image = _from_pillow(source, pillow)
    else:
        image = _from_array(source)
    return _to_c.struct(
        "dispwire_image",
        pixels=_checked_pixels(image),
        format=image.format,
        width=image.width,
        height=image.height,
        stride=image.stride,
    )


def from_c(c: CData) -> Image:
    shape = Image(b"", c.width, c.height, Format(c.format), c.stride)
    stride = 0 if c.stride == _row_size(shape) else c.stride
    return Image(_from_c.data(c.pixels, _extent(shape)), c.width, c.height, shape.format, stride)


def _row_size(image: Image) -> int:
    return (int(image.width) * _BITS[image.format] + 7) // 8


def _extent(image: Image) -> int:
    row = _row_size(image)
    return int(image.stride or row) * (int(image.height) - 1) + row if image.height > 0 else 0


def _checked_pixels(image: Image) -> CData:
    """C cannot know where the buffer ends. All else is left for it to check."""
    _to_c.integers(width=image.width, height=image.height)
    _to_c.integer(image.stride, "stride", "size_t")
    if _to_c.integer(image.format, "format") not in _BITS:
        raise ArgumentError(f"{image.format} is no dispwire.Format")
    pixels = _to_c.data(image.pixels, "pixels")
    if len(pixels) < _extent(image):
        raise ArgumentError(
            f"{image.width}x{image.height} pixels of {Format(image.format).name} take "
            f"{_extent(image)} bytes, but the buffer has {len(pixels)}"
        )
    return pixels


def _check_size(width: int, height: int) -> None:
    """Before the work of converting."""
    if max(width, height) > IMAGE_MAX_SIDE:
        raise ArgumentError(f"the image is {width}x{height}; a side is {IMAGE_MAX_SIDE} at most")


def _from_pillow(image: Any, pillow: Any) -> Image:
    width, height = image.size
    _check_size(width, height)
    if image.mode.startswith("I;16"):  # converting would clip it at 255
        is_big = image.mode == "I;16B" or (image.mode == "I;16N" and _NATIVE_ORDER == ">")
        return Image(image.tobytes()[0 if is_big else 1 :: 2], width, height, Format.GRAY8)
    if image.mode == "La":
        image = image.convert("LA")
    if image.mode in ("RGBA", "RGBa", "LA", "PA", "P") or "transparency" in image.info:
        paper = pillow.new("RGBA", image.size, "white")
        image = pillow.alpha_composite(paper, image.convert("RGBA"))
    if image.mode == "1":
        return Image(image.tobytes("raw", "1;I"), width, height, Format.MONO1)
    if image.mode in ("L", "I", "F"):
        return Image(image.convert("L").tobytes(), width, height, Format.GRAY8)
    return Image(image.convert("RGB").tobytes(), width, height, Format.RGB888)


def _from_array(source: Any) -> Image:
    try:
        view = memoryview(source)
    except (TypeError, ValueError):
        expected = "a dispwire.Image, a Pillow image or an array"
        raise _to_c.wrong_type(source, "an image", expected) from None
    if view.shape is None or view.ndim not in (2, 3):
        raise ArgumentError(
            f"an image cannot have the shape {view.shape}; give a flat buffer its size, "
            "as in dispwire.Image(buffer, width, height, dispwire.Format.RGB565)"
        )
    height, width, channels = (*view.shape, 1)[:3]
    _check_size(width, height)
    match view.format.lstrip("@=" + _NATIVE_ORDER), view.itemsize, channels:
        case "?", 1, 1:
            pixels, layout = view.tobytes().translate(b"\0" + b"\xff" * 255), Format.GRAY8
        case "B", 1, 4:
            pixels, layout = _on_white(view.tobytes()), Format.RGB888
        case "B", 1, 1 | 3:
            pixels, layout = view.tobytes(), Format.GRAY8 if channels == 1 else Format.RGB888
        case "H" | "I" | "L", 2 | 4, 1:
            pixels, layout = (
                view.tobytes(),
                Format.RGB565 if view.itemsize == 2 else Format.XRGB8888,
            )
        case _:
            raise ArgumentError(
                f"an array of {getattr(source, 'dtype', view.format)} in the shape {view.shape} is "
                "no image; expected uint8 with 1, 3 or 4 channels, or bool, uint16 (RGB565) or "
                "uint32 (XRGB8888) with one"
            )
    return Image(pixels, width, height, layout)


def _on_white(rgba: bytes) -> bytes:
    rgb, alphas = bytearray(rgba), rgba[3::4]
    del rgb[3::4]
    if alphas.strip(b"\xff"):
        for channel in range(3):
            pairs = zip(rgb[channel::3], alphas, strict=True)
            rgb[channel::3] = bytes([255 - ((255 - v) * a + 127) // 255 for v, a in pairs])
    return bytes(rgb)
