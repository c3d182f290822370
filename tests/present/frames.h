/* Frames for the planner's tests, made from a seed. */
#ifndef TESTS_PRESENT_FRAMES_H
#define TESTS_PRESENT_FRAMES_H

#include "gfx/rect.h"
#include "support/rig.h"

/* A panel, and the frame that it should show, in colours that it has. */
typedef struct stage {
    rig *rig;
    dw_rect screen;
    bool mono;
    uint32_t seed;
    uint32_t *pixels, *spare;
} stage;

stage *stage_open(const char *spec, uint32_t seed);
/* Takes over `panel`. */
stage *stage_on(rig *panel, uint32_t seed);
void stage_close(stage *self);

/* From 0 to `count` - 1. */
int pick(stage *self, int count);
dispwire_color pick_color(stage *self);
/* On the screen, and no larger than this. */
dw_rect pick_rect(stage *self, int width, int height);

void paint_fill(stage *self, dw_rect rect, dispwire_color color);
/* Lines of random letters. */
void paint_text(stage *self, dw_rect rect, int scale, dispwire_color color);
void paint_noise(stage *self, dw_rect rect);
void paint_invert(stage *self, dw_rect rect);
/* Leaves the vacated pixels as they were. */
void paint_scroll(stage *self, dw_rect rect, int dx, int dy);
/* Large letters whose edges have several tones, as anti-aliasing gives them. */
void paint_smooth_text(stage *self, dw_rect rect, dispwire_color ground, dispwire_color ink);
/* Any of these. Returns where the frame changed. */
dw_rect paint_change(stage *self);

dispwire_image stage_image(stage *self, dw_rect rect);
/* How many pixels of the panel differ from the frame just now. */
int count_wrong(stage *self, dw_rect rect);
dispwire_status present_part(stage *self, dw_rect rect);
/* Flushes, and compares every pixel. */
void assert_shown(stage *self);
/* Presents the frame, asserts that it is shown, and returns the bytes that this took. */
int present(stage *self);

#endif
