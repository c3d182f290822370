/* The window of `dispwire sim --window`: the screen, the mouse as a finger, and the keys. */
#ifndef CLI_SIM_WINDOW_H
#define CLI_SIM_WINDOW_H

#include "cli.h"
#include <dispwire/sim.h>

/* A null window stands for none: it is never closed, and never needs serving. */
typedef struct sim_window sim_window;

/* Sets `window` even on failure, for sim_window_close(). */
cli_result sim_window_open(dispwire_sim *sim, const char *title, sim_window **window);
void sim_window_close(sim_window *window);

/* Takes input and repaints, if it is time to. False once the user has closed the window. */
bool sim_window_serve(sim_window *window);
/* Until it is next time to, as for cli_wait(). */
int sim_window_timeout_ms(const sim_window *window);

#endif
