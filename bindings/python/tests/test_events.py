import asyncio
import os
import select
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import dispwire
import pytest
from dispwire import EventType, aio

PATIENCE = 60


def brief(events):
    return [(event.type, event.x, event.y) for event in events]


def interrupt():
    os.kill(os.getpid(), signal.SIGINT)


@pytest.fixture(autouse=True)
def usual_ctrl_c():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # background jobs ignore it
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("family", ["glcm21", "segcx", "ogus", "ilcd"])
def test_a_tap_is_a_press_and_a_release(panel, family):
    lcd = panel(f"{family}:sim")
    lcd.sim.tap(30, 20, delay=2.5)
    assert brief(lcd.events(timeout=3)) == [(EventType.PRESS, 30, 20), (EventType.RELEASE, 30, 20)]


def test_a_key_has_its_code_and_its_time(lcd):
    lcd.sim.key(3, delay=5)
    event = lcd.next_event()
    assert (event.type, event.value) == (EventType.KEY, 1)
    assert 5_000_000 < event.time_us < 5_100_000


def test_waits_take_their_time_on_the_virtual_clock(lcd):
    assert lcd.next_event(0) is None
    start_us = lcd.sim.report.now_us
    assert lcd.next_event(2.5) is None
    lcd.sleep(1.25)
    assert lcd.sim.report.now_us - start_us == pytest.approx(3_750_000, abs=2000)


def test_a_vanished_panel_is_an_error_and_not_a_timeout():
    with dispwire.open("ilcd:sim") as lcd, pytest.raises(dispwire.DisconnectedError):
        lcd.sim.disconnect(10)
        lcd.next_event(1)


def test_with_reconnect_a_wait_outlasts_an_absence():
    with dispwire.open("ilcd:sim,reconnect=on") as lcd:
        lcd.next_event(0)
        lcd.sim.disconnect(5)
        with pytest.raises(dispwire.DisconnectedError):
            lcd.next_event(1)
        assert lcd.next_event().type == EventType.RECONNECT


def test_a_watcher_cuts_a_present_short_by_returning_true(lcd, noise):
    lcd.set_watcher(lambda event: event.x < lcd.info.width)
    lcd.sim.touch(5, 6, delay=0.1)
    with pytest.raises(dispwire.CancelledError):
        lcd.present(noise(lcd))
    lcd.set_watcher(None)
    assert brief([lcd.next_event(0)]) == [(EventType.PRESS, 5, 6)]


def test_a_watchers_exception_reaches_the_caller_and_the_event_is_kept(lcd):
    lcd.set_watcher(lambda event: 1 / 0)
    lcd.sim.touch(5, 6, delay=0.1)
    with pytest.raises(ZeroDivisionError):
        lcd.next_event(1)
    assert lcd.poll_timeout == 0
    assert brief([lcd.next_event(0)]) == [(EventType.PRESS, 5, 6)]


def test_a_traces_exception_reaches_the_caller_even_while_opening():
    with pytest.raises(ZeroDivisionError):
        dispwire.open("ilcd:sim", trace=lambda *_: 1 / 0)


def test_a_callback_cannot_call_into_its_display(lcd):
    lcd.set_watcher(lambda event: lcd.clear())
    lcd.sim.touch(5, 6, delay=0.1)
    with pytest.raises(dispwire.ReentryError):
        lcd.sleep(1)


def test_a_callback_can_close_its_display(lcd, noise):
    lcd.set_watcher(lambda event: lcd.close())
    lcd.sim.touch(5, 6, delay=0.1)
    lcd.present(noise(lcd))
    assert lcd.closed


def test_threads_take_turns_and_closing_ends_their_iteration(lcd):
    def draw(y):
        for x in range(64):
            lcd.draw_pixel(x, y)

    lcd.clear()
    pressed = threading.Event()
    with ThreadPoolExecutor() as pool:
        listener = pool.submit(lambda: [pressed.set() for _ in lcd.events()])
        list(pool.map(draw, range(3)))
        lcd.flush()
        lcd.sim.touch(1, 1, delay=1)
        assert pressed.wait(PATIENCE)
        screen = lcd.sim.screen.to_pillow().convert("L").tobytes()
        lcd.close()
    assert screen == bytes(3 * 64) + b"\xff" * (45 * 64)
    assert len(listener.result()) == 1


def test_a_port_works_in_a_loop_of_ones_own(port):
    with dispwire.open(port.spec) as lcd:  # the panel's thread could not answer without the GIL
        assert (lcd.sim, lcd.next_event(0.01)) == (None, None)
        assert lcd.poll_timeout > 0
        port.sim.touch(7, 8)
        assert select.select([lcd.descriptor], [], [], PATIENCE)[0]
        assert brief([lcd.next_event(PATIENCE)]) == [(EventType.PRESS, 7, 8)]
        with pytest.raises(dispwire.BusyError):
            dispwire.open(port.spec)


@pytest.mark.parametrize("wait", [lambda lcd: lcd.next_event(), lambda lcd: lcd.sleep(1e9)])
def test_ctrl_c_ends_a_wait(port, lcd, wait):
    with dispwire.open(port.spec) as real:
        for display in (lcd, real):
            with pytest.raises(KeyboardInterrupt):
                threading.Timer(0.01, interrupt).start()
                wait(display)
            display.flush()


def test_ctrl_c_ends_a_present(port, noise):
    def interrupt_once():
        port.on_bytes = lambda: None
        interrupt()

    with dispwire.open(port.spec) as lcd:
        frame, port.on_bytes = noise(lcd), interrupt_once
        with pytest.raises(KeyboardInterrupt):
            lcd.present(frame)
        assert lcd.stats.bytes_sent < len(frame.pixels) / 2


def test_asyncio_gets_events_from_a_port_and_from_a_simulator(port, lcd):
    async def watch(display, sim):
        assert await aio.next_event(display, 0.01) is None
        asyncio.get_running_loop().call_later(0.01, lambda: sim.touch(7, 8))
        async for event in aio.events(display):
            assert brief([event]) == [(EventType.PRESS, 7, 8)]
            display.close()

    async def both():
        await asyncio.gather(watch(real, port.sim), watch(lcd, lcd.sim))

    with dispwire.open(port.spec) as real:
        asyncio.run(asyncio.wait_for(both(), PATIENCE))
        assert real.closed and lcd.closed


def test_a_cancelled_wait_loses_no_event(lcd):
    async def main():
        task = asyncio.create_task(aio.next_event(lcd))
        lcd.set_watcher(lambda event: task.cancel() and None)
        lcd.sim.touch(7, 8, delay=0.02)
        await asyncio.wait([task])
        return task.cancelled(), brief([await aio.next_event(lcd, 0)])

    assert asyncio.run(main()) == (True, [(EventType.PRESS, 7, 8)])


def test_a_present_leaves_the_loop_running_and_can_be_cancelled(port, noise):
    async def main(lcd, frame):
        task = asyncio.create_task(aio.present(lcd, frame))
        while lcd.stats.bytes_sent < 1000:
            await asyncio.sleep(0.001)
        task.cancel()
        await asyncio.wait([task])
        await aio.flush(lcd)
        assert lcd.stats.bytes_sent < len(frame.pixels) / 2
        await aio.present(lcd, dispwire.Image(b"\xff\0\0" * 320 * 240, 320, 240))

    with dispwire.open(port.spec) as lcd:
        asyncio.run(main(lcd, noise(lcd)))
    assert port.sim.get_pixel(0, 0) == 0xFF0000
