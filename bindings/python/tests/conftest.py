import os
import random
import select
import threading
import time
import tty

import dispwire
import pytest

FAMILIES = ["glcm21", "segcx", "ogus", "ilcd", "orbital"]


@pytest.fixture
def panel():
    """Opens simulators, and checks at the end that none has seen a violation."""
    opened = []

    def open_panel(spec, **options):
        opened.append(dispwire.open(spec, **options))
        return opened[-1]

    yield open_panel
    for lcd in opened:
        with lcd:
            assert lcd.closed or lcd.sim.report.first_violation == ""


@pytest.fixture
def lcd(panel):
    return panel("ilcd:sim,size=64x48")


@pytest.fixture(params=FAMILIES)
def family(request):
    return request.param


class Port(threading.Thread):
    """A simulated panel on a pseudo-terminal, in real time."""

    def __init__(self):
        super().__init__()
        self.sim = dispwire.Simulator("ilcd")
        self.far, self.near = os.openpty()
        tty.setraw(self.near)
        self.spec = f"ilcd:{os.ttyname(self.near)},timeout=20000"
        self.on_bytes = lambda: None
        self.stopped = False

    def run(self):
        line, backlog, start = self.sim.transport, b"", time.monotonic()
        while not self.stopped:
            if select.select([self.far], [], [], 0.001)[0]:
                backlog += os.read(self.far, 4096)
                self.on_bytes()
            backlog = backlog[line.write(backlog, 0) :]
            line.sleep(max(0, time.monotonic() - start - line.now()))
            os.write(self.far, line.read(4096, 0))


@pytest.fixture
def port():
    server = Port()
    server.start()
    yield server
    server.stopped = True
    server.join()
    os.close(server.near)
    os.close(server.far)


@pytest.fixture
def noise():
    def make(lcd):
        width, height = lcd.info.width, lcd.info.height
        pixels = random.Random(1).randbytes(2 * width * height)
        return dispwire.Image(pixels, width, height, dispwire.Format.RGB565)

    return make
