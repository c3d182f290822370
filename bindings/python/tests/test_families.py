"""Each rule of the generator, through a call that follows it."""

import importlib
import inspect
import typing
from datetime import datetime

import dispwire
import pytest
from dispwire import SimItemKind, commands, glcm21, ilcd, ogus, orbital, segcx


def test_pointers_become_results(lcd):
    ilcd.set_cursor(lcd, x=11, y=22)
    ilcd.set_backlight_mode(lcd, ilcd.Backlight.BLINK)
    assert ilcd.get_cursor(lcd) == (11, 22)
    assert ilcd.get_backlight_mode(lcd) is ilcd.Backlight.BLINK
    assert ilcd.get_controller_name(lcd) == "DPC3020"


def test_arrays_go_both_ways(panel, lcd):
    ilcd.write_scan_line(lcd, ["red", (0, 255, 0), 0x0000FF])
    ilcd.set_cursor(lcd, 0, 0)
    assert ilcd.read_scan_line(lcd, 3) == [0xFF0000, 0x00FF00, 0x0000FF]
    ilcd.write_eeprom(lcd, 16, memoryview(b"a.b.c")[::2])
    assert ilcd.read_eeprom(lcd, 16, 3) == b"abc"

    lcd = panel("ogus:sim")
    ogus.write_variables(lcd, 0x10, (n * n for n in range(4)))
    assert ogus.read_variables(lcd, 0x10, 4) == [0, 1, 4, 9]


def test_numbers_and_texts_come_back_as_they_went(panel):
    lcd = panel("ogus:sim")
    ogus.write_integer(lcd, 0, ogus.Number.INT64, -(2**63))
    ogus.write_fixed(lcd, 4, ogus.Number.INT16, 2, 12.34)
    ogus.write_text(lcd, 8, ogus.Encoding.GBK, "温度 ok")
    assert ogus.read_integer(lcd, 0, ogus.Number.INT64) == -(2**63)
    assert ogus.read_fixed(lcd, 4, ogus.Number.INT16, 2) == 12.34
    assert ogus.read_text(lcd, 8, ogus.Encoding.GBK, 16) == "温度 ok"
    assert ogus.decode_text(lcd, ogus.Encoding.UNICODE, b"\x03\xa9") == "Ω"


def test_structs_are_given_as_dataclasses_or_tuples(panel):
    lcd = panel("ogus:sim")
    ogus.draw_dots(lcd, 0x10, [ogus.Dot(1, 2, "red"), (3, 4, 0x0000FF)])
    assert ogus.read_variables(lcd, 0x11, 7) == [2, 1, 2, 0xF800, 3, 4, 0x001F]


def test_structs_come_back_as_dataclasses_with_their_flags(panel):
    lcd = panel("glcm21:sim")
    lcd.sim.touch(100, 50)
    lcd.sim.advance(0.2)
    touch = glcm21.get_touch(lcd)
    assert (touch.x, touch.y) == (100, 50)
    assert glcm21.TouchStatus.SCREEN in touch.status
    assert glcm21.get_module_info(lcd).firmware == lcd.info.firmware
    assert segcx.SystemStatus.LCD_ON in segcx.get_system_status(panel("segcx:sim"))


@pytest.mark.parametrize("module", [ilcd, ogus, segcx])
def test_a_clock_is_a_datetime(panel, module):
    lcd = panel(module.__name__.removeprefix("dispwire.") + ":sim")
    module.set_clock(lcd, datetime(2024, 2, 29, 23, 58, 7))
    assert module.get_clock(lcd) == datetime(2024, 2, 29, 23, 58, 7)


def test_a_weekday_counts_from_sunday(lcd):
    ilcd.set_clock(lcd, datetime(2024, 2, 29))  # a Thursday
    assert lcd.call("get_date")["weekday"] == 4


def test_a_family_call_takes_an_image(panel):
    lcd = panel("orbital:sim")
    orbital.draw_image(lcd, 8, 1, dispwire.Image(b"\x80", 8, 1, dispwire.Format.MONO1))
    lcd.flush()
    assert [lcd.sim.get_pixel(x, 1) for x in (8, 9)] == [dispwire.BLACK, dispwire.WHITE]


