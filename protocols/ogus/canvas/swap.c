#include "ogus/canvas/swap.h"

static const uint16_t *words_of(const ogus_swap *swap, int index)
{
    const ogus_lists *lists = swap->placement.lists;

    return &lists->words[lists->at[index].start];
}

static int first_of(ogus_variables set)
{
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        if (set >> i & 1)
            return i;
    }
    return OGUS_NONE;
}

/* The variables that lists still to be shown have been given. */
static ogus_variables claimed(const ogus_swap *swap)
{
    ogus_variables set = 0;

    for (int i = swap->shown; i < swap->placement.lists->count; i++) {
        if (swap->placement.at[i].variable != OGUS_NONE)
            set |= ogus_variable_bit(swap->placement.at[i].variable);
    }
    return set;
}

void dw_ogus_swap_begin(ogus_swap *swap, ogus_heap *heap)
{
    swap->written = swap->shown = swap->band_end = 0;
    swap->has_conflicts = swap->visible = false;
    for (int i = 0; i < swap->placement.lists->count; i++)
        dw_ogus_heap_uncache(heap, swap->placement.at[i].span);
}

static bool emit(ogus_swap *swap, ogus_heap *heap, ogus_write *write, ogus_write wanted,
                 const uint16_t *words)
{
    dw_ogus_ram_store(&heap->ram, wanted.span, words);
    swap->visible |= wanted.ordered;
    *write = wanted;
    return true;
}

/* Points a variable to `span`, or with an empty one hides it. What it showed goes to the cache. */
static bool point(ogus_swap *swap, ogus_heap *heap, ogus_write *write, int variable, ogus_span span,
                  bool cacheable)
{
    ogus_shown_list old = heap->shown[variable];
    uint16_t pointer = (uint16_t)(span.size > 0 ? span.start : OGUS_EMPTY_LIST);

    for (int i = 0; i < swap->placement.lists->count; i++)
        old.cacheable &= !ogus_spans_overlap(old.span, swap->placement.at[i].span);
    if (old.cacheable)
        dw_ogus_heap_cache(heap, old.span);
    dw_ogus_heap_show(heap, variable, span, cacheable);
    swap->placement.leaving &= ~ogus_variable_bit(variable);
    return emit(swap, heap, write, (ogus_write){{ogus_description(variable), 1}, true}, &pointer);
}

static bool hide_first(ogus_swap *swap, ogus_heap *heap, ogus_write *write, ogus_variables set)
{
    return point(swap, heap, write, first_of(set), (ogus_span){0, 0}, false);
}

static bool is_in_place(const ogus_swap *swap, const ogus_heap *heap, int index)
{
    int variable = swap->placement.at[index].variable;

    return variable != OGUS_NONE && heap->shown[variable].span.size > 0;
}

/* Moves the end of a write out of a packet's head, if that would leave the packet half moved. */
static ogus_span keep_heads_whole(const ogus_ram *ram, const uint16_t *list, int address,
                                  ogus_span change)
{
    int start = change.start - address;
    int end = start + change.size;
    int head = dw_ogus_packet_head_words(list[0]);

    for (int at = OGUS_LIST_HEAD_WORDS; at < end;
         at += (int)dw_ogus_packet_words(list[0], &list[at])) {
        if (end < at + head &&
            dw_ogus_ram_cost(ram, (ogus_span){address + end, at + head - end}, &list[end], 1) > 0)
            return (ogus_span){change.start, (at > start ? at : at + head) - start};
    }
    return change;
}

/* The next write to the words of a list; false if it has them all. */
static bool write_list(ogus_swap *swap, ogus_heap *heap, ogus_write *write, int index)
{
    const ogus_place *place = &swap->placement.at[index];
    const uint16_t *list = words_of(swap, index);
    bool visible = is_in_place(swap, heap, index);
    ogus_span change = {0, 0};

    /* New packets go ahead of their count. */
    if (visible && place->span.size > heap->shown[place->variable].span.size)
        change = dw_ogus_ram_find_change(&heap->ram,
                                         (ogus_span){place->span.start + OGUS_LIST_HEAD_WORDS,
                                                     place->span.size - OGUS_LIST_HEAD_WORDS},
                                         list + OGUS_LIST_HEAD_WORDS);
    if (change.size == 0)
        change = dw_ogus_ram_find_change(&heap->ram, place->span, list);
    if (change.size == 0)
        return false;
    swap->visible |= visible;
    if (visible)
        change = keep_heads_whole(&heap->ram, list, place->span.start, change);
    return emit(swap, heap, write, (ogus_write){change, visible && index < swap->band_end},
                &list[change.start - place->span.start]);
}

/* The leaving variables whose words a list is to overwrite. */
static ogus_variables in_the_way(const ogus_swap *swap, const ogus_heap *heap, int index)
{
    const ogus_place *place = &swap->placement.at[index];
    ogus_variables set = 0;

    for (int i = 0; i < OGUS_VARIABLES; i++) {
        if (i != place->variable && ogus_spans_overlap(heap->shown[i].span, place->span))
            set |= ogus_variable_bit(i);
    }
    return set;
}

