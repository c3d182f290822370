#include "ogus/canvas_files.h"

#include "base/bmp.h"
#include "base/sized.h"
#include "base/text.h"
#include "gfx/convert.h"
#include "ogus/backgrounds.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FACTORY_BAUD = 115200,
    RECORD_BYTES = 32,
    BASIC_GRAPHICS_RECORD = 0x5A21,
    INITIAL_RAM_BYTES = 57348, /* as the vendor's tool writes it: four more than the RAM */
};

_Static_assert(OGUS_MAX_BACKGROUNDS == DISPWIRE_OGUS_MAX_PICTURES, "the header states the limit");

typedef struct project {
    const ogus_model *model;
    uint32_t baud;
    ogus_backgrounds backgrounds;
} project;

/* Each of these fills a buffer of zeros, and returns the file's size. */

static size_t make_config(const project *self, uint8_t *bytes)
{
    return (size_t)snprintf((char *)bytes, INITIAL_RAM_BYTES,
                            "R1=%02X ;%lu baud. %s the option baud\r\n"
                            "R2=0F ;RAM from file 22, uploads, 80 ms cycle. 1F needs crc=on\r\n"
                            "R3=5A ;First header byte. Others need the option header\r\n"
                            "RA=A5 ;Second header byte\r\n"
                            "RC=00 ;64 variables a page, no OS program\r\n",
                            (unsigned)dw_ogus_speed_code(self->baud), (unsigned long)self->baud,
                            self->baud == FACTORY_BAUD ? "Others need" : "It needs");
}

/* No controls, only the end mark: the file replaces those of an earlier project. */
static size_t make_touch_file(const project *self, uint8_t *bytes)
{
    (void)self;
    dw_put_be16(bytes, 0xFFFF);
    return 2;
}

static void put_words(uint8_t *bytes, const uint16_t *words, int count)
{
    for (int i = 0; i < count; i++)
        dw_put_be16(&bytes[2 * i], words[i]);
}

static size_t make_variable_file(const project *self, uint8_t *bytes)
{
    uint16_t preamble[OGUS_PREAMBLE_WORDS];

    dw_ogus_blank_preamble(self->model, preamble);
    for (int variable = 0; variable < OGUS_VARIABLES; variable++) {
        uint8_t *record = &bytes[variable * RECORD_BYTES];
        int description = ogus_description(variable);

        dw_put_be16(record, BASIC_GRAPHICS_RECORD);
        dw_put_be16(record + 2, (unsigned)description);
        dw_put_be16(record + 4, OGUS_DESCRIPTION_WORDS);
        put_words(record + 6, &preamble[description - OGUS_SIGNATURE], OGUS_DESCRIPTION_WORDS);
    }
    return OGUS_VARIABLES * RECORD_BYTES;
}

/* This repeats the descriptions, since the manual does not say which file is loaded last. */
static size_t make_initial_ram(const project *self, uint8_t *bytes)
{
    uint16_t preamble[OGUS_PREAMBLE_WORDS];

    dw_ogus_blank_preamble(self->model, preamble);
    if (self->backgrounds.count > 0) {
        preamble[OGUS_SIGNATURE_VERSION] = OGUS_BACKGROUNDS_VERSION;
        dw_ogus_sign_backgrounds(&self->backgrounds, &preamble[OGUS_CARD_ID - OGUS_SIGNATURE]);
    }
    put_words(&bytes[2 * OGUS_SIGNATURE], preamble, OGUS_PREAMBLE_WORDS);
    return INITIAL_RAM_BYTES;
}

static size_t make_page(const project *self, uint8_t *bytes)
{
    size_t size = dw_bmp_size(self->model->width, self->model->height);

    dw_bmp_start(bytes, self->model->width, self->model->height);
    memset(bytes + DW_BMP_PIXELS_AT, 0xFF, size - DW_BMP_PIXELS_AT);
    return size;
}

/* Its colours are those of RGB565 already, so it does not matter how the panel rounds them. */
static size_t make_background(const dw_surface *picture, uint8_t *bytes)
{
    dw_rect area = picture->area;
    uint8_t *row = bytes + DW_BMP_PIXELS_AT;

    dw_bmp_start(bytes, area.width, area.height);
    for (int y = area.height - 1; y >= 0; y--, row += dw_bmp_stride(area.width)) {
        for (int x = 0; x < area.width; x++) {
            dispwire_color color = dw_from_rgb565(dw_surface_get(picture, x, y));

            for (int i = 0; i < 3; i++)
                row[3 * x + i] = (uint8_t)(color >> 8 * i);
        }
    }
    return dw_bmp_size(area.width, area.height);
}

