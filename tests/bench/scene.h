/* Sequences of frames, as XRGB8888: the format that takes the host longest. */
#ifndef BENCH_SCENE_H
#define BENCH_SCENE_H

#include <dispwire/types.h>

enum {
    MOST_FRAMES = 12
};

typedef struct scene {
    const char *name;
    dispwire_image frames[MOST_FRAMES];
    int count;
    double baseline, raw; /* bytes; `raw` is 0 where it is not known or not possible */
} scene;

/* Reads ROOT/FOLDER/NAME/00.png and on, and the target's row in ROOT/baseline.tsv. */
scene scene_load(const char *root, const char *folder, const char *name, const char *target);
/* The same frames over a larger screen: tiled, or `stretched`. */
scene scene_enlarge(const scene *source, int width, int height, bool stretched);
void scene_free(scene *self);

/* Ends the benchmark, when a figure would mean nothing. */
_Noreturn void give_up(const char *subject, const char *reason);

#endif
