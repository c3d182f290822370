"""Composes the screens of `make demo` into the README's picture. Run by `make picture`."""

import argparse
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps

BACKGROUND = "#e9edf2"
BEZEL = "#30363f"
CAPTION = "#30363f"
MARGIN = 24
BEZEL_WIDTH = 8
CAPTION_HEIGHT = 30

PANELS = {
    "glcm21": "Haidar GLC-M21",
    "segcx": "Haidar SEG-Cx",
    "ogus": "Orient Display AGN",
    "ilcd": "demmel iLCD",
    "orbital": "Matrix Orbital GLC24064",
}


def framed(path: Path, caption: str) -> Image.Image:
    """One screen in a bezel, above its caption."""
    with Image.open(path) as screen:
        width, height = screen.width + 2 * BEZEL_WIDTH, screen.height + 2 * BEZEL_WIDTH
        tile = Image.new("RGB", (width, height + CAPTION_HEIGHT), BACKGROUND)
        draw = ImageDraw.Draw(tile)
        draw.rounded_rectangle((0, 0, width - 1, height - 1), BEZEL_WIDTH, BEZEL)
        tile.paste(screen, (BEZEL_WIDTH, BEZEL_WIDTH))
    draw.text((2, height + 6), caption, CAPTION, ImageFont.load_default(17))
    return tile


def join(tiles: list[Image.Image], across: bool) -> Image.Image:
    """Tiles side by side, or one above the other."""
    widths, heights = [tile.width for tile in tiles], [tile.height for tile in tiles]
    gaps = MARGIN * (len(tiles) - 1)
    size = (sum(widths) + gaps, max(heights)) if across else (max(widths), sum(heights) + gaps)
    sheet = Image.new("RGB", size, BACKGROUND)
    offset = 0
    for tile in tiles:
        sheet.paste(tile, (offset, 0) if across else (0, offset))
        offset += (tile.width if across else tile.height) + MARGIN
    return sheet


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds FAMILY.png and FAMILY-toolkit.png")
    parser.add_argument("output", type=Path)
    arguments = parser.parse_args()

    tile, live = {}, {}
    for family, name in PANELS.items():
        tile[family] = framed(arguments.folder / f"{family}.png", f"{family}: {name}")
        live[family] = framed(arguments.folder / f"{family}-toolkit.png", f"{family}: live frames")
    left = join([tile["ogus"], join([tile["orbital"], live["orbital"]], across=True)], across=False)
    right = join([tile["segcx"], join([tile["ilcd"], tile["glcm21"]], across=True)], across=False)
    bottom = join([live[family] for family in ("ilcd", "ogus", "segcx", "glcm21")], across=True)
    sheet = join([join([left, right], across=True), bottom], across=False)
    sheet = ImageOps.expand(sheet, MARGIN, BACKGROUND)
    sheet.save(arguments.output, optimize=True)


if __name__ == "__main__":
    main()
