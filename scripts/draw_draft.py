"""Shows a frame on a simulated iLCD as a draft and exact, and puts the two screens side by side.

Usage: draw_draft.py DISPWIRE FRAME.png OUT.png
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
SCALE, MARGIN, CAPTION = 2, 16, 44


def screen_of(tool: str, frame: str, quality: str) -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "screen.png")
        spec = f"ilcd:sim,quality={quality}"
        subprocess.run([tool, "-d", spec, "--png", path, "play", frame], check=True)
        screen = Image.open(path).convert("RGB")
    return screen.resize((SCALE * screen.width, SCALE * screen.height), Image.Resampling.NEAREST)


def main(tool: str, frame: str, out: str) -> None:
    screens = {quality: screen_of(tool, frame, quality) for quality in ("draft", "exact")}
    width, height = screens["exact"].size
    image = Image.new("RGB", (2 * width + 3 * MARGIN, height + MARGIN + CAPTION), "#30343a")
    draw = ImageDraw.Draw(image)
    font = ImageFont.truetype(FONT, 24)
    for index, (quality, screen) in enumerate(screens.items()):
        left = MARGIN + index * (width + MARGIN)
        image.paste(screen, (left, CAPTION))
        draw.text((left + width // 2, CAPTION // 2), quality.capitalize(), "white", font, "mm")
    image.save(out, optimize=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
