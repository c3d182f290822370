import os
import pty
import signal

import pytest


@pytest.mark.parametrize(
    ("panel", "options", "found"),
    [
        ("glcm21", "", "glcm21:port,baud=19200,id=16"),
        ("orbital,model=glc12232", "", "orbital:port,baud=19200,model=glc12232"),
        ("ilcd,model=dpc20xx", "", "ilcd:port,baud=115200,model=dpc20xx"),
        ("ogus,crc=on", ",flow=none", "ogus:port,baud=115200,crc=on,flow=none"),
        ("segcx", ",family=segcx", "segcx:port,baud=115200,id=16"),
    ],
)
def test_the_string_that_is_printed_opens_the_panel(tool, panel, options, found):
    tool.need(panel.split(",")[0])
    tool.simulate(panel)
    result = tool.run("probe", "port,timeout=150" + options)
    assert result.stdout == found + "\n"
    assert "stray characters" in result.stderr
    assert "Trying" not in result.stderr
    tool.run("-d", found, "info")


def test_a_terminal_sees_progress_while_the_port_is_held_until_a_signal(tool):
    tool.simulate(tool.need("ogus") + ",header=1234")
    screen, terminal = pty.openpty()
    process = tool.start("probe", "port", stderr=terminal)
    os.close(terminal)
    with open(screen, "rb", buffering=0) as shown:
        text = b""
        while b"Trying 2 of" not in text:
            text += shown.read(256)
        assert "busy" in tool.run("probe", "port", status=1).stderr.lower()
        process.send_signal(signal.SIGINT)
        assert process.wait() == 1
    assert process.stdout.read() == b""


def test_silence_is_a_failure_that_names_the_remedies(tool):
    tool.need("orbital")
    tool.simulate(tool.need("ogus"))
    result = tool.run("probe", "port,family=orbital,timeout=10", status=1)
    assert "no panel answered on port" in result.stderr
    assert result.stdout == ""


def test_a_missing_port_or_a_wrong_option_is_named_without_a_warning(tool):
    for argument, status, part in [("absent", 1, "absent"), ("absent,speed=1", 2, "speed")]:
        message = tool.run("probe", argument, status=status).stderr
        assert part in message
        assert "stray" not in message
