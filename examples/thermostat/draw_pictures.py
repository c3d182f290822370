"""Draws the thermostat's pages and icons into panel/. Needs Pillow."""

import math
from itertools import pairwise
from pathlib import Path

from PIL import Image, ImageDraw

Point = tuple[float, float]
Box = tuple[float, float, float, float]

PANEL = Path(__file__).parent / "panel"
OVERSAMPLING = 4

# All are exact in RGB565.
GROUND, CARD, BUTTON, LINE = "#101821", "#212c39", "#39495a", "#313c4a"
MUTED, WHITE, WARM, COOL = "#94a6b5", "#ffffff", "#ff9a39", "#4ac7ef"


def arc(x: float, y: float, rx: float, ry: float, start: int, end: int) -> list[Point]:
    """Degrees run clockwise from three o'clock."""
    angles = (math.radians(start + (end - start) * i / 32) for i in range(33))
    return [(x + rx * math.cos(angle), y + ry * math.sin(angle)) for angle in angles]


# Strokes on a grid that is 10 high.
BOWL = [(0, 10), (0, 0), *arc(3, 2.8, 2.8, 2.8, -90, 90), (0, 5.6)]
SIX = [[(3.8, 0), (0.35, 5.8)], arc(2.8, 7.1, 2.8, 2.9, 0, 360)]
GLYPHS: dict[str, list[list[Point]]] = {
    "0": [[*arc(2.8, 2.8, 2.8, 2.8, 180, 360), *arc(2.8, 7.2, 2.8, 2.8, 0, 180), (0, 2.8)]],
    "1": [[(1, 1.8), (3.4, 0), (3.4, 10)]],
    "2": [[*arc(2.8, 2.7, 2.7, 2.7, 190, 395), (0, 10), (5.6, 10)]],
    "3": [arc(2.7, 2.3, 2.5, 2.3, 200, 450), arc(2.7, 7.3, 2.9, 2.7, -90, 160)],
    "4": [[(4.4, 10), (4.4, 0), (0, 7.2), (5.6, 7.2)]],
    "5": [[(5.1, 0), (1, 0), *arc(2.6, 6.9, 3, 3.1, 228, 510)]],
    "6": SIX,
    "7": [[(0, 0), (5.6, 0), (1.8, 10)]],
    "8": [arc(2.8, 2.3, 2.4, 2.3, 0, 360), arc(2.8, 7.3, 2.8, 2.7, 0, 360)],
    "9": [[(5.6 - x, 10 - y) for x, y in stroke] for stroke in SIX],
    ".": [arc(0.2, 9.8, 0.2, 0.2, 0, 360)],
    "-": [[(0.8, 5.5), (4.8, 5.5)]],
    "°": [arc(1.7, 1.7, 1.7, 1.7, 0, 360)],
    "A": [[(0, 10), (3.6, 0), (7.2, 10)], [(1.2, 7), (6, 7)]],
    "C": [arc(4.4, 5, 4.4, 5, 45, 315)],
    "D": [[(0, 0), *arc(2.4, 5, 4.4, 5, -90, 90), (0, 10), (0, 0)]],
    "E": [[(5.4, 0), (0, 0), (0, 10), (5.4, 10)], [(0, 4.9), (4.6, 4.9)]],
    "F": [[(5.4, 0), (0, 0), (0, 10)], [(0, 4.9), (4.6, 4.9)]],
    "G": [[*arc(4.4, 5, 4.4, 5, 310, 5), (5, 5.4)]],
    "H": [[(0, 0), (0, 10)], [(6.4, 0), (6.4, 10)], [(0, 4.9), (6.4, 4.9)]],
    "I": [[(0, 0), (0, 10)]],
    "L": [[(0, 0), (0, 10), (5.2, 10)]],
    "M": [[(0, 10), (0, 0), (4, 7.5), (8, 0), (8, 10)]],
    "N": [[(0, 10), (0, 0), (6.6, 10), (6.6, 0)]],
    "O": [arc(4.3, 5, 4.3, 5, 0, 360)],
    "P": [BOWL],
    "R": [BOWL, [(3, 5.6), (6, 10)]],
    "S": [[*arc(3, 2.5, 2.8, 2.5, 335, 90), *arc(3, 7.5, 3, 2.5, -90, 160)]],
    "T": [[(0, 0), (6.6, 0)], [(3.3, 0), (3.3, 10)]],
    "V": [[(0, 0), (3.6, 10), (7.2, 0)]],
    "Y": [[(0, 0), (3.4, 5.5), (6.8, 0)], [(3.4, 5.5), (3.4, 10)]],
    " ": [],
}


