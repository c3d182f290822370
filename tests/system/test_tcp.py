"""Panels behind socat, which stands in for a serial device server on the loopback address."""

import re

LOOPBACK = "127.0.0.1"
SCRIPT = b'clear\nfill 3 4 50 9\nline 0 63 239 20\ncircle 200 30 12\ntext 8 30 "TCP"\n'


def serve(tool, port=0):
    """Starts socat on the link `port` for one client, and returns it with its TCP port."""
    listener = f"TCP4-LISTEN:{port},bind={LOOPBACK},reuseaddr,nodelay"
    server = tool.spawn("socat", "-d", "-d", listener, "OPEN:port,rawer")
    for line in server.stderr:
        if found := re.search(rb"listening on .*:(\d+)", line):
            return server, int(found[1])
    raise AssertionError("socat did not listen")


def test_a_drawing_is_the_same_as_on_a_direct_line(tool, family):
    wanted = tool.screen(f"{family}:sim", "draw", "-", stdin=SCRIPT)
    simulator = tool.simulate(family, "--png", "panel.png")
    _, port = serve(tool)
    tool.run("-d", f"{family}:tcp:{LOOPBACK}:{port},timeout=5000", "draw", "-", stdin=SCRIPT)
    assert "violation" not in tool.stop(simulator)
    assert tool.picture("panel.png") == wanted


def start_drawing(tool, port, options=""):
    """Returns in the pause before SCRIPT, once the panel has answered all that came first."""
    client = tool.start("-d", f"segcx:tcp:{LOOPBACK}:{port}{options}", "--trace", "draw", "-")
    client.stdin.write(b"backlight on\nsleep 4000\n" + SCRIPT)
    client.stdin.close()
    answers = (line for line in client.stderr if line.startswith(b"<"))
    next(answers), next(answers)
    return client


def test_a_server_that_goes_away_is_reported(tool):
    tool.simulate(tool.need("segcx"))
    server, port = serve(tool)
    client = start_drawing(tool, port)
    server.kill()
    assert f"tcp:{LOOPBACK}:{port} closed the connection" in client.stderr.read().decode()
    assert client.wait() == 1


def test_a_server_that_comes_back_is_connected_to_again(tool):
    wanted = tool.screen(tool.need("segcx") + ":sim", "draw", "-", stdin=SCRIPT)
    simulator = tool.simulate("segcx", "--png", "panel.png")
    server, port = serve(tool)
    client = start_drawing(tool, port, ",reconnect=on")
    server.kill()
    server.wait()
    serve(tool, port)
    err = client.stderr.read()
    assert client.wait() == 0, err
    tool.stop(simulator)
    assert tool.picture("panel.png") == wanted
