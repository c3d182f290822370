#include "ogus/heap.h"

#include <string.h>

dispwire_status dw_ogus_heap_reset(dispwire_display *display, ogus_heap *heap)
{
    const ogus_state *state = display->state;
    uint16_t blank[OGUS_PREAMBLE_WORDS];

    dw_ogus_blank_preamble(state->model, blank);
    memset(heap->shown, 0, sizeof(heap->shown));
    DW_TRY(dw_ogus_mirror_fetch(display, &heap->mirror, OGUS_SIGNATURE, OGUS_PREAMBLE_WORDS));
    return dw_ogus_mirror_patch(display, &heap->mirror, OGUS_SIGNATURE, blank, OGUS_PREAMBLE_WORDS);
}

/* Whether the packets that both lists have lie alike, so that a mix of the two is a list too. */
static bool can_patch(const ogus_heap *heap, const ogus_draft *draft, int variable)
{
    int common = dw_min(heap->shown[variable].size, draft->lists[variable].size);

    if (common == 0)
        return false;

    const uint16_t *old = &heap->mirror.words[heap->shown[variable].start];
    const uint16_t *list = &draft->words[draft->lists[variable].start];

    if (old[0] != list[0])
        return false;
    for (int at = OGUS_LIST_HEAD_WORDS; at < common;) {
        int64_t size = dw_ogus_packet_words(list[0], &list[at]);

        if (dw_ogus_packet_words(list[0], &old[at]) != size)
            return false;
        /* The same size in another shape would pass through other sizes on its way. */
        if (size > dw_ogus_packet_head_words(list[0]) && old[at + 2] != list[at + 2])
            return false;
        at += (int)size;
    }
    return true;
}

/* The end of a span that overlaps `wanted`, leaving out that of `except`; 0 if none does. */
static int find_overlap(const ogus_span *spans, int except, ogus_span wanted)
{
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        int end = spans[i].start + spans[i].size;

        if (i != except && spans[i].size > 0 && spans[i].start < wanted.start + wanted.size &&
            wanted.start < end)
            return end;
    }
    return 0;
}

/* Places each list where it is or in free words, so that the old picture shows until the switch. */
static bool place_beside(const ogus_heap *heap, const ogus_draft *draft, ogus_span *placed)
{
    memset(placed, 0, OGUS_VARIABLES * sizeof(*placed));
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        ogus_span same = {heap->shown[i].start, draft->lists[i].size};

        if (can_patch(heap, draft, i) && same.start + same.size <= OGUS_HEAP_END &&
            !find_overlap(heap->shown, i, same))
            placed[i] = same;
    }
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        ogus_span wanted = {0, draft->lists[i].size};

        if (placed[i].size == wanted.size)
            continue;
        for (int next = OGUS_HEAP; next > 0;) {
            wanted.start = next;
            next = dw_max(find_overlap(heap->shown, -1, wanted), find_overlap(placed, -1, wanted));
        }
        if (wanted.start + wanted.size > OGUS_HEAP_END)
            return false;
        placed[i] = wanted;
    }
    return true;
}

static dispwire_status point(dispwire_display *display, ogus_heap *heap, int variable,
                             ogus_span list)
{
    uint16_t pointer = (uint16_t)(list.size > 0 ? list.start : OGUS_EMPTY_LIST);

    heap->shown[variable] = list;
    return dw_ogus_mirror_patch(display, &heap->mirror, ogus_description(variable), &pointer, 1);
}

/* Packs the lists end to end, which always fits, and hides those that are in the way. */
static dispwire_status place_packed(dispwire_display *display, ogus_heap *heap,
                                    const ogus_draft *draft, ogus_span *placed)
{
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        ogus_span shown = heap->shown[i];

        placed[i] = (ogus_span){OGUS_HEAP + draft->lists[i].start, draft->lists[i].size};
        if (placed[i].start != shown.start || placed[i].size < shown.size ||
            !can_patch(heap, draft, i))
            DW_TRY(point(display, heap, i, (ogus_span){0, 0}));
    }
    return DISPWIRE_OK;
}

static dispwire_status write_list(dispwire_display *display, ogus_heap *heap, int variable,
                                  const uint16_t *list, ogus_span place)
{
    ogus_span shown = heap->shown[variable];

    /* A list that is on show gets its new packets ahead of their count. */
    if (place.start == shown.start && place.size > shown.size)
        DW_TRY(dw_ogus_mirror_patch(display, &heap->mirror, place.start + OGUS_LIST_HEAD_WORDS,
                                    list + OGUS_LIST_HEAD_WORDS,
                                    place.size - OGUS_LIST_HEAD_WORDS));
    DW_TRY(dw_ogus_mirror_patch(display, &heap->mirror, place.start, list, place.size));
    return point(display, heap, variable, place);
}

dispwire_status dw_ogus_heap_show(dispwire_display *display, ogus_heap *heap,
                                  const ogus_draft *draft)
{
    ogus_span placed[OGUS_VARIABLES];

    if (!place_beside(heap, draft, placed))
        DW_TRY(place_packed(display, heap, draft, placed));
    for (int i = 0; i < OGUS_VARIABLES; i++)
        DW_TRY(write_list(display, heap, i, &draft->words[draft->lists[i].start], placed[i]));
    return DISPWIRE_OK;
}
