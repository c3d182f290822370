/*
 * Curves with a round pen, which no panel has a command for. They are made on the host and drawn as
 * stencils, in the drawing colour. Failures are left for dispwire_flush() to report.
 */
#ifndef CLI_DEMO_PEN_H
#define CLI_DEMO_PEN_H

#include <dispwire/dispwire.h>

enum {
    PEN_DIAL_STEPS = 45 /* of 6 degrees, clockwise from the lower left to the lower right */
};

/* Draws a dial around x, y from one step to another; with both the same, a dot. */
void pen_dial(dispwire_display *lcd, int x, int y, int radius, int thickness, int from, int to);

/* Writes digits, `.`, `-` and, for `*`, a degree sign. Others are left out. */
void pen_figures(dispwire_display *lcd, int x, int y, int height, const char *text);
int pen_figures_width(int height, const char *text);

#endif
