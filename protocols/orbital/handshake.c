/* Files into the panel's flash: it echoes each byte, and the host confirms each echo. */
#include "orbital/driver.h"

enum {
    WIDTH_AT = 2,
    HEIGHT_AT = 3,
    BITMAP_HEADER_BYTES = 4,
    FIRST_CHARACTER_AT = 4,
    LAST_CHARACTER_AT = 5,
    FONT_HEADER_BYTES = 6,
    CHARACTER_ENTRY_BYTES = 3,

    DOES_NOT_FIT = 0x08,
    /* A panel that missed a byte may take three of these as size and data before one ends it. */
    ABORT_BYTES = 4,
    STORE_BYTE_MS = 1000,
    WAIT_SLICE_MS = 100,
};

typedef struct transfer {
    dispwire_display *display;
    const char *name;
    const uint8_t *file;
    size_t size;
    size_t done; /* bytes of the file that the panel has stored */
} transfer;

static bool is_font(const uint8_t *file, size_t size)
{
    size_t end;

    if (size < FONT_HEADER_BYTES || !file[HEIGHT_AT] ||
        file[FIRST_CHARACTER_AT] > file[LAST_CHARACTER_AT])
        return false;
    end = FONT_HEADER_BYTES +
          (size_t)(file[LAST_CHARACTER_AT] - file[FIRST_CHARACTER_AT] + 1) * CHARACTER_ENTRY_BYTES;
    for (size_t at = FONT_HEADER_BYTES; at < end; at += CHARACTER_ENTRY_BYTES)
        if (end > size || dw_get_be16(file + at) < end || dw_get_be16(file + at) > size)
            return false;
    return true;
}

static bool is_bitmap(const uint8_t *file, size_t size)
{
    size_t pixels = size < BITMAP_HEADER_BYTES ? 0 : (size_t)file[WIDTH_AT] * file[HEIGHT_AT];

    return pixels && size >= BITMAP_HEADER_BYTES + (pixels + 7) / 8;
}

static dispwire_status check_file(const transfer *self, bool font)
{
    dw_error *error = &self->display->error;

    if (!self->file || self->size > ORBITAL_LONGEST_FILE)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: the file is null, or longer than %d bytes", self->name,
                       ORBITAL_LONGEST_FILE);
    if (font ? is_font(self->file, self->size) : is_bitmap(self->file, self->size))
        return DISPWIRE_OK;
    return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                   "%s: these %lu bytes are no whole file; expected FF FF, width, height, %s",
                   self->name, (unsigned long)self->size,
                   font ? "first and last character, an offset and a width for each, and the glyphs"
                        : "and a bit for each pixel");
}

static dispwire_status report(const transfer *self)
{
    const dw_orbital *panel = self->display->state;

    return panel->progress ? panel->progress(panel->progress_context, self->done, self->size)
                           : DISPWIRE_OK;
}

/* Every wait of an upload is here, in slices between which it can give up. */
static dispwire_status await_byte(const transfer *self, uint8_t *byte)
{
    dw_orbital *panel = self->display->state;
    dw_link *link = self->display->link;
    /* The panel moves files to make room, or to tidy up; not between two bytes that it stores. */
    bool may_move = self->done == 0 || self->done == self->size;
    uint64_t limit_ms =
        (uint64_t)dw_link_timeout_ms(link) + (may_move ? ORBITAL_MOVE_FILES_MS : STORE_BYTE_MS);
    uint64_t until_us = dw_link_now(link) + limit_ms * 1000;

    do {
        size_t received;

        DW_TRY(dw_read_raw(self->display, byte, 1, WAIT_SLICE_MS, &received));
        if (received)
            return DISPWIRE_OK;

        dispwire_status status = report(self);

        if (status != DISPWIRE_OK && may_move) {
            panel->left_moving_us = dw_link_now(link);
            dw_error_append(&self->display->error,
                            "; the panel may go on moving files for up to a minute");
        }
        DW_TRY(status);
    } while (dw_link_now(link) < until_us);
    self->display->stats.timeouts++;
    return dw_fail(&self->display->error, DISPWIRE_ERROR_TIMEOUT,
                   "%s: timeout, no echo after %lu of %lu bytes", self->name,
                   (unsigned long)self->done, (unsigned long)self->size);
}

