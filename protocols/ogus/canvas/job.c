#include "ogus/canvas/job.h"

enum {
    /* An update of so many words goes exact at once: about 0.15 s at 115200 baud. */
    SMALL_UPDATE_WORDS = 800,
    /* Of the exact words, drafts may add this much in all; or take this much of a band's own, if it
     * changes so often that it will hardly be refined. */
    DRAFT_PERCENT = 27,
    BUSY_DRAFT_PERCENT = 70,
    LEAST_SCROLLED_WORDS = 32,
    LEAST_SPLIT_WORDS = 256,
    SPARE_VARIABLES = 3,
    MATCH_ROUNDS = 3,
    MATCHES_A_CALL = 16,
};

void dw_ogus_job_begin(ogus_job *job, const ogus_heap *heap, ogus_job_order order)
{
    job->order = order;
    job->row = order.top;
    job->exact_cost = job->matched = 0;
    job->no_draft = false;
    job->lists.used = job->lists.count = 0;
    job->swap.placement = (ogus_placement){
        .lists = &job->lists, .leaving = dw_ogus_heap_in_rows(heap, order.top, order.bottom)};
}

static bool overflows(const ogus_lists *lists)
{
    return lists->used > OGUS_HEAP_WORDS || lists->count > OGUS_VARIABLES;
}

/* The variables outside the job whose lists are going to be replaced too. */
static ogus_variables stale_elsewhere(const ogus_job *job, const ogus_bands *bands,
                                      const ogus_heap *heap, const ogus_row_state *rows)
{
    ogus_variables set = 0;

    for (int i = 0; i < OGUS_VARIABLES && !job->order.fixed; i++) {
        for (int y = heap->shown[i].top; y < heap->shown[i].bottom; y++) {
            if (ogus_row_is_stale(rows, bands, y))
                set |= ogus_variable_bit(i);
        }
    }
    return set & ~job->swap.placement.leaving;
}

/* The words on the line for the lists from `first` on; negative if one has come from `others`. */
static int quote(const ogus_job *job, const ogus_heap *heap, int first, ogus_variables others)
{
    int sum = 0;

    for (int i = first; i < job->lists.count; i++) {
        const uint16_t *list = &job->lists.words[job->lists.at[i].start];
        int size = job->lists.at[i].size;
        int cost = dw_ogus_heap_quote(heap, list, size, job->swap.placement.leaving).cost;

        if (others && cost > LEAST_SCROLLED_WORDS &&
            dw_ogus_heap_quote(heap, list, size, others).cost < cost / 3)
            return -1;
        sum += cost;
    }
    return sum;
}

/* Some rows of one band. */
typedef struct part {
    ogus_band *band;
    int top, bottom;
    bool stale, busy;
    ogus_level shown; /* the worst of its rows */
} part;

static part next_part(const ogus_job *job, ogus_bands *bands, const ogus_row_state *rows)
{
    part next = {.band = bands->at, .top = job->row};

    while (next.band->bottom <= job->row)
        next.band++;
    next.bottom = dw_min(next.band->bottom, job->order.bottom);
    for (int y = next.top; y < next.bottom; y++) {
        next.stale |= ogus_row_is_stale(rows, bands, y);
        next.busy |= rows[y].busy;
        next.shown = (ogus_level)dw_max(next.shown, rows[y].level);
    }
    return next;
}

static ogus_level choose_level(const ogus_job *job, const part *next)
{
    ogus_level final = next->band->level;
    ogus_level draft = (ogus_level)dw_max(OGUS_DRAFT, job->order.fitted ? final : 0);

    if (job->order.drafts == OGUS_PLACEHOLDERS)
        return OGUS_LEVELS - 1;
    if (job->order.drafts == OGUS_ONLY_DRAFTS || job->exact_cost > 0)
        return draft;
    /* What has not changed stays as it is, while something else is in a hurry. */
    if (job->order.drafts == OGUS_CHEAP_DRAFTS && !next->stale && next->shown >= OGUS_REDUCED)
        return (ogus_level)dw_max(next->shown, job->order.fitted ? final : 0);
    return final;
}

/* Whether to keep the lists just compiled. If not, the band is compiled again in another way. */
static bool accept(ogus_job *job, const part *next, ogus_level level, int cost)
{
    int exact_cost = job->exact_cost;

    job->exact_cost = 0;
    if (exact_cost > 0) {
        int allowance = job->draft_allowance + exact_cost * DRAFT_PERCENT / 100;

        job->no_draft =
            cost * 100 > exact_cost * BUSY_DRAFT_PERCENT || (!next->busy && cost > allowance);
        if (!job->no_draft && !next->busy)
            job->draft_allowance = allowance - cost;
        return !job->no_draft;
    }
    if (job->order.drafts != OGUS_CHEAP_DRAFTS || !next->stale || level >= OGUS_DRAFT)
        return true;
    if (!job->no_draft && cost * job->order.changed_bands > SMALL_UPDATE_WORDS) {
        job->exact_cost = cost;
        return false;
    }
    job->draft_allowance += cost * DRAFT_PERCENT / 100;
    return true;
}

