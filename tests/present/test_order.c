/* That strokes go a colour at a time. The sums are of a SEG-Cx, which has no raw pixels here. */
#include "present/frames.h"

#include "gfx/surface.h"

enum {
    PIXEL_BYTES = 9,
    SHAPE_BYTES = 13,
    COLOR_BYTES = 7,
};

static stage *open_blank(const char *spec)
{
    stage *self = stage_open(spec, 1);

    (void)present(self);
    return self;
}

static dispwire_color shade(int index)
{
    return dw_from_rgb565((dw_pixel)(1 + index * 37));
}

static void paint_dot(stage *self, int x, int y, int index)
{
    paint_fill(self, (dw_rect){x, y, 1, 1}, shade(index));
}

static void changes_far_apart_share_their_colours(void **state)
{
    stage *self = open_blank("segcx:sim");

    (void)state;
    for (int corner = 0; corner < 4; corner++)
        for (int i = 0; i < 3; i++)
            paint_dot(self, corner % 2 * 290 + 2 * i, corner / 2 * 210 + corner, i);
    assert_int_equal(present(self), 12 * PIXEL_BYTES + 3 * COLOR_BYTES);
    stage_close(self);
}

static void a_colour_is_set_once_for_thousands_of_strokes(void **state)
{
    const int dots = 160 * 120, colors = 200;
    stage *self = open_blank("segcx:sim");

    (void)state;
    for (int i = 0; i < dots; i++)
        paint_dot(self, i % 160 * 2, i / 160 * 2, pick(self, colors));
    assert_in_range(present(self), dots * PIXEL_BYTES,
                    dots * PIXEL_BYTES + dots / 3000 * colors * COLOR_BYTES);
    stage_close(self);
}

static void an_image_sets_each_colour_once_in_a_band(void **state)
{
    stage *self = open_blank("segcx:sim");
    dispwire_image row = DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, 320, 1, 0, self->pixels);

    (void)state;
    for (int x = 0; x < 320; x++)
        paint_dot(self, x, 0, x % 64);
    rig_clear_logs(self->rig);
    assert_ok(self->rig->lcd, dispwire_draw_image(self->rig->lcd, 0, 0, &row));
    assert_shown(self);
    assert_in_range(self->rig->sent.size, 1, 320 * PIXEL_BYTES + 64 * COLOR_BYTES + SHAPE_BYTES);
    stage_close(self);
}

static bool stop_at_once(void *context)
{
    (void)context;
    return true;
}

static void what_a_cancelled_frame_held_back_is_dropped(void **state)
{
    stage *self = open_blank("segcx:sim");

    (void)state;
    for (int i = 0; i < 500; i++)
        paint_dot(self, i % 100 * 2, i / 100 * 2, pick(self, 20));
    assert_ok(self->rig->lcd, dispwire_set_cancel(self->rig->lcd, stop_at_once, NULL));
    assert_status(self->rig->lcd, present_part(self, self->screen), DISPWIRE_ERROR_CANCELLED);
    assert_ok(self->rig->lcd, dispwire_set_cancel(self->rig->lcd, NULL, NULL));
    paint_fill(self, self->screen, DISPWIRE_WHITE);
    (void)present(self);
    stage_close(self);
}

static void boxes_on_an_ilcd_need_only_the_paper_colour(void **state)
{
    stage *self = open_blank("ilcd:sim");

    (void)state;
    for (int i = 0; i < 8; i++)
        paint_fill(self, (dw_rect){10 * i, 10 * i, 4, 4}, shade(0));
    /* The colour, a cursor and an Erase Area are 7 bytes each. */
    assert_int_equal(present(self), 7 + 8 * (7 + 7));
    stage_close(self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(changes_far_apart_share_their_colours),
        cmocka_unit_test(a_colour_is_set_once_for_thousands_of_strokes),
        cmocka_unit_test(an_image_sets_each_colour_once_in_a_band),
        cmocka_unit_test(what_a_cancelled_frame_held_back_is_dropped),
        cmocka_unit_test(boxes_on_an_ilcd_need_only_the_paper_colour),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
