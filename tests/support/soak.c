#include "support/soak.h"

#include "support/rig.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROUND_OPERATIONS = 500,
    PATCH = 12,
    PAGES = 9,
    CALM_MS = 5000, /* for late bytes to arrive, and a stuck command to give up */
    TOUCH_PATIENCE_MS = 300,
};

const soak_panel SOAK_PANELS[] = {
    {"glcm21:sim", true},
    {"segcx:sim", true},
    {"ogus:sim,crc=on,model=agn320240", true},
    {"ogus:sim,model=agn320240", false},
    {"ilcd:sim,model=dpc3020", false},
    {"ilcd:sim,model=dpc20xx", false},
    {"orbital:sim", false},
    {NULL, false},
};

typedef struct run {
    dispwire_display *lcd;
    dispwire_sim *sim;
    int width, height;
    uint32_t seed;
    uint32_t *frame;
    soak_result result;
} run;

static int pick(run *self, int count)
{
    return (int)(next_random(&self->seed) % (unsigned)count);
}

static dispwire_color pick_color(run *self)
{
    static const dispwire_color colors[] = {DISPWIRE_BLACK, DISPWIRE_WHITE, 0xFF0000, 0x00FFFF};

    return colors[pick(self,
                       dispwire_get_info(self->lcd)->capabilities & DISPWIRE_CAN_COLOR ? 4 : 2)];
}

static uint64_t now_ms(run *self)
{
    return dispwire_sim_get_report(self->sim)->now_us / 1000;
}

static void note(run *self, const char *what, const char *detail)
{
    if (!*self->result.trouble)
        (void)snprintf(self->result.trouble, sizeof self->result.trouble, "round %ld: %s%s",
                       self->result.rounds, what, detail);
}

static dispwire_status show(run *self, int x, int y, int width, int height, bool live)
{
    dispwire_image part = DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, width, height,
                                         (size_t)self->width * sizeof *self->frame,
                                         self->frame + y * self->width + x);

    (void)(live ? dispwire_submit_rect : dispwire_present_rect)(self->lcd, x, y, &part);
    return dispwire_flush(self->lcd); /* which also reports a failure of that call */
}

/* All within one corner, so that a repaint stays short and rounds are many. */
static dispwire_status change_frame(run *self, int x, int y)
{
    dispwire_color colors[] = {pick_color(self), pick_color(self)};
    int stripe = 2 + pick(self, PATCH);
    bool live = pick(self, 2);
    dispwire_status drawing = dispwire_flush(self->lcd);

    for (int row = 0; row < PATCH; row++)
        for (int column = 0; column < PATCH; column++)
            self->frame[(y + row) * self->width + x + column] =
                colors[(row / stripe + column / 4) % 2];
    self->result.frames++;
    self->result.failed_frames +=
        (pick(self, 64) ? show(self, x, y, PATCH, PATCH, live)
                        : show(self, 0, 0, self->width, self->height, live)) != DISPWIRE_OK;
    return drawing;
}

/* Waits for an event of this type, or for word that events may be missing. */
static bool is_told_of(run *self, dispwire_event_type type)
{
    uint64_t until_ms = now_ms(self) + TOUCH_PATIENCE_MS;
    const dispwire_event *event;
    bool told = false;

    for (bool more = true; more;) {
        dispwire_status status = dispwire_next_event(self->lcd, 20, &event);

        if (event && event->type == type)
            return true;
        told |= event ? event->type >= DISPWIRE_EVENT_RESET : status != DISPWIRE_ERROR_TIMEOUT;
        more = event || (!told && now_ms(self) < until_ms);
    }
    return told;
}

/* A report can be late, and one that vanished shows only at the next: a loss counts after both. */
static void tap(run *self, int x, int y)
{
    const dispwire_event *event;
    bool told = false;

    while (dispwire_next_event(self->lcd, 0, &event) == DISPWIRE_OK)
        continue;
    if (dispwire_sim_touch(self->sim, 0, true, x, y) != DISPWIRE_OK)
        return;
    self->result.touches++;
    for (int tries = 0; !told && tries <= CALM_MS / TOUCH_PATIENCE_MS; tries++)
        told = is_told_of(self, DISPWIRE_EVENT_PRESS);
    dispwire_sim_touch(self->sim, 0, false, x, y);
    told |= is_told_of(self, DISPWIRE_EVENT_RELEASE);
    self->result.silent_losses += !told;
}

