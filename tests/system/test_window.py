"""`dispwire sim --window` on an X server of the test's own, worked with xdotool."""

import ctypes
import json
import os
import select
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image, ImageGrab

COLOUR = "ilcd,model=dpc3020,size=320x240"


@pytest.fixture(autouse=True)
def no_desktop(monkeypatch):
    """Keeps SDL from the desktop of whoever runs the tests."""
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("XMODIFIERS", raising=False)
    monkeypatch.setenv("SDL_VIDEODRIVER", "x11")
    monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", "disabled:")


@pytest.fixture
def open_window(tool, no_desktop, monkeypatch):
    options = ["-screen", 0, "1280x1024x24", "-nolisten", "tcp", "-noreset"]
    server = tool.spawn("Xvfb", "-displayfd", 1, *options, stderr=None)
    number = server.stdout.readline().decode().strip()
    assert number, "Xvfb did not start"
    monkeypatch.setenv("DISPLAY", f":{number}")
    yield lambda *arguments: Window(tool, *arguments)
    server.terminate()  # killed, it would leave its socket behind
    server.wait(60)


def xdotool(*arguments):
    return subprocess.check_output(["xdotool", *map(str, arguments)], text=True, timeout=60)


class Window:
    def __init__(self, tool, spec, *arguments):
        self.tool = tool
        self.device = tool.need(spec.split(",")[0]) + ":./port"
        self.simulator = tool.simulate(spec, "--window", *arguments)
        self.id = int(xdotool("search", "--sync", "--onlyvisible", "--name", "^dispwire sim "))
        xdotool("windowfocus", "--sync", self.id)

    def screenshot(self):
        lines = xdotool("getwindowgeometry", "--shell", self.id).split()
        _, x, y, width, height, _ = (int(line.split("=")[1]) for line in lines)
        return ImageGrab.grab((x, y, x + width, y + height), xdisplay=os.environ["DISPLAY"])

    def wait_for_picture(self, picture):
        self.tool.wait_until(lambda: self.screenshot().tobytes() == picture.tobytes())

    def saved(self, scale):
        assert self.tool.ask(self.simulator, "save now.png") == "ok"
        screen = self.tool.picture("now.png")
        return screen.resize((screen.width * scale, screen.height * scale), Image.NEAREST)

    def mouse(self, x, y, *then):
        xdotool("mousemove", "--window", self.id, x, y, *then)

    def listen(self):
        """Starts `events`, and works key 99, which no keyboard has, until it is reported."""
        self.listener = self.tool.start("-d", self.device, "events", "--json", bufsize=0)

        def hears():
            assert self.tool.ask(self.simulator, "key 99 down") == "ok"
            return select.select([self.listener.stdout], [], [], 0.2)[0]

        self.tool.wait_until(hears)

    def next_event(self):
        while True:
            assert select.select([self.listener.stdout], [], [], 60)[0], "no event came"
            event = json.loads(self.listener.stdout.readline())
            if event.get("code") != 99:
                return tuple(event.values())

    def close(self):
        """Sends what a window manager's close button does. xdotool can only destroy a window."""
        x11 = ctypes.CDLL("libX11.so.6")
        long, pointer = ctypes.c_long, ctypes.c_void_p

        class ClientMessage(ctypes.Structure):
            _fields_ = [
                ("type", ctypes.c_int),
                ("serial", long),
                ("send_event", ctypes.c_int),
                ("display", pointer),
                ("window", long),
                ("message_type", long),
                ("format", ctypes.c_int),
                ("data", long * 24),  # with room for the largest XEvent
            ]

        x11.XOpenDisplay.restype = pointer
        display = pointer(x11.XOpenDisplay(None))
        assert display
        message = ClientMessage(type=33, window=self.id, format=32)
        message.message_type = x11.XInternAtom(display, b"WM_PROTOCOLS", 0)
        message.data[0] = x11.XInternAtom(display, b"WM_DELETE_WINDOW", 0)
        x11.XSendEvent(display, long(self.id), 0, long(0), ctypes.byref(message))
        x11.XCloseDisplay(display)


