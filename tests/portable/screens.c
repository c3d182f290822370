/*
 * Prints hashes of the screen and the wire for the demo, and for a sequence of presented frames, on
 * a panel of each family. Every platform must print the same.
 */
#include "cli/demo_scene.h"

#include <dispwire/sim.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FRAMES = 6,
    /* Neither is a multiple of 8, so that rows begin and end inside a word. */
    BAND_LEFT = 13,
    BAND_RIGHT = 211,
    BAND_BOTTOM = 48,
};

static const uint32_t FNV_BASIS = 2166136261U;
static const uint32_t FNV_PRIME = 16777619U;

static const char *const PANELS[] = {"glcm21:sim", "segcx:sim,model=wqvga",
                                     "ogus:sim,model=agn800480", "ilcd:sim,model=dpc3020",
                                     "orbital:sim,model=glc24064"};

static uint32_t mix(uint32_t hash, uint32_t value)
{
    return (hash ^ value) * FNV_PRIME;
}

static void hash_wire(void *context, dispwire_direction direction, const uint8_t *bytes,
                      size_t size)
{
    uint32_t *hash = context;

    for (size_t i = 0; i < size && direction == DISPWIRE_SENT; i++)
        *hash = mix(*hash, bytes[i]);
}

static void print_hashes(dispwire_display *lcd, const char *what, uint32_t wire)
{
    const dispwire_info *info = dispwire_get_info(lcd);
    uint32_t screen = FNV_BASIS;

    for (int y = 0; y < info->height; y++)
        for (int x = 0; x < info->width; x++)
            screen = mix(screen, dispwire_sim_get_pixel(dispwire_get_sim(lcd), x, y));
    printf("%s %s: screen %08lx, wire %08lx\n", info->family, what, (unsigned long)screen,
           (unsigned long)wire);
}

/* A band of blocks that scrolls left, scrolls up and is inverted, above a bar that grows. */
static dispwire_color frame_pixel(int frame, int x, int y, dispwire_color ink)
{
    static const struct {
        int dx, dy;
        bool inverted;
    } steps[FRAMES] = {{0, 0, false},  {8, 0, false},  {11, 0, false},
                       {11, 5, false}, {11, 5, false}, {11, 5, true}};
    bool lit = y > BAND_BOTTOM && y < BAND_BOTTOM + 9 && x < 30 * frame + 7;

    if (x >= BAND_LEFT && x < BAND_RIGHT && y < BAND_BOTTOM) {
        uint32_t cell = mix(mix(FNV_BASIS, (uint32_t)(x + steps[frame].dx) / 5 * 977),
                            (uint32_t)(y + steps[frame].dy) / 3 * 331);

        lit = (cell % 7 < 2) != steps[frame].inverted;
    }
    return lit ? ink : DISPWIRE_WHITE;
}

static bool present_frame(dispwire_display *lcd, int frame, uint32_t *pixels)
{
    const dispwire_info *info = dispwire_get_info(lcd);
    dispwire_color ink =
        info->capabilities & DISPWIRE_CAN_COLOR ? DISPWIRE_RGB(255, 0, 0) : DISPWIRE_BLACK;
    const dispwire_image image =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, info->width, info->height, 0, pixels);
    int count = info->width * info->height;

    for (int i = 0; i < count; i++)
        pixels[i] = frame_pixel(frame, i % info->width, i / info->width, ink);
    if (dispwire_present(lcd, &image) != DISPWIRE_OK || dispwire_flush(lcd) != DISPWIRE_OK)
        return false;
    for (int i = 0; i < count; i++) {
        if (dispwire_sim_get_pixel(dispwire_get_sim(lcd), i % info->width, i / info->width) !=
            pixels[i]) {
            fprintf(stderr, "frame %d differs at %d,%d\n", frame, i % info->width, i / info->width);
            return false;
        }
    }
    return true;
}

static bool present_frames(dispwire_display *lcd)
{
    const dispwire_info *info = dispwire_get_info(lcd);
    uint32_t *pixels = calloc((size_t)info->width * (size_t)info->height, sizeof *pixels);
    bool shown = pixels != NULL;

    for (int frame = 0; frame < FRAMES && shown; frame++)
        shown = present_frame(lcd, frame, pixels);
    free(pixels);
    return shown;
}

static bool run(const char *spec)
{
    uint32_t wire = FNV_BASIS;
    const dispwire_open_options options = {
        .size = sizeof options, .trace = hash_wire, .trace_context = &wire};
    dispwire_display *lcd;
    bool passed =
        dispwire_open_with(spec, &options, &lcd) == DISPWIRE_OK && demo_scene(lcd) == DISPWIRE_OK;
    const dispwire_sim_report *report;

    if (passed) {
        print_hashes(lcd, "demo", wire);
        passed = present_frames(lcd);
        print_hashes(lcd, "frames", wire);
    }
    report = dispwire_sim_get_report(dispwire_get_sim(lcd));
    passed = passed && report->violations == 0;
    if (!passed)
        fprintf(stderr, "%s failed: %s%s\n", spec, dispwire_error_message(lcd),
                report->first_violation);
    dispwire_close(lcd);
    return passed;
}

int main(void)
{
    for (size_t i = 0; i < sizeof PANELS / sizeof PANELS[0]; i++)
        if (!run(PANELS[i]))
            return EXIT_FAILURE;
    return EXIT_SUCCESS;
}
