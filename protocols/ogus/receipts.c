#include "ogus/receipts.h"

#include "ogus/commands.h"
#include "ogus/driver.h"

enum {
    /* A missing verdict does not say whose it was, so it costs the whole batch. */
    VERDICT_BATCH_FRAMES = 2,
    LISTENING_BATCH_FRAMES = 2, /* no poll comes into a batch */
    TRIES_PER_RETRY = 4,        /* a long frame is lost far more often than a query */
    MOST_HALVINGS = 3,
    READ_HEAD_BYTES = 3,
    READ_FRAMING_BYTES = 9,
};

static ogus_receipts *receipts_of(const dispwire_display *display)
{
    return &((ogus_state *)display->state)->receipts;
}

/* FNV-1a. The words themselves may be gone when a late reply comes. */
static uint32_t digest(const uint8_t *bytes, size_t size)
{
    uint32_t hash = 2166136261U;

    for (size_t i = 0; i < size; i++)
        hash = (hash ^ bytes[i]) * 16777619U;
    return hash;
}

int dw_ogus_batch_words(const dispwire_display *display, unsigned fruitless)
{
    const ogus_state *state = display->state;
    int words = state->receipts.by_verdicts ? state->write_words
                                            : dw_min(state->write_words, state->read_words);

    return dw_max(1, words >> dw_min((int)fruitless, MOST_HALVINGS));
}

dispwire_status dw_ogus_batch_begin(dispwire_display *display, dw_task *task)
{
    ogus_receipts *receipts = receipts_of(display);

    DW_BEGIN(task);
    /* What is still on its way must not count for this batch. */
    if (!dw_session_is_in_step(display) || !dw_link_is_settled(display->link))
        DW_AWAIT(task, dw_task_ask(display, task + 1, OGUS_GET_VERSION, NULL, NULL));
    receipts->by_verdicts = receipts->has_verdicts;
    receipts->capacity = receipts->by_verdicts            ? VERDICT_BATCH_FRAMES
                         : dw_input_is_listening(display) ? LISTENING_BATCH_FRAMES
                                                          : OGUS_BATCH_FRAMES;
    receipts->verdicts = receipts->count = 0;
    DW_END(task);
}

bool dw_ogus_batch_is_full(const ogus_receipts *receipts)
{
    return receipts->count == receipts->capacity;
}

/* Nothing waits for this reply, but it holds up the next one by its time on the line. */
static dispwire_status read_back(dispwire_display *display, dw_task *task, int address, int count)
{
    dw_command command = dw_ogus_commands[OGUS_READ_VARIABLES];
    uint8_t wire[DW_MAX_WIRE_BYTES];
    dw_request request;

    command.flags |= DW_UNANSWERED;
    command.work_ms = (uint16_t)((2U * (unsigned)count + READ_FRAMING_BYTES) * 10000 /
                                 dw_link_baud(display->link));
    DW_TRY(dw_build_request(display, &command, DW_ARGS(address, count), wire, &request));
    return dw_task_queue(display, task, &request);
}

dispwire_status dw_ogus_batch_write(dispwire_display *display, dw_task *task, int address,
                                    const uint8_t *bytes, int count)
{
    ogus_receipts *receipts = receipts_of(display);
    size_t size = 2 * (size_t)count;

    DW_BEGIN(task);
    DW_AWAIT(task, dw_task_send(display, task + 1, OGUS_WRITE_CANVAS,
                                &(dw_values){.number = {address}, .data = bytes, .size = size}));
    receipts->frames[receipts->count++] =
        (ogus_receipt){address, count, digest(bytes, size), !receipts->by_verdicts, false};
    if (!receipts->by_verdicts)
        DW_AWAIT(task, read_back(display, task + 1, address, count));
    DW_END(task);
}

dispwire_status dw_ogus_batch_end(dispwire_display *display, dw_task *task)
{
    ogus_receipts *receipts = receipts_of(display);
    bool whole = true;

    DW_BEGIN(task);
    DW_AWAIT(task, dw_task_ask(display, task + 1, OGUS_GET_VERSION, NULL, NULL));
    for (int i = 0; i < receipts->count; i++) {
        ogus_receipt *frame = &receipts->frames[i];

        frame->awaited = false;
        frame->confirmed |= receipts->by_verdicts && receipts->verdicts == receipts->count;
        whole &= frame->confirmed;
    }
    if (whole && receipts->count > 0)
        return DISPWIRE_OK;
    return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                   "the panel did not confirm write_variables: check the line");
    DW_END(task);
}

bool dw_ogus_try_again(dispwire_display *display, dispwire_status status, unsigned fruitless)
{
    if (!dw_is_line_fault(status) || dw_session_failed_resyncs(display) ||
        fruitless > TRIES_PER_RETRY * dw_session_retries(display))
        return false;
    display->stats.retries++;
    return true;
}

bool dw_ogus_take_receipt(ogus_receipts *receipts, const dw_scan *scan)
{
    if (ogus_is_verdict(scan)) {
        receipts->has_verdicts = true;
        receipts->verdicts +=
            scan->data[0] == OGUS_WRITE_VARIABLES_CODE && receipts->verdicts <= OGUS_BATCH_FRAMES;
        return true;
    }
    for (int i = 0; i < receipts->count; i++) {
        ogus_receipt *frame = &receipts->frames[i];

        if (frame->awaited && frame->address == dw_get_be16(scan->data) &&
            frame->count == scan->data[2]) {
            frame->awaited = false;
            frame->confirmed =
                frame->digest == digest(scan->data + READ_HEAD_BYTES, scan->size - READ_HEAD_BYTES);
            return true;
        }
    }
    return false;
}
