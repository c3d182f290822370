/*
 * Finds how far things have scrolled, from the pixels alone. A few patches with detail are taken
 * from where the frame has changed, and each votes for the places in its row and its column at
 * which the panel shows it now.
 */
#include "gfx/plan/planner.h"

#include <string.h>

enum {
    PROBES = 16,
    MARGIN = 24,
    PATCH_REACH = 6,
    MOST_MATCHES = 2,
    FULL_VOTE = 60,
    LEAST_VOTES = 2 * FULL_VOTE,
    MOST_SHIFTS = 3,
};

typedef struct shift {
    int dx, dy, votes;
} shift;

typedef struct ballot {
    shift shifts[PROBES * MOST_MATCHES];
    int count;
} ballot;

static void vote(ballot *box, shift cast)
{
    int i = 0;

    while (i < box->count && (box->shifts[i].dx != cast.dx || box->shifts[i].dy != cast.dy))
        i++;
    if (i == box->count)
        box->shifts[box->count++] = cast;
    else
        box->shifts[i].votes += cast.votes;
}

static bool is_shown_at(const dw_planner *self, dw_rect patch, int dx, int dy)
{
    const dw_surface *want = &self->want;
    const dw_surface *shown = self->job->shown;

    for (int y = patch.y; y < dw_bottom(patch); y++) {
        if (want->mono
                ? (dw_mask_bits(want, patch.x, y) ^ dw_mask_bits(shown, patch.x - dx, y - dy))
                          << (32 - patch.width) !=
                      0
                : memcmp(want->pixels + (size_t)y * want->stride + patch.x,
                         shown->pixels + (size_t)(y - dy) * shown->stride + (patch.x - dx),
                         (size_t)patch.width * sizeof(dw_pixel)) != 0)
            return false;
    }
    return true;
}

/*
 * The pixel at x, y differs from the one before it, which rules most places out at a glance. The
 * search goes outward, so that of a pattern that repeats, the nearest places get the votes.
 */
static void probe(const dw_planner *self, int x, int y, ballot *box)
{
    const dw_surface *shown = self->job->shown;
    dw_rect patch = dw_rect_cut(self->edged, x - PATCH_REACH, y - PATCH_REACH, x + PATCH_REACH + 1,
                                y + PATCH_REACH + 1);
    /* What has scrolled has changed where it came from too, unless that is a near margin. */
    dw_rect range = dw_rect_cut(shown->area, self->edged.x - MARGIN, self->edged.y - MARGIN,
                                dw_right(self->edged) + MARGIN, dw_bottom(self->edged) + MARGIN);
    const int room[] = {patch.x - range.x, patch.y - range.y, dw_right(range) - dw_right(patch),
                        dw_bottom(range) - dw_bottom(patch)};
    dw_pixel pixel = dw_surface_get(&self->want, x, y);
    dw_pixel before = dw_surface_get(&self->want, x - 1, y);
    int farthest = dw_max(dw_max(room[0], room[1]), dw_max(room[2], room[3]));
    int count = 0;

    for (int distance = 1; distance <= farthest && count < MOST_MATCHES; distance++) {
        for (int way = 0; way < 4 && count < MOST_MATCHES; way++) {
            int step = way < 2 ? distance : -distance;
            int dx = way % 2 ? 0 : step;
            int dy = step - dx;

            if (distance <= room[way] && dw_surface_get(shown, x - dx, y - dy) == pixel &&
                dw_surface_get(shown, x - dx - 1, y - dy) == before &&
                is_shown_at(self, patch, dx, dy))
                vote(box, (shift){dx, dy, FULL_VOTE / ++count});
        }
    }
}

/* Dirty pixels that begin a run, and are not below one that does: the corners of what is new. */
static uint32_t landmarks(const dw_planner *self, dw_rect rect, int word, int y)
{
    return dw_mask_row(&self->dirty, y)[word] & dw_mask_row(&self->edge_left, y)[word] &
           dw_mask_row(&self->edge_up, y)[word] & dw_word_bits(rect, word);
}

static void gather_votes(const dw_planner *self, ballot *box)
{
    dw_rect rect = {self->edged.x + 1, self->edged.y, self->edged.width - 1, self->edged.height};
    int total = 0;
    int seen = 0;

    for (int y = rect.y; y < dw_bottom(rect) && rect.width; y++)
        for (int word = rect.x / 32; word < dw_end_word(rect); word++)
            total += dw_count_bits(landmarks(self, rect, word, y));
    for (int y = rect.y; y < dw_bottom(rect) && total; y++)
        for (int word = rect.x / 32; word < dw_end_word(rect); word++)
            for (uint32_t bits = landmarks(self, rect, word, y); bits; bits &= bits - 1)
                if (seen++ % (total / PROBES + 1) == 0)
                    probe(self, word * 32 + dw_lowest_bit(bits), y, box);
}

dispwire_status dw_plan_shifts(dw_planner *self)
{
    ballot box = {.count = 0};
    int least = LEAST_VOTES;

    if (dw_mask_count(self->job->known, self->edged) == 0)
        return DISPWIRE_OK;
    gather_votes(self, &box);
    for (int round = 0; round < MOST_SHIFTS; round++) {
        shift *best = box.shifts;

        for (int i = 1; i < box.count; i++)
            best = box.shifts[i].votes > best->votes ? &box.shifts[i] : best;
        if (best->votes < least)
            break;
        least = dw_max(least, best->votes / 3);
        best->votes = 0;
        DW_TRY(dw_plan_grounds(self, best->dx, best->dy));
    }
    return DISPWIRE_OK;
}
