"""LCDproc's server, a host that we did not write, on a simulated Matrix Orbital panel."""

import os
import pwd
import shutil
import socket
from pathlib import Path

import pytest

UNPACKED = Path(__file__).resolve().parents[2] / "build-system/lcdproc/usr/sbin"
LOOPBACK = "127.0.0.1"
# LCDproc's glk driver has cells of 6x8, and leaves the first column of pixels empty.
CELL_WIDTH, CELL_HEIGHT, MARGIN = 6, 8, 1


def start_server(tool):
    """Starts LCDd on the link `port`, and returns it with its TCP port."""
    program = shutil.which("LCDd") or shutil.which("LCDd", path=UNPACKED)
    assert program, "LCDd is missing; `make test-system` fetches it"
    prefix = Path(program).resolve().parents[1]
    driver = [*prefix.glob("lib*/lcdproc/glk.so"), *prefix.glob("lib/*/lcdproc/glk.so")][0]
    with socket.create_server((LOOPBACK, 0)) as free:
        port = free.getsockname()[1]
    settings = {
        "Driver": "glk",
        "DriverPath": f'"{driver.parent}/"',
        "Bind": LOOPBACK,
        "Port": port,
        "User": pwd.getpwuid(os.getuid()).pw_name,
        "Heartbeat": "off",
    }
    lines = ["[server]", *(f"{key}={value}" for key, value in settings.items())]
    Path("LCDd.conf").write_text("\n".join([*lines, "[glk]", "Device=./port", ""]))
    server = tool.spawn(program, "-f", "-c", "LCDd.conf", "-s", 0, "-r", 3)
    # It ends if the port was taken meanwhile, so what we connect to is never a stranger.
    log = []
    for line in server.stderr:
        log.append(line.decode())
        if line.startswith(b"Listening"):
            return server, port
    pytest.fail("".join(log))


def ask(client, line):
    client.write(line + "\n")
    client.flush()
    while (answer := client.readline()).startswith(("listen", "ignore")):
        pass
    return answer.strip()


def expected_screen(tool, model, rows):
    """The rows as the library rasterizes them, with none of the panel's text commands."""
    script = "clear\nfont builtin\n" + "".join(
        f'text {MARGIN + column * CELL_WIDTH} {row * CELL_HEIGHT} "{character}"\n'
        for row, text in enumerate(rows)
        for column, character in enumerate(text)
    )
    screen = tool.screen(f"orbital:sim,model={model}", "draw", "-", stdin=script.encode())
    assert len(screen.getcolors()) == 2
    return screen


WIDE = [
    "LCDproc on a simulated panel",
    "  Boiler 21.5 C, pump on",
    "abcdefghijklmnopqrstuvwxyz",
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "!#$%&'()*+,-./:;<=>?@[]^_|~",  # the first row past the scroll row that the driver sets
    "",
    "flush right".rjust(40),
    "0123456789" * 4,
]
NARROW = ["LCDproc", "  on 122x32", "", "0123456789" * 2]


@pytest.mark.parametrize(("model", "rows"), [("glc24064", WIDE), ("glc12232", NARROW)])
def test_text_shows_in_its_cells_and_is_replaced_cleanly(tool, model, rows):
    simulator = tool.simulate(f"{tool.need('orbital')},model={model}")
    server, port = start_server(tool)

    def wait_for_screen(expected):
        def matches():
            assert tool.ask(simulator, "get violations") == "ok 0", tool.stop(simulator)
            assert tool.ask(simulator, "save far.png") == "ok"
            return tool.picture("far.png") == expected

        tool.wait_until(matches)

    with socket.create_connection((LOOPBACK, port), 60) as link, link.makefile("rw") as client:
        assert f"wid {len(rows[-1])} hgt {len(rows)} " in ask(client, "hello")
        assert ask(client, "screen_add s") == "success"
        assert ask(client, "screen_set s -priority foreground") == "success"
        for row in range(len(rows)):
            assert ask(client, f"widget_add s row{row} string") == "success"
        for page in [rows, rows[::-1]]:
            for row, text in enumerate(page):
                assert ask(client, f'widget_set s row{row} 1 {row + 1} "{text} "') == "success"
            wait_for_screen(expected_screen(tool, model, page))
        tool.stop(server)
    assert "violation" not in tool.stop(simulator)
