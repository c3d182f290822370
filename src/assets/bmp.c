/* BMP, with the headers of Windows (versions 2 to 5) and of OS/2. */
#include "assets/formats.h"
#include "assets/picture.h"
#include "base/util.h"

#if DISPWIRE_WITH_BMP

/* Offsets in the file. */
enum {
    AT_PIXEL_OFFSET = 10,
    AT_INFO = 14,
    AT_WIDTH = 18,
    AT_COMPRESSION = 30,
    AT_COLOR_COUNT = 46,
    AT_MASKS = 54,
};

/* A header's size tells its version. OS/2's second may end after any field. */
enum {
    INFO_CORE = 12,
    INFO_OS2_MIN = 16,
    INFO_ALPHA_MASK = 56,
    INFO_OS2_MAX = 64,
    INFO_V4 = 108,
    INFO_V5 = 124,
};

enum {
    PLAIN = 0,
    RLE8 = 1,
    RLE4 = 2,
    BIT_FIELDS = 3,
    RLE24 = 4, /* with 24 bits; Windows has the number for a JPEG inside, with 0 bits */
    ALPHA_BIT_FIELDS = 6,
};

enum {
    END_OF_ROW = 0,
    END_OF_PICTURE = 1,
    MOVE = 2,
    MAX_RUN_PIXELS_PER_BYTE = 128,
    ALPHA = 3,
};

typedef struct field {
    uint32_t max; /* 0 for a channel that is absent */
    int shift;
} field;

typedef struct bitmap {
    const dw_file *file;
    dw_error *error;
    dispwire_color background;
    int64_t width, height;
    bool top_down;
    uint32_t info_bytes, depth, compression;
    size_t pixels_at, row_bytes;
    size_t palette_at, entry_bytes, colors;
    field fields[DW_RGBA_BYTES];
} bitmap;

static dispwire_status damaged(const bitmap *bmp, size_t at, const char *reason)
{
    return dw_picture_damaged(bmp->file, "BMP", at, reason, bmp->error);
}

static dispwire_status need(const bitmap *bmp, size_t at, size_t size)
{
    if (at > bmp->file->size || size > bmp->file->size - at)
        return damaged(bmp, bmp->file->size, DW_CUT_OFF);
    return DISPWIRE_OK;
}

static uint32_t number(const bitmap *bmp, size_t at, size_t size)
{
    uint32_t value = 0;

    while (size-- > 0)
        value = value << 8 | bmp->file->bytes[at + size];
    return value;
}

static uint32_t optional_number(const bitmap *bmp, size_t at)
{
    return at + 4 <= AT_INFO + bmp->info_bytes ? number(bmp, at, 4) : 0;
}

static bool has_runs(const bitmap *bmp)
{
    return bmp->compression == RLE4 || bmp->compression == RLE8 || bmp->compression == RLE24;
}

static dispwire_status check_kind(const bitmap *bmp)
{
    static const struct {
        uint8_t compression, depth;
    } kinds[] = {
        {PLAIN, 1},
        {PLAIN, 2},
        {PLAIN, 4},
        {PLAIN, 8},
        {PLAIN, 16},
        {PLAIN, 24},
        {PLAIN, 32},
        {RLE4, 4},
        {RLE8, 8},
        {RLE24, 24},
        {BIT_FIELDS, 16},
        {BIT_FIELDS, 24},
        {BIT_FIELDS, 32},
        {ALPHA_BIT_FIELDS, 16},
        {ALPHA_BIT_FIELDS, 32},
    };

    for (size_t i = 0; i < DW_COUNT(kinds); i++)
        if (bmp->compression == kinds[i].compression && bmp->depth == kinds[i].depth)
            return DISPWIRE_OK;
    return dw_fail(bmp->error, DISPWIRE_ERROR_FORMAT,
                   "%s: cannot read a BMP whose header says %lu bits a pixel and compression %lu",
                   bmp->file->name, (unsigned long)bmp->depth, (unsigned long)bmp->compression);
}

