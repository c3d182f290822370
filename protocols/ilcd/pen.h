/*
 * The panel's cursor, colours and modes as the driver last left them, and the commands that change
 * them. A job sends commands or only counts their bytes, so one function both prices a way to draw
 * and carries it out.
 */
#ifndef DW_ILCD_PEN_H
#define DW_ILCD_PEN_H

#include "core/driver.h"
#include "ilcd/commands.h"

typedef enum ilcd_mode {
    ILCD_BACKGROUND, /* the colours are dw_pixel, and fixed on a mono panel */
    ILCD_FOREGROUND,
    ILCD_BORDER,
    ILCD_INVERSE,
    ILCD_LINE_STYLE,
    ILCD_FONT,
    ILCD_TRANSPARENT,
    ILCD_BOLD,
    ILCD_UNDERLINE,
    ILCD_WRAP,      /* only ever 0 */
    ILCD_ALIGNMENT, /* only ever 0 */
    ILCD_MODE_COUNT
} ilcd_mode;

enum {
    ILCD_UNKNOWN = -1
};

typedef struct ilcd_pen {
    int x, y;
    int modes[ILCD_MODE_COUNT];
    int series; /* how many fills in a row had `series_pixel` */
    dw_pixel series_pixel;
} ilcd_pen;

/* Erasing paints with paper, and the rest with ink. Inverse mode swaps their colours. */
typedef enum ilcd_role {
    ILCD_PAPER = ILCD_BACKGROUND,
    ILCD_INK = ILCD_FOREGROUND,
} ilcd_role;

/*
 * After a failure a job sends nothing more. Change the pen before sending the command that has that
 * effect: the pen may be forgotten while a command waits for room, and must then stay so.
 */
typedef struct ilcd_job {
    dispwire_display *display;
    ilcd_pen *pen;
    bool dry;
    size_t bytes; /* counted while dry, without quoting */
    dispwire_status status;
} ilcd_job;

void dw_ilcd_forget_pen(ilcd_pen *pen, bool mono);

void dw_ilcd_put_values(ilcd_job *job, ilcd_row row, const dw_values *args);
/* For a row that takes two numbers or fewer. */
void dw_ilcd_put(ilcd_job *job, ilcd_row row, int first, int second);
dispwire_status dw_ilcd_finish(ilcd_job *job);

/* These send only what does not hold already. */
void dw_ilcd_set_mode(ilcd_job *job, ilcd_mode mode, int value);
void dw_ilcd_use_color(ilcd_job *job, ilcd_role role, dw_pixel pixel);
void dw_ilcd_move(ilcd_job *job, int x, int y);

#endif
