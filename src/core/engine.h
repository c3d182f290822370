/*
 * The engine runs the handle's background jobs, one at a time: recovery, input and frames. A
 * blocking call first lets the job that is under way end, and then has the link to itself.
 */
#ifndef DW_CORE_ENGINE_H
#define DW_CORE_ENGINE_H

#include "handle/display.h"

typedef struct dw_engine dw_engine;

/* Null without memory. free() ends it. */
dw_engine *dw_engine_new(void);

/* Does what can be done now, and never waits. Returns the status of a job that has just failed. */
dispwire_status dw_engine_step(dispwire_display *display);
/* When the next step is needed although no byte comes; or DW_NEVER. */
uint64_t dw_engine_deadline(const dispwire_display *display);
/* Blocks until the next step is needed, or until `until_us`. */
void dw_engine_wait(dispwire_display *display, uint64_t until_us);
/* What the program is told after a step that returned `status`: nothing of a passing fault. */
dispwire_status dw_engine_report(dispwire_display *display, dispwire_status status);
/* Blocks until no job is under way, and no operation is half sent. */
void dw_engine_finish_job(dispwire_display *display);

/* Whether the set-up of reports is due or under way. */
bool dw_engine_is_setting_up(const dispwire_display *display);
/* Whether a fault has made a check for a restart necessary, and that has not ended. */
bool dw_engine_may_find_restart(const dispwire_display *display);

/* Whether the program has called dispwire_step(), and whether it takes events. */
bool dw_engine_is_stepped(const dispwire_display *display);
void dw_engine_note_reader(dispwire_display *display);
bool dw_engine_has_reader(const dispwire_display *display);

/* Asks the program's cancel function, if it has one and it is time to. */
bool dw_engine_is_cancelled(dispwire_display *display);
uint64_t dw_engine_next_cancel_us(const dispwire_display *display);

#endif
