/*
 * Covers pixels with rectangles, a colour at a time. A rectangle may run over any pixel that is to
 * have its colour, whether or not that has it already.
 */
#include "gfx/plan/planner.h"

#include <string.h>

enum {
    LOOK_AHEAD = 3072, /* words and shapes passed in search of a colour; keeps the work linear */
    REWARD = 64,       /* how much further each find lets the search go */
    COLOR_BITS = 4096,
    IDLE_ROWS = 48, /* how far a rectangle goes on in the hope of more to cover */
    QUEUED_STROKES = 16,
};

typedef struct cover {
    dw_planner *planner;
    dw_surface *mask;
    dw_rect bounds;
    dw_pixel pixel;
    int effort;
    dw_rect queue[QUEUED_STROKES];
    int queued;
} cover;

/* Narrows a rectangle's columns to the run of row `y` that holds `x`. */
static void narrow(const dw_planner *self, dw_rect *rect, int x, int y)
{
    int right = dw_mask_next(&self->edge_left, x + 1, y, dw_right(*rect));

    rect->x = dw_mask_previous(&self->edge_left, x, y, rect->x);
    rect->width = right - rect->x;
}

/* Of the largest rectangles down from x, y, takes the one that covers the most out of the mask. */
static dw_rect take_stroke(const cover *run, int x, int y)
{
    const dw_planner *self = run->planner;
    dw_rect rect = {run->bounds.x, y, run->bounds.width, 0};
    dw_rect best = rect;
    int covered = 0, most = 0;

    for (int row = y, idle = 0; row < dw_bottom(run->bounds) && idle < IDLE_ROWS &&
                                (row == y || !dw_surface_get(&self->edge_up, x, row));
         row++) {
        int width = rect.width;
        int gained;

        narrow(self, &rect, x, row);
        gained = rect.width == 1 ? dw_surface_get(run->mask, x, row)
                                 : dw_mask_count(run->mask, (dw_rect){rect.x, row, rect.width, 1});
        if (covered && rect.width != width)
            covered = dw_mask_count(run->mask, rect);
        covered += gained;
        idle = gained ? 0 : idle + 1;
        rect.height++;
        if (covered > most) {
            most = covered;
            best = rect;
        }
    }
    best = dw_mask_bounds(run->mask, best);
    dw_surface_fill(run->mask, best, 0);
    return best;
}

/*
 * Takes a run a pixel further each way into its own colour: there it meets the next, which saves
 * moving the pen.
 */
static void join_up(const cover *run, dw_rect *rect)
{
    bool level = rect->height == 1;
    const dw_surface *edges = level ? &run->planner->edge_left : &run->planner->edge_up;
    int *start = level ? &rect->x : &rect->y;
    int *length = level ? &rect->width : &rect->height;
    int x = dw_right(*rect) - !level;
    int y = dw_bottom(*rect) - level;

    *length +=
        x < dw_right(run->bounds) && y < dw_bottom(run->bounds) && !dw_surface_get(edges, x, y);
    if (*start > (level ? run->bounds.x : run->bounds.y) &&
        !dw_surface_get(edges, rect->x, rect->y)) {
        --*start;
        ++*length;
    }
}

/* Sends the queued stroke that is cheapest from where the panel's pen is. */
static dispwire_status send_cheapest(cover *run)
{
    const dw_plan_job *job = run->planner->job;
    int least = INT32_MAX;
    int best = 0;
    dw_rect rect;

    for (int i = 0; i < run->queued && job->offer.fill_cost; i++) {
        int cost = job->offer.fill_cost(job->target.display, run->queue[i], run->pixel);
        bool is_pixel = run->queue[i].width * run->queue[i].height == 1;

        cost -= is_pixel ? job->offer.pixel_cost : job->offer.run_cost;
        if (cost < least) {
            least = cost;
            best = i;
        }
    }
    rect = run->queue[best];
    for (run->queued--; best < run->queued; best++)
        run->queue[best] = run->queue[best + 1];
    return job->target.fill(job->target.display, rect, run->pixel);
}

static dispwire_status add_stroke(cover *run, dw_rect rect)
{
    const dw_plan_job *job = run->planner->job;

    if ((rect.width == 1) != (rect.height == 1) && job->offer.fill_cost)
        join_up(run, &rect);
    run->queue[run->queued++] = dw_rect_shifted(rect, job->want->area.x, job->want->area.y);
    return run->queued == QUEUED_STROKES ? send_cheapest(run) : DISPWIRE_OK;
}

