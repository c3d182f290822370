import json
import re
from pathlib import Path

COUNTERS = "bytes_sent bytes_received commands retries timeouts bad_frames lost_events reconnects"


def counters(stderr):
    last = stderr.splitlines()[-1]
    return {name: int(value) for name, value in re.findall(r"(\w+)=(\d+)", last)}


def test_stats_count_what_the_trace_shows(tool, mono):
    result = tool.run("-d", mono, "--stats", "--trace", "draw", "-", stdin=b"fill 1 2 30 40")
    stats = counters(result.stderr)
    sent = [line.split()[1:] for line in result.stderr.splitlines() if line.startswith(">")]
    assert list(stats) == COUNTERS.split()
    assert (stats["commands"], stats["bytes_sent"]) == (len(sent), sum(map(len, sent)))
    assert result.stdout == ""


def test_stats_follow_a_failure_that_a_fault_option_caused(tool, family):
    result = tool.run("-d", f"{family}:sim,lose_reply=1", "info", "--stats", status=1)
    stats = counters(result.stderr)
    assert stats["timeouts"] > 0 and stats["bytes_received"] == 0


def test_a_possible_loss_is_a_warning_and_no_event(tool, mono):
    spec = f"{mono},lose_reply=5,seed=2,timeout=20"
    result = tool.run("-d", spec, "events", "--count", "1", "--timeout", "600", status=1)
    assert result.stdout == ""
    assert "warning: a fault on the line may have cost events" in result.stderr


def test_the_simulators_faults_start_and_stop(tool):
    simulator = tool.simulate(tool.need("ilcd") + ",timing=off")
    assert "lose_reply" in tool.ask(simulator, "faults gremlins=3")
    assert tool.ask(simulator, "faults disconnect=1,delay=1") == "ok"
    tool.run("-d", "ilcd:./port", "info", status=1)
    assert tool.ask(simulator, "faults") == "ok"
    tool.wait_until(Path("port").exists)
    tool.run("-d", "ilcd:./port", "info")


def test_events_with_reconnect_outlast_a_disconnection(tool):
    simulator = tool.simulate(tool.need("ilcd") + ",timing=off")
    listener = tool.start(
        "-d", "ilcd:./port,reconnect=on,timeout=10000", "events", "--json", "--stats"
    )

    def wait_for_reports():
        tool.wait_until(lambda: tool.ask(simulator, "get field_key 63") == "ok 255")

    wait_for_reports()
    assert tool.ask(simulator, "disconnect 600000") == "ok"
    tool.wait_until(lambda: not Path("port").is_symlink())
    assert b"waiting for the panel" in listener.stderr.readline()
    for line in ["reboot", "disconnect 100"]:
        assert tool.ask(simulator, line) == "ok"
    assert json.loads(listener.stdout.readline()) == {"type": "reconnect"}
    wait_for_reports()
    assert tool.ask(simulator, "press 170 6") == "ok"
    assert json.loads(listener.stdout.readline()) == {"type": "press", "x": 170, "y": 6}
    assert counters(tool.stop(listener))["reconnects"] == 1


def test_show_with_reconnect_waits_for_the_adapter(tool):
    spec = tool.need("ilcd") + ":sim,model=dpc20xx,size=64x32"
    Path("noise.pbm").write_bytes(b"P4 64 32\n" + bytes(range(256)))
    tool.run("-d", spec, "--png", "clean.png", "show", "noise.pbm")
    faulty = spec + ",reconnect=on,disconnect=150,seed=1"
    result = tool.run("-d", faulty, "--png", "shown.png", "--stats", "show", "noise.pbm")
    assert "waiting for the panel" in result.stderr
    assert counters(result.stderr)["reconnects"] > 0
    assert Path("shown.png").read_bytes() == Path("clean.png").read_bytes()