class Sheet:
    """A picture with smooth edges."""

    def __init__(self, width: int, height: int, color: str) -> None:
        self.image = Image.new("RGB", (width * OVERSAMPLING, height * OVERSAMPLING), color)
        self.draw = ImageDraw.Draw(self.image)

    def box(self, box: Box, radius: float, color: str) -> None:
        left, top, right, bottom = (round(edge * OVERSAMPLING) for edge in box)
        corners = (left, top, right - 1, bottom - 1)
        self.draw.rounded_rectangle(corners, round(radius * OVERSAMPLING), color)

    def disc(self, x: float, y: float, radius: float, color: str) -> None:
        box = (x - radius, y - radius, x + radius, y + radius)
        self.draw.ellipse([edge * OVERSAMPLING for edge in box], color)

    def shape(self, points: list[Point], color: str) -> None:
        self.draw.polygon([(x * OVERSAMPLING, y * OVERSAMPLING) for x, y in points], color)

    def stroke(self, points: list[Point], width: float, color: str) -> None:
        for start, end in pairwise(points):
            steps = math.ceil(math.dist(start, end) * OVERSAMPLING) + 1
            for i in range(steps + 1):
                x, y = (a + (b - a) * i / steps for a, b in zip(start, end, strict=True))
                self.disc(x, y, width / 2, color)

    def text(self, x: float, y: float, text: str, height: float, color: str) -> None:
        unit = height / 10
        for character in text:
            strokes = GLYPHS[character]
            for stroke in strokes:
                points = [(x + px * unit, y + py * unit) for px, py in stroke]
                self.stroke(points, 0.5 + height / 12, color)
            x += (max((px for stroke in strokes for px, _ in stroke), default=3) + 3.6) * unit

    def save(self, name: str) -> None:
        path = PANEL / f"{name}.png"
        path.parent.mkdir(exist_ok=True)
        self.image.reduce(OVERSAMPLING).save(path, optimize=True)


def page(link: str, link_x: int, button: str) -> Sheet:
    sheet = Sheet(480, 272, GROUND)
    sheet.text(20, 19, "LIVING ROOM", 14, WHITE)
    sheet.box((364, 10, 464, 42), 16, button)
    sheet.text(link_x, 21, link, 10, WHITE)
    return sheet


def home(button: str) -> Sheet:
    sheet = page("HISTORY", 383, button)
    sheet.box((16, 52, 264, 200), 12, CARD)
    sheet.text(32, 68, "INSIDE", 10, MUTED)
    sheet.text(208, 110, "°C", 22, MUTED)
    sheet.box((276, 52, 464, 200), 12, CARD)
    sheet.text(292, 68, "SET POINT", 10, MUTED)
    sheet.text(408, 94, "°C", 13, MUTED)
    for x in (328, 412):
        sheet.box((x - 38, 140, x + 38, 188), 10, button)
        sheet.stroke([(x - 9, 164), (x + 9, 164)], 2.5, WHITE)
    sheet.stroke([(412, 155), (412, 173)], 2.5, WHITE)
    sheet.box((16, 212, 464, 260), 12, CARD)
    sheet.text(32, 231, "FAN", 10, MUTED)
    sheet.shape([(96, 235), (436, 231), (436, 241), (96, 237)], BUTTON)
    sheet.disc(436, 236, 5, BUTTON)
    return sheet


def history(button: str) -> Sheet:
    sheet = page("HOME", 394, button)
    sheet.box((16, 52, 464, 260), 12, CARD)
    for x, label, color in ((32, "INSIDE", WHITE), (128, "SET POINT", WARM)):
        sheet.disc(x + 4, 73, 4, color)
        sheet.text(x + 16, 68, label, 10, MUTED)
    for row in range(5):
        y = 100 + 36 * row
        sheet.box((64, y, 448, y + 1), 0, LINE)
        sheet.text(32, y - 4, f"{30 - 5 * row}°", 9, MUTED)
    return sheet


def digits(name: str, height: int, color: str) -> None:
    """In the order that a number of icons wants: 0 to 9, the point and the minus."""
    margin = height // 10 + 1
    for index, character in enumerate("0123456789.-"):
        width = 2 * margin + round(height * (0.04 if character == "." else 0.56))
        sheet = Sheet(width, height + 2 * margin, CARD)
        sheet.text(margin, margin, character, height, color)
        sheet.save(f"icons/{name}_{index}")


def flame(color: str) -> Sheet:
    sheet = Sheet(24, 32, CARD)
    sheet.shape([*arc(12, 20, 10, 10, -35, 215), (6.5, 10), (8.5, 13), (13, 1)], color)
    sheet.shape([*arc(12, 23, 4, 4, -30, 210), (12, 15)], CARD)
    return sheet


def main() -> None:
    for suffix, button in (("", BUTTON), ("_pressed", WARM)):
        home(button).save(f"pages/home{suffix}")
        history(button).save(f"pages/history{suffix}")
    digits("large", 64, WHITE)
    digits("small", 32, WARM)
    flame(BUTTON).save("icons/idle")
    flame(WARM).save("icons/heating")
    knob = Sheet(28, 28, CARD)
    knob.disc(14, 14, 13, COOL)
    knob.disc(14, 14, 5, WHITE)
    knob.save("icons/knob")


if __name__ == "__main__":
    main()