/* Its lowest bit is the first pixel of a word that begins a shape in the colour at hand. */
static inline uint32_t next_shape(cover *run, int word, int y)
{
    const dw_planner *self = run->planner;
    size_t at = (size_t)y * run->mask->stride + (size_t)word;
    uint32_t set = run->mask->words[at] & dw_word_bits(&run->bounds, word);
    uint32_t above = y > run->bounds.y ? run->mask->words[at - run->mask->stride] : 0;
    const dw_pixel *pixels;

    set &= (~(set << 1) | self->edge_left.words[at]) & (~above | self->edge_up.words[at]);
    if (self->want.mono)
        return set & (run->pixel ? self->want.words[at] : ~self->want.words[at]);
    pixels = self->want.pixels + (size_t)y * self->want.stride + word * 32;
    for (; set && pixels[dw_lowest_bit(set)] != run->pixel; set &= set - 1)
        run->effort++;
    return set;
}

/* Covers what has the colour of the pixel at x, y, which is the first in the mask. */
static dispwire_status cover_color(cover *run, int x, int y)
{
    int end = dw_end_word(run->bounds);

    run->pixel = dw_surface_get(&run->planner->want, x, y);
    run->effort = 0;
    for (; y < dw_bottom(run->bounds) && run->effort < LOOK_AHEAD; y++, x = run->bounds.x) {
        const uint32_t *row = dw_mask_row(run->mask, y);

        run->effort += end - dw_word_of(x);
        for (int word = dw_word_of(x); word < end; word++) {
            for (uint32_t found; row[word] && (found = next_shape(run, word, y)) != 0;) {
                DW_TRY(add_stroke(run, take_stroke(run, word * 32 + dw_lowest_bit(found), y)));
                run->effort -= REWARD;
            }
        }
    }
    while (run->queued)
        DW_TRY(send_cheapest(run));
    return DISPWIRE_OK;
}

dispwire_status dw_plan_strokes(dw_planner *self, dw_rect rect)
{
    cover run = {self, &self->dirty, dw_mask_bounds(&self->dirty, rect), .queued = 0};
    int end = dw_right(run.bounds);

    for (int y = run.bounds.y; y < dw_bottom(run.bounds); y++)
        for (int x = run.bounds.x; (x = dw_mask_next(run.mask, x, y, end)) < end;)
            DW_TRY(cover_color(&run, x, y));
    return DISPWIRE_OK;
}

/* Strokes are the same in any order of colours, so one sweep finds them all. */
int dw_plan_price_strokes(dw_planner *self, dw_surface *mask, dw_rect rect, int limit)
{
    const dw_offer *offer = self->offer;
    cover run = {self, mask, dw_mask_bounds(mask, rect), .queued = 0};
    uint32_t seen[COLOR_BITS / 32]; /* a hash of the colours that one look ahead would gather */
    int end = dw_right(run.bounds);
    int strokes = 0;
    int cost = 0;

    /* Dense detail is ruled out by its estimate, which is never twice the truth. */
    if (dw_plan_estimate(self, mask, &run.bounds, run.bounds) / DW_ESTIMATE_UNIT / 2 > limit)
        return limit + 1;
    for (int y = run.bounds.y; y < dw_bottom(run.bounds); y++) {
        for (int x = run.bounds.x; cost <= limit && (x = dw_mask_next(mask, x, y, end)) < end;) {
            uint32_t hash = (dw_surface_get(&self->want, x, y) * 0x9E3779B1U >> 16) % COLOR_BITS;
            dw_rect stroke = take_stroke(&run, x, y);

            if (strokes++ % (COLOR_BITS / 4) == 0)
                memset(seen, 0, sizeof seen);
            cost += seen[hash / 32] >> hash % 32 & 1 ? 0 : offer->color_cost;
            seen[hash / 32] |= 1U << hash % 32;
            cost += stroke.width > 1 && stroke.height > 1   ? offer->box_cost
                    : stroke.width > 1 || stroke.height > 1 ? offer->run_cost
                                                            : offer->pixel_cost;
        }
    }
    return cost;
}
