#include "ogus/mirror.h"

#include "ogus/commands.h"
#include <string.h>

static bool has(const ogus_word_set *set, int address)
{
    return set->bits[address / 8] >> address % 8 & 1;
}

static void mark(ogus_word_set *set, int address, int count, bool member)
{
    for (int at = address; at < address + count; at++)
        set->bits[at / 8] =
            (uint8_t)((set->bits[at / 8] & ~(1U << at % 8)) | (unsigned)member << at % 8);
}

static void empty(ogus_word_set *set)
{
    memset(set, 0, sizeof(*set));
}

void dw_ogus_mirror_doubt(ogus_mirror *mirror)
{
    for (size_t i = 0; i < sizeof(mirror->owed.bits); i++)
        mirror->owed.bits[i] |= mirror->earlier.bits[i] | mirror->later.bits[i];
    empty(&mirror->earlier);
    empty(&mirror->later);
}

void dw_ogus_mirror_forget(ogus_mirror *mirror)
{
    dw_ogus_mirror_doubt(mirror);
    empty(&mirror->owed);
    empty(&mirror->known);
}

dispwire_status dw_ogus_task_read_words(dispwire_display *display, dw_task *task, int address,
                                        uint16_t *words, int count)
{
    ogus_state *state = display->state;
    int *done = &task->count, *part = &task->value;
    dispwire_status status;
    dw_values reply;

    DW_BEGIN(task);
    while (*done < count) {
        *part = dw_min(count - *done, state->read_words);
        state->unanswered_read =
            ogus_read_key(OGUS_READ_VARIABLES_CODE, (unsigned)(address + *done), (unsigned)*part);
        state->reading = true;
        DW_CATCH(task, status,
                 dw_task_ask(display, task + 1, OGUS_READ_VARIABLES,
                             DW_ARGS(address + *done, *part), &reply));
        state->reading = false;
        DW_TRY(status);
        state->unanswered_read = 0;
        for (int i = 0; i < *part; i++)
            words[(*done)++] = dw_get_be16(&reply.data[2 * i]);
    }
    DW_END(task);
}

dispwire_status dw_ogus_read_words(dispwire_display *display, int address, uint16_t *words,
                                   int count)
{
    DW_RETURN_RUN(display, task, dw_ogus_task_read_words(display, task, address, words, count));
}

dispwire_status dw_ogus_mirror_fetch(dispwire_display *display, ogus_mirror *mirror, int address,
                                     int count)
{
    const ogus_state *state = display->state;

    for (int at = address; at < address + count; at++) {
        if (has(&mirror->known, at))
            continue;

        /* A whole frame, since what follows is most often wanted next. */
        int part = dw_min(state->read_words, OGUS_HEAP_END - at);

        DW_TRY(dw_ogus_read_words(display, at, &mirror->words[at], part));
        mark(&mirror->known, at, part, true);
    }
    return DISPWIRE_OK;
}

/* Finds the first run of owed words from `*address` on, and returns its size, or 0. */
static int find_owed(const ogus_mirror *mirror, int *address, int most)
{
    int count = 0;

    while (*address < OGUS_HEAP_END && !has(&mirror->owed, *address))
        *address = mirror->owed.bits[*address / 8] ? *address + 1 : (*address | 7) + 1;
    while (count < most && *address + count < OGUS_HEAP_END && has(&mirror->owed, *address + count))
        count++;
    return count;
}

static void serialize(const ogus_mirror *mirror, int address, int count, uint8_t *bytes)
{
    for (int i = 0; i < count; i++)
        dw_put_be16(&bytes[2 * i], mirror->words[address + i]);
}

static dispwire_status write_on_trust(dispwire_display *display, ogus_mirror *mirror, int address,
                                      int count)
{
    const dw_link *link = display->link;
    uint8_t bytes[2 * OGUS_MAX_WRITE_WORDS];

    if (dw_link_confirmed(link) >= mirror->divide) {
        if (dw_link_is_settled(link))
            empty(&mirror->later);
        mirror->earlier = mirror->later;
        empty(&mirror->later);
        mirror->divide = display->stats.bytes_sent;
    }
    serialize(mirror, address, count, bytes);
    DW_TRY(dw_send(display, OGUS_WRITE_CANVAS,
                   &(dw_values){.number = {address}, .data = bytes, .size = 2 * (size_t)count}));
    mark(&mirror->later, address, count, true);
    mark(&mirror->owed, address, count, false);
    return DISPWIRE_OK;
}

