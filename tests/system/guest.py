"""Debian's kernel under QEMU, with no network, disk or KVM, and a shell on its console."""

import lzma
import os
import re
import select
import stat
import subprocess
import time
from pathlib import Path

import pytest

UNPACKED = Path(__file__).resolve().parents[2] / "build-system"
PROGRAMS = [UNPACKED / "guest/bin/dispwire", UNPACKED / "guest/bin/system-gadget"]
MODULES = ["dummy_hcd", "usb_f_acm", "usb_f_hid", "cdc_acm", "usbhid", "hid_generic"]
PATIENCE_S = 300
PROMPT = re.compile(rb"^@@ (\d+)\r?\n", re.MULTILINE)


def read_modules(kernel):
    """Each module that is needed, after those that it needs."""
    paths = {path.name.split(".")[0].replace("-", "_"): path for path in kernel.rglob("*.ko*")}
    ordered = {}

    def add(name):
        if name in paths and name not in ordered:  # the others are built in
            code = paths[name].read_bytes()
            code = lzma.decompress(code) if paths[name].suffix == ".xz" else code
            for needed in re.search(rb"\0depends=([^\0]*)", code)[1].decode().split(","):
                add(needed.replace("-", "_"))
            ordered[name] = code

    for name in MODULES:
        add(name)
    return {f"/modules/{i:02}-{name}.ko": code for i, (name, code) in enumerate(ordered.items())}


def archive(files):
    """The files and their folders in cpio's "newc" format, which the kernel unpacks."""
    folders = sorted({str(folder) for name in files for folder in Path(name).parents} - {"/"})
    entries = [(name, stat.S_IFDIR, b"") for name in folders]
    entries += [(name, stat.S_IFREG, content) for name, content in files.items()]
    packed = bytearray()
    for number, (name, kind, content) in enumerate([*entries, ("TRAILER!!!", 0, b"")]):
        path = name.lstrip("/").encode() + b"\0"
        fields = [number, kind | 0o755, 0, 0, 1, 0, len(content), 0, 0, 0, 0, len(path), 0]
        for part in (b"070701" + b"".join(b"%08X" % field for field in fields) + path, content):
            packed += part
            packed += bytes(-len(packed) % 4)
    return packed


def make_initramfs(kernel):
    listing = subprocess.run(["ldd", *PROGRAMS], check=True, capture_output=True, text=True).stdout
    sources = {library: Path(library) for library in re.findall(r"(/\S+) \(0x", listing)}
    sources |= {f"/bin/{program.name}": program for program in PROGRAMS}
    sources["/bin/busybox"] = next(UNPACKED.glob("busybox-static/**/bin/busybox"))
    sources["/init"] = Path(__file__).with_name("guest_init")
    files = {name: source.read_bytes() for name, source in sources.items()}
    return archive(files | read_modules(kernel))


class Guest:
    def __init__(self, kernel, folder):
        initramfs = folder / "initramfs"
        initramfs.write_bytes(make_initramfs(kernel))
        options = "console=ttyS0 loglevel=4 panic=-1 mitigations=off no_timer_check"
        options += " cryptomgr.notests"
        self.qemu = subprocess.Popen(
            ["qemu-system-x86_64", "-accel", "tcg", "-m", "512", "-nodefaults", "-nic", "none"]
            + ["-display", "none", "-serial", "stdio", "-no-reboot", "-append", options]
            + ["-kernel", next(kernel.glob("boot/vmlinuz-*")), "-initrd", initramfs],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
        )

    def await_prompt(self):
        """Returns the last command's exit status and output. A hang ends the machine."""
        deadline = time.monotonic() + PATIENCE_S
        output = b""
        while not (prompt := PROMPT.search(output)):
            ready = select.select([self.qemu.stdout], [], [], max(deadline - time.monotonic(), 0))
            more = os.read(self.qemu.stdout.fileno(), 4096) if ready[0] else b""
            print(more.decode(errors="replace"), end="", flush=True)
            output += more
            if not more or time.monotonic() > deadline:
                self.stop()
                pytest.fail("the machine hung or ended")
        return int(prompt[1]), output[: prompt.start()].decode(errors="replace").replace("\r", "")

    def run(self, command, status=0):
        assert self.qemu.poll() is None, "the machine was ended in an earlier test"
        self.qemu.stdin.write(command.encode() + b"\n")
        ended, output = self.await_prompt()
        assert ended == status
        return output

    def stop(self):
        with self.qemu:
            self.qemu.kill()
