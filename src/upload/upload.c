/* The checks that every family shares, and the way to each one's uploader. */
#include "base/sized.h"
#include "config.h"
#include "gfx/convert.h"
#include "upload/uploader.h"

#define DECLARE(name) extern const dw_uploader dw_##name##_uploader;
#define ROW(name) &dw_##name##_uploader,

DW_FAMILIES(DECLARE)

static const dw_uploader *const UPLOADERS[] = {DW_FAMILIES(ROW) NULL};

static dispwire_status enter(dispwire_display *display, const dw_uploader **uploader)
{
    DW_TRY(dw_enter(display));
    for (const dw_uploader *const *known = UPLOADERS; *known; known++) {
        *uploader = *known;
        if ((*known)->family == display->family)
            return DISPWIRE_OK;
    }
    return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED, "this build has no uploads for %s",
                   display->family->name);
}

static dispwire_status unsupported(dispwire_display *display, const dw_uploader *uploader,
                                   const char *verb, const char *what)
{
    return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED, "%s %s is unsupported on %s: %s",
                   what, verb, display->family->name, uploader->limits);
}

static dispwire_status misused(const dw_job *job, const char *fault)
{
    return dw_fail(&job->display->error, DISPWIRE_ERROR_ARGUMENT, "%s: %s", job->name, fault);
}

static dispwire_status take_transfer(const dw_job *job, const dw_uploader *uploader,
                                     dispwire_transfer *transfer, const dispwire_transfer *given)
{
    if (!dw_sized_read(transfer, given))
        return misused(job, "the transfer is null, or its size member is unset");
    if ((unsigned)transfer->kind > DISPWIRE_TRANSFER_FONT)
        return misused(job, "the kind is no dispwire_transfer_kind");
    if ((unsigned)transfer->memory > DISPWIRE_MEMORY_DATABASE)
        return misused(job, "the memory is no dispwire_memory");
    if (transfer->memory == DISPWIRE_MEMORY_DATABASE && !uploader->has_database)
        return unsupported(job->display, uploader, job->name, "database");
    return DISPWIRE_OK;
}

static dispwire_status run_on_bytes(dw_job *job, const dw_uploader *uploader, dw_job_fn run,
                                    const void *bytes)
{
    static const char *const kinds[] = {[DISPWIRE_TRANSFER_DATA] = "data",
                                        [DISPWIRE_TRANSFER_BITMAP] = "bitmap",
                                        [DISPWIRE_TRANSFER_FONT] = "font"};

    if (!run)
        return unsupported(job->display, uploader, job->name, kinds[job->transfer->kind]);
    if (!bytes || job->transfer->data_size == 0)
        return misused(job, "the data is null or empty");
    return dw_job_end(job, run(job));
}

static dispwire_status run_on_image(dw_job *job, const dw_uploader *uploader)
{
    dispwire_display *display = job->display;
    const dispwire_image *image = job->transfer->image;
    int width;
    int height;

    if (!image || (dw_sized_ok(image) && (image->width == 0 || image->height == 0)))
        return misused(job, "the image is null or empty");
    DW_TRY(dw_image_check(image, &display->error));
    DW_TRY(uploader->image_room(display, job->transfer->slot, &width, &height));
    if (image->width > width || image->height > height)
        return dw_fail(&display->error, DISPWIRE_ERROR_NO_SPACE,
                       "%s: an image of %dx%d does not fit in %dx%d", job->name, image->width,
                       image->height, width, height);
    return dw_job_end(job, uploader->put_image(job));
}

dispwire_status dispwire_upload(dispwire_display *display, const dispwire_transfer *transfer)
{
    dispwire_transfer taken;
    dw_job job = {.display = display, .transfer = &taken, .name = "upload"};
    const dw_uploader *uploader;

    DW_TRY(enter(display, &uploader));
    DW_TRY(take_transfer(&job, uploader, &taken, transfer));
    if (taken.kind == DISPWIRE_TRANSFER_DATA)
        return run_on_bytes(&job, uploader, uploader->put_data, taken.data);
    if (taken.kind == DISPWIRE_TRANSFER_FONT)
        return run_on_bytes(&job, uploader, uploader->put_font, taken.data);
    if (uploader->put_image && (taken.image || !uploader->put_bitmap_file))
        return run_on_image(&job, uploader);
    return run_on_bytes(&job, uploader, uploader->put_bitmap_file, taken.data);
}

dispwire_status dispwire_download(dispwire_display *display, const dispwire_transfer *transfer,
                                  void *buffer, size_t size)
{
    dispwire_transfer taken;
    dw_job job = {.display = display, .transfer = &taken, .name = "download", .buffer = buffer};
    const dw_uploader *uploader;

    DW_TRY(enter(display, &uploader));
    DW_TRY(take_transfer(&job, uploader, &taken, transfer));
    taken.data_size = size;
    return run_on_bytes(&job, uploader,
                        taken.kind == DISPWIRE_TRANSFER_DATA ? uploader->get_data : NULL, buffer);
}

dispwire_status dispwire_get_bitmap_room(dispwire_display *display, int32_t slot, int *width,
                                         int *height)
{
    const dw_uploader *uploader;

    DW_TRY(enter(display, &uploader));
    if (!width || !height)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "width or height is null");
    if (!uploader->image_room)
        return unsupported(display, uploader, "upload", "bitmap");
    return uploader->image_room(display, slot, width, height);
}
