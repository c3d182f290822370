#include "ogus/canvas.h"

#include "ogus/commands.h"
#include "ogus/cut.h"
#include "ogus/heap.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* How this compiler shares out the variables. It is no part of the stored layout. */
enum {
    COARSE_BANDS = 15, /* of three lists at most */
    MAX_LIBRARIES = OGUS_VARIABLES - 3 * COARSE_BANDS,
    LEAST_BAND_ROWS = 8,
    MAX_BANDS = 480 / LEAST_BAND_ROWS + 1,

    FIRST_LIBRARY = 24,
    LAST_LIBRARY = 127,
};

enum {
    LEAST_RESTART_US = 200000, /* a shorter pause between two commits hides no restart */
    LOOK_INTERVAL_US = 1000000,
    MOST_PASSES = 3,
};

/* Each takes fewer variables than the one before, and lets less of a picture move or stay. */
typedef enum grain {
    BLOCKS, /* a list for each block of a band */
    BANDS,  /* three lists a band, in the fewest words */
    COARSE, /* the same, in few enough bands to leave the icons their variables */
    BOXED,  /* one piece */
} grain;

/* Band n has the rows, and the lists of a draft, from entry n up to entry n + 1. */
typedef struct bands {
    int count;
    int tops[MAX_BANDS + 1], lists[MAX_BANDS + 1];
} bands;

typedef struct ogus_canvas {
    ogus_heap heap;
    bool mapped;   /* heap.shown is what the panel shows, once it has what it is owed */
    bool compiled; /* and the bands in it are those of the last commit */
    grain grain;
    int first_words; /* of the draft for which that grain was chosen */
    bands bands;
    unsigned invalidations;
    bool doubted; /* the panel may have restarted */
    uint64_t committed_us, looked_us;
    ogus_icons icons;
    ogus_icons shown_icons; /* what a refused picture goes back to */
    ogus_compiler compiler;
    ogus_draft draft;
} ogus_canvas;

static ogus_canvas *canvas_of(const dispwire_display *display)
{
    return ((const ogus_state *)display->state)->canvas;
}

dispwire_status dw_ogus_read_signature(dispwire_display *display)
{
    ogus_state *state = display->state;

    return dw_ogus_read_words(display, OGUS_SIGNATURE, state->signature, OGUS_SIGNATURE_WORDS);
}

static bool has_magic(const ogus_state *state)
{
    for (int i = 0; i < OGUS_MAGIC_WORDS; i++) {
        if (state->signature[i] != dw_get_be16((const uint8_t *)&OGUS_MAGIC[2 * i]))
            return false;
    }
    return true;
}

void dw_ogus_restarted(dispwire_display *display)
{
    ogus_state *state = display->state;

    /* It may have come back with another project. */
    memset(state->signature, 0, sizeof(state->signature));
    state->finger_down = false;
    state->run_time = 0;
    state->run_time_us = dw_now(display);
    state->receipts.has_verdicts = false;
    dw_session_restarted(display);
}

const ogus_model *dw_ogus_signed_model(const ogus_state *state)
{
    for (int i = 0; i < OGUS_MODEL_COUNT && has_magic(state); i++) {
        if (state->signature[OGUS_SIGNATURE_WIDTH] == dw_ogus_models[i].width &&
            state->signature[OGUS_SIGNATURE_HEIGHT] == dw_ogus_models[i].height)
            return &dw_ogus_models[i];
    }
    return NULL;
}

/*
 * Without a CRC, a damaged write of ours can destroy the signature. A handle that has drawn then
 * knows its project by the last descriptions, which no frame that hit the signature can reach.
 */
