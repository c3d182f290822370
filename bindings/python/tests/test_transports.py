import asyncio
import gc

import dispwire
import pytest
from dispwire import Direction, EventType, SimItemKind, aio, ilcd


class Bus(dispwire.Transport):
    """Simulated panels that all hear the host."""

    def __init__(self, *specs):
        self.sims = [dispwire.Simulator(spec) for spec in specs]
        self.lines = [sim.transport for sim in self.sims]
        self.closings = 0

    def write(self, data, timeout):
        return min(line.write(data, 0) for line in self.lines)

    def read(self, size, timeout):
        self.sleep(min(timeout, 0.01))
        return b"".join(line.read(size, 0) for line in self.lines)

    def now(self):
        return self.lines[0].now()

    def sleep(self, duration):
        for line in self.lines:
            line.sleep(duration)

    def close(self):
        self.closings += 1


def test_displays_share_a_line_which_closes_with_the_last():
    bus = Bus("glcm21,id=1", "glcm21,id=2")
    first = dispwire.open("glcm21,id=1", transport=bus)
    second = dispwire.open("glcm21,id=2", share_line=first)
    first.clear("black")
    first.close()
    with pytest.raises(dispwire.ClosedError):
        dispwire.open("glcm21,id=3", share_line=first)
    del first
    gc.collect()
    second.clear("white")
    second.sleep(0.1)
    assert bus.closings == 0
    second.close()
    assert [sim.get_pixel(5, 5) for sim in bus.sims] == [dispwire.BLACK, dispwire.WHITE]
    assert bus.closings == 1


def test_displays_that_share_a_line_share_an_asyncio_loop():
    bus = Bus("glcm21,id=1", "glcm21,id=2")
    dots = dispwire.Image(b"\0\xff" * 8, 16, 1, dispwire.Format.GRAY8)

    async def draw_and_listen(lcd, sim, y):
        await aio.present_rect(lcd, 0, y, dots)
        sim.touch(5, y, delay=0.1)
        return (await aio.next_event(lcd)).y

    async def both(*displays):
        return await asyncio.gather(*map(draw_and_listen, displays, bus.sims, (1, 2)))

    with (
        dispwire.open("glcm21,id=1", transport=bus) as first,
        dispwire.open("glcm21,id=2", share_line=first) as second,
    ):
        assert asyncio.run(asyncio.wait_for(both(first, second), 60)) == [1, 2]
    pixels = [[sim.get_pixel(14, y) for y in (1, 2)] for sim in bus.sims]
    assert pixels == [[dispwire.BLACK, dispwire.WHITE], [dispwire.WHITE, dispwire.BLACK]]
    assert [sim.report.first_violation for sim in bus.sims] == ["", ""]


def test_a_transport_is_closed_when_opening_fails():
    bus = Bus("glcm21")
    with pytest.raises(ValueError, match="colour"):
        dispwire.open("glcm21,colour=red", transport=bus)
    assert bus.closings == 1


def test_a_display_that_only_its_own_watcher_knows_is_closed():
    bus = Bus("glcm21")
    lcd = dispwire.open("glcm21", transport=bus)
    lcd.set_watcher(lambda event, display=lcd: display.info)
    del lcd
    gc.collect()
    assert bus.closings == 1


@pytest.mark.parametrize("method", ["write", "read", "now", "sleep", "fileno"])
def test_a_transports_exception_reaches_the_caller(method):
    bus = Bus("glcm21")
    with dispwire.open("glcm21", transport=bus) as lcd:
        setattr(bus, method, lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            lcd.next_event(1)
        delattr(bus, method)
        lcd.set_backlight(False)
    assert bus.sims[0].get_state("backlight") == 0


@pytest.mark.parametrize(
    ("method", "result", "words"),
    [
        ("read", bytes(99999), "gave 99999"),
        ("read", None, "must be a bytes-like object"),
        ("write", 99999, "took 99999"),
        ("write", None, "must be an integer"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_transports_wrong_result_is_refused(method, result, words):
    bus = Bus("glcm21")
    setattr(bus, method, lambda *_: result)
    with pytest.raises((TypeError, ValueError), match=words):
        dispwire.open("glcm21", transport=bus)


def test_a_connection_error_lets_the_library_reconnect():
    sim = dispwire.Simulator("ilcd")
    with sim, dispwire.open("ilcd,reconnect=on", transport=sim.transport) as lcd:
        lcd.next_event(0)
        sim.disconnect(0.3)
        assert lcd.next_event(5).type == EventType.RECONNECT


def test_only_a_transport_that_can_change_speed_is_asked_to():
    sim = dispwire.Simulator("ilcd")
    with dispwire.open("ilcd", transport=sim.transport) as lcd:
        ilcd.set_baud(lcd, ilcd.Port.CURRENT, 9600)
        assert lcd.info.baud == 9600
    with dispwire.open("ilcd", transport=Bus("ilcd")) as lcd:
        pytest.raises(dispwire.UnsupportedError, ilcd.set_baud, lcd, ilcd.Port.CURRENT, 9600)


def test_a_display_that_outlives_its_simulator_says_so():
    with dispwire.Simulator("glcm21") as sim:
        lcd = dispwire.open("glcm21", transport=sim.transport)
    with pytest.raises(dispwire.ClosedError, match="the simulator is closed"):
        lcd.set_backlight(True)
    lcd.close()


def test_probing_finds_the_family_and_can_be_stopped():
    guesses = []
    with dispwire.Simulator("segcx") as sim:
        spec = dispwire.probe(
            "line", transport=sim.transport, progress=lambda *a: guesses.append(a)
        )
        assert spec.startswith("segcx:line")
        assert [done for _, done, _ in guesses] == list(range(len(guesses)))
        with pytest.raises(ZeroDivisionError):
            dispwire.probe("line", transport=sim.transport, progress=lambda *_: 1 / 0)
        with pytest.raises(TimeoutError, match="answer"):
            dispwire.probe("line,family=ogus,baud=9600", transport=sim.transport)


def test_families_and_devices_are_listed():
    assert dispwire.family_names() == ["glcm21", "segcx", "ogus", "ilcd", "orbital"]
    assert {device.kind for device in dispwire.list_devices()} <= {"serial", "i2c", "usb"}


def test_a_simulator_counts_violations_and_goes_to_rest():
    with dispwire.Simulator("ilcd") as sim:
        sim.inject(Direction.SENT, b"\xaa\x01\x01")
        assert sim.next_activity > 0
        sim.advance(10)
        assert sim.transport.read(8, 0).startswith(b"\x15")
        assert (sim.next_activity, sim.report.now_us, sim.notes) == (None, 10_000_000, [])
        assert sim.report.violations > 0 and sim.report.first_violation
    with pytest.raises(ValueError, match="nope"):
        dispwire.Simulator("ilcd,nope=1")


def test_a_simulator_takes_items_and_keeps_them_over_a_reboot(lcd):
    lcd.sim.add_item(SimItemKind.BITMAP, 7, image=dispwire.Image(b"\0\xff\0", 1, 1))
    lcd.sim.reboot()
    assert lcd.next_event(5).type == EventType.RESET
    lcd.draw_stored(3, 4, 7)
    lcd.flush()
    assert lcd.sim.get_pixel(3, 4) == 0x00FF00