/* Notes the band of the lists from `first` on. */
static void label_lists(ogus_job *job, int first, int top, int bottom, bool cacheable)
{
    for (int i = first; i < dw_min(job->lists.count, OGUS_VARIABLES); i++) {
        job->swap.placement.tops[i] = top;
        job->swap.placement.bottoms[i] = bottom;
        job->swap.cacheable[i] = cacheable;
    }
}

static ogus_job_result compile_band(ogus_job *job, ogus_bands *bands, const ogus_heap *heap,
                                    const ogus_row_state *rows)
{
    part next = next_part(job, bands, rows);
    ogus_level level = choose_level(job, &next);
    int first = job->lists.count;
    ogus_size size;

    if (!dw_ogus_bands_compile(bands, next.top, next.bottom, level, &job->lists, &size))
        return OGUS_JOB_BUSY;
    if (next.top == next.band->top && next.bottom == next.band->bottom) {
        next.band->sizes[level] = size;
        next.band->measured |= 1U << level;
    }

    int cost = overflows(&job->lists)
                   ? size.words
                   : quote(job, heap, first, stale_elsewhere(job, bands, heap, rows));

    if (cost < 0)
        return OGUS_JOB_SCROLLS;
    if (!accept(job, &next, level, cost)) {
        job->lists.used -= size.words;
        job->lists.count = first;
        return OGUS_JOB_BUSY;
    }
    /* It might all have to be sent again in a smaller form. */
    if (!job->order.fitted && cost > SMALL_UPDATE_WORDS &&
        cost > OGUS_HEAP_WORDS * (next.bottom - next.top) / heap->height /
                   (level < OGUS_DRAFT ? 1 : 2))
        return OGUS_JOB_TOO_RICH;
    label_lists(job, first, next.top, next.bottom,
                level < OGUS_DRAFT || job->order.drafts == OGUS_ONLY_DRAFTS);
    for (; job->row < next.bottom; job->row++) {
        job->hashes[job->row] = bands->row_hashes[job->row];
        job->levels[job->row] = (uint8_t)level;
    }
    job->no_draft = false;
    if (job->row == job->order.bottom) {
        first = job->lists.count;
        dw_ogus_add_icons(&job->lists, &bands->icons);
        label_lists(job, first, 0, heap->height, false);
    }
    return OGUS_JOB_BUSY;
}

ogus_job_result dw_ogus_job_prepare(ogus_job *job, ogus_bands *bands, const ogus_heap *heap,
                                    const ogus_row_state *rows)
{
    /* The closest pairs first, or a new list would take the place of one that could stay. */
    static const int quarters[MATCH_ROUNDS] = {0, 1, 3};
    int count = job->lists.count;

    if (overflows(&job->lists))
        return OGUS_JOB_READY;
    if (job->row < job->order.bottom)
        return compile_band(job, bands, heap, rows);
    for (int i = 0; i < MATCHES_A_CALL && job->matched < MATCH_ROUNDS * count; i++, job->matched++)
        dw_ogus_heap_match(heap, &job->swap.placement, job->matched % count,
                           quarters[job->matched / count]);
    return job->matched < MATCH_ROUNDS * count ? OGUS_JOB_BUSY : OGUS_JOB_READY;
}

/* Once the job is done. */
static int count_variables(const ogus_job *job, const ogus_heap *heap)
{
    int variables = job->lists.count;

    for (int i = 0; i < OGUS_VARIABLES; i++)
        variables += heap->shown[i].span.size > 0 && !(job->swap.placement.leaving >> i & 1);
    return variables;
}

bool dw_ogus_job_split_list(ogus_job *job, const ogus_heap *heap)
{
    ogus_lists *lists = &job->lists;
    ogus_placement *placement = &job->swap.placement;
    int longest = LEAST_SPLIT_WORDS;
    int chosen = OGUS_NONE;

    if (lists->used + OGUS_SPLIT_WORDS > OGUS_HEAP_WORDS ||
        count_variables(job, heap) >= OGUS_VARIABLES - SPARE_VARIABLES)
        return false;
    for (int i = 0; i < lists->count; i++) {
        const uint16_t *list = &lists->words[lists->at[i].start];

        /* Fills may be painted over each other, so they stay in one list. */
        if (placement->at[i].span.size == 0 && lists->at[i].size > longest &&
            (list[1] > 1 || list[OGUS_LIST_HEAD_WORDS + 3] > 1) &&
            (list[0] == OGUS_BITMAPS || list[0] == OGUS_TWO_COLOR_BITMAPS)) {
            longest = lists->at[i].size;
            chosen = i;
        }
    }
    if (chosen == OGUS_NONE)
        return false;
    for (int i = lists->count; i > chosen; i--) {
        placement->at[i] = placement->at[i - 1];
        placement->tops[i] = placement->tops[i - 1];
        placement->bottoms[i] = placement->bottoms[i - 1];
        job->swap.cacheable[i] = job->swap.cacheable[i - 1];
    }
    dw_ogus_split_list(lists, chosen);
    return true;
}

bool dw_ogus_job_place(ogus_job *job, ogus_heap *heap, ogus_room room)
{
    if (overflows(&job->lists) || count_variables(job, heap) > OGUS_VARIABLES ||
        !dw_ogus_heap_place(heap, &job->swap.placement, room))
        return false;
    dw_ogus_swap_begin(&job->swap, heap);
    return true;
}