static const struct {
    const char *name;
    size_t (*make)(const project *self, uint8_t *bytes);
} files[] = {
    {"CONFIG.txt", make_config},
    {"13_touch.bin", make_touch_file},
    {"14_variables.bin", make_variable_file},
    {"22_ram.bin", make_initial_ram},
    {"0_canvas.bmp", make_page},
};

static dispwire_status write_files(const project *self, dispwire_ogus_file_fn write_file,
                                   void *context)
{
    size_t largest = dw_bmp_size(self->model->width, self->model->height);
    uint8_t *bytes = malloc(largest);
    dispwire_status status = bytes ? DISPWIRE_OK : DISPWIRE_ERROR_NO_MEMORY;
    char name[32];

    for (size_t i = 0; i < DW_COUNT(files) && status == DISPWIRE_OK; i++) {
        memset(bytes, 0, largest);
        status = write_file(context, files[i].name, bytes, files[i].make(self, bytes));
    }
    for (int i = 0; i < self->backgrounds.count && status == DISPWIRE_OK; i++) {
        memset(bytes, 0, largest);
        (void)snprintf(name, sizeof(name), OGUS_BACKGROUND_FILE, i + 1);
        status = write_file(context, name, bytes, make_background(&self->backgrounds.at[i], bytes));
    }
    free(bytes);
    return status;
}

static const ogus_model *find_model(const char *name)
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
    if (!find_model(canvas->model)) {
        dw_error_set(error, "unknown model '%s'; expected", canvas->model ? canvas->model : "");
        for (int i = 0; i < OGUS_MODEL_COUNT; i++)
            dw_error_append(error, "%s %s", i ? "," : "", dw_ogus_models[i].name);
        return DISPWIRE_ERROR_ARGUMENT;
    }
    canvas->baud = canvas->baud ? canvas->baud : FACTORY_BAUD;
    if (dw_ogus_speed_code(canvas->baud) < 0) {
        dw_error_set(error, "the panel has no speed of %lu baud; expected",
                     (unsigned long)canvas->baud);
        for (size_t i = 0; i < OGUS_SPEED_COUNT; i++)
            dw_error_append(error, "%s %lu", i ? "," : "", (unsigned long)dw_ogus_speeds[i]);
        return DISPWIRE_ERROR_ARGUMENT;
    }
    return check_pictures(canvas, find_model(canvas->model), error);
}

static bool convert_pictures(project *self, const dispwire_ogus_canvas *canvas)
{
    dw_rect area = {0, 0, self->model->width, self->model->height};

    for (size_t i = 0; i < canvas->picture_count; i++) {
        dw_surface *picture = &self->backgrounds.at[self->backgrounds.count++];

        if (!dw_surface_init(picture, area, false))
            return false;
        dw_convert(&(dw_converter){.image = canvas->pictures[i]}, area, picture);
    }
    return true;
}

dispwire_status dispwire_ogus_make_canvas_with(const dispwire_ogus_canvas *canvas,
                                               dispwire_ogus_file_fn write_file, void *context)
{
    dispwire_ogus_canvas taken;
    dw_error error;
    project self = {0};

    if (write_file && dw_ogus_check_canvas(canvas, &taken, &error) == DISPWIRE_OK)
        self = (project){.model = find_model(taken.model), .baud = taken.baud};
    if (!self.model)
        return DISPWIRE_ERROR_ARGUMENT;

    dispwire_status status = convert_pictures(&self, &taken)
                                 ? write_files(&self, write_file, context)
                                 : DISPWIRE_ERROR_NO_MEMORY;

    dw_ogus_free_backgrounds(&self.backgrounds);
    return status;
}

dispwire_status dispwire_ogus_make_canvas(const char *model, dispwire_ogus_file_fn write_file,
                                          void *context)
{
    return dispwire_ogus_make_canvas_with(
        &(dispwire_ogus_canvas){.size = sizeof(dispwire_ogus_canvas), .model = model}, write_file,
        context);
}

const char *dispwire_ogus_model_name(size_t index)
{
    return index < OGUS_MODEL_COUNT ? dw_ogus_models[index].name : NULL;
}