static dispwire_status unexpected(const transfer *self, uint8_t byte, uint8_t wanted)
{
    self->display->stats.bad_frames++;
    return dw_fail(&self->display->error, DISPWIRE_ERROR_PROTOCOL,
                   "%s: the panel sent %02X in place of %02X after %lu of %lu bytes; its memory "
                   "may be locked, or the line noisy",
                   self->name, byte, wanted, (unsigned long)self->done, (unsigned long)self->size);
}

static dispwire_status send_for(const transfer *self, const uint8_t *bytes, size_t size,
                                uint8_t wanted)
{
    uint8_t byte;

    DW_TRY(dw_write_raw(self->display, bytes, size));
    DW_TRY(await_byte(self, &byte));
    return byte == wanted ? DISPWIRE_OK : unexpected(self, byte, wanted);
}

/* One write confirms the last echo and brings the next byte, which saves a USB packet a byte. */
static dispwire_status confirm_and_send(const transfer *self, uint8_t byte)
{
    DW_TRY(report(self));
    return send_for(self, (const uint8_t[]){ORBITAL_CONFIRM, byte}, 2, byte);
}

/* `header` is the command's code and the file's id. */
static dispwire_status shake_hands(transfer *self, const uint8_t *header, size_t header_size)
{
    const dw_orbital *panel = self->display->state;
    const dw_command *query = &dw_orbital_commands[ORBITAL_READ_MODULE_TYPE];
    uint8_t verdict;

    DW_TRY(send_for(self, header, header_size, header[header_size - 1]));
    DW_TRY(confirm_and_send(self, (uint8_t)self->size));
    DW_TRY(confirm_and_send(self, (uint8_t)(self->size >> 8)));
    DW_TRY(await_byte(self, &verdict));
    if (verdict == DOES_NOT_FIT)
        return dw_fail(&self->display->error, DISPWIRE_ERROR_NO_SPACE,
                       "%s: a file of %lu bytes does not fit in the panel's free memory",
                       self->name, (unsigned long)self->size);
    if (verdict != ORBITAL_CONFIRM)
        return unexpected(self, verdict, ORBITAL_CONFIRM);

    DW_TRY(send_for(self, self->file, 1, self->file[0]));
    for (self->done = 1; self->done < self->size; self->done++)
        DW_TRY(confirm_and_send(self, self->file[self->done]));
    /* Nothing answers the last confirmation, so a query shows that it arrived. */
    DW_TRY(dw_write_raw(self->display, (const uint8_t[]){ORBITAL_CONFIRM}, 1));
    return send_for(self, (const uint8_t *)query->code, query->code_size, panel->type);
}

static dispwire_status abort_handshake(dispwire_display *display, dw_task *task)
{
    return dw_orbital_settle(display, task, ABORT_BYTES);
}

dispwire_status dw_orbital_run_upload(dispwire_display *display, const dw_command *command,
                                      const dw_values *args, dw_values *reply)
{
    dw_orbital *panel = display->state;
    transfer self = {display, command->name, args->data, args->size, 0};
    const dw_values marks = {.number = {panel->full_mark, panel->empty_mark}};
    uint8_t header[DW_MAX_BODY_BYTES];
    size_t header_size;
    dispwire_status status, restored = DISPWIRE_OK;
    dw_error failure;

    DW_TRY(dw_encode(display, command, DW_ARGS(args->number[0]), header, &header_size));
    DW_TRY(check_file(&self, command == &dw_orbital_commands[ORBITAL_UPLOAD_FONT]));
    if (dw_link_has(display->link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "%s needs echoes, and the panel cannot give them over %s", command->name,
                       display->info.target);
    DW_TRY(dw_orbital_check_firmware(display, command->name));
    DW_TRY(report(&self));
    /* Always, since another program may have left it on; and past its `run`, which would forget. */
    DW_TRY(dw_exchange(display, &dw_orbital_commands[ORBITAL_EXIT_FLOW_CONTROL], NULL, reply));
    DW_TRY(dw_run(display, dw_orbital_await_idle));

    status = shake_hands(&self, header, header_size);
    failure = display->error;
    if (status != DISPWIRE_OK && status != DISPWIRE_ERROR_NO_SPACE) {
        (void)dw_run(display, abort_handshake);
        dw_session_lose_step(display);
    }
    if (panel->flow_control)
        restored = dw_ask(display, ORBITAL_ENTER_FLOW_CONTROL, &marks, NULL);
    if (status == DISPWIRE_OK)
        return restored;
    display->error = failure;
    return status;
}
