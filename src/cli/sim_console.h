/* The commands that `dispwire sim` takes on standard input, and answers on standard output. */
#ifndef CLI_SIM_CONSOLE_H
#define CLI_SIM_CONSOLE_H

#include "words.h"
#include <dispwire/sim.h>

typedef struct sim_console {
    dispwire_sim *sim;
    dispwire_assets *assets;
    bool ended;
    char line[WORDS_MAX_LINE_BYTES + 1]; /* one more, to tell a line that is too long */
    size_t length;
} sim_console;

/* What to wait on: -1 once the input has ended, and while we are in the background. */
int sim_console_descriptor(const sim_console *console);
/* Reads once, and answers each line that this completes. */
void sim_console_serve(sim_console *console);

#endif