static dispwire_status operate(run *self)
{
    int x = pick(self, 100);
    int y = pick(self, 32 - PATCH);
    int kind = pick(self, 100);

    dispwire_set_color(self->lcd, pick_color(self));
    if (kind < 35)
        return dispwire_fill_rect(self->lcd, x, y, 1 + pick(self, PATCH), 1 + pick(self, PATCH));
    if (kind < 50)
        return dispwire_draw_pixel(self->lcd, x, y);
    if (kind < 60)
        return dispwire_draw_line(self->lcd, x, y, x + pick(self, 8), y + pick(self, 8));
    if (kind < 65)
        return dispwire_draw_text(self->lcd, x, y, "Hi");
    if (kind < 85)
        return change_frame(self, x, y);
    if (kind < 88)
        return dispwire_set_backlight(self->lcd, true);
    if (kind < 99)
        return dispwire_flush(self->lcd);
    tap(self, x, y);
    return DISPWIRE_OK;
}

static void heal(run *self, bool unforced)
{
    size_t size = (size_t)self->width * (size_t)self->height * sizeof *self->frame;

    dispwire_sim_set_faults(self->sim, "");
    (void)dispwire_sleep(self->lcd, CALM_MS);
    (void)dispwire_flush(self->lcd);
    if (!unforced)
        dispwire_invalidate(self->lcd);
    if (show(self, 0, 0, self->width, self->height, false) != DISPWIRE_OK) {
        self->result.wrong_rounds++;
        note(self, "still failing on a good line: ", dispwire_error_message(self->lcd));
    } else if (dispwire_sim_get_screen(self->sim)->width != self->width ||
               memcmp(dispwire_sim_get_screen(self->sim)->pixels, self->frame, size) != 0) {
        self->result.wrong_rounds++;
        note(self, "the screen is wrong", "");
    }
    self->result.rounds++;
}

static void run_round(run *self, const char *faults, long operations)
{
    char seeded[256];

    (void)snprintf(seeded, sizeof seeded, "%s,seed=%d", faults, pick(self, INT32_MAX));
    if (dispwire_sim_set_faults(self->sim, seeded) != DISPWIRE_OK)
        note(self, "", dispwire_sim_error_message(self->sim));
    for (int i = 0; i < ROUND_OPERATIONS && self->result.operations < operations; i++) {
        uint64_t start_ms = now_ms(self);

        self->result.failures += operate(self) != DISPWIRE_OK;
        self->result.operations++;
        if (now_ms(self) - start_ms > self->result.longest_call_ms)
            self->result.longest_call_ms = now_ms(self) - start_ms;
    }
}

/* Fills the page cache, whose memory is taken at first use and would look like growth. */
static void visit_pages(run *self)
{
    for (int page = 0; page < PAGES; page++) {
        for (int i = 0; i < self->width * self->height; i++)
            self->frame[i] = i < 32 * self->width && i % self->width < 32 && page < PAGES - 1
                                 ? pick_color(self)
                                 : DISPWIRE_WHITE;
        (void)show(self, 0, 0, self->width, self->height, false);
        (void)dispwire_sleep(self->lcd, CALM_MS);
    }
}

soak_result soak(const soak_panel *panel, const char *faults, uint32_t seed, long operations,
                 void (*after_round)(long round))
{
    /* Of the panels that detect damage, only OGUS can tell of a quick restart. */
    bool heals_unforced =
        panel->checked && (!strstr(faults, "reboot") || strstr(panel->spec, "ogus"));
    run self = {.seed = seed};
    char spec[128];

    (void)snprintf(spec, sizeof spec, "%s,reconnect=on", panel->spec);
    if (dispwire_open(spec, &self.lcd) != DISPWIRE_OK) {
        note(&self, "", dispwire_error_message(self.lcd));
        dispwire_close(self.lcd);
        return self.result;
    }
    self.sim = dispwire_get_sim(self.lcd);
    self.width = dispwire_get_info(self.lcd)->width;
    self.height = dispwire_get_info(self.lcd)->height;
    self.frame = malloc((size_t)self.width * (size_t)self.height * sizeof *self.frame);
    if (!self.frame)
        abort();
    visit_pages(&self);
    if (after_round)
        after_round(0);

    while (self.result.operations < operations) {
        run_round(&self, faults, operations);
        heal(&self, heals_unforced);
        if (after_round)
            after_round(self.result.rounds);
    }
    if (panel->checked && self.result.silent_losses)
        note(&self, "a touch was lost, and nothing was said", "");
    self.result.faults = dispwire_sim_get_report(self.sim)->faults;
    self.result.virtual_seconds = now_ms(&self) / 1000;
    self.result.stats = *dispwire_get_stats(self.lcd);
    dispwire_close(self.lcd);
    free(self.frame);
    return self.result;
}