static dispwire_status read_header(bitmap *bmp)
{
    DW_TRY(need(bmp, AT_INFO, 4));
    uint32_t size = bmp->info_bytes = number(bmp, AT_INFO, 4);
    if (size != INFO_CORE && size != INFO_V4 && size != INFO_V5 &&
        (size < INFO_OS2_MIN || size > INFO_OS2_MAX))
        return damaged(bmp, AT_INFO, "no version has a header of this size");
    DW_TRY(need(bmp, AT_INFO, size));

    size_t side_bytes = size == INFO_CORE ? 2 : 4;
    int64_t height = (int32_t)number(bmp, AT_WIDTH + side_bytes, side_bytes);
    bmp->width = (int32_t)number(bmp, AT_WIDTH, side_bytes);
    bmp->top_down = height < 0;
    bmp->height = bmp->top_down ? -height : height;
    bmp->depth = number(bmp, AT_WIDTH + 2 * side_bytes + 2, 2);
    bmp->compression = optional_number(bmp, AT_COMPRESSION);
    bmp->pixels_at = number(bmp, AT_PIXEL_OFFSET, 4);
    bmp->palette_at = AT_INFO + size;
    bmp->entry_bytes = size == INFO_CORE ? 3 : 4;
    DW_TRY(dw_picture_check_sides(bmp->file->name, bmp->width, bmp->height, bmp->error));
    DW_TRY(check_kind(bmp));
    if (bmp->pixels_at < bmp->palette_at)
        return damaged(bmp, AT_PIXEL_OFFSET, "the pixels start inside the header");
    DW_TRY(need(bmp, bmp->pixels_at, 0));

    bmp->row_bytes = ((size_t)bmp->width * bmp->depth + 31) / 32 * 4;
    size_t stated = optional_number(bmp, AT_COLOR_COUNT);
    size_t room = (bmp->pixels_at - bmp->palette_at) / bmp->entry_bytes;
    bmp->colors = stated > 0 && stated < room ? stated : room;
    return DISPWIRE_OK;
}

static dispwire_status read_fields(bitmap *bmp)
{
    static const uint32_t rgb555[] = {0x7C00, 0x03E0, 0x001F};
    static const uint32_t rgb888[] = {0xFF0000, 0x00FF00, 0x0000FF};
    bool stated = bmp->compression == BIT_FIELDS || bmp->compression == ALPHA_BIT_FIELDS;
    bool header_has_alpha = bmp->info_bytes == INFO_ALPHA_MASK || bmp->info_bytes >= INFO_V4;
    bool has_alpha = bmp->compression == ALPHA_BIT_FIELDS ||
                     (header_has_alpha && bmp->depth != 24 && (stated || bmp->depth == 32));

    for (size_t c = 0; c < (has_alpha ? DW_RGBA_BYTES : DW_RGB_BYTES); c++) {
        field *to = &bmp->fields[c];
        size_t at = AT_MASKS + 4 * c;

        if (stated || c == ALPHA) {
            DW_TRY(need(bmp, at, 4));
            to->max = number(bmp, at, 4);
        } else {
            to->max = bmp->depth == 16 ? rgb555[c] : rgb888[c];
        }
        for (; to->max && !(to->max & 1); to->max >>= 1)
            to->shift++;
        if (to->max & (to->max + 1))
            return damaged(bmp, at, "a colour's bits are not side by side");
    }
    return DISPWIRE_OK;
}

static uint8_t channel_of(field from, uint32_t value, uint8_t absent)
{
    return from.max ? dw_sample_to_byte(value >> from.shift & from.max, from.max) : absent;
}

/* Pixel `index` of those that are packed from byte `at` on. */
static uint32_t value_at(const bitmap *bmp, size_t at, size_t index)
{
    size_t bit = index * bmp->depth;

    if (bmp->depth >= 8)
        return number(bmp, at + bit / 8, bmp->depth / 8);
    return bmp->file->bytes[at + bit / 8] >> (8 - bmp->depth - bit % 8) & ((1U << bmp->depth) - 1);
}

/* Paints that pixel at x of the file's row y. */
static dispwire_status paint(const bitmap *bmp, size_t at, size_t index, int x, int y,
                             dispwire_image *image)
{
    uint32_t value = value_at(bmp, at, index);
    uint8_t rgba[DW_RGBA_BYTES];

    if (bmp->depth <= 8) {
        if (value >= bmp->colors)
            return damaged(bmp, at + index * bmp->depth / 8, "a colour is not in the palette");
        value = number(bmp, bmp->palette_at + value * bmp->entry_bytes, DW_RGB_BYTES);
    }
    for (int c = 0; c < DW_RGBA_BYTES; c++)
        rgba[c] = channel_of(bmp->fields[c], value, c == ALPHA ? UINT8_MAX : 0);
    dw_picture_blend(dw_picture_row(image, bmp->top_down ? y : image->height - 1 - y) +
                         (size_t)x * DW_RGB_BYTES,
                     rgba, bmp->background);
    return DISPWIRE_OK;
}

