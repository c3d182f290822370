/* Bitmaps and fonts into the flash. handshake.c has the exchange itself. */
#include "gfx/convert.h"
#include "orbital/driver.h"
#include "upload/uploader.h"
#include <dispwire/orbital.h>
#include <stdlib.h>

enum {
    BITMAP_HEADER_BYTES = 4,
    END_PLACEHOLDER = 0xFFFF,
};

/* Not ahead of the typed call's checks, so that a refused file reports no progress. */
static dispwire_status on_progress(void *context, size_t done, size_t total)
{
    dw_job *job = context;

    return job->total ? dw_job_reach(job, done) : dw_job_start(job, total);
}

static dispwire_status put_file(dw_job *job, const uint8_t *file, size_t size)
{
    dw_orbital *panel = job->display->state;
    int id = job->transfer->slot;

    panel->progress = on_progress;
    panel->progress_context = job;

    dispwire_status status = job->transfer->kind == DISPWIRE_TRANSFER_FONT
                                 ? dispwire_orbital_upload_font(job->display, id, file, size)
                                 : dispwire_orbital_upload_bitmap(job->display, id, file, size);

    panel->progress = NULL;
    panel->progress_context = NULL;
    return status;
}

static dispwire_status put_bytes(dw_job *job)
{
    return put_file(job, job->transfer->data, job->transfer->data_size);
}

/* Columns from the left, each from the top, in bits from the lowest up and with no gaps. */
static void pack(const dw_surface *pixels, uint8_t *file)
{
    int bit = 8 * BITMAP_HEADER_BYTES;

    dw_put_be16(file, END_PLACEHOLDER);
    file[2] = (uint8_t)pixels->area.width;
    file[3] = (uint8_t)pixels->area.height;
    for (int x = 0; x < pixels->area.width; x++) {
        for (int y = 0; y < pixels->area.height; y++, bit++)
            file[bit / 8] |= (uint8_t)(dw_surface_get(pixels, x, y) << bit % 8);
    }
}

static dispwire_status put_image(dw_job *job)
{
    const dispwire_image *image = job->transfer->image;
    dw_rect area = {0, 0, image->width, image->height};
    size_t size = BITMAP_HEADER_BYTES + (size_t)(area.width * area.height + 7) / 8;
    int16_t *errors = calloc(dw_converter_errors(area.width), sizeof *errors);
    uint8_t *file = calloc(size, 1);
    dw_surface pixels = {0};
    dispwire_status status;

    if (errors && file && dw_surface_init(&pixels, area, true)) {
        dw_convert(&(dw_converter){image, 0, 0, job->display->dither, errors}, area, &pixels);
        pack(&pixels, file);
        status = put_file(job, file, size);
    } else {
        status = dw_out_of_memory(&job->display->error);
    }
    dw_surface_free(&pixels);
    free(file);
    free(errors);
    return status;
}

static dispwire_status image_room(dispwire_display *display, int32_t slot, int *width, int *height)
{
    (void)slot;
    *width = display->info.width;
    *height = display->info.height;
    return DISPWIRE_OK;
}

const dw_uploader dw_orbital_uploader = {
    .family = &dw_orbital_family,
    .limits = "its flash takes only bitmaps and fonts, and no command reads them back",
    .put_font = put_bytes,
    .put_bitmap_file = put_bytes,
    .put_image = put_image,
    .image_room = image_room,
};
