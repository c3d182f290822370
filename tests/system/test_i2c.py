"""The i2c-dev transport and `dispwire list`, on the devices of mock_devices.py."""

import errno
import json
import os
from pathlib import Path

import pytest

SERVER = Path(__file__).with_name("mock_devices.py")
PANEL = "orbital:/dev/i2c-1,model=glc24064"
SCRIPT = b'clear\nfill 3 4 50 9\nline 0 63 239 20\ncircle 200 30 12\ntext 8 30 "I2C"\n'
CLEAR = b"\xfe\x58"


@pytest.fixture
def bus(tool, monkeypatch):
    """Starts the devices, which later runs of the tool see, and returns the simulator."""
    servers = []

    def start(**settings):
        simulator = tool.simulate(tool.need("orbital"), "--png", "panel.png")
        server = tool.spawn("umockdev-wrapper", "/usr/bin/python3", SERVER, json.dumps(settings))
        servers.append(server)
        folder = server.stdout.readline().decode().strip()
        assert folder, server.stderr.read().decode()
        monkeypatch.setenv("UMOCKDEV_DIR", folder)
        monkeypatch.setenv("LD_PRELOAD", "libumockdev-preload.so.0")
        options = os.environ.get("ASAN_OPTIONS", "")
        monkeypatch.setenv("ASAN_OPTIONS", options + ":verify_asan_link_order=0")
        return simulator

    yield start
    for server in servers:
        server.communicate(timeout=60)


def taken():
    return Path("taken").read_bytes()


def clear(tool, spec=PANEL, status=0):
    return tool.run("-d", spec, "call", "clear_display", status=status).stderr


def test_a_drawing_is_the_same_as_over_a_serial_line(tool, bus):
    wanted = tool.screen("orbital:sim", "draw", "-", stdin=SCRIPT)
    simulator = bus()
    tool.run("-d", PANEL + ",addr=0x28", "draw", "-", stdin=SCRIPT)
    assert "violation" not in tool.stop(simulator)
    assert tool.picture("panel.png") == wanted


@pytest.mark.parametrize("empty_transfers", [True, False])
def test_opening_sends_no_byte_and_a_command_no_register(tool, bus, empty_transfers):
    bus(empty_transfers=empty_transfers)
    assert "240x64" in tool.run("-d", PANEL, "info").stdout
    assert taken() == b""
    clear(tool)
    assert taken() == CLEAR


def test_a_panel_that_really_is_at_0x50_can_be_named(tool, bus):
    bus(address=0x50)
    clear(tool, PANEL + ",write_addr=0xA0")
    assert taken() == CLEAR


def test_a_panel_is_found_at_the_address_that_it_was_given(tool, bus):
    bus()
    tool.run("-d", PANEL, "call", "set_i2c_address", "0x52")
    clear(tool, PANEL + ",addr=0x29")
    assert taken() == b"\xfe\x33\x52" + CLEAR


def test_a_refused_byte_is_sent_again_and_no_other(tool, bus):
    bus(faults={0: [errno.EREMOTEIO, errno.ENXIO], 1: [errno.ENXIO, errno.EAGAIN]})
    clear(tool)
    assert taken() == CLEAR


@pytest.mark.parametrize("code", [errno.EREMOTEIO, errno.ETIMEDOUT, errno.EIO])
def test_a_failure_that_may_have_cost_a_byte_is_reported_and_not_repeated(tool, bus, code):
    bus(faults={1: [code]})
    assert "may have lost a byte" in clear(tool, status=1)
    assert taken() == CLEAR[:1]


def test_retries_end_when_the_panel_stays_silent(tool, bus):
    bus(faults={0: [errno.ENXIO] * 1000})
    assert "nothing acknowledges address 0x28" in clear(tool, status=1)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"address": 0x29}, "nothing acknowledges address 0x28 on /dev/i2c-1"),
        ({"driver_at": 0x28}, "a kernel driver has it"),
        ({"functions": 0}, "SMBus transfers only"),
        ({"faults": {0: [errno.ENODEV]}}, "is disconnected"),
    ],
)
def test_each_obstacle_has_its_own_message(tool, bus, settings, words):
    bus(**settings)
    assert words in clear(tool, status=1)
    assert taken() == b""


def test_an_address_in_use_is_busy_and_the_rest_of_the_bus_is_not(tool, bus):
    bus(empty_transfers=False)
    first = tool.start("-d", PANEL, "draw", "-")
    first.stdin.write(b"clear\nsleep 60000\n")
    first.stdin.close()
    tool.wait_until(lambda: taken() == CLEAR)
    assert "close the other program" in clear(tool, status=1)
    tool.run("-d", PANEL + ",addr=0x29", "info")


def test_list_shows_real_ports_in_order_and_then_buses(tool, bus):
    bus()
    devices = [d for d in json.loads(tool.run("list", "--json").stdout) if d["kind"] != "usb"]
    assert devices == [
        {"kind": "serial", "target": "/dev/ttyS2", "description": ""},
        {"kind": "serial", "target": "/dev/ttyS10", "description": ""},
        {"kind": "serial", "target": "/dev/ttyUSB0", "description": "FT232R USB UART"},
        {"kind": "i2c", "target": "/dev/i2c-1", "description": 'Board "A" bus'},
    ]
    assert "serial  /dev/ttyUSB0     FT232R USB UART\n" in tool.run("list").stdout