static dispwire_status recognize_own_canvas(dispwire_display *display)
{
    enum {
        SAMPLE_WORDS = 4 * OGUS_DESCRIPTION_WORDS,
        AREA_WORDS = OGUS_DESCRIPTION_WORDS - 1
    };
    ogus_state *state = display->state;
    uint16_t blank[OGUS_PREAMBLE_WORDS];
    uint16_t sample[SAMPLE_WORDS];
    int sound = 0;

    dw_ogus_blank_preamble(state->model, blank);
    if (!state->canvas || state->signature_yielded || state->framing.crc ||
        memcmp(state->signature, blank, sizeof(state->signature)) == 0)
        return DISPWIRE_OK;
    DW_TRY(dw_ogus_read_words(display, OGUS_HEAP - SAMPLE_WORDS, sample, SAMPLE_WORDS));
    for (int at = 1; at < SAMPLE_WORDS; at += OGUS_DESCRIPTION_WORDS)
        sound += memcmp(&sample[at], &blank[OGUS_PREAMBLE_WORDS - AREA_WORDS],
                        AREA_WORDS * sizeof(*sample)) == 0;
    if (sound > 1) {
        memcpy(state->signature, blank, sizeof(state->signature));
        dw_mark_unknown(display, dw_whole_screen(display));
    }
    return DISPWIRE_OK;
}

static dispwire_status check_signature(dispwire_display *display)
{
    const ogus_state *state = display->state;
    const uint16_t *signature = state->signature;

    /* It may have been read through a bad line. */
    if (!has_magic(state) || signature[OGUS_SIGNATURE_WIDTH] != state->model->width ||
        signature[OGUS_SIGNATURE_HEIGHT] != state->model->height ||
        signature[OGUS_SIGNATURE_VERSION] != OGUS_LAYOUT_VERSION)
        DW_TRY(dw_ogus_read_signature(display));
    DW_TRY(recognize_own_canvas(display));
    if (!has_magic(state))
        dw_error_set(&display->error, "the panel does not have the canvas project");
    else if (signature[OGUS_SIGNATURE_VERSION] != OGUS_LAYOUT_VERSION)
        dw_error_set(&display->error,
                     "the panel's canvas project has layout %d, and this library knows only %d",
                     signature[OGUS_SIGNATURE_VERSION], OGUS_LAYOUT_VERSION);
    else if (dw_ogus_signed_model(state) != state->model)
        dw_error_set(&display->error, "the panel's canvas project is for %dx%d, not for %s",
                     signature[OGUS_SIGNATURE_WIDTH], signature[OGUS_SIGNATURE_HEIGHT],
                     state->model->name);
    else
        return DISPWIRE_OK;
    dw_error_append(&display->error,
                    ": write it to an SD card with `dispwire ogus canvas --model %s DIR`, and "
                    "start the panel with that card",
                    state->model_is_stated ? state->model->name : "MODEL");
    return DISPWIRE_ERROR_UNSUPPORTED;
}

static dispwire_status show_page_with_proof(dispwire_display *display)
{
    dw_values page;

    DW_TRY(dw_exchange(display, &dw_ogus_commands[OGUS_SET_PAGE], DW_ARGS(OGUS_CANVAS_PAGE), NULL));
    DW_TRY(dw_ask(display, OGUS_GET_PAGE, NULL, &page));
    if (page.number[0] != OGUS_CANVAS_PAGE)
        return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                       "the panel did not confirm set_page: check the line");
    return DISPWIRE_OK;
}

static dispwire_status show_page(dispwire_display *display)
{
    const ogus_state *state = display->state;
    dispwire_status status;
    unsigned tries = 0;

    if (!state->framing.crc)
        return dw_send(display, OGUS_SHOW_CANVAS, DW_ARGS(OGUS_CANVAS_PAGE));
    do {
        status = show_page_with_proof(display);
    } while (dw_ogus_try_again(display, status, ++tries));
    return status;
}

