/* Sequences of frames, as XRGB8888: the format that takes the host longest. */
#ifndef BENCH_SCENE_H
#define BENCH_SCENE_H

#include "gfx/rect.h"
#include <dispwire/types.h>

enum {
    MOST_FRAMES = 24,
    MOST_SCENES = 8,
    NAME_BYTES = 32,
};

typedef struct scene {
    char name[NAME_BYTES];
    dispwire_image frames[MOST_FRAMES];
    int count;
    double baseline_bytes, xz_bytes;
} scene;

typedef struct scene_group {
    scene scenes[MOST_SCENES];
    int count;
} scene_group;

/* Reads the scenes that make_scenes.py listed for a panel in ROOT/index.tsv. There may be none. */
scene_group scenes_load(const char *root, const char *panel, const char *group);
const scene *scenes_find(const scene_group *group, const char *name);
void scenes_free(scene_group *group);

/* The same frames, repeated to fill a screen of another size. */
scene scene_tile(const scene *source, int width, int height);
void scene_free(scene *self);

/* A part of a frame, which shares its pixels. */
dispwire_image frame_part(const dispwire_image *frame, dw_rect rect);

static inline const uint32_t *frame_row(const dispwire_image *frame, int y)
{
    return (const uint32_t *)frame->pixels + (size_t)y * (frame->stride / sizeof(uint32_t));
}

/* These end the benchmark, when a figure would mean nothing. */
_Noreturn void give_up(const char *subject, const char *reason);
void *allocate(size_t count, size_t size);

#endif
