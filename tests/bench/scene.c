#include "scene.h"

#include "gfx/convert.h"
#include <dispwire/assets.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PATH_BYTES = 4096,
    ROW_BYTES = 256,
};

_Noreturn void give_up(const char *subject, const char *reason)
{
    fprintf(stderr, "\nbench: %s: %s\n", subject, reason);
    exit(EXIT_FAILURE);
}

void *allocate(size_t count, size_t size)
{
    void *block = calloc(count, size);

    if (!block)
        give_up("the benchmark", "out of memory");
    return block;
}

static dispwire_image tile(const dispwire_image *source, int width, int height)
{
    uint32_t *pixels = allocate((size_t)width * height, sizeof *pixels);

    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            pixels[y * width + x] = dw_image_color(source, x % source->width, y % source->height);
    return (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, width, height,
                                          width * sizeof *pixels, pixels);
}

static void read_frames(scene *self, const char *root, const char *folder)
{
    dispwire_assets *assets = dispwire_assets_new();

    for (int i = 0; i < self->count; i++) {
        char path[PATH_BYTES];
        dispwire_image *image;

        snprintf(path, sizeof path, "%s/%s/%02d.png", root, folder, i);
        if (dispwire_assets_read_image(assets, path, DISPWIRE_WHITE, &image) != DISPWIRE_OK)
            give_up(path, dispwire_assets_error_message(assets));
        self->frames[i] = tile(image, image->width, image->height);
        dispwire_assets_free_data(image);
    }
    dispwire_assets_free(assets);
}

scene_group scenes_load(const char *root, const char *panel, const char *group)
{
    char path[PATH_BYTES], key[ROW_BYTES], row[ROW_BYTES], folder[ROW_BYTES];
    size_t length = (size_t)snprintf(key, sizeof key, "%s\t%s\t", panel, group);
    scene_group found = {0};
    FILE *index;

    snprintf(path, sizeof path, "%s/index.tsv", root);
    index = fopen(path, "r");
    if (!index)
        give_up(path, "cannot be read");
    while (fgets(row, sizeof row, index)) {
        scene next = {0};

        if (strncmp(row, key, length) != 0)
            continue;
        if (sscanf(row + length, "%31s %255s %d %lf %lf", next.name, folder, &next.count,
                   &next.baseline_bytes, &next.xz_bytes) != 5 ||
            next.count > MOST_FRAMES || found.count == MOST_SCENES)
            give_up(path, "has a wrong row, or too many scenes or frames");
        read_frames(&next, root, folder);
        found.scenes[found.count++] = next;
    }
    fclose(index);
    return found;
}

const scene *scenes_find(const scene_group *group, const char *name)
{
    for (int i = 0; i < group->count; i++)
        if (strcmp(group->scenes[i].name, name) == 0)
            return &group->scenes[i];
    give_up(name, "is not among the scenes");
}

void scenes_free(scene_group *group)
{
    while (group->count)
        scene_free(&group->scenes[--group->count]);
}

scene scene_tile(const scene *source, int width, int height)
{
    scene self = *source;

    for (int i = 0; i < self.count; i++)
        self.frames[i] = tile(&source->frames[i], width, height);
    return self;
}

void scene_free(scene *self)
{
    while (self->count)
        free((void *)self->frames[--self->count].pixels);
}

dispwire_image frame_part(const dispwire_image *frame, dw_rect rect)
{
    return (dispwire_image)DISPWIRE_IMAGE(frame->format, rect.width, rect.height, frame->stride,
                                          frame_row(frame, rect.y) + rect.x);
}
