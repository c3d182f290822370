"""What a statically linked program takes from the library."""

import shutil

import pytest
from installed import ROOT, run

PROGRAM = """
#include <dispwire/dispwire.h>

int main(int argc, char **argv)
{
    const dispwire_event *event;
    dispwire_display *lcd;

    dispwire_open(argv[argc - 1], &lcd);
    dispwire_clear(lcd, DISPWIRE_WHITE);
    dispwire_fill_rect(lcd, 1, 1, 20, 10);
    dispwire_draw_line(lcd, 0, 0, 30, 9);
    dispwire_draw_circle(lcd, 40, 20, 8);
    dispwire_draw_text(lcd, 8, 8, "Hello");
    MORE;
    dispwire_flush(lcd);
    dispwire_next_event(lcd, 100, &event);
    dispwire_close(lcd);
}
"""
# OGUS draws everything by way of a frame.
LEFT_OUT = ["OGUS", "SIM", "SERIAL", "USB"]


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    options = [f"-DDISPWIRE_WITH_{part}=OFF" for part in LEFT_OUT]
    options += [f"-DDISPWIRE_BUILD_{part}=OFF" for part in ("SHARED", "ASSETS", "TOOL", "EXAMPLES")]
    options += ["-DCMAKE_BUILD_TYPE=MinSizeRel", "-GNinja"]
    launcher = shutil.which("ccache") or ""
    run("cmake", "-S", ROOT, "-B", folder, *options, CMAKE_C_COMPILER_LAUNCHER=launcher)
    run("cmake", "--build", folder, "-j", 2)
    return folder


def symbols(*arguments):
    return set(run("nm", "--defined-only", "--just-symbols", *arguments).split())


def planner_in_program(build, more):
    (build / "program.c").write_text(PROGRAM)
    flags = [f"-DMORE={more}", f"-I{ROOT}/include", "-Wl,--gc-sections"]
    run("cc", *flags, "program.c", "lib/libdispwire.a", "-o", "program", cwd=build)
    planner = symbols("--extern-only", *build.glob("CMakeFiles/*/src/plan/*.o"))
    return symbols(build / "program") & planner


def test_shapes_and_text_link_no_planner(build):
    assert planner_in_program(build, "") == set()


def test_frames_do(build):
    assert planner_in_program(build, "dispwire_present(lcd, 0)")