/* Many programs declare an alpha channel and leave it zero, meaning opaque. */
static bool uses_alpha(const bitmap *bmp)
{
    for (int y = 0; y < bmp->height && bmp->fields[ALPHA].max; y++)
        for (int x = 0; x < bmp->width; x++)
            if (channel_of(bmp->fields[ALPHA],
                           value_at(bmp, bmp->pixels_at + y * bmp->row_bytes, x), 0))
                return true;
    return false;
}

static dispwire_status read_rows(bitmap *bmp, dispwire_image **image)
{
    DW_TRY(need(bmp, bmp->pixels_at, bmp->row_bytes * (size_t)bmp->height));
    DW_TRY(
        dw_picture_new(bmp->file->name, bmp->width, bmp->height, DW_RGB_BYTES, image, bmp->error));
    if (!uses_alpha(bmp))
        bmp->fields[ALPHA].max = 0;
    for (int y = 0; y < bmp->height; y++)
        for (int x = 0; x < bmp->width; x++)
            DW_TRY(paint(bmp, bmp->pixels_at + y * bmp->row_bytes, x, x, y, *image));
    return DISPWIRE_OK;
}

/* With no image, only checks the runs. */
static dispwire_status walk_runs(const bitmap *bmp, dispwire_image *image)
{
    int padded_width = (int)(bmp->row_bytes * 8 / bmp->depth); /* some encoders pack the padding */
    size_t at = bmp->pixels_at;

    for (int x = 0, y = 0; y < bmp->height;) {
        DW_TRY(need(bmp, at, 2));
        int repeats = bmp->file->bytes[at];
        int code = bmp->file->bytes[at + 1];

        if (!repeats && code == END_OF_PICTURE)
            break;
        if (!repeats && code == END_OF_ROW) {
            x = 0;
            y++;
            at += 2;
            continue;
        }
        if (!repeats && code == MOVE) {
            DW_TRY(need(bmp, at, 4));
            x = dw_min(x + bmp->file->bytes[at + 2], padded_width);
            y += bmp->file->bytes[at + 3];
            at += 4;
            continue;
        }
        int count = repeats ? repeats : code;
        int period = !repeats ? count : bmp->depth == 4 ? 2 : 1;
        size_t values_at = at + (repeats ? 1 : 2);
        size_t size = (values_at - at + (period * bmp->depth + 7) / 8 + 1) / 2 * 2;

        DW_TRY(need(bmp, at, size));
        if (x + count > padded_width)
            return damaged(bmp, at, "a run is longer than its row");
        for (int i = 0; image && i < count && x + i < bmp->width; i++)
            DW_TRY(paint(bmp, values_at, i % period, x + i, y, image));
        x += count;
        at += size;
    }
    return DISPWIRE_OK;
}

/* What the runs step over is transparent. */
static dispwire_status read_runs(const bitmap *bmp, dispwire_image **image)
{
    DW_TRY(walk_runs(bmp, NULL));
    DW_TRY(dw_picture_check_claim(bmp->file, bmp->width, bmp->height,
                                  (uint64_t)(bmp->width * bmp->height) / MAX_RUN_PIXELS_PER_BYTE,
                                  bmp->error));
    DW_TRY(
        dw_picture_new(bmp->file->name, bmp->width, bmp->height, DW_RGB_BYTES, image, bmp->error));
    dw_picture_fill(*image, bmp->background);
    return walk_runs(bmp, *image);
}

dispwire_status dw_bmp_decode(const dw_file *file, dispwire_color background,
                              dispwire_image **image, dw_error *error)
{
    bitmap bmp = {.file = file, .error = error, .background = background};

    DW_TRY(read_header(&bmp));
    DW_TRY(read_fields(&bmp));
    return has_runs(&bmp) ? read_runs(&bmp, image) : read_rows(&bmp, image);
}

#endif
