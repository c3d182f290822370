import json


def test_the_plain_list_and_the_json_name_the_same_devices(tool):
    devices = json.loads(tool.run("list", "--json").stdout)
    result = tool.run("list")
    rows = [line.split()[:2] for line in result.stdout.splitlines()]
    assert rows == [[device["kind"], *device["target"].split()[:1]] for device in devices]
    assert ("found no" in result.stderr) == (not devices)
