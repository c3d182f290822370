/* The program's answer to a touch is whatever changes around the finger soon afterwards. */
#include "frame/planned_state.h"

#include "gfx/mask.h"
#include "input/input.h"

enum {
    TOUCH_MEMORY_US = 1000000,
    LEAD_US = 2000000,    /* each such lead over the rest of the screen costs an answer one ring */
    REACTION_US = 150000, /* within which a program answers, as a rule */
    NEAR = 24,            /* some of an answer comes this near the finger */
    GAP = 8,              /* changes with no more between them hang together */
};

/* How far each ring reaches from the finger. The first two hold a line of text. */
static const struct {
    int x, y;
} RINGS[] = {{32, 14}, {64, 16}, {128, 48}};

static dw_answer find_answer(const dispwire_display *display)
{
    const dw_planned *self = dw_planned_of(display);
    dw_touch touch = dw_input_touch(display);
    dw_answer answer = {.edges = touch.edges, .finger = {touch.x, touch.y, 0, 0}};
    dw_rect near = dw_rect_intersect(self->snapshot.area, dw_rect_grown(answer.finger, NEAR, NEAR));

    if (!display->frame->live || !touch.edges || touch.x < 0 ||
        (!touch.down && dw_now(display) > touch.time_us + TOUCH_MEMORY_US))
        return answer;
    for (int y = near.y; y < dw_bottom(near); y++)
        for (int x = near.x; x < dw_right(near); x++)
            answer.strength += dw_surface_get(&display->frame->newest, x, y) !=
                               dw_surface_get(&self->snapshot, x, y);
    return answer;
}

void dw_answer_start(dispwire_display *display)
{
    dw_planned *self = dw_planned_of(display);

    self->answer = find_answer(display);
    self->answer.most_rings =
        (int)DW_COUNT(RINGS) -
        self->answer_lead / (1 + (int)dw_link_bytes_in(display->link, LEAD_US));
}

bool dw_answer_is_waiting(const dispwire_display *display)
{
    return find_answer(display).strength > 0;
}

/* An animation near the finger changes every frame, and must not keep an answer from its end. */
bool dw_answer_is_outdated(const dispwire_display *display)
{
    const dw_answer *old = &dw_planned_of(display)->answer;
    dw_answer newer = find_answer(display);

    if (newer.edges != old->edges)
        return newer.strength > old->strength / 2;
    return newer.strength >
           old->strength *
               (dw_now(display) < dw_input_touch(display).time_us + REACTION_US ? 1 : 2);
}

dw_rect dw_answer_next_ring(dw_planned *self)
{
    dw_answer *answer = &self->answer;
    dw_rect ring = {0};

    while (answer->strength && !self->has_holes && answer->rings < answer->most_rings &&
           dw_rect_is_empty(ring)) {
        dw_rect limit =
            dw_rect_intersect(self->due, dw_rect_grown(answer->finger, RINGS[answer->rings].x,
                                                       RINGS[answer->rings].y));
        dw_rect reach = dw_rect_grown(answer->finger, NEAR, NEAR);

        answer->rings++;
        do {
            ring = answer->taken;
            if (!dw_rect_is_empty(ring))
                reach = dw_rect_union(reach, dw_rect_grown(ring, GAP, GAP));
            answer->taken = dw_rect_union(
                ring, dw_mask_bounds(&self->pending, dw_rect_intersect(limit, reach)));
        } while (!dw_rect_equals(ring, answer->taken));
        ring = dw_mask_bounds(&self->pending, dw_rect_intersect(limit, ring));
    }
    return ring;
}
