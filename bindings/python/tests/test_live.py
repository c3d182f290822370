"""Submitted frames, and the asyncio functions that are built on them."""

import asyncio
import random
import threading

import dispwire
import PIL.Image
import pytest
from dispwire import EventType, Quality, aio

PATIENCE = 60


def flat(lcd, colour):
    return PIL.Image.new("RGB", (lcd.info.width, lcd.info.height), colour)


def speckled(lcd, seed=1):
    """In the eight colours that RGB565 holds exactly."""
    size = lcd.info.width, lcd.info.height
    pixels = random.Random(seed).choices(b"\0\xff", k=3 * size[0] * size[1])
    return PIL.Image.frombytes("RGB", size, bytes(pixels))


def shows(sim, picture):
    return sim.screen.to_pillow().tobytes() == picture.tobytes()


def run(coroutine):
    return asyncio.run(asyncio.wait_for(coroutine, PATIENCE))


def test_submitting_sends_nothing_and_stepping_settles_on_the_newest(panel, family):
    lcd = panel(f"{family}:sim")
    sent, frame = lcd.stats.bytes_sent, flat(lcd, "white")
    lcd.submit(flat(lcd, "black"))
    lcd.submit(frame)
    lcd.submit_rect(5, 6, PIL.Image.new("RGB", (20, 10), "black"))
    assert (lcd.stats.bytes_sent, lcd.settled) == (sent, False)
    while not lcd.settled and lcd.sim.report.now_us < PATIENCE * 1e6:
        lcd.step()
        lcd.sim.advance(0.005)
    frame.paste("black", (5, 6, 25, 16))
    assert lcd.settled and shows(lcd.sim, frame)
    assert lcd.stats.frames_skipped > 0 and lcd.stats.frame_lag_us == 0


def test_the_quality_starts_as_the_option_and_outlasts_a_present(panel):
    assert panel("ilcd:sim").quality == Quality.PROGRESSIVE
    lcd = panel("ilcd:sim,size=64x48,quality=draft")
    run(aio.present(lcd, speckled(lcd)))
    assert lcd.quality == Quality.DRAFT and shows(lcd.sim, speckled(lcd))
    lcd.quality = Quality.EXACT
    assert lcd.quality == Quality.EXACT
    with pytest.raises(dispwire.ArgumentError):
        lcd.quality = 99


def test_a_frame_of_the_wrong_size_is_refused(lcd):
    with pytest.raises(dispwire.ArgumentError, match="3x2"):
        lcd.submit(PIL.Image.new("RGB", (3, 2)))
    with pytest.raises(dispwire.ArgumentError, match="3x2"):
        run(aio.present(lcd, PIL.Image.new("RGB", (3, 2))))


@pytest.mark.parametrize(("ending", "is_sent"), [(SystemExit, True), (KeyboardInterrupt, False)])
def test_closing_finishes_a_submitted_frame_except_after_ctrl_c(ending, is_sent):
    with dispwire.Simulator("ilcd,size=64x48") as sim:
        with pytest.raises(ending), dispwire.open("ilcd", transport=sim.transport) as lcd:
            lcd.submit(frame := speckled(lcd))
            raise ending
        assert shows(sim, frame) == is_sent


def test_aio_starts_no_thread(panel, family):
    async def main(lcd):
        await aio.present(lcd, flat(lcd, "black"))
        await aio.present_rect(lcd, 1, 2, PIL.Image.new("RGB", (3, 4), "white"))
        lcd.set_color("white")
        lcd.fill_rect(10, 10, 2, 2)
        await aio.flush(lcd)
        assert await aio.next_event(lcd, 0.01) is None
        return threading.active_count()

    lcd, threads = panel(f"{family}:sim"), threading.active_count()
    assert run(main(lcd)) == threads
    pixels = [lcd.sim.get_pixel(x, y) for x, y in [(0, 0), (1, 2), (10, 10)]]
    assert pixels == [dispwire.BLACK, dispwire.WHITE, dispwire.WHITE]


@pytest.mark.parametrize("wait", [aio.sleep, aio.next_event])
def test_an_aio_present_is_exact_or_refuses_even_while_another_task_waits(panel, noise, wait):
    async def main(lcd):
        await aio.present(lcd, flat(lcd, "red"))
        listener = asyncio.create_task(wait(lcd, 1000))
        with pytest.raises(dispwire.NoSpaceError):
            await aio.present(lcd, noise(lcd))
        with pytest.raises(dispwire.NoSpaceError):
            await aio.flush(lcd)
        assert listener.cancel()

    run(main(lcd := panel("ogus:sim,model=agn320240")))
    assert shows(lcd.sim, flat(lcd, "red"))