static dispwire_status check(dispwire_display *display)
{
    ogus_state *state = display->state;

    DW_TRY(check_signature(display));
    if (!state->canvas) {
        state->canvas = calloc(1, sizeof(*state->canvas));
        if (!state->canvas)
            return dw_out_of_memory(&display->error);
    }
    if (!state->on_canvas_page)
        DW_TRY(show_page(display));
    state->on_canvas_page = true;
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_yield_ram(dispwire_display *display, int address, int count)
{
    ogus_state *state = display->state;

    if (address >= OGUS_HEAP_END || address + count <= OGUS_SIGNATURE)
        return DISPWIRE_OK;
    DW_TRY(dw_set_canvas_aside(display));
    if (address < OGUS_SIGNATURE + OGUS_SIGNATURE_WORDS) {
        memset(state->signature, 0, sizeof(state->signature));
        state->signature_yielded = true;
    }
    dw_mark_unknown(display, dw_whole_screen(display));
    return DISPWIRE_OK;
}

void dw_ogus_doubt_canvas(dispwire_display *display)
{
    ogus_canvas *self = canvas_of(display);

    if (!self)
        return;
    dw_ogus_mirror_doubt(&self->heap.mirror);
    self->doubted = true;
}

static void invalidate(dispwire_display *display)
{
    ogus_canvas *self = canvas_of(display);

    if (!self)
        return;
    dw_ogus_mirror_forget(&self->heap.mirror);
    self->mapped = self->compiled = false;
    self->invalidations++;
}

void dw_ogus_free_canvas(dispwire_display *display)
{
    free(canvas_of(display));
}

/* An icon replaces one that has the same corner. False if there is no room for it. */
static bool add_icon(ogus_icons *icons, ogus_icon icon)
{
    bool seen[UINT8_MAX + 1] = {false};
    int libraries = 1;
    int slot = icons->count;

    seen[icon.library] = true;
    for (int i = 0; i < icons->count; i++) {
        if (icons->at[i].x == icon.x && icons->at[i].y == icon.y) {
            slot = i;
        } else if (!seen[icons->at[i].library]) {
            seen[icons->at[i].library] = true;
            libraries++;
        }
    }
    if (slot == OGUS_MAX_ICONS || libraries > MAX_LIBRARIES)
        return false;
    icons->at[slot] = icon;
    icons->count = dw_max(icons->count, slot + 1);
    return true;
}

dispwire_status dw_ogus_draw_icon(dispwire_display *display, int x, int y, int id)
{
    if (id < DISPWIRE_STORED(FIRST_LIBRARY, 0) || id > DISPWIRE_STORED(LAST_LIBRARY, 0xFF))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "stored bitmap %d is no icon: its id is 256 times a library, %d to %d, plus "
                       "an index",
                       id, FIRST_LIBRARY, LAST_LIBRARY);

    ogus_canvas *self = canvas_of(display);

    if (!add_icon(&self->icons,
                  (ogus_icon){(uint16_t)x, (uint16_t)y, id & 0xFF, (uint8_t)(id >> 8)}))
        return dw_fail(&display->error, DISPWIRE_ERROR_NO_SPACE,
                       "the canvas holds at most %d icons from %d libraries: clear the screen",
                       OGUS_MAX_ICONS, MAX_LIBRARIES);
    return DISPWIRE_OK;
}

static void covered(dispwire_display *display)
{
    ogus_canvas *self = canvas_of(display);

    if (self && self->icons.count > 0) {
        self->icons.count = 0;
        self->compiled = false;
    }
}

static dispwire_status no_picture(dispwire_display *display)
{
    return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                   "the canvas in the panel's RAM was overwritten: clear the screen, or present a "
                   "whole frame");
}

static dispwire_status fetch_from_heap(dispwire_display *display, int address, int64_t count)
{
    if (address < OGUS_HEAP || address + count > OGUS_HEAP_END)
        return no_picture(display);
    return dw_ogus_mirror_fetch(display, &canvas_of(display)->heap.mirror, address, (int)count);
}

/* Paints the list at `span->start`, and measures it. */
static dispwire_status load_list(dispwire_display *display, ogus_span *span, dw_surface *canvas)
{
    ogus_canvas *self = canvas_of(display);
    const uint16_t *ram = self->heap.mirror.words;

    DW_TRY(fetch_from_heap(display, span->start, OGUS_LIST_HEAD_WORDS));

    unsigned command = ram[span->start];
    int at = span->start + OGUS_LIST_HEAD_WORDS;

    if (dw_ogus_packet_head_words(command) == 0)
        return no_picture(display);
    for (int left = ram[span->start + 1]; left > 0; left--) {
        DW_TRY(fetch_from_heap(display, at, dw_ogus_packet_head_words(command)));

        const uint16_t *packet = &ram[at];
        unsigned condition = dw_ogus_packet_condition(command, packet);

        if (condition == OGUS_END_OF_LIST) {
            /* It counts packets that were not measured, so it cannot be patched in place. */
            self->mapped = false;
            break;
        }
        DW_TRY(fetch_from_heap(display, at, dw_ogus_packet_words(command, packet)));
        at += (int)dw_ogus_packet_words(command, packet);
        if (condition == OGUS_SKIP_PACKET)
            continue;
        dw_ogus_packet_paint(command, packet, canvas);
        if ((command & 0xFF) == OGUS_ICONS &&
            !add_icon(&self->icons,
                      (ogus_icon){packet[0], packet[1], packet[2], (uint8_t)(command >> 8)}))
            return no_picture(display);
    }
    span->size = at - span->start;
    return DISPWIRE_OK;
}

