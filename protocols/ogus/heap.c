#include "ogus/heap.h"

#include <string.h>

enum {
    NONE = -1,
    ROOM_TO_GROW = 8 * OGUS_FILL_WORDS,
};

/* Whether the packets that both lists have lie alike, so that a mix of the two is a list too. */
static bool can_patch(const uint16_t *old, const uint16_t *list, int common)
{
    if (common == 0 || old[0] != list[0])
        return false;
    for (int at = OGUS_LIST_HEAD_WORDS; at < common;) {
        int64_t size = dw_ogus_packet_words(list[0], &list[at]);

        if (dw_ogus_packet_words(list[0], &old[at]) != size)
            return false;
        /* The same size in another height would pass through other sizes on its way. */
        if (size > dw_ogus_packet_head_words(list[0]) && old[at + 3] != list[at + 3])
            return false;
        at += (int)size;
    }
    return true;
}

static int end_of(ogus_span span)
{
    return span.start + span.size;
}

/* The first variable but `except` whose span overlaps `wanted`, or NONE. */
static int find_overlap(const ogus_span *spans, int except, ogus_span wanted)
{
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        if (i != except && spans[i].size > 0 && spans[i].start < end_of(wanted) &&
            wanted.start < end_of(spans[i]))
            return i;
    }
    return NONE;
}

/* The words that the other spans leave free around that of `variable`. */
static ogus_span hole_around(const ogus_span *spans, int variable)
{
    int start = OGUS_HEAP;
    int end = OGUS_HEAP_END;

    for (int i = 0; i < OGUS_VARIABLES; i++) {
        if (spans[i].start > spans[variable].start)
            end = dw_min(end, spans[i].start);
        else if (i != variable)
            start = dw_max(start, end_of(spans[i]));
    }
    return (ogus_span){start, end - start};
}

dispwire_status dw_ogus_heap_take_over(dispwire_display *display, ogus_heap *heap)
{
    const ogus_state *state = display->state;
    uint16_t preamble[OGUS_PREAMBLE_WORDS];

    dw_ogus_blank_preamble(state->model, preamble);
    preamble[OGUS_MARK - OGUS_SIGNATURE] = OGUS_MARKED;
    /* The mark goes first, or it would hide a restart that came after the rest was read. */
    DW_TRY(dw_ogus_mirror_patch(display, &heap->mirror, OGUS_MARK, &(uint16_t){OGUS_MARKED}, 1));
    DW_TRY(dw_ogus_mirror_fetch(display, &heap->mirror, OGUS_SIGNATURE, OGUS_PREAMBLE_WORDS));
    memset(heap->unread, true, sizeof(heap->unread));
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        int start = heap->mirror.words[ogus_description(i)];
        bool in_heap = start >= OGUS_HEAP && start < OGUS_HEAP_END;

        heap->shown[i] = (ogus_span){in_heap ? start : OGUS_EMPTY_LIST, 0};
    }
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        int start = heap->shown[i].start;

        if (start == OGUS_EMPTY_LIST)
            continue;
        /* A list ends before the next one starts, which is all that is known without reading it. */
        heap->shown[i].size = end_of(hole_around(heap->shown, i)) - start;
        preamble[ogus_description(i) - OGUS_SIGNATURE] = (uint16_t)start;
    }
    return dw_ogus_mirror_patch(display, &heap->mirror, OGUS_SIGNATURE, preamble,
                                OGUS_PREAMBLE_WORDS);
}

/* The words that differ if a variable's list becomes `list` in place; `limit` if not fewer. */
static int price_patch(const ogus_heap *heap, int variable, const uint16_t *list, int size,
                       int limit)
{
    ogus_span shown = heap->shown[variable];
    const uint16_t *old = &heap->mirror.words[shown.start];
    int common = dw_min(shown.size, size);
    int words = size - common;

    if (heap->unread[variable] || words >= limit || !can_patch(old, list, common))
        return limit;
    for (int i = 0; i < common && words < limit; i++)
        words += old[i] != list[i];
    shown.size = size;
    if (words == limit || end_of(shown) > OGUS_HEAP_END ||
        find_overlap(heap->shown, variable, shown) != NONE)
        return limit;
    return words;
}

/*
 * Gives each list that has no variable yet the one whose list is most like it, if no more than so
 * many quarters of the words differ. What has moved on the screen differs only in its coordinates.
 */
static void match(ogus_heap *heap, const ogus_draft *draft, int quarters, ogus_span *kept)
{
    for (int i = 0; i < draft->list_count; i++) {
        ogus_span list = draft->lists[i];
        int least = list.size * quarters / 4 + 1;

        if (heap->variables[i] != NONE)
            continue;
        for (int variable = 0; variable < OGUS_VARIABLES && least > 0; variable++) {
            int words =
                kept[variable].size > 0
                    ? least
                    : price_patch(heap, variable, &draft->words[list.start], list.size, least);

            if (words < least) {
                least = words;
                heap->variables[i] = variable;
            }
        }
        if (heap->variables[i] != NONE)
            kept[heap->variables[i]] =
                (ogus_span){heap->shown[heap->variables[i]].start, list.size};
    }
}

