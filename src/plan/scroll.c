/*
 * Detects scrolling. A few detailed patches of the new frame are looked up in the old one, along
 * their row and their column, and the most common offsets win.
 */
#include "plan/planner.h"

#include <string.h>

enum {
    PROBES = 16,
    MARGIN = 24,
    PATCH_REACH = 6,
    MOST_MATCHES = 2,
    LONGEST_PERIOD = 48, /* of a pattern that could pass for a nearer shift */
    FULL_VOTE = 60,
    LEAST_VOTES = 2 * FULL_VOTE,
    MOST_SHIFTS = 3,
};

typedef struct shift {
    int dx, dy, votes;
} shift;

typedef struct vote_count {
    shift shifts[PROBES * MOST_MATCHES];
    int count;
    int next_probe; /* counted in landmarks */
} vote_count;

static void vote(vote_count *votes, shift cast)
{
    int i = 0;

    while (i < votes->count && (votes->shifts[i].dx != cast.dx || votes->shifts[i].dy != cast.dy))
        i++;
    if (i == votes->count)
        votes->shifts[votes->count++] = cast;
    else
        votes->shifts[i].votes += cast.votes;
}

/* 32 bits of a row: as many pixels in mono, and two in colour. */
static inline uint32_t load_bits(const dw_surface *surface, int x, int y)
{
    uint32_t two;

    if (surface->mono)
        return dw_mask_bits(surface, x, y);
    memcpy(&two, surface->pixels + (size_t)y * surface->stride + x, sizeof two);
    return two;
}

/* `bits` are those of load_bits() that lie in the patch. */
static bool is_shown_at(const dw_planner *self, const dw_rect *patch, uint32_t bits, int dx, int dy)
{
    int step = self->want.mono ? patch->width : 1;

    for (int y = patch->y; y < dw_bottom(*patch); y++)
        for (int x = patch->x; x < dw_right(*patch) - 1; x += step)
            if ((load_bits(&self->want, x, y) ^ load_bits(self->job->shown, x - dx, y - dy)) & bits)
                return false;
    return true;
}

/*
 * The pixel at x, y differs from the one before it, which rules most places out at once. The
 * search goes outward, so that of a pattern that repeats, the nearest places get the votes.
 */
static void probe(const dw_planner *self, int x, int y, vote_count *votes)
{
    dw_rect patch = dw_rect_cut(self->edged, x - PATCH_REACH, y - PATCH_REACH, x + PATCH_REACH + 1,
                                y + PATCH_REACH + 1);
    /* What has scrolled has changed where it came from too, unless that is a near margin. */
    dw_rect range = dw_rect_cut(self->want.area, self->edged.x - MARGIN, self->edged.y - MARGIN,
                                dw_right(self->edged) + MARGIN, dw_bottom(self->edged) + MARGIN);
    const int room[] = {patch.x - range.x, patch.y - range.y, dw_right(range) - dw_right(patch),
                        dw_bottom(range) - dw_bottom(patch)};
    int farthest = dw_max(dw_max(room[0], room[1]), dw_max(room[2], room[3]));
    int left = self->want.mono ? patch.x : x - 1;
    uint32_t bits = self->want.mono ? ~(UINT32_MAX << patch.width) : UINT32_MAX;
    uint32_t wanted = load_bits(&self->want, left, y);
    int count = 0;

    for (int distance = 1; distance <= farthest; distance++) {
        for (int way = 0; way < 4; way++) {
            int step = way < 2 ? distance : -distance;
            int dx = way % 2 ? 0 : step;
            int dy = step - dx;

            if (distance > room[way] ||
                (load_bits(self->job->shown, left - dx, y - dy) ^ wanted) & bits ||
                !is_shown_at(self, &patch, bits, dx, dy))
                continue;
            vote(votes, (shift){dx, dy, FULL_VOTE / ++count});
            if (count == MOST_MATCHES)
                return;
            farthest = dw_min(farthest, distance + LONGEST_PERIOD);
        }
    }
}

/*
 * Dirty pixels that differ from those to the left and above: the corners of what is new. In mono,
 * where those two are dirty as well, it has more likely been inverted than moved.
 */
static inline uint32_t landmarks(const dw_planner *self, const dw_rect *rect, int word, int y)
{
    uint32_t dirty = dw_mask_row(&self->dirty, y)[word];

    if (!dirty)
        return 0;
    if (self->want.mono)
        dirty &=
            ~((dirty << 1 | 1) & (y > rect->y ? dw_mask_row(&self->dirty, y - 1)[word] : dirty));
    return dirty & dw_mask_row(&self->edge_left, y)[word] & dw_mask_row(&self->edge_up, y)[word] &
           dw_word_bits(rect, word);
}

/* Probes at every `step`th landmark, or at none if that is 0. Returns how many there are. */
static int survey(const dw_planner *self, int step, vote_count *votes)
{
    dw_rect rect = {self->edged.x + 1, self->edged.y, self->edged.width - 1, self->edged.height};
    int seen = 0;

    for (int y = rect.y; y < dw_bottom(rect) && rect.width; y++)
        for (int word = dw_word_of(rect.x); word < dw_end_word(rect); word++)
            for (uint32_t bits = landmarks(self, &rect, word, y); bits; bits &= bits - 1, seen++)
                if (step && seen == votes->next_probe) {
                    votes->next_probe += step;
                    probe(self, word * 32 + dw_lowest_bit(bits), y, votes);
                }
    return seen;
}

dispwire_status dw_plan_find_scrolls(dw_planner *self)
{
    vote_count votes = {.count = 0};
    int least = LEAST_VOTES;

    if (!dw_mask_any(self->job->known, self->edged))
        return DISPWIRE_OK;
    (void)survey(self, survey(self, 0, &votes) / PROBES + 1, &votes);
    for (int round = 0; round < MOST_SHIFTS; round++) {
        shift *best = votes.shifts;

        for (int i = 1; i < votes.count; i++)
            best = votes.shifts[i].votes > best->votes ? &votes.shifts[i] : best;
        if (best->votes < least)
            break;
        least = dw_max(least, best->votes / 3);
        best->votes = 0;
        DW_TRY(dw_plan_regions(self, best->dx, best->dy));
    }
    return DISPWIRE_OK;
}
