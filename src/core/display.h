/* The handle, and what the core offers a driver. */
#ifndef DW_CORE_DISPLAY_H
#define DW_CORE_DISPLAY_H

#include "core/family.h"
#include "link/link.h"
#include "link/queue.h"
#include <dispwire/dispwire.h>

typedef struct dw_screen dw_screen;

struct dispwire_display {
    /* The core's own, and the most used: code reaches the first members with shorter offsets. */
    dw_screen *screen; /* null until something needs it */
    bool opened;

    /* The driver's to fill. */
    void *state;
    dispwire_info info; /* family, target, baud, firmware and reconnect are the core's */
    unsigned model_bit; /* matched against a command's `models` */

    /* The driver's to use. */
    const dw_family *family;
    dw_link link;
    dw_error error;
    int font;
    char firmware[32]; /* the driver's to fill */

    /* The rest is the core's own. */
    bool needs_restoring;
    bool settings_in_doubt; /* damage, or a restart that gave no sign, may have changed them */
    bool explaining;
    char *target;
    struct dispwire_sim *sim;
    int settings[DW_SETTING_COUNT]; /* -1 until set */

    dispwire_color color;
    dispwire_dither dither;
    dw_rect painting;        /* what the commands now being sent draw on */
    dw_rect unconfirmed;     /* drawn since the link was last settled */
    bool unconfirmed_change; /* a command that nobody waited for, since then too */
    int paint_depth;
    bool drawing_lost;      /* by the link call now under way */
    uint64_t rest_until_us; /* immediate drawing does not try a silent panel before this */
    dispwire_status first_failure;
    dw_error first_error;

    dw_queue events;
    bool listening, polling;
    bool reports_in_doubt;   /* damage may have switched them off */
    bool reports_taken_over; /* by a typed call, so that they are the application's to mend */
    bool presenting, interrupted;
    uint64_t next_poll_us;
    uint64_t mishaps_told; /* bad frames and timeouts of which the application has been warned */
    uint64_t recheck_us;   /* when to warn and set the reports up once more; 0 for never */
    bool touching;
    int touch_x, touch_y;
    dispwire_watcher_fn watcher;
    void *watcher_context;
    dispwire_cancel_fn cancel;
    void *cancel_context;
    uint64_t next_cancel_us;
};

static inline bool dw_is_mono(const dispwire_display *display)
{
    return !(display->info.capabilities & DISPWIRE_CAN_COLOR);
}

static inline dw_rect dw_whole_screen(const dispwire_display *display)
{
    return (dw_rect){0, 0, display->info.width, display->info.height};
}

/*
 * Commands, by their row in the family's table; of rows that share a name, give the first.
 * `args` and `reply` may be null. A reply's data is valid until the next command.
 */

/* Queues a command. A failure may be that of an earlier one; either way `forget` has been called.
 */
dispwire_status dw_send(dispwire_display *display, size_t row, const dw_values *args);
/* Sends a command and waits for its answer, if it has one; retries if that is safe. */
dispwire_status dw_ask(dispwire_display *display, size_t row, const dw_values *args,
                       dw_values *reply);
/* dw_ask() with one number and no reply: its callers build no dw_values, and stay small. */
dispwire_status dw_tell(dispwire_display *display, size_t row, int value);
/* dw_ask() for a row in hand, without its `run`: what a `run` calls to do the plain exchange. */
dispwire_status dw_exchange(dispwire_display *display, const dw_command *command,
                            const dw_values *args, dw_values *reply);
/* What a `run` calls to queue its row, as dw_send() does any other. */
dispwire_status dw_send_plainly(dispwire_display *display, const dw_command *command,
                                const dw_values *args);
/* Names the query that confirms unanswered commands. */
dispwire_status dw_set_barrier(dispwire_display *display, size_t row, const dw_values *args);

/* Opens every public call: refuses a handle that did not open, and reconnects or restores. */
dispwire_status dw_enter(dispwire_display *display);
/* The same for a family's own call, which refuses a handle of another family. */
dispwire_status dw_enter_family(dispwire_display *display, const dw_family *family);
/* A typed call: dw_enter_family() and dw_ask(), then forgets whatever the row may have changed. */
dispwire_status dw_call(dispwire_display *display, const dw_family *family, size_t row,
                        const dw_values *args, dw_values *reply);

/* The planner's cost of `bytes` and of `trips` waits for an answer. */
int dw_cost(const dispwire_display *display, int bytes, int trips);

/* The pixels in `rect` are no longer what the core thinks. */
void dw_mark_unknown(dispwire_display *display, dw_rect rect);

/*
 * For a retained family, ahead of a command that may hide or overwrite the canvas: sends the
 * drawing that waits, and has the retainer's `check` called before any more.
 */
dispwire_status dw_set_canvas_aside(dispwire_display *display);

/* Events. The time is filled in. */
void dw_post_event(dispwire_display *display, dispwire_event event);
/* Where the finger is now, however often that is said: makes press, move and release of it. */
void dw_post_touch(dispwire_display *display, bool down, int x, int y);
/* The finger is up, and the panel does not say where. */
void dw_post_release(dispwire_display *display);
/* The panel has restarted. The core tells the application, and restores what it had set. */
void dw_post_reset(dispwire_display *display);

#endif
