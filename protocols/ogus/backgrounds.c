#include "ogus/backgrounds.h"

#include "base/bmp.h"
#include "base/text.h"
#include <stdio.h>
#include <string.h>

typedef struct reading {
    ogus_backgrounds *set;
    dw_error *error;
} reading;

/* 0 for any other file. A card's file system may have changed the name's case. */
static int number_of(const char *name)
{
    char expected[32];

    for (int number = 1; number <= OGUS_MAX_BACKGROUNDS; number++) {
        (void)snprintf(expected, sizeof(expected), OGUS_BACKGROUND_FILE, number);
        if (dw_same_word(name, expected))
            return number;
    }
    return 0;
}

static size_t limit(void *context, const char *name)
{
    const ogus_model *largest = &dw_ogus_models[OGUS_MODEL_COUNT - 1];

    (void)context;
    return number_of(name) ? dw_bmp_size(largest->width, largest->height) : 0;
}

/* Only a file with the very header that the canvas project has. */
static const ogus_model *model_of(const uint8_t *bytes, size_t size)
{
    for (const ogus_model *model = dw_ogus_models; model < &dw_ogus_models[OGUS_MODEL_COUNT];
         model++) {
        uint8_t header[DW_BMP_PIXELS_AT] = {0};

        dw_bmp_start(header, model->width, model->height);
        if (size == dw_bmp_size(model->width, model->height) &&
            memcmp(bytes, header, sizeof(header)) == 0)
            return model;
    }
    return NULL;
}

static dispwire_status take(void *context, const char *name, const uint8_t *bytes, size_t size)
{
    const reading *self = context;
    const ogus_model *model = model_of(bytes, size);
    int number = number_of(name);
    dw_surface *picture = &self->set->at[number - 1];

    if (!model)
        return dw_fail(self->error, DISPWIRE_ERROR_FORMAT,
                       "%s: not as `dispwire ogus canvas` wrote it", name);
    dw_surface_free(picture);
    if (!dw_surface_init(picture, (dw_rect){0, 0, model->width, model->height}, false))
        return dw_out_of_memory(self->error);
    self->set->count = dw_max(self->set->count, number);
    bytes += DW_BMP_PIXELS_AT;
    for (int y = model->height - 1; y >= 0; y--, bytes += dw_bmp_stride(model->width)) {
        for (int x = 0; x < model->width; x++)
            dw_surface_set(
                picture, x, y,
                dw_to_rgb565(DISPWIRE_RGB(bytes[3 * x + 2], bytes[3 * x + 1], bytes[3 * x])));
    }
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_read_backgrounds(ogus_backgrounds *set, dw_folder_fn read_folder,
                                         const char *path, dw_error *error)
{
    static const char *const subfolders[] = {"OD_GUI", "NP_GUI", "DWIN_SET", NULL};

    if (!read_folder)
        return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                       "option card: this build cannot read folders; build with "
                       "DISPWIRE_WITH_FOLDERS");
    DW_TRY(
        read_folder(path, &(dw_file_sink){subfolders, limit, take, &(reading){set, error}, error}));
    for (int i = 0; i < dw_max(set->count, 1); i++) {
        if (!set->at[i].pixels || !dw_rect_equals(set->at[i].area, set->at[0].area))
            return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                           "%s: " OGUS_BACKGROUND_FILE
                           " is missing, or of another size; expected a "
                           "card that `dispwire ogus canvas` wrote with pictures",
                           path, i + 1);
    }
    return DISPWIRE_OK;
}

void dw_ogus_free_backgrounds(ogus_backgrounds *set)
{
    for (int i = 0; i < OGUS_MAX_BACKGROUNDS; i++)
        dw_surface_free(&set->at[i]);
}

/* FNV-1a, a pixel at a time. */
void dw_ogus_sign_backgrounds(const ogus_backgrounds *set, uint16_t words[OGUS_CARD_ID_WORDS])
{
    uint32_t hash = 2166136261U;

    for (const dw_surface *picture = set->at; picture < &set->at[set->count]; picture++) {
        for (int y = 0; y < picture->area.height; y++) {
            for (int x = 0; x < picture->area.width; x++)
                hash = (hash ^ dw_surface_get(picture, x, y)) * 16777619U;
        }
    }
    words[0] = (uint16_t)set->count;
    words[1] = (uint16_t)(hash >> 16);
    words[2] = (uint16_t)hash;
}
