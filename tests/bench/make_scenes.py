"""Gathers the benchmark's scenes in a folder, and lists them with their baselines in index.tsv.

Usage: make_scenes.py OUT. The real pages come from $DISPWIRE_SAMPLES/pages, if that is set.
"""

import os
import shutil
import sys
from pathlib import Path

import numpy as np
from baseline import sequence_cost, xz_size
from PIL import Image, ImageDraw, ImageFont

SCENES = Path(__file__).parent / "scenes"
TARGETS = {
    "colour-320x240": ("ilcd-colour", "ogus", "segcx"),
    "mono-320x240": ("glcm21",),
    "mono-240x64": ("ilcd-mono", "orbital"),
}
FONTS = Path("/usr/share/fonts/truetype/dejavu")
WORDS = ["pump", "valve", "Flow", "17.4", "bar", "Quiet", "inlet", "09:52", "Zone", "ready", "kWh"]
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


def all_scenes():
    """The group, the kind of screen, the name and the frames of each."""
    for kind in TARGETS:
        for group, root in (("toolkit", SCENES / "toolkit"), ("synthetic", SCENES)):
            for folder in sorted((root / kind).iterdir()):
                yield group, kind, folder.name, list(map(Image.open, sorted(folder.glob("*.png"))))
        for scene, count in ((ticker, 12), (text, 4), (photo, 2)):
            yield scene.__name__, kind, scene.__name__, frames_of(scene, count, kind)
    if samples := os.environ.get("DISPWIRE_SAMPLES"):
        for path in sorted(Path(samples, "pages").glob("*.png")):
            yield "pages", "colour-320x240", path.stem, [Image.open(path).convert("RGB")]


def main(out):
    rows = []
    for group, kind, name, frames in all_scenes():
        width, height = frames[0].size
        folder = f"{group}/{kind.split('-')[0]}-{width}x{height}/{name}"
        shutil.rmtree(out / folder, ignore_errors=True)
        (out / folder).mkdir(parents=True)
        for number, frame in enumerate(frames):
            frame.save(out / folder / f"{number:02}.png", compress_level=1)
        packed = xz_size(frames, kind.startswith("mono"))
        for target in TARGETS[kind]:
            baseline = sequence_cost(target, frames)
            rows.append((target, group, name, folder, len(frames), baseline, packed))
    (out / "index.tsv").write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
