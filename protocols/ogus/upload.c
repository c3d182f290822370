/* Data to and from the variables, and the flash database, which is reached only through them. */
#include "ogus/commands.h"
#include "ogus/hooks.h"
#include "ogus/paint.h"
#include "ogus/signature.h"
#include "upload/uploader.h"
#include <stdlib.h>
#include <string.h>

enum {
    VARIABLE_STEP_WORDS = 4 * OGUS_MAX_READ_WORDS,
    /* The top of the RAM, which a project that follows the manual's advice fills last. */
    TOP_STAGING_WORDS = 0x400,
    RESTORE_ATTEMPTS = 3,
    MARK = 0xD15B, /* any word serves; a rare one saves a second copy */
};

/* Borrowed variables, and a buffer for each of their uses. */
typedef struct staging {
    dw_job *job;
    int address, words;
    uint8_t *saved, *wanted, *found;
} staging;

static size_t words_of(const dw_job *job)
{
    return job->transfer->data_size / 2 + job->transfer->data_size % 2;
}

/* Of these words of the data, which may end in half a word. */
static size_t bytes_of(const dw_job *job, int first, int count)
{
    size_t left = job->transfer->data_size - 2 * (size_t)first;

    return left < 2 * (size_t)count ? left : 2 * (size_t)count;
}

static const uint8_t *data_at(const dw_job *job, int word)
{
    return (const uint8_t *)job->transfer->data + 2 * (size_t)word;
}

static dispwire_status read_ram(dispwire_display *display, int address, uint8_t *bytes, int count)
{
    const ogus_state *state = display->state;

    for (int done = 0; done < count; done += state->read_words) {
        int part = dw_min(count - done, state->read_words);
        dw_values reply;

        DW_TRY(ogus_call(display, OGUS_READ_VARIABLES, DW_ARGS(address + done, part), &reply));
        memcpy(&bytes[2 * done], reply.data, 2 * (size_t)part);
    }
    return DISPWIRE_OK;
}

static dispwire_status write_ram(dispwire_display *display, int address, const uint8_t *bytes,
                                 int count)
{
    const ogus_state *state = display->state;

    for (int done = 0; done < count; done += state->write_words) {
        dw_values args = {.number = {address + done},
                          .data = &bytes[2 * done],
                          .size = 2 * (size_t)dw_min(count - done, state->write_words)};

        DW_TRY(ogus_call(display, OGUS_WRITE_VARIABLES, &args, NULL));
    }
    return DISPWIRE_OK;
}

static dispwire_status put_variables(dw_job *job, int first, int count)
{
    int address = job->transfer->slot + first;
    size_t size = bytes_of(job, first, count);
    uint8_t bytes[2 * VARIABLE_STEP_WORDS];

    if (size % 2)
        DW_TRY(read_ram(job->display, address + count - 1, &bytes[size - 1], 1));
    memcpy(bytes, data_at(job, first), size);
    DW_TRY(write_ram(job->display, address, bytes, count));
    DW_TRY(read_ram(job->display, address, bytes, count));
    return dw_job_verify(job, 2 * (size_t)first, bytes, size);
}

static dispwire_status get_variables(dw_job *job, int first, int count)
{
    uint8_t bytes[2 * VARIABLE_STEP_WORDS];

    DW_TRY(read_ram(job->display, job->transfer->slot + first, bytes, count));
    memcpy(&job->buffer[2 * first], bytes, bytes_of(job, first, count));
    return DISPWIRE_OK;
}

static dispwire_status move_variables(dw_job *job)
{
    DW_TRY(dw_ogus_check_range(job->display, job->name, job->transfer->slot, words_of(job),
                               job->buffer ? OGUS_READABLE_END : OGUS_WRITABLE_END));
    DW_TRY(dw_job_start(job, job->transfer->data_size));
    for (int first = 0; first < (int)words_of(job); first += VARIABLE_STEP_WORDS) {
        int count = dw_min((int)words_of(job) - first, VARIABLE_STEP_WORDS);

        DW_TRY(job->buffer ? get_variables(job, first, count) : put_variables(job, first, count));
        DW_TRY(dw_job_reach(job, 2 * (size_t)(first + count)));
    }
    return DISPWIRE_OK;
}

/* Reads the database into `found`. A lost copy looks like a finished one, but leaves the mark. */
static dispwire_status fetch(const staging *self, int32_t offset, int count)
{
    static const uint16_t marks[] = {MARK, MARK ^ UINT16_MAX};
    dispwire_display *display = self->job->display;

    for (size_t i = 0; i < DW_COUNT(marks); i++) {
        dw_put_be16(self->found, marks[i]);
        DW_TRY(write_ram(display, self->address, self->found, 1));
        DW_TRY(ogus_call(display, OGUS_COPY_FROM_DATABASE, DW_ARGS(offset, self->address, count),
                         NULL));
        DW_TRY(read_ram(display, self->address, self->found, count));
        if (dw_get_be16(self->found) != marks[i])
            return DISPWIRE_OK;
    }
    return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                   "%s: the panel copies nothing from its database at offset 0x%08lX",
                   self->job->name, (long)offset);
}

