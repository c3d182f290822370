/* A new handle on a panel that another program has drawn on. */
#include "panel.h"

#include "gfx/convert.h"

/* What release 1.0.0 sent for a text, a disc, a rectangle and a small picture on a dark ground. */
static const char *const FROM_RELEASE_1_0[] = {
    "5A A5 05 82 01 07 00 01 ",
    "5A A5 11 82 03 38 00 04 00 01 00 00 00 00 01 3F 00 09 21 88 ",
    "5A A5 05 82 01 10 03 38 ",
    "5A A5 4D 82 03 67 00 04 00 07 00 00 00 0A 00 09 00 35 21 88 00 0A 00 11 00 32 00 35 21 88 "
    "00 33 00 0A 00 39 00 35 21 88 00 3A 00 11 00 44 00 35 21 88 00 45 00 0A 00 4B 00 35 21 88 "
    "00 4C 00 11 00 5C 00 35 21 88 00 5D 00 0A 01 3F 00 35 21 88 ",
    "5A A5 05 82 01 18 03 67 ",
    "5A A5 7F 82 03 B4 00 0E 00 03 00 0A 00 0A 00 29 00 07 21 88 FF E0 88 02 10 40 00 00 88 00 "
    "10 40 00 00 8A E6 3C F1 CF 00 8B 02 10 42 28 80 AA 02 10 43 E8 80 DA 02 10 42 08 80 8A 07 "
    "0E 39 E8 80 00 3A 00 0A 00 0B 00 07 21 88 FF E0 80 00 80 00 F2 20 8A 20 89 E0 88 20 F3 C0 "
    "00 4C 00 0A 00 11 00 07 21 88 FF E0 20 07 00 00 60 08 80 00 A0 08 80 00 20 0A 80 00 20 08 "
    "80 00 20 08 80 00 F8 87 00 00 ",
    "5A A5 05 82 01 20 03 B4 ",
    "5A A5 39 82 04 1A 00 04 00 05 00 00 00 36 01 3F 00 3E 21 88 00 3A 00 36 00 3E 00 36 FF E0 "
    "00 38 00 37 00 40 00 37 FF E0 00 37 00 38 00 41 00 39 FF E0 00 36 00 3A 00 42 00 3E FF E0 ",
    "5A A5 05 82 01 28 04 1A ",
    "5A A5 2F 82 04 5D 00 04 00 04 00 00 00 3F 01 3F 00 63 21 88 00 37 00 3F 00 41 00 40 FF E0 "
    "00 38 00 41 00 40 00 41 FF E0 00 3A 00 42 00 3E 00 42 FF E0 ",
    "5A A5 05 82 01 30 04 5D ",
    "5A A5 1B 82 04 9B 00 04 00 02 00 00 00 64 01 3F 00 95 21 88 00 C8 00 64 00 E5 00 77 F8 00 ",
    "5A A5 05 82 01 38 04 9B ",
    "5A A5 25 82 04 CF 00 04 00 03 00 00 00 96 00 63 00 EF 21 88 00 64 00 9A 00 67 00 EF 21 88 "
    "00 68 00 96 01 3F 00 EF 21 88 ",
    "5A A5 05 82 01 40 04 CF ",
    "5A A5 2F 82 05 08 00 0F 00 01 00 64 00 96 00 04 00 04 07 E0 17 61 26 E2 36 63 45 E4 55 65 "
    "64 E6 74 67 83 E8 93 69 A2 EA B2 6B C1 EC D1 6D E0 EE F0 6F ",
    "5A A5 05 82 01 48 05 08 ",
};

/* With the frame holding the picture that the panel shows. */
static panel *open_after_release_1_0(void)
{
    panel *self = panel_open("ogus:sim");

    for (size_t i = 0; i < DW_COUNT(FROM_RELEASE_1_0); i++)
        assert_answer(self->sim, FROM_RELEASE_1_0[i], 20, "");
    dw_convert(&(dw_converter){.image = dispwire_sim_get_screen(self->sim)}, self->surface.area,
               &self->surface);
    assert_int_equal(sim_count(self->sim, 0, 0, 320, 240, 0xFF0000), 30 * 20);
    return self;
}