static dispwire_status load_lists(dispwire_display *display, dw_surface *canvas)
{
    ogus_heap *heap = &canvas_of(display)->heap;

    DW_TRY(dw_ogus_mirror_fetch(display, &heap->mirror, OGUS_SIGNATURE, OGUS_PREAMBLE_WORDS));
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        heap->shown[i] = (ogus_span){heap->mirror.words[ogus_description(i)], 0};
        if (heap->shown[i].start != OGUS_EMPTY_LIST)
            DW_TRY(load_list(display, &heap->shown[i], canvas));
    }
    return DISPWIRE_OK;
}

static dispwire_status load(dispwire_display *display, dw_surface *canvas)
{
    ogus_canvas *self = canvas_of(display);

    invalidate(display);
    dw_surface_fill(canvas, canvas->area, OGUS_PAGE_COLOR);
    self->icons.count = 0;
    /* Set first, since a long silence on the way takes it back. */
    self->mapped = true;
    memset(self->heap.unread, false, sizeof(self->heap.unread));

    dispwire_status status = load_lists(display, canvas);

    if (status != DISPWIRE_OK || self->heap.mirror.words[OGUS_MARK] != OGUS_MARKED)
        self->mapped = false;
    self->shown_icons = self->icons;
    return status;
}

/* Copies the lists of a band that is on show, if it is still the same. */
static bool keep_band(ogus_canvas *self, const dw_surface *shown, int top, int bottom)
{
    const dw_surface *canvas = self->compiler.canvas;
    const bands *old = &self->bands;
    size_t first = (size_t)top * canvas->stride;
    int band = 0;

    while (band < old->count && old->tops[band] != top)
        band++;
    if (band == old->count || old->tops[band + 1] != bottom ||
        memcmp(&canvas->pixels[first], &shown->pixels[first],
               (size_t)(bottom - top) * canvas->stride * sizeof(dw_pixel)) != 0)
        return false;
    for (int list = old->lists[band]; list < old->lists[band + 1]; list++) {
        ogus_span span = self->heap.shown[self->heap.variables[list]];

        dw_ogus_draft_copy(&self->draft, &self->heap.mirror.words[span.start], span.size);
    }
    return true;
}

/* Whether the draft fits. */
static bool draft_in_grain(ogus_canvas *self, const dw_surface *shown)
{
    ogus_draft *draft = &self->draft;
    dw_rect area = self->compiler.canvas->area;
    int least_rows = self->grain == COARSE ? area.height / (COARSE_BANDS - 1) + 1 : LEAST_BAND_ROWS;
    bands cut = {0};

    draft->used = draft->list_count = 0;
    if (self->grain == BOXED)
        dw_ogus_draft_boxed(draft, &self->compiler);
    for (int top = 0;
         top < area.height && self->grain != BOXED && draft->list_count <= OGUS_VARIABLES;) {
        int bottom = dw_ogus_band_end(self->compiler.canvas, top, least_rows);

        if (!self->compiled || !keep_band(self, shown, top, bottom))
            dw_ogus_draft_band(draft, &self->compiler, (dw_rect){0, top, area.width, bottom - top},
                               self->grain == BLOCKS);
        cut.tops[++cut.count] = top = bottom;
        cut.lists[cut.count] = draft->list_count;
    }
    dw_ogus_draft_icons(draft, &self->icons);
    self->bands = cut;
    self->compiled = false;
    return draft->used <= OGUS_HEAP_WORDS && draft->list_count <= OGUS_VARIABLES;
}

