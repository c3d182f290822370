/* Input: setting up the panel's reports, polling, and the events that come of them. */
#ifndef DW_INPUT_INPUT_H
#define DW_INPUT_INPUT_H

#include "handle/display.h"

typedef struct dw_input dw_input;

/* The finger, or where it last was. */
typedef struct dw_touch {
    bool down;
    int x, y;       /* -1 on a panel that gives no position */
    unsigned edges; /* counts presses and releases */
    uint64_t time_us;
} dw_touch;

/* Null without memory. free() ends it. */
dw_input *dw_input_new(void);

/* For drivers. The time is filled in. */
void dw_post_event(dispwire_display *display, dispwire_event event);
/* Where the finger is now, however often that is said: makes press, move and release of it. */
void dw_post_touch(dispwire_display *display, bool down, int x, int y);
/* The finger is up, and the panel does not say where. */
void dw_post_release(dispwire_display *display);
dw_touch dw_input_touch(const dispwire_display *display);

/* The queue. An event is valid until the next is taken; null if there is none. */
const dispwire_event *dw_input_take_event(dispwire_display *display);
bool dw_input_has_events(const dispwire_display *display);
void dw_input_set_watcher(dispwire_display *display, dispwire_watcher_fn watcher, void *context);
/* Whether the watcher has returned true since this was last asked. */
bool dw_input_take_interruption(dispwire_display *display);

/* Events are wanted from now on. Sends nothing: dw_input_set_up() becomes due. */
void dw_input_listen(dispwire_display *display);
bool dw_input_is_listening(const dispwire_display *display);
/* The panel has lost its set-up. */
void dw_input_restarted(dispwire_display *display);
/* On a line with no checksum: damage may have spoilt the set-up. */
void dw_input_doubt(dispwire_display *display);
/* The program has switched reports by a call of its own, and now mends them itself. */
void dw_input_hand_over(dispwire_display *display);

/* Two tasks, and when each is next due; DW_NEVER if it is not. */
uint64_t dw_input_set_up_due_us(const dispwire_display *display);
dispwire_status dw_input_set_up(dispwire_display *display, dw_task *task);
uint64_t dw_input_poll_due_us(const dispwire_display *display);
dispwire_status dw_input_poll(dispwire_display *display, dw_task *task);

/* After a fault on the line, posts a `lost` event: a report or a tap may have gone with it. */
uint64_t dw_input_warning_due_us(const dispwire_display *display);
void dw_input_warn(dispwire_display *display);

#endif
