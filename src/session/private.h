/* What the session's own files share. */
#ifndef DW_SESSION_PRIVATE_H
#define DW_SESSION_PRIVATE_H

#include "session/exchange.h"
#include "session/session.h"
#include "session/speed.h"

/* How much has to be sent again. */
typedef enum dw_restoration {
    DW_RESTORE_NOTHING,
    DW_RESTORE_VOLATILE, /* the settings that do not wear an EEPROM */
    DW_RESTORE_ALL,
} dw_restoration;

/* What the program has sent, and the panel has not confirmed. */
typedef enum dw_unconfirmed {
    DW_UNCONFIRMED_NOTHING,
    DW_UNCONFIRMED_COMMANDS,
    DW_UNCONFIRMED_CHANGES, /* whose loss dispwire_flush() reports */
} dw_unconfirmed;

/* A task that runs around others, and changes what a failure in those means. */
typedef enum dw_activity {
    DW_NO_ACTIVITY,
    DW_RESYNC,     /* no retries, and nothing more to give up */
    DW_EXPLAINING, /* a refusal is not explained in turn */
} dw_activity;

struct dw_session {
    char *target;
    unsigned retries;
    uint32_t timeout_ms;
    const dw_picture_hooks *picture;
    int settings[DW_SETTING_COUNT];

    /* These make up the state, with the link's connection. */
    bool in_step;
    dw_restoration restoration;
    dw_activity activity;
    bool booting; /* no retries, since the wait has a bound of its own */
    unsigned failed_resyncs;
    uint64_t reconnect_us;
    dw_speed speed;

    bool watching;
    uint64_t restart_check_us; /* 0 for at once */
    uint64_t heartbeat_us;     /* when the last one ended */

    dw_unconfirmed unconfirmed;
    dispwire_status first_failure;
    dw_error first_error, refusal;
    uint64_t silence_until_us; /* immediate drawing does not try a silent panel before this */
};

static inline unsigned dw_session_tries(const dw_session *session)
{
    return session->booting ? 1 : session->retries + 1;
}

/* Drops all that is known of the panel, and has it restored. */
void dw_session_start_over(dispwire_display *display);
/* Resynchronises, if that is needed. */
dispwire_status dw_session_get_in_step(dispwire_display *display, dw_task *task);

#endif