/* Drafts in the finest grain that fits. Returns 0, or else the fewest words that would do. */
static int draft_canvas(ogus_canvas *self, const dw_surface *canvas, const dw_surface *shown)
{
    int fewest = INT_MAX;

    self->compiler.canvas = canvas;
    self->compiler.icons = &self->icons;
    /* What may hold an icon depends on the pixels of other bands. */
    if (self->icons.count > 0 || self->grain == BOXED)
        self->compiled = false;
    /* A change of grain rewrites much, so a coarse one stays until the picture is much simpler. */
    if (!self->compiled ||
        (self->draft.list_count < OGUS_VARIABLES / 2 &&
         self->draft.used < dw_min(OGUS_HEAP_WORDS / 2, self->first_words * 3 / 4)))
        self->grain = BLOCKS;
    for (bool kept = self->compiled; !draft_in_grain(self, shown); kept = false) {
        if (self->draft.list_count <= OGUS_VARIABLES)
            fewest = dw_min(fewest, self->draft.used);
        if (self->grain == BOXED)
            return fewest;
        /* Whether a picture fits must not depend on those before it. */
        self->grain = kept ? BLOCKS : self->grain + 1;
        self->first_words = 0;
    }
    if (self->first_words == 0)
        self->first_words = self->draft.used;
    return 0;
}

dispwire_status dw_ogus_look_for_restart(dispwire_display *display, dw_task *task)
{
    ogus_canvas *self = canvas_of(display);
    dispwire_status status;
    uint16_t mark = 0;

    DW_BEGIN(task);
    /* Only what the mirror is trusted with can be lost in a restart. */
    if (!self || !self->mapped ||
        (!self->doubted && dw_now(display) < self->looked_us + LOOK_INTERVAL_US))
        return DISPWIRE_OK;
    do {
        DW_CATCH(task, status, dw_ogus_task_read_words(display, task + 1, OGUS_MARK, &mark, 1));
    } while (dw_ogus_try_again(display, status, (unsigned)++task->count));
    DW_TRY(status);
    self->doubted = false;
    self->looked_us = dw_now(display);
    if (mark != OGUS_MARKED)
        dw_ogus_restarted(display);
    DW_END(task);
}

static dispwire_status show_draft(dispwire_display *display, ogus_canvas *self)
{
    /* A poll or a long silence can find a restart without failing the writes. */
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        unsigned invalidations = self->invalidations;
        dispwire_status status;

        DW_TRY(check(display));
        DW_TRY(dw_ogus_mirror_repay(display, &self->heap.mirror));
        if (!self->mapped)
            DW_TRY(dw_ogus_heap_take_over(display, &self->heap));
        self->mapped = self->invalidations == invalidations;
        status = dw_ogus_heap_show(display, &self->heap, &self->draft);
        /* What went on after a restart has no mark to show that it survived the next one. */
        if (!self->mapped)
            invalidate(display);
        DW_TRY(status);
        DW_TRY(dw_run(display, dw_ogus_look_for_restart));
        if (self->mapped) {
            self->compiled = true;
            self->committed_us = dw_now(display);
            return DISPWIRE_OK;
        }
    }
    return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                   "the panel keeps restarting, or falling silent, while the picture is sent");
}

static dispwire_status commit(dispwire_display *display, const dw_surface *canvas,
                              const dw_surface *last)
{
    ogus_canvas *self = canvas_of(display);

    self->doubted |= self->mapped && dw_now(display) > self->committed_us + LEAST_RESTART_US;
    DW_TRY(dw_run(display, dw_ogus_look_for_restart));
    DW_TRY(check(display));

    int needed = draft_canvas(self, canvas, last);

    if (needed > 0) {
        self->icons = self->shown_icons;
        return dw_fail(&display->error, DISPWIRE_ERROR_NO_SPACE,
                       "the picture needs %d words of the panel's RAM, and the canvas has %d: use "
                       "smaller photographs, or fewer colours",
                       needed, OGUS_HEAP_WORDS);
    }
    self->shown_icons = self->icons;
    return show_draft(display, self);
}

const ogus_canvas_calls dw_ogus_canvas = {check, load, covered, invalidate, commit};
