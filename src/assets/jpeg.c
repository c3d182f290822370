/* JPEG, through libjpeg. */
#include "assets/exif.h"
#include "assets/formats.h"
#include "assets/picture.h"

#if DISPWIRE_WITH_JPEG

#include <setjmp.h>
#include <stdio.h>

/* After stdio.h, which it needs and does not include. */
#include <jpeglib.h>

#include <jerror.h>

#define END_OF_IMAGE "\xFF\xD9"

enum {
    /* Encoders write about ten. Each costs a pass over the picture, however few its bytes. */
    MAX_SCANS = 100,
    /* Progressive files keep two bytes a sample: this is three full planes at the largest size. */
    MAX_WORKING_BYTES = 400 << 20,
    CMYK_BYTES = 4,
};

typedef struct decoder {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    const dw_file *file;
    dw_error *error;
    dispwire_status status;
} decoder;

static _Noreturn void give_up(decoder *self, const char *reason)
{
    const struct jpeg_source_mgr *source = self->jpeg.src;

    self->status = dw_picture_damaged(self->file, "JPEG",
                                      source ? self->file->size - source->bytes_in_buffer : 0,
                                      reason, self->error);
    longjmp(self->escape, 1);
}

static void on_error(j_common_ptr jpeg)
{
    decoder *self = jpeg->client_data;
    char reason[JMSG_LENGTH_MAX];

    if (jpeg->err->msg_code == JWRN_JPEG_EOF) {
        self->jpeg.src->bytes_in_buffer = 0;
        give_up(self, DW_CUT_OFF);
    }
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY || jpeg->err->msg_code == JERR_NO_BACKING_STORE) {
        self->status = dw_fail(self->error, DISPWIRE_ERROR_NO_MEMORY,
                               "%s: out of memory; save it smaller, or not as a progressive JPEG",
                               self->file->name);
        longjmp(self->escape, 1);
    }
    jpeg->err->format_message(jpeg, reason);
    give_up(self, reason);
}

/* libjpeg only warns of damage, and makes up the pixels. These warnings cost none. */
static void on_message(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;

    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_ADOBE_XFORM && code != JWRN_NOT_SEQUENTIAL)
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    decoder *self = jpeg->client_data;

    if (self->jpeg.input_scan_number > MAX_SCANS)
        give_up(self, "it has more than 100 scans");
}

/* Huffman coding takes at least a bit for each block. */
static uint64_t least_bytes(const struct jpeg_decompress_struct *jpeg)
{
    uint64_t blocks = 0;

    for (int c = 0; c < jpeg->num_components; c++)
        blocks +=
            (uint64_t)jpeg->comp_info[c].width_in_blocks * jpeg->comp_info[c].height_in_blocks;
    return blocks / 8;
}

static void put_pixel(const struct jpeg_decompress_struct *jpeg, const JSAMPLE *from, uint8_t *to)
{
    int ink_to_light = jpeg->saw_Adobe_marker ? 0 : UINT8_MAX; /* Adobe stores inks inverted */

    for (int c = 0; c < DW_RGB_BYTES; c++) {
        if (jpeg->output_components == CMYK_BYTES)
            to[c] = (uint8_t)(((from[c] ^ ink_to_light) * (from[3] ^ ink_to_light) + 127) / 255);
        else
            to[c] = from[jpeg->output_components == 1 ? 0 : c];
    }
}

/* Each pixel goes straight to its upright place, so that turning needs no second picture. */
static void read_rows(j_decompress_ptr jpeg, dw_orientation turn, dispwire_image *image)
{
    JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
                                             jpeg->output_width * jpeg->output_components, 1);

    for (int y = 0; y < (int)jpeg->output_height; y++) {
        jpeg_read_scanlines(jpeg, row, 1);
        for (int x = 0; x < (int)jpeg->output_width; x++) {
            int across = turn.transpose ? y : x;
            int down = turn.transpose ? x : y;

            across = turn.mirror ? image->width - 1 - across : across;
            down = turn.flip ? image->height - 1 - down : down;
            put_pixel(jpeg, row[0] + x * jpeg->output_components,
                      dw_picture_row(image, down) + across * DW_RGB_BYTES);
        }
    }
}

static dispwire_status read_picture(decoder *self, dispwire_image **image)
{
    j_decompress_ptr jpeg = &self->jpeg;
    const dw_file *file = self->file;

    jpeg_create_decompress(jpeg);
    jpeg->progress = &self->progress;
    jpeg->mem->max_memory_to_use = MAX_WORKING_BYTES;
    jpeg_mem_src(jpeg, file->bytes, file->size);
    jpeg_read_header(jpeg, TRUE);
    JDIMENSION width = jpeg->image_width;
    JDIMENSION height = jpeg->image_height;
    DW_TRY(dw_picture_check_claim(file, width, height, least_bytes(jpeg), self->error));
    DW_TRY(dw_picture_check_end(file, "JPEG", file->size - jpeg->src->bytes_in_buffer, END_OF_IMAGE,
                                self->error));
    if (jpeg->out_color_space == JCS_UNKNOWN)
        give_up(self, "its colours are not grey, RGB or CMYK");

    jpeg_start_decompress(jpeg);
    dw_orientation turn = dw_exif_orientation(file);
    DW_TRY(dw_picture_new(file->name, turn.transpose ? height : width,
                          turn.transpose ? width : height, DW_RGB_BYTES, image, self->error));
    read_rows(jpeg, turn, *image);
    jpeg_finish_decompress(jpeg);
    return DISPWIRE_OK;
}

/* Apart from the decoder's owner, whose locals would be undefined after a jump. */
static dispwire_status guard(decoder *self, dispwire_image **image)
{
    if (setjmp(self->escape))
        return self->status;
    return read_picture(self, image);
}

dispwire_status dw_jpeg_decode(const dw_file *file, dispwire_color background,
                               dispwire_image **image, dw_error *error)
{
    decoder self = {.file = file, .error = error, .progress.progress_monitor = on_progress};

    (void)background;
    self.jpeg.client_data = &self;
    self.jpeg.err = jpeg_std_error(&self.errors);
    self.errors.error_exit = on_error;
    self.errors.emit_message = on_message;
    dispwire_status status = guard(&self, image);
    jpeg_destroy_decompress(&self.jpeg);
    return status;
}

#endif