static ogus_variables find_conflicts(const ogus_swap *swap, const ogus_heap *heap, int index)
{
    const ogus_placement *placement = &swap->placement;
    const uint16_t *list = words_of(swap, index);
    ogus_variables kept = claimed(swap);
    ogus_variables near = placement->leaving & dw_ogus_heap_in_rows(heap, placement->tops[index],
                                                                    placement->bottoms[index]);
    ogus_variables set = 0;

    for (int i = 0; i < OGUS_VARIABLES; i++) {
        const ogus_shown_list *old = &heap->shown[i];
        const uint16_t *words = &heap->ram.words[old->span.start];

        if (!(near >> i & 1) || i == placement->at[index].variable)
            continue;
        /* Only the panel knows an icon's size. One that stays lies on white in both pictures. */
        if (old->unread || ogus_is_icons(words[0]) || ogus_is_icons(list[0])
                ? !(kept >> i & 1)
                : dw_ogus_lists_overlap(words, old->span.size, list,
                                        placement->at[index].span.size))
            set |= ogus_variable_bit(i);
    }
    return set;
}

/* One whose list has to go anyway, and best one that is in the way, which saves hiding it. */
static int choose_variable(const ogus_swap *swap, const ogus_heap *heap)
{
    const ogus_placement *placement = &swap->placement;
    ogus_variables free = ~claimed(swap);
    ogus_variables leaving = placement->leaving & free;
    const ogus_variables choices[] = {
        leaving & swap->conflicts,
        free & ~dw_ogus_heap_in_rows(heap, 0, heap->height),
        leaving,
    };
    size_t i = 0;

    while (!choices[i] && i + 1 < DW_COUNT(choices))
        i++;
    return first_of(choices[i]);
}

/* The next write that brings list `shown` on show; false when it is. */
static bool show_list(ogus_swap *swap, ogus_heap *heap, ogus_write *write)
{
    int index = swap->shown;
    ogus_place *place = &swap->placement.at[index];
    bool in_place = is_in_place(swap, heap, index);

    if (!swap->has_conflicts)
        swap->conflicts =
            in_place && place->cost == 0 ? 0 : find_conflicts(swap, heap, swap->shown);
    swap->has_conflicts = true;

    int variable = place->variable != OGUS_NONE ? place->variable : choose_variable(swap, heap);
    ogus_variables others =
        swap->conflicts & swap->placement.leaving & ~ogus_variable_bit(variable);

    if (others)
        return hide_first(swap, heap, write, others);
    if (write_list(swap, heap, write, index))
        return true;
    swap->shown++;
    swap->has_conflicts = false;
    if (!in_place)
        return point(swap, heap, write, variable, place->span, swap->cacheable[index]);
    dw_ogus_heap_show(heap, variable, place->span, swap->cacheable[index]);
    swap->placement.leaving &= ~ogus_variable_bit(variable);
    return false;
}

/* The end of the lists that are in the same band as list `index`. */
static int end_of_band(const ogus_placement *placement, int index)
{
    int end = index;

    while (end < placement->lists->count && placement->tops[end] == placement->tops[index] &&
           placement->bottoms[end] == placement->bottoms[index])
        end++;
    return end;
}

/* The next write that a list needs before its band changes over; false if it needs none. */
static bool prepare_list(ogus_swap *swap, ogus_heap *heap, ogus_write *write, int index)
{
    const ogus_place *place = &swap->placement.at[index];

    if (is_in_place(swap, heap, index)) {
        ogus_span old = heap->shown[place->variable].span;

        /* Only new colours are safe to show early. */
        if (old.size != place->span.size ||
            !dw_ogus_lists_have_same_places(&heap->ram.words[old.start], words_of(swap, index),
                                            old.size))
            return false;
    }
    return write_list(swap, heap, write, index);
}

/* The leaving lists that no new one needs, in the bands that have changed over. */
static ogus_variables leftovers(const ogus_swap *swap, const ogus_heap *heap)
{
    const ogus_placement *placement = &swap->placement;
    int row = swap->shown == placement->lists->count ? heap->height
              : swap->shown > 0                      ? placement->bottoms[swap->shown - 1]
                                                     : 0;

    return placement->leaving & ~claimed(swap) & dw_ogus_heap_in_rows(heap, 0, row);
}

bool dw_ogus_swap_next(ogus_swap *swap, ogus_heap *heap, ogus_write *write)
{
    const ogus_placement *placement = &swap->placement;
    int count = placement->lists->count;

    for (;;) {
        while (swap->shown < swap->band_end) {
            if (show_list(swap, heap, write))
                return true;
        }
        if (leftovers(swap, heap))
            return hide_first(swap, heap, write, leftovers(swap, heap));
        if (swap->shown == count)
            return false;

        int band_end = end_of_band(placement, swap->shown);
        ogus_variables blocking = swap->written < count ? in_the_way(swap, heap, swap->written) : 0;

        /* All is written first if the RAM allows, so that the picture changes in a short time. */
        if (swap->written == count || (blocking && band_end <= swap->written))
            swap->band_end = band_end;
        else if (blocking)
            return hide_first(swap, heap, write, blocking);
        else if (prepare_list(swap, heap, write, swap->written))
            return true;
        else
            swap->written++;
    }
}

int dw_ogus_swap_remaining(const ogus_swap *swap)
{
    int words = 0;

    for (int i = swap->written; i < swap->placement.lists->count; i++)
        words += swap->placement.at[i].cost;
    return words;
}

bool dw_ogus_swap_can_stop(const ogus_swap *swap)
{
    return swap->shown == swap->band_end && swap->written < swap->placement.lists->count;
}

void dw_ogus_swap_stop(const ogus_swap *swap, ogus_heap *heap)
{
    for (int i = swap->shown; i < swap->placement.lists->count; i++) {
        const ogus_place *place = &swap->placement.at[i];

        if ((i <= swap->written || place->cost < place->span.size) && !is_in_place(swap, heap, i) &&
            !in_the_way(swap, heap, i))
            dw_ogus_heap_cache(heap, place->span);
    }
}
