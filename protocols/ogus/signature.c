#include "ogus/signature.h"

#include "ogus/commands.h"
#include "ogus/memory.h"
#include <string.h>

dispwire_status dw_ogus_read_signature(dispwire_display *display, dw_task *task)
{
    ogus_state *state = display->state;

    return dw_ogus_read_words(display, task, OGUS_SIGNATURE, state->signature,
                              OGUS_SIGNATURE_WORDS);
}

static bool has_magic(const ogus_state *state)
{
    for (int i = 0; i < OGUS_MAGIC_WORDS; i++) {
        if (state->signature[i] != dw_get_be16((const uint8_t *)&OGUS_MAGIC[2 * i]))
            return false;
    }
    return true;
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

static bool has_known_layout(const ogus_state *state)
{
    int version = state->signature[OGUS_SIGNATURE_VERSION];

    return version == OGUS_LAYOUT_VERSION || version == OGUS_BACKGROUNDS_VERSION;
}

static bool is_sound(const ogus_state *state)
{
    return dw_ogus_signed_model(state) == state->model && has_known_layout(state);
}

/*
 * Without a CRC, a damaged write of ours can destroy the signature. A handle that has drawn then
 * knows its project by the last descriptions, which no frame that hit the signature can reach.
 */
static dispwire_status recognize_own_canvas(dispwire_display *display, dw_task *task)
{
    enum {
        SAMPLES = 4,
        AREA_WORDS = OGUS_DESCRIPTION_WORDS - 1
    };
    ogus_state *state = display->state;
    uint16_t blank[OGUS_PREAMBLE_WORDS];
    int *sound = &task->value;

    dw_ogus_blank_preamble(state->model, blank);
    DW_BEGIN(task);
    while (task->count++ < SAMPLES) {
        DW_AWAIT(task, dw_ogus_read_words(display, task + 1,
                                          ogus_description(OGUS_VARIABLES - task->count) + 1,
                                          state->words, AREA_WORDS));
        *sound += memcmp(state->words, &blank[OGUS_PREAMBLE_WORDS - AREA_WORDS],
                         AREA_WORDS * sizeof(*blank)) == 0;
    }
    if (*sound > 1) {
        memcpy(state->signature, blank, sizeof(state->signature));
        state->signature[OGUS_SIGNATURE_VERSION] = state->drawn_layout;
    }
    DW_END(task);
}

static dispwire_status explain(dispwire_display *display)
{
    const ogus_state *state = display->state;
    const uint16_t *signature = state->signature;

    if (!has_magic(state))
        dw_error_set(&display->error, "the panel does not have the canvas project");
    else if (!has_known_layout(state))
        dw_error_set(
            &display->error,
            "the panel's canvas project has layout %d, and this library knows only %d and %d",
            signature[OGUS_SIGNATURE_VERSION], OGUS_LAYOUT_VERSION, OGUS_BACKGROUNDS_VERSION);
    else
        dw_error_set(&display->error, "the panel's canvas project is for %dx%d, not for %s",
                     signature[OGUS_SIGNATURE_WIDTH], signature[OGUS_SIGNATURE_HEIGHT],
                     state->model->name);
    dw_error_append(&display->error,
                    ": write it to an SD card with `dispwire ogus canvas --model %s DIR`, and "
                    "start the panel with that card",
                    state->model_is_stated ? state->model->name : "MODEL");
    return DISPWIRE_ERROR_UNSUPPORTED;
}

static dispwire_status check_card(dispwire_display *display, dw_task *task)
{
    ogus_state *state = display->state;

    DW_BEGIN(task);
    /* It is asked twice, since the first answer may have been damaged. */
    while (task->count++ < 2 && state->backgrounds.at[0].area.width == state->model->width) {
        DW_AWAIT(task, dw_ogus_read_words(display, task + 1, OGUS_CARD_ID, state->words,
                                          OGUS_CARD_ID_WORDS));
        if (memcmp(state->words, state->card_id, sizeof(state->card_id)) == 0)
            return DISPWIRE_OK;
    }
    return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "the panel does not have the pictures that the option card names: start it with "
                   "that card, or leave the option out");
    DW_END(task);
}

dispwire_status dw_ogus_check_signature(dispwire_display *display, dw_task *task)
{
    ogus_state *state = display->state;

    DW_BEGIN(task);
    /* It may have been read through a bad line. */
    if (!is_sound(state))
        DW_AWAIT(task, dw_ogus_read_signature(display, task + 1));
    if (!is_sound(state) && state->drawn_layout && !state->signature_yielded && !state->framing.crc)
        DW_AWAIT(task, recognize_own_canvas(display, task + 1));
    if (!is_sound(state))
        return explain(display);
    state->drawn_layout = state->signature[OGUS_SIGNATURE_VERSION];
    if (state->backgrounds.count > 0)
        DW_AWAIT(task, check_card(display, task + 1));
    DW_END(task);
}

dispwire_status dw_ogus_show_canvas_page(dispwire_display *display, dw_task *task)
{
    ogus_state *state = display->state;
    dw_values page;

    DW_BEGIN(task);
    DW_AWAIT(task, dw_task_send(display, task + 1, OGUS_SHOW_CANVAS, DW_ARGS(OGUS_CANVAS_PAGE)));
    if (state->framing.crc) {
        DW_AWAIT(task, dw_task_ask(display, task + 1, OGUS_GET_PAGE, NULL, &page));
        if (page.number[0] != OGUS_CANVAS_PAGE)
            return dw_fail(&display->error, DISPWIRE_ERROR_PROTOCOL,
                           "the panel did not confirm set_page: check the line");
    }
    state->on_canvas_page = true;
    DW_END(task);
}
