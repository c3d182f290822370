#include "ogus/canvas/heap.h"

#include <limits.h>
#include <string.h>

enum {
    ROOM_TO_GROW = 4 * OGUS_FILL_WORDS,
    /* A list is half old and half new while it is patched, so a long patch must save much. */
    SHORT_PATCH_WORDS = 128,
    LEAST_CACHED_WORDS = 16,
};

void dw_ogus_heap_show(ogus_heap *heap, int variable, ogus_span span, bool cacheable)
{
    dw_rect box = {0};

    if (span.size > 0)
        box = dw_ogus_list_bounds(&heap->ram.words[span.start], span.size);
    heap->shown[variable] = (ogus_shown_list){
        span, dw_max(box.y, 0), dw_min(dw_bottom(box), heap->height), false, cacheable};
    /* It may draw nothing, and must still belong to some rows, or nothing would replace it. */
    if (heap->shown[variable].top >= heap->shown[variable].bottom) {
        heap->shown[variable].top = 0;
        heap->shown[variable].bottom = 1;
    }
}

void dw_ogus_heap_uncache(ogus_heap *heap, ogus_span span)
{
    int kept = 0;

    for (int i = 0; i < heap->cached_count; i++) {
        if (!ogus_spans_overlap(heap->cached[i], span))
            heap->cached[kept++] = heap->cached[i];
    }
    heap->cached_count = kept;
}

void dw_ogus_heap_cache(ogus_heap *heap, ogus_span span)
{
    if (span.size < LEAST_CACHED_WORDS)
        return;
    dw_ogus_heap_uncache(heap, span);
    if (heap->cached_count == OGUS_MAX_CACHED)
        dw_ogus_heap_uncache(heap, heap->cached[0]);
    heap->cached[heap->cached_count++] = span;
}

ogus_variables dw_ogus_heap_in_rows(const ogus_heap *heap, int top, int bottom)
{
    ogus_variables found = 0;

    for (int i = 0; i < OGUS_VARIABLES; i++) {
        const ogus_shown_list *list = &heap->shown[i];

        if (list->span.size > 0 && list->top < bottom && top < list->bottom)
            found |= ogus_variable_bit(i);
    }
    return found;
}

/* Whether `span` is in the heap, and clear of what is placed and of all on show but `variable`. */
static bool is_free(const ogus_heap *heap, const ogus_placement *placement, int variable,
                    ogus_span span)
{
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        if (i != variable && ogus_spans_overlap(heap->shown[i].span, span))
            return false;
    }
    for (int i = 0; placement && i < placement->lists->count; i++) {
        if (ogus_spans_overlap(placement->at[i].span, span))
            return false;
    }
    return true;
}

/* The cost of making the list that a variable shows into `list`, or `limit` if that is no less. */
static int patch_cost(const ogus_heap *heap, int variable, const uint16_t *list, int size,
                      int limit)
{
    ogus_span shown = heap->shown[variable].span;
    const uint16_t *old = &heap->ram.words[shown.start];

    if (shown.size == 0 || heap->shown[variable].unread || old[0] != list[0] ||
        size - shown.size >= limit || shown.start + size > OGUS_HEAP_END ||
        !dw_ogus_lists_have_same_sizes(old, list, dw_min(shown.size, size)))
        return limit;

    int cost = dw_ogus_ram_cost(&heap->ram, (ogus_span){shown.start, size}, list, limit);

    if (cost == 0 || cost == limit)
        return cost;
    if (ogus_is_icons(list[0]))
        return limit;
    return cost <= dw_max(SHORT_PATCH_WORDS, size / 3) ||
                   (size == shown.size && dw_ogus_lists_have_same_places(old, list, size))
               ? cost
               : limit;
}

static ogus_place find_source(const ogus_heap *heap, const ogus_placement *placement,
                              const uint16_t *list, int size, ogus_variables sources, int limit)
{
    ogus_place best = {{0, 0}, OGUS_NONE, limit};

    for (int i = 0; i < OGUS_VARIABLES && best.cost > 0; i++) {
        ogus_span span = {heap->shown[i].span.start, size};
        int cost = sources >> i & 1 ? patch_cost(heap, i, list, size, best.cost) : best.cost;

        if (cost < best.cost && is_free(heap, placement, i, span))
            best = (ogus_place){span, i, cost};
    }
    for (int i = heap->cached_count - 1; i >= 0 && best.cost > 0; i--) {
        ogus_span span = {heap->cached[i].start, size};
        /* A cached list that is only a little like this one is worth more as it is. */
        int most = dw_min(best.cost, dw_min(size, heap->cached[i].size) * 2 / 3);

        if (ogus_end(span) > OGUS_HEAP_END || heap->ram.words[span.start] != list[0] ||
            size < heap->cached[i].size / 2)
            continue;

        int cost = dw_ogus_ram_cost(&heap->ram, span, list, most);

        if (cost < most && is_free(heap, placement, OGUS_NONE, span))
            best = (ogus_place){span, OGUS_NONE, cost};
    }
    return best;
}

ogus_place dw_ogus_heap_quote(const ogus_heap *heap, const uint16_t *list, int size,
                              ogus_variables sources)
{
    return find_source(heap, NULL, list, size, sources, size + heap->ram.overhead_words);
}

void dw_ogus_heap_match(const ogus_heap *heap, ogus_placement *placement, int index, int quarters)
{
    ogus_span list = placement->lists->at[index];
    /* A short list is patched even if all of it changes, which saves moving the pointer. */
    int limit = quarters == 0 ? 1 : list.size * quarters / 4 + 2 * heap->ram.overhead_words;

    if (placement->at[index].span.size == 0)
        placement->at[index] = find_source(heap, placement, &placement->lists->words[list.start],
                                           list.size, placement->leaving, limit);
}

