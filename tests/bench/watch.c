#include "watch.h"

#include "support/legible.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    TILE = 8,
    RGB565_BITS = 0xF8FCF8,
    FAR_GAP = 64,      /* of 255, in any channel */
    FLASH_SAMPLES = 6, /* in a row, which span 0.25 s */
};

static const double FLASH_INTERVAL_S = 0.05;
/* Until a frame is legible, it is looked at after this time plus this share of its age. */
static const double LOOK_INTERVAL_S = 0.002, LOOK_SHARE = 0.005;

typedef struct tile {
    bool counts, judged;
    legibility scores;
    uint32_t pixels[TILE][TILE]; /* as they were judged */
} tile;

typedef struct watch {
    const dispwire_image *previous, *frame;
    tile *tiles;
    int columns, rows;
    double shares[FLASH_SAMPLES];
    int samples;
} watch;

static bool differ(const dispwire_image *a, const dispwire_image *b, dw_rect rect)
{
    for (int y = rect.y; y < dw_bottom(rect); y++)
        for (int x = rect.x; x < dw_right(rect); x++)
            if ((frame_row(a, y)[x] ^ frame_row(b, y)[x]) & RGB565_BITS)
                return true;
    return false;
}

static dw_rect place_of(const watch *self, int index)
{
    return (dw_rect){index % self->columns * TILE, index / self->columns * TILE, TILE, TILE};
}

static void judge(tile *part, const dispwire_image *screen, const dispwire_image *frame,
                  dw_rect place)
{
    for (int y = 0; y < TILE; y++) {
        const uint32_t *row = frame_row(screen, place.y + y) + place.x;

        if (memcmp(part->pixels[y], row, sizeof part->pixels[y]) != 0) {
            memcpy(part->pixels[y], row, sizeof part->pixels[y]);
            part->judged = false;
        }
    }
    if (!part->judged)
        part->scores = measure_legibility(screen, frame, place);
    part->judged = true;
}

static bool has_become_legible(watch *self, const dispwire_image *screen)
{
    double tiles = 0, right = 0, detailed = 0, kept = 0;

    for (int i = 0; i < self->columns * self->rows; i++) {
        tile *part = &self->tiles[i];

        if (!part->counts)
            continue;
        judge(part, screen, self->frame, place_of(self, i));
        tiles++;
        right += part->scores.color;
        detailed += part->scores.detailed;
        kept += part->scores.detailed * part->scores.detail;
    }
    return is_legible((legibility){.detail = detailed > 0 ? kept / detailed : 1,
                                   .color = tiles > 0 ? right / tiles : 1});
}

static bool is_far(uint32_t a, uint32_t b)
{
    for (int shift = 0; shift < 24; shift += 8)
        if (abs((int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF)) > FAR_GAP)
            return true;
    return false;
}

/* Takes a sample, and returns the least of the latest ones. */
static double lasting_flash(watch *self, const dispwire_image *screen)
{
    double least = 1;
    int count = 0;

    for (int y = 0; y < screen->height; y++) {
        const uint32_t *shown = frame_row(screen, y);
        const uint32_t *old = frame_row(self->previous, y), *next = frame_row(self->frame, y);

        for (int x = 0; x < screen->width; x++)
            count += (shown[x] ^ next[x]) & RGB565_BITS && is_far(shown[x], next[x]) &&
                     is_far(shown[x], old[x]);
    }
    self->shares[self->samples++ % FLASH_SAMPLES] =
        (double)count / (screen->width * screen->height);
    for (int i = 0; i < FLASH_SAMPLES; i++)
        least = fmin(least, self->shares[i]);
    return least;
}

void check_screen(run *self, const dispwire_image *frame)
{
    if (!run_was_reduced(self) && differ(dispwire_sim_get_screen(self->sim), frame,
                                         (dw_rect){0, 0, frame->width, frame->height}))
        give_up(self->spec, "a settled screen differs from its frame");
}

arrival watch_frame(run *self, const dispwire_image *previous, const dispwire_image *frame)
{
    watch view = {previous, frame, .columns = frame->width / TILE, .rows = frame->height / TILE};
    double start_s = run_seconds(self), start_bytes = run_bytes(self);
    double look_s = 0, sample_s = previous ? 0 : INFINITY;
    arrival result = {0};

    view.tiles = allocate((size_t)view.columns * view.rows, sizeof *view.tiles);
    for (int i = 0; i < view.columns * view.rows; i++)
        view.tiles[i].counts = !previous || differ(previous, frame, place_of(&view, i));
    run_submit(self, 0, 0, frame);
    for (;;) {
        double age_s;
        bool settled;

        run_step(self);
        age_s = run_seconds(self) - start_s;
        settled = dispwire_is_settled(self->display);
        result.settled_s = age_s;
        result.settled_bytes = run_bytes(self) - start_bytes;
        if (isfinite(look_s) && (age_s >= look_s || settled)) {
            result.legible_s = age_s;
            result.legible_bytes = result.settled_bytes;
            look_s = has_become_legible(&view, dispwire_sim_get_screen(self->sim))
                         ? INFINITY
                         : age_s + LOOK_INTERVAL_S + age_s * LOOK_SHARE;
        }
        if (previous && age_s >= sample_s) {
            result.flashing =
                fmax(result.flashing, lasting_flash(&view, dispwire_sim_get_screen(self->sim)));
            sample_s += FLASH_INTERVAL_S;
        }
        if (settled)
            break;
        run_wait(self, start_s + fmin(age_s + 1, fmin(look_s, sample_s)));
    }
    free(view.tiles);
    check_screen(self, frame);
    if (isfinite(look_s))
        give_up(self->spec, "a settled screen is not legible");
    return result;
}
