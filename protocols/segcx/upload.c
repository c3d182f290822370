/* A picture into a picture box, in bands that are each read back. */
#include "gfx/convert.h"
#include "segcx/driver.h"
#include "upload/uploader.h"

enum {
    PIXEL_BYTES = 2,
    BAND_PIXELS = 2048,

    /* How far GetLine reaches from the box's left edge: with whole pixels, and with one byte. */
    LINE_PIXELS = 126,
    HALF_LINE_PIXELS = 253,
    /* Past that, each pixel costs a round trip. */
    SAMPLE_STEP = 16,
};

static dispwire_status image_room(dispwire_display *display, int32_t slot, int *width, int *height)
{
    int32_t across = 0;
    int32_t down = 0;
    dispwire_status status = dispwire_segcx_get_property(
        display, DISPWIRE_SEGCX_OBJECT_PICTURE_BOX, slot, DISPWIRE_SEGCX_PROPERTY_WIDTH, &across);

    if (status == DISPWIRE_ERROR_REFUSED)
        dw_error_append(&display->error, "; load a screen that has picture box %ld", (long)slot);
    DW_TRY(status);
    DW_TRY(dispwire_segcx_get_property(display, DISPWIRE_SEGCX_OBJECT_PICTURE_BOX, slot,
                                       DISPWIRE_SEGCX_PROPERTY_HEIGHT, &down));
    *width = dw_min((int)across, display->info.width);
    *height = dw_min((int)down, display->info.height);
    return DISPWIRE_OK;
}

static dispwire_status read_line(const dw_job *job, int y, dispwire_color *colors, size_t count)
{
    int box = job->transfer->slot;
    uint8_t high[HALF_LINE_PIXELS];
    uint8_t low[HALF_LINE_PIXELS];

    if (count <= LINE_PIXELS)
        return dispwire_segcx_picture_box_get_line(job->display, box, y, colors, count);
    DW_TRY(dispwire_segcx_picture_box_get_line_bytes(job->display, box, y, true, high, count));
    DW_TRY(dispwire_segcx_picture_box_get_line_bytes(job->display, box, y, false, low, count));
    for (size_t x = 0; x < count; x++)
        colors[x] = dw_from_rgb565((dw_pixel)(high[x] << 8 | low[x]));
    return DISPWIRE_OK;
}

static dispwire_status compare(const dw_job *job, const dw_surface *band, int x, int y,
                               dispwire_color found)
{
    if (dw_to_rgb565(found) == dw_surface_get(band, x, y))
        return DISPWIRE_OK;
    return dw_fail(&job->display->error, DISPWIRE_ERROR_PROTOCOL,
                   "%s: the pixel at %d,%d is %04X, and reads back as %04X; the picture box may "
                   "be hidden or covered",
                   job->name, x, y, dw_surface_get(band, x, y), dw_to_rgb565(found));
}

static dispwire_status verify_row(const dw_job *job, const dw_surface *band, int y)
{
    int count = dw_min(band->area.width, HALF_LINE_PIXELS);
    dispwire_color colors[HALF_LINE_PIXELS];

    DW_TRY(read_line(job, y, colors, (size_t)count));
    for (int x = 0; x < count; x++)
        DW_TRY(compare(job, band, x, y, colors[x]));
    for (int x = count + y % SAMPLE_STEP; x < band->area.width; x += SAMPLE_STEP) {
        DW_TRY(
            dispwire_segcx_picture_box_get_pixel(job->display, job->transfer->slot, x, y, colors));
        DW_TRY(compare(job, band, x, y, colors[0]));
    }
    return DISPWIRE_OK;
}

static dispwire_status send_bands(dw_job *job, dw_surface *band)
{
    const dispwire_image *image = job->transfer->image;
    const dw_converter converter = {.image = image};
    size_t row_bytes = (size_t)image->width * PIXEL_BYTES;

    DW_TRY(dw_job_start(job, row_bytes * (size_t)image->height));
    for (int top = 0; top < image->height; top += band->area.height) {
        dw_rect rows = {0, top, image->width, dw_min(band->area.height, image->height - top)};
        const dispwire_image part = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, rows.width, rows.height,
                                                   band->stride * PIXEL_BYTES, band->pixels);

        band->area.y = top;
        dw_convert(&converter, rows, band);
        DW_TRY(dispwire_segcx_picture_box_draw_image(job->display, job->transfer->slot, 0, top,
                                                     &part));
        for (int y = top; y < dw_bottom(rows); y++) {
            DW_TRY(verify_row(job, band, y));
            DW_TRY(dw_job_reach(job, row_bytes * (size_t)(y + 1)));
        }
    }
    return DISPWIRE_OK;
}

static dispwire_status put_image(dw_job *job)
{
    int width = job->transfer->image->width;
    dw_rect area = {0, 0, width, dw_min(BAND_PIXELS / width, SEGCX_LONGEST_SIDE)};
    dw_surface band;

    if (!dw_surface_init(&band, area, false))
        return dw_out_of_memory(&job->display->error);

    dispwire_status status = send_bands(job, &band);

    dw_surface_free(&band);
    return status;
}

const dw_uploader dw_segcx_uploader = {
    .family = &dw_segcx_family,
    .limits = "the vendor has not published how its flash is programmed; only a bitmap can be "
              "sent, to a picture box",
    .put_image = put_image,
    .image_room = image_room,
};