/* `found` has what the database holds there now. */
static dispwire_status store(const staging *self, int first, int count)
{
    dw_job *job = self->job;
    int32_t offset = job->transfer->slot + first;
    size_t size = bytes_of(job, first, count);

    if (memcmp(self->found, data_at(job, first), size) == 0)
        return DISPWIRE_OK;
    memcpy(self->wanted, self->found, 2 * (size_t)count);
    memcpy(self->wanted, data_at(job, first), size);
    DW_TRY(write_ram(job->display, self->address, self->wanted, count));
    DW_TRY(ogus_call(job->display, OGUS_COPY_TO_DATABASE, DW_ARGS(offset, self->address, count),
                     NULL));
    DW_TRY(fetch(self, offset, count));
    return dw_job_verify(job, 2 * (size_t)first, self->found, size);
}

static dispwire_status move_through(const staging *self)
{
    dw_job *job = self->job;

    for (int first = 0, count; first < (int)words_of(job); first += count) {
        int32_t offset = job->transfer->slot + first;

        /* A copy that crossed into the next page would wear two. */
        count = dw_min(dw_min((int)words_of(job) - first, self->words),
                       OGUS_DATABASE_PAGE_WORDS - offset % OGUS_DATABASE_PAGE_WORDS);
        DW_TRY(fetch(self, offset, count));
        if (job->buffer)
            memcpy(&job->buffer[2 * first], self->found, bytes_of(job, first, count));
        else
            DW_TRY(store(self, first, count));
        DW_TRY(dw_job_reach(job, 2 * (size_t)(first + count)));
    }
    return DISPWIRE_OK;
}

static bool give_back(const staging *self)
{
    dispwire_display *display = self->job->display;

    for (int attempt = 0; attempt < RESTORE_ATTEMPTS; attempt++) {
        if (write_ram(display, self->address, self->saved, self->words) == DISPWIRE_OK &&
            read_ram(display, self->address, self->found, self->words) == DISPWIRE_OK &&
            memcmp(self->found, self->saved, 2 * (size_t)self->words) == 0)
            return true;
    }
    return false;
}

static dispwire_status borrow_and_move(const staging *self)
{
    dispwire_display *display = self->job->display;

    DW_TRY(dw_job_start(self->job, self->job->transfer->data_size));
    /* Drawing that was sent later would be undone with the rest. */
    DW_TRY(dw_finish_frame(display));
    DW_TRY(read_ram(display, self->address, self->saved, self->words));

    dispwire_status status = move_through(self);
    dw_error cause = display->error;
    bool restored = give_back(self);

    display->error = cause;
    if (restored)
        return status;
    if (status == DISPWIRE_OK)
        dw_error_set(&display->error, "%s: the data is through", self->job->name);
    dw_error_append(&display->error, "; the borrowed variables 0x%04X to 0x%04X were not restored",
                    self->address, self->address + self->words - 1);
    return status == DISPWIRE_OK || status == DISPWIRE_ERROR_CANCELLED ? DISPWIRE_ERROR_PROTOCOL
                                                                       : status;
}

static dispwire_status choose_staging(staging *self)
{
    const dispwire_transfer *transfer = self->job->transfer;
    dispwire_display *display = self->job->display;

    if (!dw_ogus_signed_model(display->state))
        DW_TRY(dw_run(display, dw_ogus_read_signature));

    bool has_canvas = dw_ogus_signed_model(display->state) != NULL;

    if (transfer->staging_words == 0) {
        self->address = has_canvas ? OGUS_STAGING : OGUS_WRITABLE_END - TOP_STAGING_WORDS;
        self->words = has_canvas ? OGUS_SIGNATURE - OGUS_STAGING : TOP_STAGING_WORDS;
        return DISPWIRE_OK;
    }
    self->address = transfer->staging_address;
    self->words = transfer->staging_words;
    if (self->words < 0)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "staging_words is negative");
    DW_TRY(dw_ogus_check_range(display, "staging", self->address, (uint64_t)self->words,
                               OGUS_WRITABLE_END));
    if (has_canvas && self->address < OGUS_HEAP && self->address + self->words > OGUS_SIGNATURE)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "staging: the canvas cannot lend its words 0x%04X to 0x%04X", OGUS_SIGNATURE,
                       OGUS_HEAP - 1);
    return DISPWIRE_OK;
}

static dispwire_status move_database(dw_job *job)
{
    staging self = {.job = job};

    DW_TRY(dw_ogus_check_database(job->display, job->name, job->transfer->slot, words_of(job),
                                  !job->buffer));
    DW_TRY(choose_staging(&self));
    self.words = dw_min(self.words, (int)words_of(job));

    size_t size = 2 * (size_t)self.words;
    uint8_t *buffers = calloc(3, size);

    if (!buffers)
        return dw_out_of_memory(&job->display->error);
    self.saved = buffers;
    self.wanted = buffers + size;
    self.found = buffers + 2 * size;

    dispwire_status status = borrow_and_move(&self);

    free(buffers);
    return status;
}

static dispwire_status move(dw_job *job)
{
    return job->transfer->memory == DISPWIRE_MEMORY_DATABASE ? move_database(job)
                                                             : move_variables(job);
}

const dw_uploader dw_ogus_uploader = {
    .family = &dw_ogus_family,
    .limits = "pictures and fonts reach its flash only from an SD card; the line carries only data",
    .has_database = true,
    .put_data = move,
    .get_data = move,
};
