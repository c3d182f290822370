/*
 * The canvas project's rule that no pixel is covered by two variables. The panel may redraw after
 * any frame, so the rule is checked after every write that touches a list on show.
 */
#include "ogus/sim/pen.h"

enum {
    SIGNATURE = 0x0100,
    DRAWING = 0x21,
    MOST_VARIABLES = 128,
};

typedef struct variable {
    uint16_t address;
    dw_rect bounds;
    bool touched;
} variable;

static bool has_canvas(const agn *panel)
{
    static const char magic[] = "dispwire";

    for (size_t i = 0; i < sizeof(magic) / 2; i++) {
        if (panel->ram[SIGNATURE + i] != dw_get_be16((const uint8_t *)&magic[2 * i]))
            return false;
    }
    return true;
}

static bool meet(dw_rect a, dw_rect b)
{
    return !dw_rect_is_empty(dw_rect_intersect(a, b));
}

static variable measure(const agn *panel, const uint8_t *record, size_t first, size_t end)
{
    uint16_t words[AGN_DESCRIPTION_WORDS];
    size_t description = dw_get_be16(record + 2);
    dw_rect rect;

    dw_agn_describe(panel, record, words);

    variable found = {words[0], {0}, description >= first && description < end};
    agn_walk walk = dw_agn_walk_list(panel->ram, words[0]);

    while (dw_agn_walk_next(&walk, &rect))
        found.bounds = dw_rect_union(found.bounds, rect);
    found.touched |= words[0] < end && first < walk.at;
    return found;
}

/* Some pixels that both cover, or none. */
static dw_rect find_overlap(const agn *panel, const variable *a, const variable *b)
{
    dw_rect mine, theirs;

    for (agn_walk one = dw_agn_walk_list(panel->ram, a->address); dw_agn_walk_next(&one, &mine);) {
        for (agn_walk other = dw_agn_walk_list(panel->ram, b->address);
             meet(mine, b->bounds) && dw_agn_walk_next(&other, &theirs);) {
            if (mine.x < dw_right(theirs) && theirs.x < dw_right(mine) && meet(mine, theirs))
                return dw_rect_intersect(mine, theirs);
        }
    }
    return (dw_rect){0};
}

void dw_agn_check_overlap(dispwire_sim *sim, size_t first, size_t end)
{
    const agn *panel = dw_sim_state(sim);
    variable variables[MOST_VARIABLES] = {{0}};
    int count = 0;

    for (; has_canvas(panel) && count < MOST_VARIABLES && dw_agn_page_record(panel, (size_t)count);
         count++) {
        const uint8_t *record = dw_agn_page_record(panel, (size_t)count);

        if (dw_agn_find_display(record)->type == DRAWING)
            variables[count] = measure(panel, record, first, end);
    }
    for (int a = 0; a < count; a++) {
        for (int b = 0; variables[a].touched && b < count; b++) {
            dw_rect both = a != b && meet(variables[a].bounds, variables[b].bounds)
                               ? find_overlap(panel, &variables[a], &variables[b])
                               : (dw_rect){0};

            if (meet(dw_sim_screen(sim), both)) {
                dw_sim_violation(sim, "the canvas's variables %d and %d overlap at %d,%d", a, b,
                                 both.x, both.y);
                return;
            }
        }
    }
}
