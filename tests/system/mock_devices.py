"""Serves a /dev and a /sys through umockdev, with a simulated panel on /dev/i2c-1.

The argument is a JSON object that overrides SETTINGS. This prints the test bed's folder, passes
what the panel takes to the terminal `port` and to the file `taken`, and ends with its input.
It runs in Debian's own Python, which has the bindings.
"""

import errno
import json
import os
import struct
import sys
import tty

import gi

gi.require_version("UMockdev", "1.0")
from gi.repository import UMockdev  # noqa: E402

I2C_SLAVE, I2C_FUNCS, I2C_FUNC_I2C = 0x0703, 0x0705, 1
SET_ADDRESS = b"\xfe\x33"

SETTINGS = {
    "address": 0x28,
    "functions": I2C_FUNC_I2C,
    "driver_at": None,  # an address that a kernel driver has
    "empty_transfers": True,
    "faults": {},  # by the number of bytes taken so far: the errors of the next transfers
}

DEVICES = """\
P: /devices/adapter/i2c-dev/i2c-1
N: i2c-1
E: SUBSYSTEM=i2c-dev
E: DEVNAME=/dev/i2c-1
A: dev=89:1
A: name=Board "A" bus\\n

P: /devices/usb1/1-1
E: SUBSYSTEM=mock
A: product=FT232R USB UART\\n

P: /devices/usb1/1-1/1-1:1.0/ttyUSB0/tty/ttyUSB0
E: SUBSYSTEM=tty
L: device=../../../ttyUSB0

P: /devices/virtual/tty/tty1
E: SUBSYSTEM=tty
"""
UART = """
P: /devices/platform/uart/tty/ttyS{}
E: SUBSYSTEM=tty
A: type={}\\n
L: device=../../../uart
"""


class Bus(UMockdev.IoctlBase):
    def __init__(self, settings):
        super().__init__()
        self.settings = settings
        self.selected = None
        self.taken = b""
        self.port = os.open("port", os.O_RDWR | os.O_NOCTTY)
        self.log = os.open("taken", os.O_WRONLY | os.O_CREAT)
        tty.setraw(self.port)

    def do_handle_ioctl(self, client):
        code = 0
        if client.get_request() == I2C_SLAVE:
            (self.selected,) = struct.unpack("L", bytes(client.get_arg().retrieve()))
            code = errno.EBUSY if self.selected == self.settings["driver_at"] else 0
        elif client.get_request() == I2C_FUNCS:
            answer = struct.pack("L", self.settings["functions"])
            client.get_arg().resolve(0, len(answer)).update(0, answer)
        else:
            code = errno.ENOTTY
        client.complete(-1 if code else 0, code)
        return True

    def do_handle_write(self, client):
        data = bytes(client.get_arg().retrieve())
        code = self.transfer(data)
        client.complete(-1 if code else len(data), code)
        return True

    def transfer(self, data):
        faults = self.settings["faults"].get(str(len(self.taken)))
        if not data and not self.settings["empty_transfers"]:
            return errno.EOPNOTSUPP
        if self.selected != self.settings["address"]:
            return errno.ENXIO
        if data and faults:
            return faults.pop(0)
        self.taken += data
        os.write(self.port, data)
        os.write(self.log, data)
        if self.taken[-3:-1] == SET_ADDRESS:
            self.settings["address"] = self.taken[-1] // 2
        return 0


def main():
    bed = UMockdev.Testbed.new()
    uarts = [UART.format(*pair) for pair in [(10, 4), (2, 4), (3, 0)]]
    bed.add_from_string(DEVICES + "".join(uarts))
    bus = Bus(SETTINGS | json.loads(sys.argv[1]))
    bed.attach_ioctl("/dev/i2c-1", bus)
    print(bed.get_root_dir(), flush=True)
    sys.stdin.read()


main()
