import re
import runpy
import sys
from pathlib import Path

import dispwire
import PIL.Image
import pytest

ROOT = Path(__file__).parents[3]


@pytest.fixture
def example(monkeypatch, tmp_path):
    """Runs an example as a program, and returns the last screen of its simulator."""
    close, screens = dispwire.Display.close, []

    def look_and_close(lcd):
        lcd.flush()
        if lcd.sim:
            assert lcd.sim.report.first_violation == ""
            screens.append(lcd.sim.screen.to_pillow())
        close(lcd)

    def run(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *arguments])
        runpy.run_path(str(ROOT / f"bindings/python/examples/{name}.py"), run_name="__main__")
        return screens[-1] if screens else None

    monkeypatch.setattr(dispwire.Display, "close", look_and_close)
    monkeypatch.chdir(tmp_path)
    return run


def is_dark(screen, x, y):
    return screen.convert("L").getpixel((x, y)) < 128


def test_hello_draws_its_frame_on_every_family(example, family):
    screen = example("hello", f"{family}:sim")
    assert is_dark(screen, screen.width - 3, 21) and not is_dark(screen, screen.width - 2, 22)


def test_the_dashboard_ends_with_the_pump_at_57_percent(example):
    screen = example("dashboard")
    end = 6 * 12 + 2 + (320 - 12 * 12 - 4) * 57 // 100
    assert is_dark(screen, end - 1, 40) and not is_dark(screen, end, 40)


def test_finger_paint_follows_the_stroke(example, capsys):
    screen = example("finger_paint")
    assert re.search("press at 20,20.*at 50,50.*release at 100,10", capsys.readouterr().out, re.S)
    assert is_dark(screen, 35, 35) and not is_dark(screen, 35, 20)


def test_the_asyncio_loop_prints_the_tap_while_it_draws(example, capsys):
    screen = example("asyncio_loop")
    assert capsys.readouterr().out == "press at 40,20\nrelease at 40,20\n"
    assert is_dark(screen, 40, 20) and not is_dark(screen, screen.width // 2, screen.height // 2)


def test_the_custom_transport_carries_the_greeting(example, capsys):
    example("custom_transport")
    assert int(capsys.readouterr().out.split()[1]) > len("Hello, UART")


def test_the_thermostat_hears_its_user(example, capsys):
    example("thermostat")
    assert re.search("set point 21.5 C.*set point 22.0 C, fan 75%", capsys.readouterr().out, re.S)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
@pytest.mark.parametrize("spec", ["ilcd:sim,size=160x96", "orbital:sim,model=glc12232"])
def test_the_system_monitor_draws_and_saves_its_bars(example, spec, monkeypatch):
    monkeypatch.setattr("time.sleep", lambda _: None)
    screen = example("system_monitor", spec)
    row = max(10, screen.height // 8)
    assert all(is_dark(screen, 3 * row, n * row + row // 2 + 1) for n in range(3))
    with PIL.Image.open("system_monitor.png") as saved:
        assert saved.tobytes() == screen.tobytes()


def test_the_manuals_programs_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/python.md").read_text("utf-8")
    blocks = re.findall(r"^```python\n(.*?)^```", page, re.S | re.M)
    names = {}
    for block in blocks:
        exec(block, names)
    assert len(blocks) > 3
