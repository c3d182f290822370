import json


def test_variables_are_written_as_words(tool):
    result = tool.run(
        "-d", "ogus:sim", "--trace", "call", "write_variables", "0x10", "300,-1", "0xF800"
    )
    assert "> 5A A5 09 82 00 10 01 2C FF FF F8 00" in result.stdout + result.stderr


def test_variables_are_read_as_words(tool):
    result = tool.run("-d", "ogus:sim", "call", "--json", "read_variables", "0x104", "3")
    assert json.loads(result.stdout)["words"] == [1, 320, 240]
