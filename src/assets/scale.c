/* Scaling, one axis after the other, with one row of working memory. */
#include "assets/context.h"
#include "assets/picture.h"
#include "base/util.h"
#include "gfx/convert.h"

#include <stdlib.h>

/* `source` pixels become `scaled` ones, of which the middle `shown` are kept. */
typedef struct axis {
    int source, scaled, shown;
} axis;

/* The source pixels that make one new pixel. Those between the ends weigh `inner` each. */
typedef struct span {
    int first, last;
    float first_weight, inner, last_weight;
} span;

/* In units of 1 / scaled of a source pixel, where every edge is a whole number. */
static span area_span(axis along, int64_t index)
{
    int64_t start = index * along.source;
    int64_t end = start + along.source;
    int64_t first = start / along.scaled;
    int64_t last = (end - 1) / along.scaled;
    float whole = (float)along.source;

    return (span){(int)first, (int)last, (float)((first + 1) * along.scaled - start) / whole,
                  (float)along.scaled / whole, (float)(end - last * along.scaled) / whole};
}

static span linear_span(axis along, int64_t index)
{
    double centre = ((double)index + 0.5) * along.source / along.scaled - 0.5;
    int first = (int)centre;

    if (centre <= 0 || first == along.source - 1)
        return (span){first, first, 1, 0, 0};
    float part = (float)(centre - first);
    return (span){first, first + 1, 1 - part, 0, part};
}

static span span_of(axis along, int shown_index)
{
    int index = shown_index + (along.scaled - along.shown) / 2;

    return along.scaled <= along.source ? area_span(along, index) : linear_span(along, index);
}

static float weight_of(const span *from, int index)
{
    return index == from->first  ? from->first_weight
           : index == from->last ? from->last_weight
                                 : from->inner;
}

static void mix_rows(const dispwire_image *source, span rows, float *mixed)
{
    for (int y = rows.first; y <= rows.last; y++) {
        float weight = weight_of(&rows, y);
        float *to = mixed;

        for (int x = 0; x < source->width; x++) {
            dispwire_color color = dw_image_color(source, x, y);

            for (int c = 0; c < DW_RGB_BYTES; c++, to++)
                *to = (y == rows.first ? 0 : *to) + weight * (float)dw_color_channel(color, c);
        }
    }
}

static void mix_columns(const float *mixed, axis across, uint8_t *to)
{
    for (int x = 0; x < across.shown; x++) {
        span columns = span_of(across, x);

        for (int c = 0; c < DW_RGB_BYTES; c++) {
            float sum = 0.5F;

            for (int i = columns.first; i <= columns.last; i++)
                sum += weight_of(&columns, i) * mixed[i * DW_RGB_BYTES + c];
            *to++ = (uint8_t)dw_min((int)sum, UINT8_MAX);
        }
    }
}

/* Scales `other` as `leader` is scaled. */
static void follow(axis *other, axis leader)
{
    other->scaled = dw_max(1, (other->source * leader.scaled + leader.source / 2) / leader.source);
}

/* The axes come stretched to the box. */
static void apply_fit(dispwire_fit fit, axis *across, axis *down)
{
    bool fits = across->source <= across->shown && down->source <= down->shown;
    bool wider_than_box = across->source * down->shown > down->source * across->shown;

    if (fit == DISPWIRE_FIT_NONE || (fit == DISPWIRE_FIT_SHRINK && fits)) {
        across->scaled = across->source;
        down->scaled = down->source;
    } else if (fit != DISPWIRE_FIT_STRETCH) {
        if (wider_than_box == (fit == DISPWIRE_FIT_COVER))
            follow(across, *down);
        else
            follow(down, *across);
    }
    across->shown = dw_min(across->shown, across->scaled);
    down->shown = dw_min(down->shown, down->scaled);
}

dispwire_status dispwire_assets_scale_image(dispwire_assets *assets, const dispwire_image *source,
                                            int width, int height, dispwire_fit fit,
                                            dispwire_image **image)
{
    DW_TRY(dw_picture_enter(assets, source, image));
    if (dw_picture_check_sides("the box", width, height, &assets->error) != DISPWIRE_OK)
        return DISPWIRE_ERROR_ARGUMENT;
    if ((unsigned)fit > DISPWIRE_FIT_NONE)
        return dw_fail(&assets->error, DISPWIRE_ERROR_ARGUMENT, "the fit, %d, is unknown",
                       (int)fit);

    axis across = {source->width, width, width};
    axis down = {source->height, height, height};
    apply_fit(fit, &across, &down);
    float *mixed = calloc((size_t)source->width * DW_RGB_BYTES, sizeof *mixed);
    if (!mixed)
        return dw_out_of_memory(&assets->error);
    dispwire_status status = dw_picture_new("the scaled image", across.shown, down.shown,
                                            DW_RGB_BYTES, image, &assets->error);
    for (int y = 0; status == DISPWIRE_OK && y < down.shown; y++) {
        mix_rows(source, span_of(down, y), mixed);
        mix_columns(mixed, across, dw_picture_row(*image, y));
    }
    free(mixed);
    return status;
}
