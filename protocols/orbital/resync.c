/* Getting back in step with a panel whose answers are bare bytes, and which waits for ever. */
#include "orbital/driver.h"
#include <stdio.h>
#include <string.h>

enum {
    QUIET_MS = 100,
    MAX_QUIET_WAITS = 8,
    /* The two costly remedies take turns, so that a dead line is not slow to report. */
    ATTEMPTS_IN_ROUND = 4,
    FLOODING_ATTEMPT = 1,   /* outlasts another program's direct write of the whole screen */
    RELEARNING_ATTEMPT = 3, /* doubts the version itself, which noise may have stood in for */
    LARGEST_WIDTH = 240,
    LARGEST_HEIGHT = 64,
    LONGEST_COMMAND_BYTES = ORBITAL_DIRECT_HEADER_BYTES +
                            (LARGEST_WIDTH / ORBITAL_COLUMN_PIXELS + 1) * (LARGEST_HEIGHT + 1),
};

static dispwire_status send_filler(dw_link *link, size_t count)
{
    uint8_t filler[ORBITAL_BUFFER_BYTES];

    memset(filler, ORBITAL_FILLER, sizeof filler);
    while (count > 0) {
        size_t size = count < sizeof filler ? count : sizeof filler;

        DW_TRY(dw_link_write_raw(link, filler, size));
        count -= size;
    }
    return DISPWIRE_OK;
}

dispwire_status dw_orbital_settle(dispwire_display *display, size_t count)
{
    uint8_t dropped[ORBITAL_BUFFER_BYTES];
    size_t received = 1;

    DW_TRY(send_filler(&display->link, count));
    for (int i = 0; i < MAX_QUIET_WAITS && received > 0; i++)
        DW_TRY(dw_link_read_raw(&display->link, dropped, sizeof dropped, QUIET_MS, &received));
    return DISPWIRE_OK;
}

dispwire_status dw_orbital_learn_version(dispwire_display *display)
{
    dw_orbital *self = display->state;
    bool was_known = self->version_known;
    dispwire_status status;
    dw_values reply;

    self->version_known = false;
    status = dw_ask(display, ORBITAL_READ_VERSION, NULL, &reply);
    self->version_known = was_known || status == DISPWIRE_OK;
    DW_TRY(status);
    self->version = (uint8_t)reply.number[0];
    snprintf(display->firmware, sizeof display->firmware, "%X.%X", self->version >> 4U,
             self->version & 0xFU);
    return DISPWIRE_OK;
}

/* A panel that moves files hears nothing, and then sends the answer that the upload was due. */
static dispwire_status await_moved_files(dispwire_display *display)
{
    dw_orbital *self = display->state;
    dw_link *link = &display->link;
    uint64_t since_us = self->left_moving_us;

    self->left_moving_us = 0;
    while (link->last_byte_us <= since_us &&
           dw_link_now(link) < since_us + ORBITAL_MOVE_FILES_MS * 1000ULL)
        DW_TRY(dw_orbital_settle(display, 0));
    return dw_orbital_settle(display, ORBITAL_MAX_COMMAND_BYTES);
}

dispwire_status dw_orbital_resync(dispwire_display *display, unsigned attempt)
{
    const dw_orbital *self = display->state;
    unsigned turn = attempt % ATTEMPTS_IN_ROUND;

    /* Only a command of ours can have been cut short, and no answer will tell. */
    if (dw_link_has(&display->link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        return send_filler(&display->link,
                           self->reading == ORBITAL_NO_READING
                               ? ORBITAL_MAX_COMMAND_BYTES
                               : ORBITAL_DIRECT_HEADER_BYTES + ORBITAL_LONGEST_DIRECT_DATA);

    if (self->left_moving_us)
        DW_TRY(await_moved_files(display));
    if (attempt > 0) {
        /* The command that the filler completes may draw anywhere. */
        dw_mark_unknown(display, dw_whole_screen(display));
        DW_TRY(dw_orbital_settle(display, turn == FLOODING_ATTEMPT ? LONGEST_COMMAND_BYTES
                                                                   : ORBITAL_MAX_COMMAND_BYTES));
    } else if (!self->version_known || self->version == self->type) {
        /* Only silence tells this answer from a late barrier's. */
        DW_TRY(dw_orbital_settle(display, 0));
    }
    if (turn == RELEARNING_ATTEMPT)
        return dw_orbital_learn_version(display);
    return dw_ask(display, ORBITAL_READ_VERSION, NULL, NULL);
}

dispwire_status dw_orbital_await_idle(dispwire_display *display)
{
    if (dw_link_has(&display->link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        return DISPWIRE_OK;
    return dw_ask(display, ORBITAL_READ_MODULE_TYPE, NULL, NULL);
}
