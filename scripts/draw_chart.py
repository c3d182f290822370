"""Draws the benchmark's seconds as a chart. Usage: draw_chart.py FRAMES.md OUT.png"""

import math
import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
WIDTH, LEFT, RIGHT, TOP, ROW = 1600, 250, 1540, 150, 64
TICKS = (0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300)
INK, GRID = "#20242a", "#d8dce0"
SERIES = (("Legible", "#1565b0"), ("Exact", "#8fbce6"), ("Baseline", "#c9ccd1"))
BAR = 16

Row = tuple[str, list[str]]


def read_rows(path: Path) -> list[Row]:
    """Each section's title with no cells, and then its panels with their three times."""
    rows: list[Row] = []
    for section in path.read_text().split("\n## ")[1:]:
        title, _, *tables = section.split("\n\n")
        if tables:
            rows.append((title, []))
            for line in tables[0].splitlines()[2:]:
                name, *cells = line.split("|")[1:5]
                rows.append((name.strip(), [cell.strip() for cell in cells]))
    return rows


def x_of(seconds: float) -> float:
    least = TICKS[0] / 2
    return LEFT + (RIGHT - LEFT) * math.log(max(seconds, least) / least, TICKS[-1] / least)


def main(table: Path, out: Path) -> None:
    rows = read_rows(table)
    bottom = TOP + ROW * len(rows)
    image = Image.new("RGB", (WIDTH, bottom + 70), "white")
    draw = ImageDraw.Draw(image)
    title, label, small = (ImageFont.truetype(FONT, size) for size in (38, 27, 17))

    draw.text((40, 30), "Seconds for a frame, on a logarithmic scale", INK, title)
    for index, (name, colour) in enumerate(SERIES):
        draw.rectangle((40 + 220 * index, 98, 76 + 220 * index, 120), colour)
        draw.text((88 + 220 * index, 109), name, INK, label, "lm")
    for tick in TICKS:
        draw.line((x_of(tick), TOP, x_of(tick), bottom), GRID, 2)
        draw.text((x_of(tick), bottom + 12), f"{tick:g} s", INK, label, "ma")
    for index, (name, times) in enumerate(rows):
        y = TOP + ROW * index + ROW // 2
        if not times:
            draw.rectangle((0, y - ROW // 2, WIDTH, y + ROW // 2), "white")
            draw.text((40, y + 6), name, INK, label, "lm", stroke_width=1)
            continue
        draw.text((LEFT - 20, y), name, INK, label, "rm")
        for place, (cell, (_, colour)) in enumerate(zip(times, SERIES, strict=True)):
            seconds = float(cell.split()[0])
            middle = y + (place - 1) * (BAR + 2)
            draw.rectangle((LEFT, middle - BAR // 2, x_of(seconds), middle + BAR // 2), colour)
            draw.text((x_of(seconds) + 8, middle), cell, INK, small, "lm")
    image.save(out, optimize=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
