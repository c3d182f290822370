import builtins
import copy
import dataclasses
import gc

import dispwire
import pytest
from dispwire import Capability, Direction


def test_every_family_draws_shapes_and_text(panel, family):
    lcd = panel(f"{family}:sim")
    lcd.clear("white")
    lcd.draw_pixel(1, 2)
    lcd.draw_line(4, 0, 4, 9)
    lcd.draw_rect(10, 0, 8, 6)
    lcd.fill_rect(20, 0, 8, 6)
    lcd.draw_circle(40, 10, 5)
    lcd.fill_circle(60, 10, 5)
    lcd.set_font(dispwire.font_builtin(2))
    lcd.draw_text(0, 30, "Hé")
    lcd.flush()
    screen = lcd.sim.screen.to_pillow()
    dark = [(1, 2), (4, 9), (17, 5), (24, 3), (45, 10), (60, 10), (0, 34)]
    light = [(2, 1), (4, 10), (14, 3), (28, 3), (40, 10), (67, 10)]
    assert {screen.getpixel(at) for at in dark} == {(0, 0, 0)}
    assert {screen.getpixel(at) for at in light} == {(255, 255, 255)}


def test_info_and_stats_are_frozen_copies(lcd):
    info, before = lcd.info, lcd.stats
    lcd.clear()
    lcd.flush()
    assert (info.family, info.model, info.width, info.height) == ("ilcd", "dpc3020", 64, 48)
    assert Capability.COLOR in info.capabilities and Capability.BEEP not in info.capabilities
    assert lcd.stats.bytes_sent > before.bytes_sent
    assert repr(lcd) == "<dispwire.Display ilcd:sim, 64x48>"
    with pytest.raises(dataclasses.FrozenInstanceError):
        info.width = 1


def test_light_and_sound_reach_the_panel(panel):
    lcd = panel("segcx:sim")
    lcd.set_brightness(50)
    lcd.set_backlight(False)
    lcd.beep(0.05)
    assert [lcd.sim.get_state(name) for name in ("brightness", "backlight", "beeps")] == [64, 0, 1]


@pytest.mark.parametrize("color", ["yellow", " Yellow", "#FFff00", "#ff0", (255, 255, 0), 0xFFFF00])
def test_a_colour_can_be_written_in_any_way(lcd, color):
    lcd.clear(color)
    lcd.flush()
    assert lcd.sim.get_pixel(0, 0) == 0xFFFF00


@pytest.mark.parametrize("color", ["blurple", "#12345", "", (0, 0, 256), (1, 2), -1, 1 << 24])
def test_a_wrong_colour_is_a_value_error(lcd, color):
    with pytest.raises(ValueError, match="colour"):
        lcd.set_color(color)


@pytest.mark.parametrize(
    ("method", "arguments", "error", "words"),
    [
        ("draw_pixel", (0, 2**31), dispwire.ArgumentError, "y is 2147483648"),
        ("draw_pixel", (-(10**5000), 0), dispwire.ArgumentError, "x is huge"),
        ("draw_pixel", (1.5, 0), TypeError, "x must be an integer, not float"),
        ("draw_text", (0, 0, "a\0b"), dispwire.ArgumentError, "text has a NUL"),
        ("draw_text", (0, 0, b"ab"), TypeError, "text must be a str"),
        ("set_color", (None,), TypeError, "colour must be"),
        ("set_backlight", ("off",), TypeError, "on must be True or False"),
        ("next_event", (-1,), dispwire.ArgumentError, "timeout is -1 s"),
        ("sleep", (float("nan"),), dispwire.ArgumentError, "duration is nan s"),
        ("beep", (float("inf"),), dispwire.ArgumentError, "duration is inf s"),
        ("set_watcher", (3,), TypeError, "watcher must be callable"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_c_cannot_take_is_named_and_nothing_is_sent(lcd, method, arguments, error, words):
    before = lcd.stats
    with pytest.raises(error, match=words):
        getattr(lcd, method)(*arguments)
    assert lcd.stats == before


def test_a_lone_surrogate_is_drawn_as_question_marks(panel):
    sent = []
    lcd = panel("ilcd:sim", trace=lambda _, data: sent.append(data))
    lcd.draw_text(0, 0, "a\udc80b")
    lcd.flush()
    assert any(b"a?" in data and b"?b" in data for data in sent)


def test_each_status_has_one_exception():
    kinds = [getattr(dispwire, name) for name in dispwire.__all__ if name.endswith("Error")]
    statuses = {kind.status for kind in kinds if kind is not dispwire.Error}
    assert statuses == set(dispwire.Status) - {dispwire.Status.OK}


def test_failures_are_built_in_exceptions_with_the_librarys_sentence(lcd, tmp_path):
    with pytest.raises(ValueError, match='unknown family "nope"'):
        dispwire.open("nope:sim")
    with pytest.raises(ConnectionError, match="missing port"):
        dispwire.open(f"ilcd:{tmp_path}/missing port")
    with pytest.raises(builtins.TimeoutError) as caught:
        dispwire.open("glcm21:sim,lose_reply=1")
    assert caught.value.status is dispwire.Status.ERROR_TIMEOUT
    with pytest.raises(dispwire.UnsupportedError):
        lcd.beep()


def test_leaving_a_with_block_reports_drawing_that_was_lost():
    with pytest.raises(dispwire.TimeoutError), dispwire.open("orbital:sim") as lcd:
        lcd.sim.set_faults("lose_reply=1")
        lcd.draw_pixel(0, 0)
    assert lcd.closed


def test_closing_does_not_raise_a_handled_failure_again():
    with dispwire.open("ilcd:sim") as lcd, pytest.raises(ValueError, match="radius"):
        lcd.draw_circle(0, 0, -1)
    assert lcd.closed


def test_use_after_close_is_an_error_and_closing_twice_is_not(lcd):
    sim, line = lcd.sim, lcd.sim.transport
    lcd.close()
    lcd.close()
    for use in (lcd.flush, lcd.next_event, lambda: lcd.info, lambda: next(lcd.events())):
        with pytest.raises(dispwire.ClosedError, match="the display is closed"):
            use()
    for use in (lambda: sim.screen, line.now):
        with pytest.raises(dispwire.ClosedError, match="the simulator is closed"):
            use()
    assert repr(lcd) == "<dispwire.Display, closed>"


def test_a_simulator_keeps_its_forgotten_display_alive():
    sim = dispwire.open("glcm21:sim").sim
    gc.collect()
    assert sim.screen.width == 320


def test_a_display_cannot_be_copied(lcd):
    with pytest.raises(TypeError, match="cannot be copied"):
        copy.copy(lcd)


def test_a_trace_sees_both_directions(panel):
    seen = []
    lcd = panel("ilcd:sim", trace=lambda *item: seen.append(item))
    seen.clear()
    lcd.call("erase_display")
    assert seen == [(Direction.SENT, b"\xaaDE"), (Direction.RECEIVED, b"\x06")]


def test_enums_print_as_the_library_names_them():
    assert f"{dispwire.EventType.PRESS} {dispwire.Status.ERROR_TIMEOUT}" == "press timeout"
    assert str(Capability.DRAW | Capability.BEEP) == "draw, beep"