def test_a_touch_arrives_during_an_aio_present(panel):
    async def main(lcd):
        presenting = asyncio.create_task(aio.present(lcd, speckled(lcd)))
        lcd.sim.touch(7, 8, delay=0.3)
        event = await aio.next_event(lcd)
        assert (event.type, presenting.done()) == (EventType.PRESS, False)
        await presenting

    run(main(lcd := panel("ilcd:sim,size=160x120")))
    assert shows(lcd.sim, speckled(lcd))


def test_a_port_and_a_simulator_share_a_loop_and_each_sees_its_taps(port, panel):
    async def tap_while_presenting(lcd, sim):
        assert await aio.next_event(lcd, 0.5) is None
        presenting = asyncio.create_task(aio.present(lcd, speckled(lcd)))
        seen = []
        for x in range(4):
            sim.touch(x, 8, down=x % 2 == 0)
            seen.append((await aio.next_event(lcd)).type)
        assert not presenting.done()
        presenting.cancel()
        return seen

    async def both(real, simulated):
        return await asyncio.gather(
            tap_while_presenting(real, port.sim), tap_while_presenting(simulated, simulated.sim)
        )

    with dispwire.open(port.spec) as real:
        seen = run(both(real, panel("ilcd:sim")))
    assert seen == [[EventType.PRESS, EventType.RELEASE] * 2] * 2


def test_a_watcher_cuts_an_aio_present_short_and_the_next_takes_up_what_is_left(lcd):
    lcd.set_watcher(lambda event: True)
    lcd.sim.touch(5, 6, delay=0.1)
    with pytest.raises(dispwire.CancelledError):
        run(aio.present(lcd, speckled(lcd)))
    lcd.sleep(5)
    assert not shows(lcd.sim, speckled(lcd))
    run(aio.present(lcd, speckled(lcd)))
    assert shows(lcd.sim, speckled(lcd))


def test_presents_take_turns_in_the_order_of_their_calls(lcd):
    async def present(seed):
        await aio.present(lcd, speckled(lcd, seed))
        return shows(lcd.sim, speckled(lcd, seed))

    async def main():
        return await asyncio.gather(*map(present, range(3)))

    assert run(main()) == [True] * 3 and shows(lcd.sim, speckled(lcd, 2))


@pytest.mark.parametrize("wait", [aio.sleep, aio.next_event])
def test_a_submitted_frame_is_sent_while_a_task_waits(lcd, wait):
    async def main():
        waiting = asyncio.create_task(wait(lcd, 1000))
        await asyncio.sleep(0.01)
        lcd.submit(flat(lcd, "blue"))
        while not lcd.settled:
            await asyncio.sleep(0.01)
        waiting.cancel()

    run(main())
    assert shows(lcd.sim, flat(lcd, "blue"))


def test_the_loop_goes_on_while_a_thread_has_the_display(lcd):
    entered, released = threading.Event(), threading.Event()

    async def main():
        lcd.set_watcher(lambda event: (entered.set(), released.wait(PATIENCE)))
        lcd.sim.touch(5, 6, delay=0.1)
        worker = asyncio.create_task(asyncio.to_thread(lcd.sleep, 1))
        await asyncio.to_thread(entered.wait)
        listener = asyncio.create_task(aio.next_event(lcd))
        await asyncio.sleep(0.02)
        assert not listener.done()
        released.set()
        await worker
        return (await listener).type

    assert run(main()) == EventType.PRESS


def test_an_aio_present_mends_lost_replies(lcd):
    lcd.sim.set_faults("lose_reply=10")
    run(aio.present(lcd, speckled(lcd)))
    assert lcd.stats.timeouts > 0 and shows(lcd.sim, speckled(lcd))
    lcd.close()


def test_an_aio_present_ends_on_a_panel_that_restarts_before_any_frame_is_whole():
    with dispwire.open("ilcd:sim,size=64x48") as lcd, pytest.raises(dispwire.TimeoutError):
        lcd.sim.set_faults("reboot=200")
        run(aio.present(lcd, speckled(lcd)))


@pytest.mark.parametrize("fault", ["lose_reply=1", "disconnect=1,delay=600000"])
def test_an_aio_present_fails_as_a_blocking_one_does(fault):
    def failure_of(present):
        with pytest.raises(dispwire.Error) as caught, dispwire.open("ilcd:sim") as lcd:
            lcd.sim.set_faults(fault)
            present(lcd, speckled(lcd))
        return caught.type

    assert issubclass(
        failure_of(lambda *both: run(aio.present(*both))), failure_of(dispwire.Display.present)
    )
