#include "scene.h"

#include "gfx/convert.h"
#include <dispwire/assets.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PATH_BYTES = 4096,
    ROW_BYTES = 128,
};

_Noreturn void give_up(const char *subject, const char *reason)
{
    fprintf(stderr, "\nbench: %s: %s\n", subject, reason);
    exit(EXIT_FAILURE);
}

static dispwire_image cover(const dispwire_image *source, int width, int height, bool stretched)
{
    uint32_t *pixels = calloc((size_t)width * height, sizeof *pixels);

    if (!pixels)
        give_up("a frame", "out of memory");
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            pixels[y * width + x] =
                stretched
                    ? dw_image_color(source, x * source->width / width, y * source->height / height)
                    : dw_image_color(source, x % source->width, y % source->height);
    return (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, width, height, 0, pixels);
}

static void read_baseline(scene *self, const char *root, const char *folder, const char *target)
{
    char path[PATH_BYTES], key[ROW_BYTES], row[ROW_BYTES];
    size_t length = (size_t)snprintf(key, sizeof key, "%s\t%s/%s\t", target, folder, self->name);
    FILE *file;

    snprintf(path, sizeof path, "%s/baseline.tsv", root);
    file = fopen(path, "r");
    if (!file)
        give_up(path, "cannot be read");
    while (fgets(row, sizeof row, file)) {
        char *rest;

        if (strncmp(row, key, length) != 0)
            continue;
        self->baseline = strtod(row + length, &rest);
        self->raw = strtod(rest, NULL);
    }
    fclose(file);
    if (self->baseline == 0)
        give_up(key, "has no baseline");
}

scene scene_load(const char *root, const char *folder, const char *name, const char *target)
{
    dispwire_assets *assets = dispwire_assets_new();
    scene self = {.name = name};

    read_baseline(&self, root, folder, target);
    for (; self.count < MOST_FRAMES; self.count++) {
        char path[PATH_BYTES];
        dispwire_image *image;
        FILE *file;

        snprintf(path, sizeof path, "%s/%s/%s/%02d.png", root, folder, name, self.count);
        file = fopen(path, "rb");
        if (file)
            fclose(file);
        else if (self.count)
            break;
        if (dispwire_assets_read_image(assets, path, DISPWIRE_WHITE, &image) != DISPWIRE_OK)
            give_up(name, dispwire_assets_error_message(assets));
        self.frames[self.count] = cover(image, image->width, image->height, false);
        dispwire_assets_free_data(image);
    }
    dispwire_assets_free(assets);
    return self;
}

scene scene_enlarge(const scene *source, int width, int height, bool stretched)
{
    scene self = {.name = source->name, .count = source->count};

    for (int i = 0; i < self.count; i++)
        self.frames[i] = cover(&source->frames[i], width, height, stretched);
    return self;
}

void scene_free(scene *self)
{
    while (self->count)
        free((void *)self->frames[--self->count].pixels);
}
