"""libserialport and libusb on a real kernel, with simulators behind the gadgets of guest_init."""

import platform
import re

import pytest
from guest import UNPACKED, Guest

OWN_CASE = "a_pulled_plug_is_reported_and_a_replug_brings_the_whole_screen"


@pytest.fixture(scope="module")
def guest(tmp_path_factory):
    if (platform.system(), platform.machine()) != ("Linux", "x86_64"):
        pytest.skip("the virtual machine runs this build's programs, so it needs x86-64 Linux")
    kernels = sorted(UNPACKED.glob("linux-image-*"))
    if not kernels and platform.freedesktop_os_release()["ID"] != "debian":
        pytest.skip(f"unpack Debian's linux-image package in {UNPACKED} to run this")
    assert kernels, "the kernel is missing; `make test-system` fetches it"
    machine = Guest(kernels[-1], tmp_path_factory.mktemp("guest"))
    try:
        machine.await_prompt()
        yield machine
    finally:
        machine.stop()


def assert_conforms(guest, arguments):
    output = guest.run(f"system-gadget {arguments}")
    passed = re.findall(r"\[ +OK \] (\w+)", output)
    assert passed == re.findall(r"\[ RUN +\] (\w+)", output)
    assert OWN_CASE in passed


@pytest.mark.parametrize(
    "model",
    [
        "glcm21:sim,id=17",
        "segcx:sim,model=qvga,picturebox=0",
        "ogus:sim,model=agn320240",
        "ilcd:sim,model=dpc3020",
        "orbital:sim,model=glc24064",
    ],
)
def test_the_suite_passes_on_a_cdc_acm_port(guest, model):
    assert_conforms(guest, f"{model} 1 /dev/ttyACM0 --serve /dev/ttyGS0")


def test_the_port_is_set_up_by_libserialport_and_not_by_the_fallback(guest):
    output = guest.run(
        "dispwire sim ilcd,timing=off --serve /dev/ttyGS0 2>log & "
        "until grep -qs simulating log; do sleep 0.1; done; "
        "LIBSERIALPORT_DEBUG=1 dispwire -d ilcd:/dev/ttyACM0,baud=28800,timeout=10000 info; "
        "status=$?; kill $!; wait; exit $status"
    )
    assert "sp_set_baudrate returning SP_OK" in output


@pytest.mark.parametrize("framing", ["padded", "length"])
def test_the_suite_passes_on_a_hid_device(guest, framing):
    target = f"usb:1234:abcd,serial=plain,framing={framing}"
    device = f"--serve /dev/hidg0 --framing {framing}"
    assert_conforms(guest, f"ilcd:sim,model=dpc20xx 2 {target} {device}")


def test_the_suite_passes_on_a_hid_device_with_short_reports_and_no_out_endpoint(guest):
    assert guest.run("cat /sys/bus/usb/devices/3-1:1.0/bNumEndpoints").strip() == "01"
    device = "--serve /dev/hidg1 --framing padded --report-size 32"
    assert_conforms(guest, f"ilcd:sim,model=dpc10xx 3 usb:1234:abcd,serial=no-out {device}")


@pytest.mark.parametrize(
    ("target", "status", "message"),
    [
        ("usb:1234:abcd", 2, "2 devices are usb:1234:abcd; choose one with serial="),
        ("usb:1234:abcd,serial=other", 1, "with serial number other is not plugged in"),
        ("usb:1234:acac", 1, "has no HID interface"),
        ("usb:1234:beef", 1, "has no HID interface"),
    ],
)
def test_a_wrong_device_is_refused_and_keeps_its_driver(guest, target, status, message):
    assert message in guest.run(f"dispwire -d ilcd:{target} info", status)
    assert "usbfs" not in guest.run("ls -l /sys/bus/usb/devices/*-1:1.0/driver")


def test_a_hid_device_that_takes_no_reports_times_out(guest):
    """It comes after the suites, since the gadget keeps the reports that nobody has read."""
    assert "timeout" in guest.run("dispwire -d ilcd:usb:1234:abcd,serial=plain info", 1)


def test_the_list_has_the_port_and_the_hid_devices_but_no_keyboard(guest):
    output = guest.run("dispwire list")
    assert "/dev/ttyACM0" in output
    assert sorted(re.findall(r"(usb:\S+) +Simulated panel", output)) == [
        "usb:1234:abcd,serial=no-out",
        "usb:1234:abcd,serial=plain",
    ]
