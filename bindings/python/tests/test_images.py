import dispwire
import numpy as np
import PIL.Image
import pytest
from dispwire import Format, Image

BLACK, WHITE, RED = 0x000000, 0xFFFFFF, 0xFF0000


def shown(lcd, image):
    """The first four pixels of a small image."""
    lcd.clear("blue")
    lcd.present_rect(0, 0, image)
    lcd.flush()
    return [lcd.sim.get_pixel(x, y) for y in (0, 1) for x in (0, 1)]


@pytest.mark.parametrize(
    "mode", ["1", "L", "LA", "La", "P", "PA", "RGB", "RGBA", "RGBa", "RGBX", "CMYK", "HSV", "YCbCr"]
)
def test_a_pillow_image_of_any_mode_is_shown(lcd, mode):
    image = PIL.Image.frombytes("L", (2, 2), b"\0\xff\xff\0")
    for step in {"La": ["LA"], "RGBa": ["RGBA"], "HSV": ["RGB"]}.get(mode, []) + [mode]:
        image = image.convert(step)
    assert shown(lcd, image) == [BLACK, WHITE, WHITE, BLACK]


@pytest.mark.parametrize("dtype", ["<u2", ">u2", "i4", "f4"])
def test_deep_greys_keep_their_range(lcd, dtype):
    dark, light = (0x00FF, 0xFF00) if "u2" in dtype else (0, 255)
    image = PIL.Image.fromarray(np.array([[dark, light], [light, dark]], dtype))
    assert shown(lcd, image) == [BLACK, WHITE, WHITE, BLACK]


def test_what_is_transparent_shows_white(lcd):
    rgba = np.array([[[255, 0, 0, 255], [0, 0, 0, 0]], [[0, 0, 0, 132], [0, 0, 0, 255]]], "u1")
    palette = PIL.Image.frombytes("P", (2, 2), bytes([0, 1, 1, 0]))
    palette.putpalette([255, 0, 0, 0, 0, 0])
    palette.info["transparency"] = 1
    expected = [RED, WHITE, 0x7B797B, BLACK]  # 255 - 132 is 0x7B, which has 6 bits in green
    assert shown(lcd, rgba) == shown(lcd, PIL.Image.fromarray(rgba)) == expected
    assert shown(lcd, palette) == [RED, WHITE, WHITE, RED]


@pytest.mark.parametrize(
    ("first", "other", "dtype", "color"),
    [
        (False, True, "?", BLACK),
        (0, 255, "u1", BLACK),
        ([0], [255], "u1", BLACK),
        ([255, 0, 0], [255, 255, 255], "u1", RED),
        (0xF800, 0xFFFF, "u2", RED),
        (0xFF0000, 0xFFFFFF, "u4", RED),
    ],
)
def test_an_array_is_shown_however_it_lies_in_memory(lcd, first, other, dtype, color):
    array = np.array([[other, first], [other, other]], dtype)
    spread = array.repeat(3, 0).repeat(2, 1)[::3, ::2]
    for same in (array, np.asfortranarray(array), spread, memoryview(array)):
        assert shown(lcd, same) == [WHITE, color, WHITE, WHITE]
    assert shown(lcd, array[::-1, ::-1]) == [WHITE, WHITE, color, WHITE]


@pytest.mark.parametrize(
    ("format", "pixels", "stride"),
    [
        (Format.MONO1, b"\x80\x40", 0),
        (Format.GRAY8, bytearray(b"\0\xffpad\xff\0"), 5),
        (Format.RGB565, np.array([0, 0xFFFF, 0xFFFF, 0], "u2"), 0),
        (Format.RGB888, bytes(3) + b"\xff" * 6 + bytes(3), 0),
        (Format.XRGB8888, np.array([0, 0xFFFFFF, 0xFFFFFF, 0], "u4"), 0),
    ],
)
def test_a_plain_buffer_is_shown_and_becomes_a_pillow_image(lcd, format, pixels, stride):
    image = Image(pixels, 2, 2, format, stride)
    assert shown(lcd, image) == [BLACK, WHITE, WHITE, BLACK]
    assert image.to_pillow().convert("L").tobytes() == b"\0\xff\xff\0"


@pytest.mark.parametrize(("format", "red"), [(Format.RGB565, 0xF800), (Format.XRGB8888, RED)])
def test_red_stays_red_for_pillow(format, red):
    pixels = np.array([red], "u2" if format == Format.RGB565 else "u4")
    assert Image(pixels, 1, 1, format).to_pillow().getpixel((0, 0)) == (255, 0, 0)


@pytest.mark.parametrize(
    ("image", "words"),
    [
        (Image(bytes(11), 2, 2), "take 12 bytes, but the buffer has 11"),
        (Image(bytes(12), 2, 2, stride=2**62), "but the buffer has 12"),
        (Image(bytes(12), 2, 2, stride=1), "stride"),
        (Image(bytes(12), -2, 2), "-2x2"),
        (Image(bytes(12), 2, 2, 9), "no dispwire.Format"),
        (bytes(12), "give a flat buffer its size"),
        (np.zeros((2, 2)), "float64"),
        (np.zeros((2, 2), np.dtype("u2").newbyteorder()), "no image"),
        (np.zeros((2, 2, 5), "u1"), r"\(2, 2, 5\)"),
        (np.broadcast_to(np.uint8(0), (10**6, 10**6)), "8192 at most"),
        (PIL.Image.new("L", (2, 2)), "the frame is 2x2, but the panel is 64x48"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_frame_is_refused_with_the_reason(lcd, image, words):
    with pytest.raises(dispwire.ArgumentError, match=words):
        lcd.present(image)


def test_a_file_name_is_no_image(lcd):
    with pytest.raises(TypeError, match="a Pillow image or an array, not str"):
        lcd.present("logo.png")


def test_a_frame_is_sent_again_only_after_invalidating(lcd, noise):
    def cost():
        before = lcd.stats.bytes_sent
        lcd.present(noise(lcd))
        lcd.flush()
        return lcd.stats.bytes_sent - before

    assert cost() > 64 * 48 * 2
    assert cost() == 0
    lcd.invalidate()
    assert cost() > 64 * 48 * 2


def test_a_stencil_paints_only_its_dark_pixels(lcd):
    lcd.draw_image(0, 0, np.full((1, 2, 3), (0, 255, 0), "u1"))
    lcd.set_color("red")
    lcd.draw_stencil(0, 0, np.array([[0, 255]], "u1"))
    lcd.flush()
    assert [lcd.sim.get_pixel(x, 0) for x in (0, 1)] == [RED, 0x00FF00]


def test_dithering_turns_middle_grey_into_half_the_pixels(panel):
    lcd = panel("ilcd:sim,model=dpc20xx,size=16x16")
    lcd.set_dither(dispwire.Dither.ORDERED)
    lcd.present(np.full((16, 16), 128, "u1"))
    lcd.flush()
    assert lcd.sim.screen.to_pillow().convert("L").tobytes().count(0) == 16 * 16 // 2