/* Gives the other lists a variable each, first of those that would have to be hidden anyway. */
static void share_out(ogus_heap *heap, const ogus_draft *draft, const ogus_span *kept)
{
    int list = 0;

    for (int i = 0; i < 2 * OGUS_VARIABLES; i++) {
        int variable = i % OGUS_VARIABLES;

        while (list < draft->list_count && heap->variables[list] != NONE)
            list++;
        if (list < draft->list_count && kept[variable].size == 0 &&
            (heap->shown[variable].size > 0) == (i < OGUS_VARIABLES))
            heap->variables[list] = variable;
    }
}

/* Places the lists that are not kept. If `roomy`, they stay clear of all that is on show. */
static bool place(const ogus_heap *heap, const ogus_draft *draft, const ogus_span *kept, bool roomy,
                  ogus_span *placed)
{
    int margin = roomy ? ROOM_TO_GROW : 0;

    memcpy(placed, kept, OGUS_VARIABLES * sizeof(*placed));
    for (int i = 0; i < draft->list_count; i++) {
        ogus_span wanted = {OGUS_HEAP, draft->lists[i].size + 2 * margin};

        if (kept[heap->variables[i]].size > 0)
            continue;
        for (;;) {
            int other = find_overlap(placed, NONE, wanted);

            if (other != NONE)
                wanted.start = end_of(placed[other]);
            else if (roomy && (other = find_overlap(heap->shown, NONE, wanted)) != NONE)
                wanted.start = end_of(heap->shown[other]);
            else
                break;
        }
        if (end_of(wanted) > OGUS_HEAP_END)
            return false;
        placed[heap->variables[i]] = (ogus_span){wanted.start + margin, draft->lists[i].size};
    }
    return true;
}

/*
 * Lets the kept list move that has the most free words beside it for its size, so that holes join.
 * With none kept, the lists lie end to end, which fits.
 */
static void evict(ogus_span *kept)
{
    int chosen = 0;
    int most = -1;

    for (int i = 0; i < OGUS_VARIABLES; i++) {
        ogus_span hole = hole_around(kept, i);
        int gain = kept[i].size > 0 ? hole.size * OGUS_HEAP_WORDS / kept[i].size : -1;

        if (gain > most) {
            most = gain;
            chosen = i;
        }
    }
    kept[chosen] = (ogus_span){0, 0};
}

static dispwire_status point(dispwire_display *display, ogus_heap *heap, int variable,
                             ogus_span list)
{
    uint16_t pointer = (uint16_t)(list.size > 0 ? list.start : OGUS_EMPTY_LIST);

    heap->shown[variable] = list;
    heap->unread[variable] = false;
    return dw_ogus_mirror_patch(display, &heap->mirror, ogus_description(variable), &pointer, 1);
}

/* What is in the way is hidden at the last moment, and a list that may fill a hole shows at once.
 */
static dispwire_status write_anew(dispwire_display *display, ogus_heap *heap, int variable,
                                  const uint16_t *list, ogus_span span)
{
    bool at_once = heap->shown[variable].size == 0;

    for (int other; (other = find_overlap(heap->shown, NONE, span)) != NONE; at_once = true)
        DW_TRY(point(display, heap, other, (ogus_span){0, 0}));
    DW_TRY(dw_ogus_mirror_patch(display, &heap->mirror, span.start, list, span.size));
    return at_once ? point(display, heap, variable, span) : DISPWIRE_OK;
}

static dispwire_status write_in_place(dispwire_display *display, ogus_heap *heap, int variable,
                                      const uint16_t *list, ogus_span span)
{
    /* New packets go ahead of their count. */
    if (span.size > heap->shown[variable].size)
        DW_TRY(dw_ogus_mirror_patch(display, &heap->mirror, span.start + OGUS_LIST_HEAD_WORDS,
                                    list + OGUS_LIST_HEAD_WORDS, span.size - OGUS_LIST_HEAD_WORDS));
    heap->shown[variable] = span;
    return dw_ogus_mirror_patch(display, &heap->mirror, span.start, list, span.size);
}

dispwire_status dw_ogus_heap_show(dispwire_display *display, ogus_heap *heap,
                                  const ogus_draft *draft)
{
    ogus_span kept[OGUS_VARIABLES] = {{0}};
    ogus_span placed[OGUS_VARIABLES];

    for (int i = 0; i < draft->list_count; i++)
        heap->variables[i] = NONE;
    /* The closest pairs first, or a new list would take the place of one that could stay. */
    for (int quarters = 0; quarters <= 4; quarters += dw_max(quarters, 1))
        match(heap, draft, quarters, kept);
    share_out(heap, draft, kept);
    if (!place(heap, draft, kept, true, placed)) {
        while (!place(heap, draft, kept, false, placed))
            evict(kept);
    }

    /* The long writes come first, so that the picture then changes in a short time. */
    for (int in_place = 0; in_place < 2; in_place++) {
        for (int i = 0; i < draft->list_count; i++) {
            int variable = heap->variables[i];

            if ((kept[variable].size > 0) == in_place)
                DW_TRY((in_place ? write_in_place : write_anew)(
                    display, heap, variable, &draft->words[draft->lists[i].start],
                    placed[variable]));
        }
    }
    for (int variable = 0; variable < OGUS_VARIABLES; variable++)
        DW_TRY(point(display, heap, variable, placed[variable]));
    return DISPWIRE_OK;
}
