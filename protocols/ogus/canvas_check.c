#include "ogus/canvas_check.h"

#include "base/sized.h"
#include "base/text.h"
#include "gfx/convert.h"
#include "ogus/backgrounds.h"

const ogus_model *dw_ogus_find_model(const char *name)
{
    for (size_t i = 0; name && i < OGUS_MODEL_COUNT; i++) {
        if (dw_same_word(name, dw_ogus_models[i].name))
            return &dw_ogus_models[i];
    }
    return NULL;
}

static dispwire_status check_pictures(const dispwire_ogus_canvas *canvas, const ogus_model *model,
                                      dw_error *error)
{
    if (canvas->picture_count > OGUS_MAX_BACKGROUNDS)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "%lu pictures; the canvas holds at most %d",
                       (unsigned long)canvas->picture_count, OGUS_MAX_BACKGROUNDS);
    for (size_t i = 0; i < canvas->picture_count; i++) {
        const dispwire_image *image = canvas->pictures ? canvas->pictures[i] : NULL;

        if (!image)
            return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "picture %d is null", (int)i + 1);
        DW_TRY(dw_image_check(image, error));
        if (image->width != model->width || image->height != model->height)
            return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "picture %d is %dx%d, but %s is %dx%d",
                           (int)i + 1, image->width, image->height, model->name, model->width,
                           model->height);
    }
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_check_canvas(const dispwire_ogus_canvas *given,
                                     dispwire_ogus_canvas *canvas, dw_error *error)
{
    if (!given || !dw_sized_read(canvas, given))
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "the canvas's size is not set");
    if (!dw_ogus_find_model(canvas->model)) {
        dw_error_set(error, "unknown model '%s'; expected", canvas->model ? canvas->model : "");
        for (int i = 0; i < OGUS_MODEL_COUNT; i++)
            dw_error_append(error, "%s %s", i ? "," : "", dw_ogus_models[i].name);
        return DISPWIRE_ERROR_ARGUMENT;
    }
    canvas->baud = canvas->baud ? canvas->baud : OGUS_FACTORY_BAUD;
    if (dw_ogus_speed_code(canvas->baud) < 0) {
        dw_error_set(error, "the panel has no speed of %lu baud; expected",
                     (unsigned long)canvas->baud);
        for (size_t i = 0; i < OGUS_SPEED_COUNT; i++)
            dw_error_append(error, "%s %lu", i ? "," : "", (unsigned long)dw_ogus_speeds[i]);
        return DISPWIRE_ERROR_ARGUMENT;
    }
    return check_pictures(canvas, dw_ogus_find_model(canvas->model), error);
}