static void submit_part(panel *self, dw_rect rect)
{
    dispwire_image part = self->frame;

    part.width = rect.width;
    part.height = rect.height;
    part.pixels = &self->surface.pixels[(size_t)rect.y * self->surface.stride + (size_t)rect.x];
    assert_ok(self->lcd, dispwire_submit_rect(self->lcd, rect.x, rect.y, &part));
}

static void a_submitted_rectangle_keeps_the_rest_of_the_picture(void **state)
{
    const dw_rect parts[] = {{20, 8, 30, 6}, {210, 90, 8, 20}};
    panel *self = open_after_release_1_0();
    uint32_t seed = 1;

    (void)state;
    /* The second comes while the picture is being read. */
    for (size_t i = 0; i < DW_COUNT(parts); i++) {
        panel_scribble(self, parts[i], &seed);
        submit_part(self, parts[i]);
        assert_ok(self->lcd, dispwire_sleep(self->lcd, 40));
    }
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    assert_exact(self);
    panel_close(self);
}

static void a_whole_frame_replaces_it(void **state)
{
    panel *self = open_after_release_1_0();

    (void)state;
    assert_true(panel_load_scene(self, "keypad", 0));
    panel_show(self);
    assert_exact(self);
    panel_close(self);
}

static void a_refused_frame_leaves_it_to_be_drawn_on(void **state)
{
    panel *self = open_after_release_1_0();
    panel *other = panel_open("ogus:sim");
    uint32_t seed = 2;

    (void)state;
    panel_scribble(other, other->surface.area, &seed);
    assert_status(self->lcd, dispwire_present(self->lcd, &other->frame), DISPWIRE_ERROR_NO_SPACE);
    (void)dispwire_flush(self->lcd);
    assert_ok(self->lcd, dispwire_draw_pixel(self->lcd, 5, 5));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    dw_surface_set(&self->surface, 5, 5, 0);
    assert_exact(self);
    panel_close(other);
    panel_close(self);
}

static void a_submitted_rectangle_mends_a_variable_that_points_at_nothing(void **state)
{
    panel *self = open_after_release_1_0();

    (void)state;
    assert_answer(self->sim, "5A A5 05 82 02 00 6E FF", 10, "");
    dw_surface_set(&self->surface, 5, 5, 0);
    submit_part(self, (dw_rect){5, 5, 1, 1});
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    assert_exact(self);
    panel_close(self);
}

/* Pointers and lists of small random words, among which every command and condition occurs. */
static void any_rubbish_in_the_ram_is_drawn_over(void **state)
{
    static const int rare[] = {0x1807, 0xFE00, 0xFF00, 0xFFFF};
    uint32_t seed = 3;

    (void)state;
    for (int round = 0; round < 24; round++) {
        panel *self = panel_open("ogus:sim,baud=921600");
        int base = round % 2 ? 0x0310 : 0x6F00 - 400;

        for (int i = 0; i < 400; i++) {
            int dice = (int)(next_random(&seed) >> 8 & 0xFFFF);

            dispwire_sim_set_state(self->sim, "variable", base + i,
                                   dice % 16 ? dice / 16 % 16 : rare[dice / 16 % 4]);
            if (i < 64)
                dispwire_sim_set_state(self->sim, "variable", 0x110 + 8 * i, base + dice % 402 - 1);
        }
        submit_part(self, (dw_rect){0, 0, 2, 2});
        (void)dispwire_flush(self->lcd);
        dw_surface_fill(&self->surface, (dw_rect){10, 10, 50, 50}, 0x1234);
        panel_show(self);
        assert_exact(self);
        self->rig->sim = NULL; /* the rubbish overlaps itself */
        panel_close(self);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_submitted_rectangle_keeps_the_rest_of_the_picture),
        cmocka_unit_test(a_whole_frame_replaces_it),
        cmocka_unit_test(a_refused_frame_leaves_it_to_be_drawn_on),
        cmocka_unit_test(a_submitted_rectangle_mends_a_variable_that_points_at_nothing),
        cmocka_unit_test(any_rubbish_in_the_ram_is_drawn_over),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
