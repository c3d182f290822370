/*
 * The session: whether host and panel are in step, and all that brings them back in step.
 *
 *     ready ── a reply is lost ──→ resynchronising ── the panel answers ──→ ready
 *           ── the panel restarts, or is silent for long ──→ restoring ──→ ready
 *           ── the device goes away ──→ reconnecting ──→ restoring ──→ ready
 *
 * Resynchronising is done by the next command that is sent, ahead of itself.
 */
#ifndef DW_SESSION_SESSION_H
#define DW_SESSION_SESSION_H

#include "handle/display.h"

typedef struct dw_session dw_session;

typedef enum dw_session_state {
    DW_READY,
    DW_RESYNCHRONISING,
    DW_RESTORING,
    DW_RECONNECTING, /* for good, without the option `reconnect` */
} dw_session_state;

/* What the session tells whoever keeps the panel's picture. These must not send. */
typedef struct dw_picture_hooks {
    /* All that was sent is confirmed. */
    void (*confirmed)(dispwire_display *display);
    /* What was unconfirmed may or may not have been carried out. */
    void (*lost)(dispwire_display *display);
    /* Nothing is known of the picture any more. */
    void (*blanked)(dispwire_display *display);
    /* The screen has another size, or other colours. */
    void (*resized)(dispwire_display *display);
} dw_picture_hooks;

/* Null without memory. */
dw_session *dw_session_new(void);
void dw_session_free(dw_session *session);
/* Reads the options of the session and of the link. False without memory. */
bool dw_session_configure(dispwire_display *display, dw_spec *spec);
/* Null for none. */
void dw_session_set_picture_hooks(dispwire_display *display, const dw_picture_hooks *hooks);

dw_session_state dw_session_get_state(const dispwire_display *display);
bool dw_session_is_in_step(const dispwire_display *display);
/* How many attempts to resynchronise have failed since the panel last answered. */
unsigned dw_session_failed_resyncs(const dispwire_display *display);
/* Whether the panel has missed more than damage on the line would explain. */
bool dw_session_is_silent(const dispwire_display *display);
/* The option `retries`. */
unsigned dw_session_retries(const dispwire_display *display);

/* What drivers report. None of these sends. */

/* The next command has to resynchronise first. */
void dw_session_lose_step(dispwire_display *display);
/* The driver knows better: the next command can go as it is. */
void dw_session_keep_step(dispwire_display *display);
/* The panel has restarted: tells the program, and restores what it had set. */
void dw_session_restarted(dispwire_display *display);
/* The panel has the size and colours in display->info, which are not those it had. */
void dw_session_resized(dispwire_display *display);

/* Settings, which are sent again after a restart. -1 for one that is not ours to restore. */
void dw_session_remember(dispwire_display *display, dw_setting setting, int value);
/* Damage, or a restart that gave no sign, may have changed the settings, modes and reports. */
void dw_session_doubt(dispwire_display *display);

/* A command of the program's is about to be sent, and will not be waited for. */
void dw_session_note_unconfirmed(dispwire_display *display, bool changes_panel);
bool dw_session_has_unconfirmed(const dispwire_display *display);
/* Keeps the first failure of drawing for dispwire_flush(). Returns `status`. */
dispwire_status dw_session_keep_failure(dispwire_display *display, dispwire_status status);
/* Returns that failure, with its message, and forgets it. */
dispwire_status dw_session_take_failure(dispwire_display *display);
/* The same failure again if a silent panel has just caused it; DISPWIRE_OK if it is worth a try. */
dispwire_status dw_session_check_silence(dispwire_display *display);

/* Tasks, and when each is next due; DW_NEVER if it is not. */

/* Connects the transport and identifies the panel, which is given time to boot. */
dispwire_status dw_session_connect(dispwire_display *display, dw_task *task);
/* Repeats `ask` while a panel that is starting does not answer, for at most `patience_ms`. */
dispwire_status dw_session_await_boot(dispwire_display *display, dw_task *task, dw_task_fn ask,
                                      uint32_t patience_ms);
/* Reconnects and restores, as far as the state asks for that. */
dispwire_status dw_session_recover(dispwire_display *display, dw_task *task);
uint64_t dw_session_recovery_due_us(const dispwire_display *display);
/* Has the next reconnection tried at once. */
void dw_session_hurry(dispwire_display *display);
/* Looks for a restart, or else for a sign of life. */
dispwire_status dw_session_check(dispwire_display *display, dw_task *task);
uint64_t dw_session_check_due_us(const dispwire_display *display);
/* A program that submits frames has the panel checked; one that waits for events, for life only. */
void dw_session_watch(dispwire_display *display);
/* Whether a fault may have hidden a restart that dw_session_check() would find. */
bool dw_session_suspects_restart(const dispwire_display *display);

#endif
