/* The files of the canvas project. */
#include "ogus/canvas_check.h"

#include "base/bmp.h"
#include "gfx/convert.h"
#include "ogus/backgrounds.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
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
                            self->baud == OGUS_FACTORY_BAUD ? "Others need" : "It needs");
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
        self = (project){.model = dw_ogus_find_model(taken.model), .baud = taken.baud};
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
