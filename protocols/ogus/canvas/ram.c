#include "ogus/canvas/ram.h"

#include <string.h>

void dw_ogus_set_mark(ogus_word_set *set, ogus_span span, bool member)
{
    for (int at = span.start; at < ogus_end(span); at++)
        set->bits[at / 8] =
            (uint8_t)((set->bits[at / 8] & ~(1U << at % 8)) | (unsigned)member << at % 8);
}

ogus_span dw_ogus_set_find(const ogus_word_set *set, int address, int most)
{
    ogus_span run = {address, 0};

    while (run.start < OGUS_HEAP_END && !ogus_set_has(set, run.start))
        run.start = set->bits[run.start / 8] ? run.start + 1 : (run.start | 7) + 1;
    while (run.size < most && ogus_end(run) < OGUS_HEAP_END && ogus_set_has(set, ogus_end(run)))
        run.size++;
    return run;
}

ogus_span dw_ogus_ram_find_change(const ogus_ram *ram, ogus_span span, const uint16_t *words)
{
    int first = 0;

    while (first < span.size && ogus_ram_holds(ram, span.start + first, words[first]))
        first++;

    int limit = dw_min(span.size, first + ram->write_words);
    int end = first;

    /* A short gap is as cheap to write again as a new write is to start. */
    for (int at = first; at < limit && at - end <= ram->overhead_words; at++) {
        if (!ogus_ram_holds(ram, span.start + at, words[at]))
            end = at + 1;
    }
    return (ogus_span){span.start + first, end - first};
}

int dw_ogus_ram_cost(const ogus_ram *ram, ogus_span span, const uint16_t *words, int limit)
{
    int gap = ram->overhead_words;
    int cost = 0;

    for (int i = 0; i < span.size && cost < limit; i++) {
        if (ogus_ram_holds(ram, span.start + i, words[i])) {
            gap++;
        } else {
            cost += 1 + dw_min(gap, ram->overhead_words);
            gap = 0;
        }
    }
    return dw_min(cost, limit);
}

void dw_ogus_ram_store(ogus_ram *ram, ogus_span span, const uint16_t *words)
{
    memcpy(&ram->words[span.start], words, (size_t)span.size * sizeof(*words));
    dw_ogus_set_mark(&ram->known, span, true);
}
