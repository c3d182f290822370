#include "ogus/mirror.h"

#include "ogus/commands.h"
#include <string.h>

static bool is_known(const ogus_mirror *mirror, int address)
{
    return mirror->known[address / 8] >> address % 8 & 1;
}

static void mark_known(ogus_mirror *mirror, int address, int count)
{
    for (int at = address; at < address + count; at++)
        mirror->known[at / 8] |= (uint8_t)(1U << at % 8);
}

void dw_ogus_mirror_forget(ogus_mirror *mirror)
{
    memset(mirror->known, 0, sizeof(mirror->known));
}

dispwire_status dw_ogus_read_words(dispwire_display *display, int address, uint16_t *words,
                                   int count)
{
    const ogus_state *state = display->state;

    for (int done = 0; done < count;) {
        int part = dw_min(count - done, state->read_words);
        dw_values reply;

        DW_TRY(dw_ask(display, OGUS_READ_VARIABLES, DW_ARGS(address + done, part), &reply));
        for (int i = 0; i < part; i++)
            words[done++] = dw_get_be16(&reply.data[2 * i]);
    }
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_mirror_fetch(dispwire_display *display, ogus_mirror *mirror, int address,
                                     int count)
{
    const ogus_state *state = display->state;

    for (int at = address; at < address + count; at++) {
        if (is_known(mirror, at))
            continue;

        /* A whole frame, since what follows is most often wanted next. */
        int part = dw_min(state->read_words, OGUS_HEAP_END - at);

        DW_TRY(dw_ogus_read_words(display, at, &mirror->words[at], part));
        mark_known(mirror, at, part);
    }
    return DISPWIRE_OK;
}

static dispwire_status write_frame(dispwire_display *display, ogus_mirror *mirror, int address,
                                   const uint16_t *words, int count)
{
    uint8_t bytes[2 * OGUS_MAX_WRITE_WORDS];

    for (int i = 0; i < count; i++)
        dw_put_be16(&bytes[2 * i], words[i]);
    /* Ahead of sending, so that a failure's forgetting has the last word. */
    memcpy(&mirror->words[address], words, (size_t)count * sizeof(*words));
    mark_known(mirror, address, count);
    return dw_send(display, OGUS_WRITE_CANVAS,
                   &(dw_values){.number = {address}, .data = bytes, .size = 2 * (size_t)count});
}

static bool holds(const ogus_mirror *mirror, int address, uint16_t word)
{
    return is_known(mirror, address) && mirror->words[address] == word;
}

dispwire_status dw_ogus_mirror_patch(dispwire_display *display, ogus_mirror *mirror, int address,
                                     const uint16_t *words, int count)
{
    const ogus_state *state = display->state;
    /* A gap of this many words is as cheap to write again as a new frame is to start. */
    int frame_words = state->framing.crc ? 4 : 3;

    for (int start = 0; start < count; start++) {
        if (holds(mirror, address + start, words[start]))
            continue;

        int limit = dw_min(count, start + state->write_words);
        int end = start + 1;

        for (int at = end; at < limit && at - end <= frame_words; at++) {
            if (!holds(mirror, address + at, words[at]))
                end = at + 1;
        }
        DW_TRY(write_frame(display, mirror, address + start, &words[start], end - start));
        start = end - 1;
    }
    return DISPWIRE_OK;
}
