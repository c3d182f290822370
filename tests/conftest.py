import functools
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image

DEFAULT_TOOL = Path(__file__).parents[1] / "build/bin/dispwire"
TOOL = Path(os.environ.get("DISPWIRE_TOOL", DEFAULT_TOOL)).resolve()
FAMILIES = ["glcm21", "segcx", "ogus", "ilcd", "orbital"]
PATIENCE_S = 60


@functools.cache
def usage():
    return Tool().run("--help").stdout


class Tool:
    """Runs the tool in a test's own folder, and ends what the test leaves running."""

    def __init__(self):
        self.started = []

    def spawn(self, *command, **options):
        """Starts any program."""
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        self.started.append(subprocess.Popen(list(map(str, command)), **pipes | options))
        return self.started[-1]

    def start(self, *arguments, **options):
        return self.spawn(TOOL, *arguments, **options)

    def run(self, *arguments, status=0, stdin=b""):
        process = self.start(*arguments)
        output = process.communicate(stdin, timeout=PATIENCE_S)
        out, err = (stream.decode(errors="replace") for stream in output)
        assert process.returncode == status, err
        assert "Sanitizer" not in err and "runtime error" not in err, err
        assert "violation 1 of" not in err, err
        return subprocess.CompletedProcess(arguments, status, out, err)

    def screen(self, spec, *arguments, **options):
        self.run("-d", spec, "--png", "screen.png", *arguments, **options)
        return self.picture("screen.png")

    @staticmethod
    def picture(path):
        with Image.open(path) as image:
            image.info.clear()  # it would take part in comparisons
            return image.convert("RGB")

    @staticmethod
    def wait_until(condition):
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.01)

    @staticmethod
    def stop(process, number=signal.SIGTERM):
        process.send_signal(number)
        process.wait(PATIENCE_S)
        err = process.stderr.read().decode()
        assert process.returncode == 0, err
        return err

    def simulate(self, spec, *arguments, **options):
        """Starts `dispwire sim` on the link `port`."""
        process = self.start("sim", spec, "--link", "port", *arguments, **options)
        assert b"simulating" in process.stderr.readline()
        return process

    @staticmethod
    def ask(simulator, line):
        simulator.stdin.write(line.encode() + b"\n")
        simulator.stdin.flush()
        return simulator.stdout.readline().decode().removesuffix("\n")

    def need(self, family):
        if not re.search(rf"Families:.* {family}\b", usage()):
            pytest.skip(f"built without {family}")
        return family


@pytest.fixture
def tool(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DISPWIRE_DEVICE", raising=False)
    runner = Tool()
    yield runner
    for process in reversed(runner.started):
        with process:
            process.kill()


@pytest.fixture(params=FAMILIES)
def family(request, tool):
    return tool.need(request.param)


@pytest.fixture
def colour(tool):
    """A 320x240 colour panel."""
    return tool.need("ilcd") + ":sim,model=dpc3020,size=320x240"


@pytest.fixture
def mono(tool):
    """A 320x240 mono panel."""
    return tool.need("glcm21") + ":sim"