int dw_ogus_heap_free_words(const ogus_heap *heap)
{
    int words = OGUS_HEAP_WORDS;

    for (int i = 0; i < OGUS_VARIABLES; i++)
        words -= heap->shown[i].span.size;
    return words;
}

int dw_ogus_heap_unmatched(const ogus_placement *placement)
{
    int words = 0;

    for (int i = 0; i < placement->lists->count; i++)
        words += placement->at[i].span.size == 0 ? placement->lists->at[i].size : 0;
    return words;
}

/* Spans that a new list must keep clear of. */
typedef struct obstacles {
    ogus_span at[2 * OGUS_VARIABLES + OGUS_MAX_CACHED]; /* by their starts */
    int count;
} obstacles;

static void add_obstacle(obstacles *set, ogus_span span)
{
    int i = set->count;

    if (span.size == 0)
        return;
    for (set->count++; i > 0 && set->at[i - 1].start > span.start; i--)
        set->at[i] = set->at[i - 1];
    set->at[i] = span;
}

/* The start of the smallest hole that holds `size` words, or 0. */
static int find_hole(const obstacles *set, int size)
{
    int smallest = INT_MAX;
    int found = 0;

    for (int i = 0, start = OGUS_HEAP; i <= set->count; i++) {
        int hole = (i < set->count ? set->at[i].start : OGUS_HEAP_END) - start;

        if (hole >= size && hole < smallest) {
            smallest = hole;
            found = start;
        }
        if (i < set->count)
            start = dw_max(start, ogus_end(set->at[i]));
    }
    return found;
}

/* Leaving lists that start above `row` count as gone. */
static void list_obstacles(const ogus_heap *heap, const ogus_placement *placement, int row,
                           obstacles *set)
{
    set->count = 0;
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        if (!(placement->leaving >> i & 1) || heap->shown[i].top >= row)
            add_obstacle(set, heap->shown[i].span);
    }
    for (int i = 0; i < placement->lists->count; i++)
        add_obstacle(set, placement->at[i].span);
}

/* Gives up the cached lists, the oldest first and a few at a time, until there is a hole. */
static int find_hole_in_cache(const ogus_heap *heap, obstacles *set, int size)
{
    enum {
        STEP = 8
    };
    int found = find_hole(set, size);

    for (int i = heap->cached_count - 1; i >= 0 && found; i--) {
        add_obstacle(set, heap->cached[i]);
        if (i % STEP != 0)
            continue;

        int start = find_hole(set, size);

        if (!start)
            break;
        found = start;
    }
    return found;
}

static int find_room(const ogus_heap *heap, const ogus_placement *placement, int index,
                     ogus_room room)
{
    const int rows[] = {0, placement->tops[index], placement->bottoms[index], INT_MAX};
    int size = placement->lists->at[index].size;
    obstacles set;
    int start = 0;

    if (room == OGUS_ROOM_CACHE) {
        list_obstacles(heap, placement, 0, &set);
        return find_hole_in_cache(heap, &set, size + ROOM_TO_GROW);
    }
    for (int i = room == OGUS_ROOM_ANYWHERE ? 3 : 0; i < (room == OGUS_ROOM_FREE ? 1 : 4) && !start;
         i++) {
        list_obstacles(heap, placement, rows[i], &set);
        start = find_hole(&set, size);
    }
    return start;
}

static bool place_all(const ogus_heap *heap, ogus_placement *placement, ogus_room room)
{
    ogus_placement trial = *placement;

    for (int i = 0; i < trial.lists->count; i++) {
        int size = trial.lists->at[i].size;

        if (trial.at[i].span.size > 0)
            continue;
        trial.at[i] = (ogus_place){{find_room(heap, &trial, i, room), size}, OGUS_NONE, size};
        if (trial.at[i].span.start == 0)
            return false;
    }
    *placement = trial;
    return true;
}

/* Gives up the match that has the most free words beside it for its size, so that holes join. */
static bool unmatch_one(ogus_placement *placement)
{
    int chosen = OGUS_NONE;
    int most = -1;

    for (int i = 0; i < placement->lists->count; i++) {
        ogus_span span = placement->at[i].span;
        int start = OGUS_HEAP;
        int end = OGUS_HEAP_END;

        for (int j = 0; j < placement->lists->count; j++) {
            if (placement->at[j].span.start > span.start)
                end = dw_min(end, placement->at[j].span.start);
            else if (j != i)
                start = dw_max(start, ogus_end(placement->at[j].span));
        }
        if (span.size > 0 && (end - start) * OGUS_HEAP_WORDS / span.size > most) {
            most = (end - start) * OGUS_HEAP_WORDS / span.size;
            chosen = i;
        }
    }
    if (chosen != OGUS_NONE)
        placement->at[chosen] = (ogus_place){{0, 0}, OGUS_NONE, 0};
    return chosen != OGUS_NONE;
}

bool dw_ogus_heap_place(const ogus_heap *heap, ogus_placement *placement, ogus_room room)
{
    if (room != OGUS_ROOM_ANYWHERE)
        return place_all(heap, placement, room);

    ogus_placement trial = *placement;

    while (!place_all(heap, &trial, room)) {
        if (!unmatch_one(&trial))
            return false;
    }
    *placement = trial;
    return true;
}