static dispwire_status write_batch(dispwire_display *display, const ogus_mirror *mirror,
                                   int address, int most)
{
    const ogus_state *state = display->state;
    uint8_t bytes[2 * OGUS_MAX_WRITE_WORDS];

    for (int count; !dw_ogus_batch_is_full(&state->receipts) &&
                    (count = find_owed(mirror, &address, most)) > 0;
         address += count) {
        serialize(mirror, address, count, bytes);
        DW_TRY(dw_ogus_batch_write(display, address, bytes, count));
    }
    return dw_ogus_batch_end(display);
}

static dispwire_status repay_with_proof(dispwire_display *display, ogus_mirror *mirror, int address)
{
    const ogus_receipts *receipts = &((const ogus_state *)display->state)->receipts;
    unsigned fruitless = 0;

    while (find_owed(mirror, &address, 1) > 0) {
        dispwire_status status = dw_ogus_batch_begin(display);
        bool begun = status == DISPWIRE_OK;

        if (begun)
            status = write_batch(display, mirror, address, dw_ogus_batch_words(display, fruitless));
        fruitless++;
        for (int i = 0; begun && i < receipts->count; i++) {
            if (receipts->frames[i].confirmed) {
                mark(&mirror->owed, receipts->frames[i].address, receipts->frames[i].count, false);
                fruitless = 0;
            }
        }
        if (status != DISPWIRE_OK && !dw_ogus_try_again(display, status, fruitless))
            return status;
    }
    return DISPWIRE_OK;
}

static dispwire_status repay_on_trust(dispwire_display *display, ogus_mirror *mirror, int address)
{
    const ogus_state *state = display->state;

    for (int count; (count = find_owed(mirror, &address, state->write_words)) > 0; address += count)
        DW_TRY(write_on_trust(display, mirror, address, count));
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_mirror_repay(dispwire_display *display, ogus_mirror *mirror)
{
    const ogus_state *state = display->state;
    dispwire_status status;
    unsigned tries = 0;

    if (state->framing.crc)
        return repay_with_proof(display, mirror, 0);
    do {
        /* Lists go ahead of the pointers to them. */
        status = repay_on_trust(display, mirror, OGUS_HEAP);
        if (status == DISPWIRE_OK)
            status = repay_on_trust(display, mirror, 0);
    } while (dw_ogus_try_again(display, status, ++tries));
    return status;
}

/* The core keeps a failure for flush, since it is the only hint of damage. */
static dispwire_status write_and_carry_on(dispwire_display *display, ogus_mirror *mirror,
                                          int address, int count)
{
    dispwire_status status = write_on_trust(display, mirror, address, count);

    return dw_ogus_try_again(display, status, 1) ? dw_ogus_mirror_repay(display, mirror) : status;
}

static bool holds(const ogus_mirror *mirror, int address, uint16_t word)
{
    return has(&mirror->known, address) && mirror->words[address] == word;
}

dispwire_status dw_ogus_mirror_patch(dispwire_display *display, ogus_mirror *mirror, int address,
                                     const uint16_t *words, int count)
{
    const ogus_state *state = display->state;
    /* A gap of this many words is as cheap to write again as a new frame is to start. */
    int frame_words = state->framing.crc ? 4 : 3;
    int frames = 0;

    for (int start = 0; start < count; start++) {
        if (holds(mirror, address + start, words[start]))
            continue;

        int limit = dw_min(count, start + state->write_words);
        int end = start + 1;

        for (int at = end; at < limit && at - end <= frame_words; at++) {
            if (!holds(mirror, address + at, words[at]))
                end = at + 1;
        }
        memcpy(&mirror->words[address + start], &words[start],
               (size_t)(end - start) * sizeof(*words));
        mark(&mirror->known, address + start, end - start, true);
        mark(&mirror->owed, address + start, end - start, true);
        if (!state->framing.crc)
            DW_TRY(write_and_carry_on(display, mirror, address + start, end - start));
        else if (++frames % OGUS_BATCH_FRAMES == 0)
            DW_TRY(repay_with_proof(display, mirror, address));
        start = end - 1;
    }
    return frames > 0 ? repay_with_proof(display, mirror, address) : DISPWIRE_OK;
}
