/* Random frame sequences on every simulator, compared pixel by pixel. An argument sets how many. */
#include "present/frames.h"

#include <stdlib.h>

enum {
    FRAMES = 14
};

static const char *const PANELS[] = {
    "glcm21:sim",
    "segcx:sim",
    "segcx:sim,model=wqvga,picturebox=0",
    "ogus:sim,model=agn320240",
    "ilcd:sim,model=dpc3020",
    "ilcd:sim,model=dpc3020,screen_memory=off,flow=rtscts",
    "ilcd:sim,model=dpc20xx,size=240x64",
    "ilcd:sim,model=dpc10xx,size=122x36,screen_memory=off",
    "orbital:sim",
    "orbital:sim,reading=exclusive",
    "orbital:sim,model=glc12232,reading=y_inclusive",
    "orbital:sim,direct_write=off",
};

typedef struct run {
    const char *spec;
    int sequences;
} run;

static void next_frame(stage *self)
{
    dw_rect changed = paint_change(self);

    if (pick(self, 4) == 0) {
        assert_ok(self->rig->lcd, present_part(self, changed));
        assert_shown(self);
        return;
    }
    for (int more = pick(self, 3); more > 0; more--)
        (void)paint_change(self);
    if (pick(self, 5) == 0) {
        dispwire_set_color(self->rig->lcd, pick_color(self));
        dispwire_fill_circle(self->rig->lcd, changed.x, changed.y, pick(self, 20));
        dispwire_draw_text(self->rig->lcd, changed.x, changed.y, "stray");
    }
    (void)present(self);
}

static void every_frame_is_exact(void **state)
{
    const run *plan = *state;

    for (int seed = 0; seed < plan->sequences; seed++) {
        stage *self = stage_open(plan->spec, (uint32_t)seed * 7919U);

        paint_text(self, dw_rect_cut(self->screen, 3, 2, 200, 70), 1, DISPWIRE_BLACK);
        (void)present(self);
        for (int frame = 0; frame < FRAMES; frame++)
            next_frame(self);
        stage_close(self);
    }
}

int main(int argc, char **argv)
{
    struct CMUnitTest tests[DW_COUNT(PANELS)];
    run runs[DW_COUNT(PANELS)];

    for (size_t i = 0; i < DW_COUNT(PANELS); i++) {
        runs[i] = (run){PANELS[i], argc > 1 ? (int)strtol(argv[1], NULL, 10) : 4};
        tests[i] = (struct CMUnitTest){PANELS[i], every_frame_is_exact, NULL, NULL, &runs[i]};
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
