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

/* 32 bits of a row: as many pixels in mono, and two in colour. */
static inline uint32_t glance(const dw_surface *surface, int x, int y)
{
    uint32_t two;

    if (surface->mono)
        return dw_mask_bits(surface, x, y);
    memcpy(&two, surface->pixels + (size_t)y * surface->stride + x, sizeof two);
    return two;
}

/* A piece of the new frame, and the row of it that rules most places out at a glance. */
typedef struct sample {
    dw_rect patch;
    int x, y;
    uint32_t bits, wanted;
} sample;

/* The first distance from `distance` up to `room` at which the panel shows the patch; or 0. */
static int seek(const dw_planner *self, const sample *it, int dx, int dy, int distance, int room)
{
    const dw_surface shown = *self->job->shown;

    for (; distance <= room; distance++)
        if (!((glance(&shown, it->x - dx * distance, it->y - dy * distance) ^ it->wanted) &
              it->bits) &&
            is_shown_at(self, it->patch, dx * distance, dy * distance))
            return distance;
    return 0;
}

/*
 * The pixel at x, y differs from the one before it. Of a pattern that repeats, the nearest places
 * get the votes.
 */
static void probe(const dw_planner *self, int x, int y, ballot *box)
{
    dw_rect patch = dw_rect_cut(self->edged, x - PATCH_REACH, y - PATCH_REACH, x + PATCH_REACH + 1,
                                y + PATCH_REACH + 1);
    /* What has scrolled has changed where it came from too, unless that is a near margin. */
    dw_rect range = dw_rect_cut(self->want.area, self->edged.x - MARGIN, self->edged.y - MARGIN,
                                dw_right(self->edged) + MARGIN, dw_bottom(self->edged) + MARGIN);
    const int room[] = {patch.x - range.x, patch.y - range.y, dw_right(range) - dw_right(patch),
                        dw_bottom(range) - dw_bottom(patch)};
    sample it = {patch, x - 1, y, UINT32_MAX, 0};
    shift found[MOST_MATCHES + 1] = {{0}}; /* the nearest first, with the distance for votes */

    if (self->want.mono)
        it = (sample){patch, patch.x, y, ~(UINT32_MAX << patch.width), 0};
    it.wanted = glance(&self->want, it.x, y);
    for (int way = 0; way < 4; way++) {
        int dx = (way == 0) - (way == 2);
        int dy = (way == 1) - (way == 3);

        for (int distance = 0;;) {
            int worst = found[MOST_MATCHES - 1].votes;
            int place = MOST_MATCHES;

            distance = seek(self, &it, dx, dy, distance + 1,
                            worst ? dw_min(room[way], worst - 1) : room[way]);
            if (!distance)
                break;
            for (; place && (!found[place - 1].votes || found[place - 1].votes > distance); place--)
                found[place] = found[place - 1];
            found[place] = (shift){dx * distance, dy * distance, distance};
        }
    }
    for (int i = 0; i < MOST_MATCHES && found[i].votes; i++)
        vote(box, (shift){found[i].dx, found[i].dy, FULL_VOTE / (i + 1)});
}

/*
 * Dirty pixels that differ from those to the left and above: the corners of what is new. In mono,
 * where those two are dirty as well, it has more likely been inverted than moved.
 */
static inline uint32_t landmarks(const dw_planner *self, dw_rect rect, int word, int y)
{
    uint32_t dirty = dw_mask_row(&self->dirty, y)[word];

    if (!dirty)
        return 0;
    if (self->want.mono)
        dirty &=
            ~((dirty << 1 | 1) & (y > rect.y ? dw_mask_row(&self->dirty, y - 1)[word] : dirty));
    return dirty & dw_mask_row(&self->edge_left, y)[word] & dw_mask_row(&self->edge_up, y)[word] &
           dw_word_bits(rect, word);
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

    if (!dw_mask_any(self->job->known, self->edged))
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
