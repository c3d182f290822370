/* The Netpbm formats: PBM, PGM and PPM, plain (P1 to P3) and raw (P4 to P6), and PAM (P7). */
#include "assets/formats.h"
#include "assets/picture.h"
#include "base/util.h"

#if DISPWIRE_WITH_PNM

#include <string.h>

typedef struct netpbm {
    const dw_file *file;
    dw_error *error;
    size_t at;
    bool plain, bits;
    uint32_t width, height, channels, max;
} netpbm;

static dispwire_status damaged(const netpbm *pnm, const char *reason)
{
    return dw_picture_damaged(pnm->file, "PNM", pnm->at,
                              pnm->at < pnm->file->size ? reason : DW_CUT_OFF, pnm->error);
}

/* -1 at the end. */
static int peek(const netpbm *pnm)
{
    return pnm->at < pnm->file->size ? pnm->file->bytes[pnm->at] : -1;
}

static bool is_blank(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static bool is_digit(int byte)
{
    return byte >= '0' && byte <= '9';
}

static void skip_to_end_of_line(netpbm *pnm)
{
    while (peek(pnm) >= 0 && peek(pnm) != '\n' && peek(pnm) != '\r')
        pnm->at++;
}

static void skip_blanks(netpbm *pnm)
{
    while (is_blank(peek(pnm)) || peek(pnm) == '#') {
        if (peek(pnm) == '#')
            skip_to_end_of_line(pnm);
        else
            pnm->at++;
    }
}

static bool accept_word(netpbm *pnm, const char *word)
{
    size_t length = strlen(word);

    skip_blanks(pnm);
    if (length > pnm->file->size - pnm->at || memcmp(pnm->file->bytes + pnm->at, word, length) != 0)
        return false;
    pnm->at += length;
    return true;
}

static dispwire_status take_number(netpbm *pnm, bool one_digit, uint32_t *number)
{
    skip_blanks(pnm);
    if (!is_digit(peek(pnm)))
        return damaged(pnm, "expected a number");
    *number = 0;
    do {
        if (*number >= UINT32_MAX / 10)
            return damaged(pnm, "a number is too large");
        *number = *number * 10 + (uint32_t)(pnm->file->bytes[pnm->at++] - '0');
    } while (!one_digit && is_digit(peek(pnm)));
    return DISPWIRE_OK;
}

/* The depth says all that TUPLTYPE does: grey or RGB, each with or without alpha. */
static dispwire_status read_pam_header(netpbm *pnm)
{
    while (!accept_word(pnm, "ENDHDR")) {
        uint32_t *number = accept_word(pnm, "WIDTH")    ? &pnm->width
                           : accept_word(pnm, "HEIGHT") ? &pnm->height
                           : accept_word(pnm, "DEPTH")  ? &pnm->channels
                           : accept_word(pnm, "MAXVAL") ? &pnm->max
                                                        : NULL;
        if (number)
            DW_TRY(take_number(pnm, false, number));
        else if (accept_word(pnm, "TUPLTYPE"))
            skip_to_end_of_line(pnm);
        else
            return damaged(pnm, "expected WIDTH, HEIGHT, DEPTH, MAXVAL, TUPLTYPE or ENDHDR");
    }
    if (pnm->channels < 1 || pnm->channels > DW_RGBA_BYTES)
        return damaged(pnm, "DEPTH must be 1 to 4");
    return DISPWIRE_OK;
}

static dispwire_status read_header(netpbm *pnm)
{
    char kind = (char)pnm->file->bytes[1];

    pnm->at = strlen("P1");
    if (kind == '7')
        return read_pam_header(pnm);
    pnm->plain = kind <= '3';
    pnm->bits = kind == '1' || kind == '4';
    pnm->channels = kind == '3' || kind == '6' ? DW_RGB_BYTES : 1;
    pnm->max = 1;
    DW_TRY(take_number(pnm, false, &pnm->width));
    DW_TRY(take_number(pnm, false, &pnm->height));
    return pnm->bits ? DISPWIRE_OK : take_number(pnm, false, &pnm->max);
}

/* Steps to the first sample, and checks that the file is long enough for all of them. */
static dispwire_status find_samples(netpbm *pnm)
{
    size_t row_bytes = (size_t)pnm->width * pnm->channels;

    if (!pnm->plain)
        row_bytes = pnm->bits ? (row_bytes + 7) / 8 : row_bytes * (pnm->max > UINT8_MAX ? 2 : 1);
    size_t needed = row_bytes * pnm->height;
    if (peek(pnm) == '#')
        skip_to_end_of_line(pnm);
    if (!is_blank(peek(pnm)))
        return damaged(pnm, "expected a blank after the header");
    bool after_return = pnm->file->bytes[pnm->at++] == '\r';
    /* One blank ends the header, but CRLF is two. Only the length tells that from a sample. */
    if (after_return && peek(pnm) == '\n' && pnm->file->size - pnm->at > needed)
        pnm->at++;
    if (pnm->file->size - pnm->at < needed)
        return dw_picture_damaged(pnm->file, "PNM", pnm->file->size, DW_CUT_OFF, pnm->error);
    return DISPWIRE_OK;
}

static dispwire_status take_sample(netpbm *pnm, uint32_t x, uint8_t *sample)
{
    if (pnm->plain)
        skip_blanks(pnm);
    const uint8_t *bytes = pnm->file->bytes + pnm->at;
    size_t start = pnm->at;
    uint32_t value;

    if (pnm->plain) {
        DW_TRY(take_number(pnm, pnm->bits, &value));
    } else if (pnm->bits) {
        value = *bytes >> (7 - x % 8) & 1;
        pnm->at += x % 8 == 7 || x + 1 == pnm->width;
    } else {
        value = pnm->max > UINT8_MAX ? dw_get_be16(bytes) : *bytes;
        pnm->at += pnm->max > UINT8_MAX ? 2 : 1;
    }
    if (value > pnm->max)
        return dw_picture_damaged(pnm->file, "PNM", start, "a sample is above the maximum",
                                  pnm->error);
    *sample = dw_sample_to_byte(pnm->bits ? !value : value, pnm->max);
    return DISPWIRE_OK;
}

static dispwire_status take_pixel(netpbm *pnm, uint32_t x, uint8_t *rgba)
{
    uint32_t colors = pnm->channels < DW_RGB_BYTES ? 1 : DW_RGB_BYTES;

    for (uint32_t c = 0; c < colors; c++)
        DW_TRY(take_sample(pnm, x, rgba + c));
    if (colors == 1)
        rgba[1] = rgba[2] = rgba[0];
    rgba[DW_RGB_BYTES] = UINT8_MAX;
    return pnm->channels > colors ? take_sample(pnm, x, rgba + DW_RGB_BYTES) : DISPWIRE_OK;
}

dispwire_status dw_pnm_decode(const dw_file *file, dispwire_color background,
                              dispwire_image **image, dw_error *error)
{
    netpbm pnm = {.file = file, .error = error};
    uint8_t rgba[DW_RGBA_BYTES];

    DW_TRY(read_header(&pnm));
    DW_TRY(dw_picture_check_sides(file->name, pnm.width, pnm.height, error));
    if (pnm.max < 1 || pnm.max > UINT16_MAX)
        return damaged(&pnm, "the maximum sample must be 1 to 65535");
    DW_TRY(find_samples(&pnm));
    DW_TRY(dw_picture_new(file->name, pnm.width, pnm.height, DW_RGB_BYTES, image, error));
    uint8_t *to = dw_picture_row(*image, 0);
    for (uint32_t y = 0; y < pnm.height; y++) {
        for (uint32_t x = 0; x < pnm.width; x++, to += DW_RGB_BYTES) {
            DW_TRY(take_pixel(&pnm, x, rgba));
            dw_picture_blend(to, rgba, background);
        }
    }
    return DISPWIRE_OK;
}

#endif
