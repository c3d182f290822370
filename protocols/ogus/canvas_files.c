/* The files of the canvas project. */
#include <dispwire/ogus.h>

#include "base/bmp.h"
#include "base/text.h"
#include "ogus/layout.h"
#include <stdlib.h>
#include <string.h>

enum {
    RECORD_BYTES = 32,
    BASIC_GRAPHICS_RECORD = 0x5A21,
    INITIAL_RAM_BYTES = 57348, /* as the vendor's tool writes it: four more than the RAM */
};

static const char config[] = "R1=07 ;115200 baud. Others need the option baud\r\n"
                             "R2=0F ;RAM from file 22, uploads, 80 ms cycle. 1F needs crc=on\r\n"
                             "R3=5A ;First header byte. Others need the option header\r\n"
                             "RA=A5 ;Second header byte\r\n"
                             "RC=00 ;64 variables a page, no OS program\r\n";

/* Each of these fills a buffer of zeros, and returns the file's size. */

static size_t make_config(const ogus_model *model, uint8_t *bytes)
{
    (void)model;
    memcpy(bytes, config, sizeof(config) - 1);
    return sizeof(config) - 1;
}

/* No controls, only the end mark: the file replaces those of an earlier project. */
static size_t make_touch_file(const ogus_model *model, uint8_t *bytes)
{
    (void)model;
    dw_put_be16(bytes, 0xFFFF);
    return 2;
}

static void put_words(uint8_t *bytes, const uint16_t *words, int count)
{
    for (int i = 0; i < count; i++)
        dw_put_be16(&bytes[2 * i], words[i]);
}

static size_t make_variable_file(const ogus_model *model, uint8_t *bytes)
{
    uint16_t preamble[OGUS_PREAMBLE_WORDS];

    dw_ogus_blank_preamble(model, preamble);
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
static size_t make_initial_ram(const ogus_model *model, uint8_t *bytes)
{
    uint16_t preamble[OGUS_PREAMBLE_WORDS];

    dw_ogus_blank_preamble(model, preamble);
    put_words(&bytes[2 * OGUS_SIGNATURE], preamble, OGUS_PREAMBLE_WORDS);
    return INITIAL_RAM_BYTES;
}

static size_t make_page(const ogus_model *model, uint8_t *bytes)
{
    size_t size = dw_bmp_size(model->width, model->height);

    dw_bmp_start(bytes, model->width, model->height);
    memset(bytes + DW_BMP_PIXELS_AT, 0xFF, size - DW_BMP_PIXELS_AT);
    return size;
}

static const struct {
    const char *name;
    size_t (*make)(const ogus_model *model, uint8_t *bytes);
} files[] = {
    {"CONFIG.txt", make_config},
    {"13_touch.bin", make_touch_file},
    {"14_variables.bin", make_variable_file},
    {"22_ram.bin", make_initial_ram},
    {"0_canvas.bmp", make_page},
};

static dispwire_status write_files(const ogus_model *model, dispwire_ogus_file_fn write_file,
                                   void *context)
{
    size_t largest = dw_bmp_size(model->width, model->height);
    uint8_t *bytes = malloc(largest);
    dispwire_status status = bytes ? DISPWIRE_OK : DISPWIRE_ERROR_NO_MEMORY;

    for (size_t i = 0; i < DW_COUNT(files) && status == DISPWIRE_OK; i++) {
        memset(bytes, 0, largest);
        status = write_file(context, files[i].name, bytes, files[i].make(model, bytes));
    }
    free(bytes);
    return status;
}

dispwire_status dispwire_ogus_make_canvas(const char *model, dispwire_ogus_file_fn write_file,
                                          void *context)
{
    for (size_t i = 0; model && write_file && i < OGUS_MODEL_COUNT; i++) {
        if (dw_same_word(model, dw_ogus_models[i].name))
            return write_files(&dw_ogus_models[i], write_file, context);
    }
    return DISPWIRE_ERROR_ARGUMENT;
}

const char *dispwire_ogus_model_name(size_t index)
{
    return index < OGUS_MODEL_COUNT ? dw_ogus_models[index].name : NULL;
}
