/*
 * What a family gives the upload calls. Each folder in protocols/ defines `dw_NAME_uploader`, to
 * which nothing else in it refers, so that a program that uploads nothing links none of this.
 */
#ifndef DW_UPLOAD_UPLOADER_H
#define DW_UPLOAD_UPLOADER_H

#include "upload/job.h"

typedef dispwire_status (*dw_job_fn)(dw_job *job);

/* A function is null where the family has no way. The transfer's pointers have been checked. */
typedef struct dw_uploader {
    const dw_family *family;
    const char *limits; /* why the rest is unsupported, and what to do instead */
    bool has_database;

    dw_job_fn put_data, get_data;
    dw_job_fn put_font, put_bitmap_file;
    /* These two come together. The image lies within the room. */
    dw_job_fn put_image;
    dispwire_status (*image_room)(dispwire_display *display, int32_t slot, int *width, int *height);
} dw_uploader;

#endif
