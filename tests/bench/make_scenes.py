"""Draws the benchmark's harder scenes into a folder, with their baselines and raw costs."""

import sys
from pathlib import Path

import numpy as np
from baseline import TARGETS, box_cost, sequence_cost
from PIL import Image, ImageDraw, ImageFont

FONTS = Path("/usr/share/fonts/truetype/dejavu")
WORDS = ["pump", "valve", "Flow", "17.4", "bar", "Quiet", "inlet", "09:52", "Zone", "ready", "kWh"]
# Small enough for the RAM of an OGUS panel.
INSET = (160, 120)
TEXT_LINES = 7


def font(name, size):
    return ImageFont.truetype(FONTS / name, size, layout_engine=ImageFont.Layout.BASIC)


def sentence(seed):
    return " ".join(np.random.RandomState(seed).choice(WORDS, 9))


def text(size, frame):
    """Anti-aliased lettering, all of it new in each frame."""
    image = Image.new("RGB", size, "#f4f0e6")
    face = font("DejaVuSans.ttf", 14)
    for y in range(2, min(size[1] - 16, 20 * TEXT_LINES), 20):
        ImageDraw.Draw(image).text((4, y), sentence(1000 * frame + y), "#203050", face)
    return image


def photo(size, frame):
    """Detail at every scale, falling off as it does in nature, and a sensor's grain."""
    random = np.random.RandomState(frame)
    total = np.full((size[1], size[0], 3), 128.0)
    for cell in (64, 32, 16, 8, 4, 2, 1):
        shape = (size[1] // cell + 2, size[0] // cell + 2)
        coarse = random.randint(0, 160, (*shape, 1)) + random.randint(0, 96, (*shape, 3))
        layer = Image.fromarray(coarse.astype(np.uint8)).resize(size, Image.Resampling.BICUBIC)
        total += (np.asarray(layer) - 127.0) * (cell / 64) ** 0.7
    return Image.fromarray(total.clip(0, 255).astype(np.uint8))


def inset(size, frame):
    image = Image.new("RGB", size, "white")
    image.paste(photo(INSET, frame), (80, 60))
    return image


def ticker(size, frame):
    """Unlike the standard scenes: a serif face, light on dark, and three shifts at once."""
    width, height = size
    image = Image.new("RGB", size, "#301848")
    draw = ImageDraw.Draw(image)
    draw.fontmode = "1"
    face = font("DejaVuSerif.ttf", 13)
    for line in range(-8, height // 17):
        y = 17 * line + 7 * frame
        draw.text((3, y), sentence(line + 8), ("#ffe0a0", "#a0ffe8")[line % 2], face)
    draw.rectangle((width * 2 // 3, 0, width, height), "#104020")
    for step in range(12):
        x = width * 2 // 3 + 3 + 6 * step
        level = np.random.RandomState(step + frame).randint(4, height - 22)
        draw.rectangle((x, level, x + 3, height), "#ffc060")
    draw.rectangle((0, height - 19, width, height), "#e8e8ff")
    draw.text(
        (5 * frame - 60, height - 18), sentence(99), "#800010", font("DejaVuSans-Bold.ttf", 14)
    )
    return image


def frames_of(scene, count, folder):
    kind, dimensions = folder.split("-")
    size = tuple(int(side) for side in dimensions.split("x"))
    frames = [scene(size, frame) for frame in range(count)]
    if kind == "colour":
        return frames
    dither = Image.Dither.FLOYDSTEINBERG if scene is photo else Image.Dither.NONE
    return [frame.convert("L").convert("1", dither=dither) for frame in frames]


def main(out):
    rows = ["target\tscene\tbytes\traw"]
    for folder in sorted(set(TARGETS.values())):
        for scene, count in ((ticker, 12), (text, 4), (photo, 4), (inset, 4)):
            if scene is inset and folder.startswith("mono"):
                continue
            name = f"{folder}/{scene.__name__}"
            frames = frames_of(scene, count, folder)
            (out / name).mkdir(parents=True, exist_ok=True)
            for number, frame in enumerate(frames):
                frame.save(out / name / f"{number:02}.png")
            for target in (target for target in TARGETS if TARGETS[target] == folder):
                area = INSET if scene is inset else frames[0].size
                raw = 0 if target in ("glcm21", "segcx") else box_cost(target, 0, 0, *area)
                rows.append(f"{target}\t{name}\t{sequence_cost(target, frames)}\t{raw * count}")
    (out / "baseline.tsv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
