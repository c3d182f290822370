"""The ABI check itself, on a small library that is changed in one way at a time."""

import pytest
from compatibility import breaks, read, read_constants
from installed import run

SOURCE = """
typedef enum mode { MODE_A, MODE_B } mode;
typedef struct dispwire_stats { long sent; int lost; } dispwire_stats;
typedef struct options { unsigned long size; void (*trace)(int); int slot; } options;
typedef struct point { int x; char y; } point;
const dispwire_stats *draw(const options *o, const point *p, mode m) { return 0; }
int stop(int now) { return now; }
"""


def describe(folder, source):
    (folder / "small.c").write_text(source)
    run("cc", "-g", "-shared", "-fPIC", "small.c", "-o", "small.so", cwd=folder)
    return read(run("abidw", folder / "small.so"))


def compare(folder, before, after):
    assert before in SOURCE
    return breaks(describe(folder, SOURCE), describe(folder, SOURCE.replace(before, after)))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("int stop", "void start(void) {} int stop"),
        ("MODE_B", "MODE_B, MODE_C"),
        ("int lost;", "int lost; int late; long skipped;"),
        ("int slot;", "int slot; void *context;"),
        ("now", "at_once"),
    ],
)
def test_an_addition_passes(tmp_path, before, after):
    assert compare(tmp_path, before, after) == []


@pytest.mark.parametrize(
    ("before", "after", "words"),
    [
        ("int stop", "int halt", "stop() was int (int), and is gone"),
        ("int now", "long now", "stop() was"),
        ("MODE_B", "MODE_C, MODE_B", "MODE_B was 1, and is 2"),
        ("long sent;", "long early; long sent;", "dispwire_stats.sent was"),
        ("int lost;", "float lost; long skipped;", "dispwire_stats.lost was"),
        ("(*trace)(int)", "(*trace)(int, int)", "options.trace was"),
        ("int slot;", "int slot; int in_padding;", "options.in_padding lies within"),
        ("char y;", "char y; char z;", "point has changed"),
    ],
)
def test_a_break_is_named(tmp_path, before, after, words):
    assert words in "\n".join(compare(tmp_path, before, after))


def test_a_constant_may_be_added_but_not_changed():
    old = read_constants("A 1\n")
    assert breaks(old, read_constants("A 1\nB 2\n")) == []
    assert breaks(old, read_constants("A 2\n")) == ["A was 1, and is 2"]
