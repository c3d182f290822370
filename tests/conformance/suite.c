#include "conformance/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BASIC = DISPWIRE_CAN_DRAW | DISPWIRE_CAN_BACKLIGHT,
    TOUCH = DISPWIRE_CAN_TOUCH | DISPWIRE_CAN_TOUCH_POSITION,
    STORED = DISPWIRE_CAN_DRAW_STORED,
    HAIDAR = BASIC | TOUCH | STORED | DISPWIRE_CAN_BRIGHTNESS | DISPWIRE_CAN_BEEP,
    GLCM21 = HAIDAR | DISPWIRE_CAN_CONTRAST,
    SEGCX = HAIDAR | DISPWIRE_CAN_COLOR | DISPWIRE_CAN_KEYS,
    OGUS = BASIC | TOUCH | STORED | DISPWIRE_CAN_COLOR | DISPWIRE_CAN_BRIGHTNESS,
    ILCD = BASIC | STORED | DISPWIRE_CAN_TOUCH | DISPWIRE_CAN_KEYS | DISPWIRE_CAN_BRIGHTNESS,
    ORBITAL = BASIC | STORED | DISPWIRE_CAN_CONTRAST,
    MOST_CASES = 64,
};

static const model MODELS[] = {
    {"glcm21", "", "", 320, 240, GLCM21, DISPWIRE_STORED(4, 1)},
    {"glcm21", ",id=17", "", 320, 240, GLCM21, DISPWIRE_STORED(4, 1)},
    {"segcx", ",model=qvga", "", 320, 240, SEGCX, 1},
    {"segcx", ",model=wqvga", "", 480, 272, SEGCX, 1},
    {"segcx", ",model=qvga,picturebox=0", "", 320, 240, SEGCX, 1},
    {"ogus", ",model=agn320240", "", 320, 240, OGUS, DISPWIRE_STORED(24, 1)},
    {"ogus", ",model=agn480272,crc=on", "", 480, 272, OGUS, DISPWIRE_STORED(24, 1)},
    {"ogus", ",model=agn800480,header=a55a", "", 800, 480, OGUS, DISPWIRE_STORED(24, 1)},
    {"ilcd", "", ",model=dpc10xx,size=128x64", 128, 64, ILCD, 1},
    {"ilcd", "", ",model=dpc20xx,size=240x64", 240, 64, ILCD | TOUCH, 1},
    {"ilcd", "", ",model=dpc3020", 320, 240, ILCD | TOUCH | DISPWIRE_CAN_COLOR, 1},
    {"orbital", "", ",model=glc24064", 240, 64, ORBITAL, 1},
    {"orbital", "", ",model=glc12232", 122, 32, ORBITAL, 1},
};

dispwire_color as_shown(const station *self, dispwire_color color)
{
    unsigned red = color >> 16 & 0xF8;
    unsigned green = color >> 8 & 0xFC;
    unsigned blue = color & 0xF8;

    if (!can(self, DISPWIRE_CAN_COLOR))
        return 0.299 * red + 0.587 * green + 0.114 * blue < 124 ? DISPWIRE_BLACK : DISPWIRE_WHITE;
    return DISPWIRE_RGB(red | red >> 5, green | green >> 6, blue | blue >> 5);
}

void expect_fill(station *self, int x, int y, int width, int height, dispwire_color color)
{
    dispwire_color shown = as_shown(self, color);
    int left = x < 0 ? 0 : x;
    int count = (x + width < self->width ? x + width : self->width) - left;
    const dispwire_color *first = NULL;

    for (int row = y < 0 ? 0 : y; count > 0 && row < y + height && row < self->height; row++) {
        dispwire_color *line = &self->expected[row * self->width + left];

        if (first) {
            memcpy(line, first, (size_t)count * sizeof *line);
            continue;
        }
        for (int i = 0; i < count; i++)
            line[i] = shown;
        first = line;
    }
}

void start_with(station *self, dispwire_color color)
{
    assert_ok(self->lcd, dispwire_clear(self->lcd, color));
    expect_fill(self, 0, 0, self->width, self->height, color);
}

void look(station *self)
{
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    self->backend->look(self);
}

void assert_screen(station *self)
{
    size_t pixels = (size_t)self->width * (size_t)self->height;

    look(self);
    if (memcmp(self->screen, self->expected, pixels * sizeof *self->screen) == 0)
        return;
    for (int i = 0; i < self->width * self->height; i++)
        if (self->screen[i] != self->expected[i])
            fail_msg("pixel %d,%d is %06X, not %06X", i % self->width, i / self->width,
                     self->screen[i], self->expected[i]);
}

int count_color(const station *self, int x, int y, int width, int height, dispwire_color color)
{
    int count = 0;

    for (int row = y; row < y + height && row < self->height; row++)
        for (int column = x; column < x + width && column < self->width; column++)
            count += self->screen[row * self->width + column] == color;
    return count;
}

typedef struct trial {
    station station;
    const test_case *what;
} trial;

static void run_trial(void **state)
{
    trial *run = *state;
    station *self = &run->station;

    self->backend->open(self);
    run->what->run(self);
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    assert_int_equal(self->backend->get(self, "violations"), 0);
}

static int end_trial(void **state)
{
    station *self = &((trial *)*state)->station;

    self->backend->close(self);
    return 0;
}

static int run_model(const backend *side, const model *panel, const char *name)
{
    const test_case *const lists[] = {SHAPE_CASES, PICTURE_CASES, DEVICE_CASES, side->own_cases,
                                      NULL};
    size_t pixels = (size_t)panel->width * (size_t)panel->height;
    dispwire_color *frames = calloc(2 * pixels, sizeof *frames);
    struct CMUnitTest tests[MOST_CASES];
    trial trials[MOST_CASES];
    size_t count = 0;
    int failures;

    if (!frames)
        abort();
    for (const test_case *const *list = lists; *list; list++) {
        for (const test_case *what = *list; what->name && count < MOST_CASES; what++, count++) {
            trials[count] = (trial){
                {side, panel, NULL, NULL, panel->width, panel->height, frames, frames + pixels},
                what};
            tests[count] =
                (struct CMUnitTest){what->name, run_trial, NULL, end_trial, &trials[count]};
        }
    }
    print_message("%s, %s\n", name, side->name);
    failures = _cmocka_run_group_tests(name, tests, count, NULL, NULL);
    free(frames);
    return failures;
}

static bool is_built(const char *family)
{
    for (size_t i = 0; dispwire_family_name(i); i++)
        if (strcmp(dispwire_family_name(i), family) == 0)
            return true;
    return false;
}

int run_suite(const backend *side, const char *filter)
{
    int failures = 0;

    for (size_t i = 0; i < sizeof MODELS / sizeof MODELS[0]; i++) {
        const model *panel = &MODELS[i];
        char name[128];

        (void)snprintf(name, sizeof name, "%s:sim%s%s", panel->family, panel->options,
                       panel->sim_options);
        if (is_built(panel->family) && strstr(name, filter))
            failures += run_model(side, panel, name);
    }
    return failures;
}
