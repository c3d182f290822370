"""Draws the benchmark's first table as a chart. Usage: draw_chart.py BYTES.md OUT.png"""

import math
import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
WIDTH, LEFT, RIGHT, TOP, ROW = 1600, 250, 1520, 170, 84
TICKS = (1, 2, 5, 10, 20, 50, 100)
BAR, INK, GRID = "#8fbce6", "#20242a", "#d8dce0"


def read_rows(path: Path) -> list[tuple[str, list[float], float, float]]:
    """A panel's name, its gain on each scene, their geometric mean, and the target."""
    rows = []
    for line in path.read_text().split("## Harder")[0].splitlines():
        cells = [cell.strip() for cell in line.split("|")[1:-1]]
        if cells and cells[-1][:1].isdigit():
            pairs = (cell.split("/") for cell in cells[1:5])
            gains = [float(baseline) / float(sent) for sent, baseline in pairs]
            rows.append((cells[0], gains, float(cells[6]), float(cells[7])))
    return rows


def x_of(gain: float) -> float:
    return LEFT + (RIGHT - LEFT) * math.log(gain) / math.log(TICKS[-1])


def main(table: Path, out: Path) -> None:
    rows = read_rows(table)
    bottom = TOP + ROW * len(rows)
    image = Image.new("RGB", (WIDTH, bottom + 70), "white")
    draw = ImageDraw.Draw(image)
    title, label = ImageFont.truetype(FONT, 38), ImageFont.truetype(FONT, 27)

    draw.text((40, 30), "Times fewer bytes than the best of the public strategies", INK, title)
    key = "Bar: geometric mean     ○ one scene     | target     Logarithmic scale"
    draw.text((40, 92), key, INK, label)
    for tick in TICKS:
        draw.line((x_of(tick), TOP, x_of(tick), bottom), GRID, 2)
        draw.text((x_of(tick), bottom + 12), f"{tick}×", INK, label, "ma")
    for index, (name, gains, mean, target) in enumerate(rows):
        y = TOP + ROW * index + ROW // 2
        draw.text((LEFT - 20, y), name, INK, label, "rm")
        draw.rectangle((LEFT, y - 26, x_of(mean), y + 26), BAR)
        draw.text((LEFT + 8, y), f"{mean:.1f}×", INK, label, "lm")
        draw.line((x_of(target), y - 34, x_of(target), y + 34), INK, 4)
        for gain in gains:
            draw.circle((x_of(gain), y), 9, "white", INK, 3)
    image.save(out, optimize=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
