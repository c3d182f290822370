/* A simulated OGUS panel with a frame to draw on, and ways to compare the two. */
#ifndef TESTS_OGUS_FRAMES_PANEL_H
#define TESTS_OGUS_FRAMES_PANEL_H

#include "gfx/surface.h"
#include "support/legible.h"
#include "support/rig.h"

typedef struct panel {
    rig *rig;
    dispwire_display *lcd;
    dispwire_sim *sim;
    dw_surface surface;   /* white at first */
    dispwire_image frame; /* the same pixels */
} panel;

panel *panel_open(const char *spec);
/* Fails if the simulator saw a violation, such as two variables that overlap. */
void panel_close(panel *self);

/* Into the frame's corner. False if there is no such file. */
bool panel_load(panel *self, const char *path);
/* A frame of one of the toolkit's scenes. False past the last. */
bool panel_load_scene(panel *self, const char *scene, int index);
void panel_scribble(panel *self, dw_rect rect, uint32_t *seed);

/* Submits the frame and flushes. Returns the bytes that this took. */
uint64_t panel_show(panel *self);
uint64_t panel_bytes(const panel *self);
bool panel_is_exact(panel *self, dw_rect rect);
bool panel_is_legible(panel *self, dw_rect rect);

#define assert_exact(self) assert_true(panel_is_exact((self), (self)->surface.area))
#define assert_legible(self) assert_true(panel_is_legible((self), (self)->surface.area))

#endif
