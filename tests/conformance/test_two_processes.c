/* The suite over a pseudo-terminal, with `dispwire sim` at the far end. */
#include "conformance/far_end.h"

int main(int argc, char **argv)
{
    const wiring wires = {.tool = DISPWIRE_TOOL};
    const backend side = far_end_backend("as two processes", &wires);

    return run_suite(&side, argc > 1 ? argv[1] : "") != 0;
}