@pytest.mark.parametrize(
    ("spec", "scale"), [(COLOUR, 3), ("orbital,model=glc24064", 4), ("ogus,model=agn800480", 1)]
)
def test_the_window_shows_what_is_drawn_enlarged(tool, open_window, spec, scale):
    window = open_window(spec + ",timing=off")
    tool.run("-d", window.device, "demo")
    window.wait_for_picture(window.saved(scale))
    window.screenshot().save("screenshot.png")


def test_a_small_change_shows_in_its_place_and_colour(tool, open_window):
    window = open_window(COLOUR)
    expected = Image.new("RGB", (960, 720), "white")
    tool.run("-d", window.device, "draw", "-", stdin=b"clear white")
    window.wait_for_picture(expected)
    tool.run("-d", window.device, "draw", "-", stdin=b"color #FF0000\nfill 10 101 5 7")
    expected.paste("#FF0000", (30, 303, 45, 324))
    window.wait_for_picture(expected)


def test_a_click_is_a_touch_at_that_pixel(open_window):
    window = open_window(COLOUR)
    window.listen()
    for mouse, pixel in [((512, 18), (170, 6)), ((0, 0), (0, 0)), ((959, 719), (319, 239))]:
        window.mouse(100, 100, "click", 3, "click", 4)  # other buttons, and the wheel
        window.mouse(*mouse, "click", 1)
        assert window.next_event() == ("press", *pixel)
        assert window.next_event() == ("release", *pixel)


def test_a_drag_off_the_screen_stays_at_its_edge(open_window):
    window = open_window(COLOUR)
    window.listen()
    window.mouse(30, 60, "mousedown", 1)
    assert window.next_event() == ("press", 10, 20)
    window.mouse(90, 63)
    assert window.next_event() == ("move", 30, 21)
    window.mouse(1000, 63, "mouseup", 1)
    assert window.next_event() == ("move", 319, 21)
    assert window.next_event() == ("release", 319, 21)


def test_a_resized_window_centres_the_screen_and_the_finger_follows(tool, open_window):
    window = open_window(COLOUR)
    tool.run("-d", window.device, "draw", "-", stdin=b"clear\ntext 9 9 Resized")
    xdotool("windowsize", window.id, 700, 500)
    expected = Image.new("RGB", (700, 500), "#404040")
    expected.paste(window.saved(2), (30, 10))
    window.wait_for_picture(expected)
    window.listen()
    window.mouse(29, 200, "click", 1)
    window.mouse(30 + 2 * 170, 10 + 2 * 6, "click", 1)
    assert window.next_event() == ("press", 170, 6)


def test_digits_and_letters_are_the_keys(open_window):
    window = open_window(COLOUR)
    window.listen()
    window.mouse(5, 5, "key", "0", "7", "space", "KP_9", "a", "z")
    for code in [0, 7, 9, 10, 35]:
        assert window.next_event() == ("key", code, 1)
        assert window.next_event() == ("key", code, 0)


def test_a_panel_without_touch_says_so_once(tool, open_window):
    window = open_window("orbital")
    window.mouse(5, 5, "click", "--repeat", 2, 1)
    window.close()
    _, err = window.simulator.communicate(timeout=60)
    assert err.count(b"no touch screen") == 1


def test_closing_the_window_ends_the_run_as_a_signal_does(tool, open_window):
    window = open_window(COLOUR, "--png", "last.png")
    tool.run("-d", window.device, "draw", "-", stdin=b"clear blue")
    window.close()
    assert window.simulator.wait(60) == 0, window.simulator.stderr.read()
    assert tool.picture("last.png").getcolors() == [(320 * 240, (0, 0, 255))]
    assert not Path("port").is_symlink()


def test_an_idle_window_sleeps_and_a_signal_ends_it(tool, open_window):
    simulator = open_window(COLOUR).simulator

    def processor_s():
        fields = Path(f"/proc/{simulator.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    before = processor_s()
    time.sleep(1)
    assert processor_s() - before < 0.3
    assert tool.stop(simulator) == ""


@pytest.mark.parametrize("drivers", ["x11", "x11,offscreen", "x11,dummy"])
def test_without_a_display_the_message_says_so(tool, monkeypatch, drivers):
    monkeypatch.setenv("SDL_VIDEODRIVER", drivers)
    result = tool.run("sim", tool.need("ilcd"), "--link", "port", "--window", status=1)
    assert "cannot open a window" in result.stderr and "DISPLAY" in result.stderr
    assert not Path("port").is_symlink()
