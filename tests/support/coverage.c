#include "support/coverage.h"

#include "core/driver.h"
#include "inspect/decoder.h"
#include <stdlib.h>

enum {
    MOST_ROWS = 512,
    MOST_FAMILIES = 16,
};

typedef struct tally {
    const dw_family *family;
    int accepted[MOST_ROWS];
} tally;

typedef struct cover {
    struct cover *next;
    rig *rig;
    dispwire_decoder *decoder;
    int accepted[MOST_ROWS];
} cover;

static tally tallies[MOST_FAMILIES];
static cover *covers;

static tally *tally_of(const dw_family *family)
{
    tally *found = tallies;

    while (found->family && found->family != family)
        found++;
    found->family = family;
    return found;
}

static void count_frame(void *context, const dispwire_frame *frame)
{
    cover *self = context;

    if (frame->command >= 0)
        self->accepted[frame->command] +=
            (frame->kind == DISPWIRE_FRAME_COMMAND) - (frame->kind == DISPWIRE_FRAME_REFUSAL);
}

static void feed(void *context, dispwire_direction direction, const uint8_t *bytes, size_t size)
{
    assert_int_equal(dispwire_decoder_feed(((cover *)context)->decoder, direction, bytes, size),
                     DISPWIRE_OK);
}

static void settle(cover *self)
{
    tally *total = tally_of(self->rig->lcd->family);
    bool clean = dispwire_sim_get_report(self->rig->sim)->violations == 0;

    assert_int_equal(dispwire_decoder_flush(self->decoder), DISPWIRE_OK);
    for (size_t row = 0; row < MOST_ROWS; row++) {
        total->accepted[row] += clean ? self->accepted[row] : 0;
        self->accepted[row] = 0;
    }
}

static void uncover(void *context)
{
    cover *self = context;
    cover **link = &covers;

    settle(self);
    while (*link != self)
        link = &(*link)->next;
    *link = self->next;
    dispwire_decoder_free(self->decoder);
    free(self);
}

void rig_cover(rig *self)
{
    cover *added = calloc(1, sizeof *added);

    if (!added)
        abort();
    *added = (cover){.next = covers, .rig = self};
    covers = added;
    assert_non_null(self->sim);
    assert_in_range(self->lcd->family->command_count, 1, MOST_ROWS);
    if (dispwire_decoder_new(self->spec, count_frame, added, &added->decoder) != DISPWIRE_OK)
        fail_msg("%s", dispwire_decoder_error_message(added->decoder));
    dw_decoder_display(added->decoder)->model_bit = self->lcd->model_bit;
    self->tap = (rig_tap){feed, uncover, added};
}

int times_covered(const dw_family *family, size_t row)
{
    for (cover *open = covers; open; open = open->next) {
        (void)dispwire_flush(open->rig->lcd);
        settle(open);
    }
    return tally_of(family)->accepted[row];
}

void assert_every_row_covered(const dw_family *family)
{
    int missing = 0;

    for (size_t row = 0; row < family->command_count; row++) {
        if (times_covered(family, row) <= 0) {
            print_error("never accepted: %s (row %zu)\n", family->commands[row].name, row);
            missing++;
        }
    }
    assert_int_equal(missing, 0);
}