def test_macros_and_lists_of_names_are_there(panel):
    assert ogus.model_names() == ["agn320240", "agn480272", "agn800480"]
    assert (ogus.ALL_CURVES, ilcd.SCREEN_KEY, dispwire.stored(2, 3)) == (-1, 0xFF, 0x203)
    assert glcm21.Bitmap.BITMAP_64X64 == 2
    lcd = panel("segcx:sim")
    lcd.sim.add_item(SimItemKind.OBJECT, 3, type=segcx.Object.BUTTON, screen=9, width=40, height=40)
    segcx.load_screen(lcd, 9)
    segcx.show_screen(lcd)
    segcx.enable_ui(lcd, True)
    lcd.sim.tap(10, 10, delay=0.5)
    codes = {event.code for event in lcd.events(1) if event.type == dispwire.EventType.CONTROL}
    assert codes == {segcx.control(segcx.Object.BUTTON, 3)} == {0x203}


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda lcd: ilcd.get_cursor(lcd), ValueError, "ilcd"),
        (lambda lcd: ogus.get_page(None), TypeError, "display must be a dispwire.Display"),
        (lambda lcd: ogus.write_variables(lcd, 0, [65536]), ValueError, "uint16_t"),
        (lambda lcd: ogus.write_curves(lcd, -1, [1]), ValueError, "channels is -1"),
        (lambda lcd: ogus.read_variables(lcd, 0, -1), ValueError, "count is -1"),
        (lambda lcd: ogus.read_variables(lcd, 0, 2**31), ValueError, "count is 2147483648"),
        (lambda lcd: ogus.write_fixed(lcd, 0, 0, 0, "1"), TypeError, "value must be a number"),
        (lambda lcd: ogus.draw_dots(lcd, 0, [5]), TypeError, "must be a Dot or a tuple"),
        (lambda lcd: ogus.write_registers(lcd, 0, "ab"), TypeError, "bytes-like"),
        (lambda lcd: ogus.set_clock(lcd, 0), TypeError, "must be a datetime"),
    ],
)
def test_a_wrong_argument_is_named(panel, call, error, words):
    with pytest.raises(error, match=words):
        call(panel("ogus:sim,model=agn320240"))


def test_every_function_takes_what_its_signature_says(family):
    samples = {int: 1, float: 1.0, bool: True, str: "a", datetime: datetime(2020, 1, 1)}
    samples |= {bytes: b"ab", dispwire.Image: dispwire.Image(bytes(24), 8, 1)}

    def sample(kind):
        parts = typing.get_args(kind)
        if typing.get_origin(kind) is tuple:
            return tuple(map(sample, parts))
        if len(parts) == 1:
            return [sample(parts[0])] * 2
        if parts:
            return sample(next((p for p in reversed(parts) if p in samples), parts[-1]))
        return samples[kind] if kind in samples else next(iter(kind))

    module = importlib.import_module(f"dispwire.{family}")
    stranger = "glcm21:sim" if family == "orbital" else "orbital:sim"
    with dispwire.open(stranger) as lcd:
        for function in filter(inspect.isfunction, (getattr(module, n) for n in module.__all__)):
            hints = typing.get_type_hints(function)
            assert function.__doc__ and hints.pop("return")
            if hints.pop("display", None):
                with pytest.raises(dispwire.ArgumentError, match=family):  # so it has reached C
                    function(lcd, **{name: sample(kind) for name, kind in hints.items()})


def test_a_command_is_called_by_name(panel):
    lcd = panel("ogus:sim")
    assert lcd.call("write_variables", [0x4142, 3], address=0x10) == {}
    assert lcd.call("Read-Variables", 0x10, count=2) == {"address": 0x10, "words": [0x4142, 3]}
    lcd.call("write_registers", 1, b"\x20")
    assert lcd.call("read_registers", 1, 1)["data"] == b"\x20"
    with pytest.raises(ValueError, match="read_variables"):
        lcd.call("read_variable")


def test_a_text_that_looks_like_a_field_stays_text(lcd):
    assert lcd.call("get_text_extent", "text=ab")["width"] == 7 * lcd.info.font_width
    assert lcd.call("set_bold", True) == lcd.call("set_bold", mode="off") == {}


def test_the_catalog_describes_and_checks_commands():
    command = commands.check("ogus", "set_brightness", 64)
    assert command in commands.catalog("ogus")
    level = commands.Field("level", commands.FieldKind.NUMBER, 0, 64, "0..64")
    assert (command.arguments, command.reply, command.destructive) == ((level,), (), False)
    with pytest.raises(ValueError, match="65"):
        commands.check("ogus", "set_brightness", level=65)
    with pytest.raises(ValueError, match="unknown family"):
        commands.catalog("nope")


def test_a_decoder_names_frames():
    with commands.Decoder("ilcd") as decoder:
        frames = decoder.feed(dispwire.Direction.SENT, b"\xaaDE")
        frames += decoder.feed(dispwire.Direction.RECEIVED, b"\x06") + decoder.flush()
        assert decoder.flush() == []
    assert [(str(frame.kind), frame.name, frame.data) for frame in frames] == [
        ("command", "erase_display", b"\xaaDE"),
        ("reply", "erase_display", b"\x06"),
    ]
    assert commands.catalog("ilcd")[frames[0].command].name == "erase_display"
