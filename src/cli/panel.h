/* The display that the global options name, with its trace and its picture. */
#ifndef CLI_PANEL_H
#define CLI_PANEL_H

#include "cli.h"
#include <dispwire/sim.h>

/* The connection string, from the option or the environment. */
cli_result cli_device(const cli_context *cli, const char **spec);
/* Sets cli->lcd, unless it is open already. */
cli_result cli_open(cli_context *cli);
/* Ends a command, which came to `result`, and returns what the whole came to. */
cli_result cli_close(cli_context *cli, cli_result result);

/* The simulator behind cli->lcd, or null. */
dispwire_sim *cli_simulator(const cli_context *cli);
/* The time on that simulator's virtual clock, or else on the real one. */
uint64_t cli_panel_now_us(const cli_context *cli);
/* Fails now, and not after a long run, if a file cannot be written. Null is no file. */
cli_result cli_check_writable(const char *path);
/* Prints what the simulator says of its project. `sim` may be null. */
void cli_print_notes(const dispwire_sim *sim);
/* Prints the simulator's violations, and saves its screen if --png asks. */
cli_result cli_report_simulator(const cli_context *cli, dispwire_sim *sim);

void cli_trace(void *context, dispwire_direction direction, const uint8_t *bytes, size_t size);

#endif
