/* Taking over the RAM from whichever program drew last, or from a restart. */
#include "gfx/mask.h"
#include "ogus/canvas.h"
#include "ogus/memory.h"
#include "ogus/signature.h"
#include <string.h>

void dw_ogus_forget_ram(dispwire_display *display)
{
    ogus_canvas *self = ogus_canvas_of(display);

    if (!self)
        return;
    dw_ogus_scheduler_forget(&self->scheduler);
    self->writer = (ogus_writer){0};
    self->held = (ogus_write){0};
    self->stage = OGUS_UNKNOWN;
    self->refresh_from = 0;
}

static void store(ogus_canvas *self, ogus_span span, const uint16_t *words)
{
    ogus_ram *ram = &self->scheduler.heap.ram;

    for (ogus_span change; (change = dw_ogus_ram_find_change(ram, span, words)).size > 0;) {
        dw_ogus_ram_store(ram, change, &words[change.start - span.start]);
        dw_ogus_writer_add(&self->writer, change);
    }
}

static void begin_survey(dispwire_display *display, ogus_canvas *self)
{
    const ogus_state *state = display->state;

    /* The mark goes first, or it would hide a restart that came after the rest was read. */
    store(self, (ogus_span){OGUS_MARK, 1}, &(uint16_t){OGUS_MARKED});
    self->survey = (ogus_survey){.backgrounds = &state->backgrounds};
    if (!self->has_picture) {
        dw_surface_fill(&self->accepted, self->accepted.area, OGUS_PAGE_COLOR);
        self->accepted_icons.count = 0;
        self->survey.picture = &self->accepted;
        self->survey.icons = &self->accepted_icons;
    }
    self->stage = OGUS_SURVEYING;
}

/* Repairs the signature and the descriptions, whatever they hold. */
static void repair_preamble(const ogus_state *state, ogus_canvas *self)
{
    const ogus_heap *heap = &self->scheduler.heap;
    uint16_t preamble[OGUS_PREAMBLE_WORDS];

    dw_ogus_blank_preamble(state->model, preamble);
    preamble[OGUS_SIGNATURE_VERSION] = state->drawn_layout;
    preamble[OGUS_MARK - OGUS_SIGNATURE] = OGUS_MARKED;
    memcpy(&preamble[OGUS_CARD_ID - OGUS_SIGNATURE], &heap->ram.words[OGUS_CARD_ID],
           OGUS_CARD_ID_WORDS * sizeof(*preamble));
    for (int i = 0; i < OGUS_VARIABLES; i++) {
        if (heap->shown[i].span.size > 0)
            preamble[ogus_description(i) - OGUS_SIGNATURE] = (uint16_t)heap->shown[i].span.start;
    }
    store(self, (ogus_span){OGUS_SIGNATURE, OGUS_PREAMBLE_WORDS}, preamble);
}

/* Completes `newest` with the picture that has been read. */
static void adopt_picture(dw_frame *frame, ogus_canvas *self)
{
    dw_rect area = frame->newest.area;

    dw_surface_copy_where(&frame->newest, &self->accepted, area, &frame->valid, false);
    dw_surface_fill(&frame->valid, area, 1);
    self->icons = self->accepted_icons;
    self->has_picture = self->has_accepted = true;
    dw_ogus_scheduler_adopt(&self->scheduler, &self->accepted, &self->icons);
}

static dispwire_status report_unreadable(dispwire_display *display, ogus_survey_result result)
{
    dw_ogus_forget_ram(display);
    if (result == OGUS_SURVEY_NO_CARD)
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "the panel shows pictures from its card: add card=FOLDER to the connection "
                       "string, or clear the screen, or send a whole frame");
    return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                   "the canvas in the panel's RAM was overwritten: clear the screen, or present a "
                   "whole frame");
}

static dispwire_status survey_some(dispwire_display *display, dw_task *task, ogus_canvas *self)
{
    ogus_state *state = display->state;
    ogus_survey *survey = &self->survey;
    ogus_survey_result result;
    ogus_span span = {survey->wanted, dw_min(state->read_words, OGUS_HEAP_END - survey->wanted)};

    DW_BEGIN(task);
    /* The program has covered the screen meanwhile. */
    if (self->has_picture)
        survey->picture = NULL;
    result = dw_ogus_survey(survey, &self->scheduler.heap);
    if (result == OGUS_SURVEY_READ) {
        /* A whole frame, since what follows is most often wanted next. */
        span =
            (ogus_span){survey->wanted, dw_min(state->read_words, OGUS_HEAP_END - survey->wanted)};
        DW_AWAIT(task, dw_ogus_read_words(display, task + 1, span.start, state->words, span.size));
        if (self->stage == OGUS_SURVEYING)
            dw_ogus_ram_store(&self->scheduler.heap.ram, span, state->words);
        dw_frame_progressed(display);
    } else if (result == OGUS_SURVEY_DONE) {
        repair_preamble(state, self);
        if (survey->picture)
            adopt_picture(display->frame, self);
        self->stage = OGUS_MAPPED;
    } else if (survey->picture && (result == OGUS_SURVEY_NO_CARD || !display->frame->live)) {
        /* Submitted frames mend themselves: for them, what cannot be read is white. */
        return report_unreadable(display, result);
    }
    DW_END(task);
}

dispwire_status dw_ogus_take_over(dispwire_display *display, dw_task *task)
{
    ogus_canvas *self = ogus_canvas_of(display);

    DW_BEGIN(task);
    if (self->stage == OGUS_UNKNOWN) {
        DW_AWAIT(task, dw_ogus_check_signature(display, task + 1));
        self->stage = OGUS_CHECKED;
    } else if (self->stage == OGUS_CHECKED) {
        begin_survey(display, self);
    } else {
        DW_AWAIT(task, survey_some(display, task + 1, self));
    }
    DW_END(task);
}
