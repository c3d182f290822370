/* The touch and display records of a card. Dump, build, check and the manual all read this. */
#ifndef DW_OGUS_PROJECT_RECORDS_H
#define DW_OGUS_PROJECT_RECORDS_H

#include "base/util.h"
#include <stdbool.h>
#include <stdio.h>

#define TEXT_ENCODINGS "8bit gb2312 gbk big5 sjis unicode"

enum {
    TOUCH_BLOCK_BYTES = 16,
    TOUCH_CONTINUES = 0xFE,
    TOUCH_CODE_AT = 0x0E,
    TOUCH_END = 0xFFFF,
    DISPLAY_BYTES = 32,
    DISPLAY_MARK = 0x5A,
    DISPLAY_WORDS_AT = 4,
    DISPLAY_VARIABLE_AT = 6,
    MAX_RECORD_BYTES = 64,
    /* A page or an address with this high byte is none. */
    FIRST_NONE = 0xFF00,
};

typedef enum field_kind {
    FIELD_NUMBER,
    FIELD_SIGNED,
    FIELD_HEX,
    FIELD_CHOICE,
    FIELD_COLOR,
    FIELD_ADDRESS,
    FIELD_PAGE,
    FIELD_ICON,
    FIELD_LIBRARY,
    FIELD_FONT,
    FIELD_POINT, /* this and those after it are more than one number */
    FIELD_AREA,
    FIELD_TEXT,         /* ended by a zero, unless it fills the field */
    FIELD_COUNTED_TEXT, /* after a byte of length */
} field_kind;

/* How much RAM lies behind an address. All but the first two read the field `sized_by`. */
typedef enum field_span {
    SPAN_FIXED,
    SPAN_BORROWED, /* it points into the memory of others */
    SPAN_FORMAT,
    SPAN_BYTES,
    SPAN_WORDS,
    SPAN_DESCRIPTION,
} field_span;

typedef struct record_field {
    const char *name; /* null past the last */
    field_kind kind;
    uint8_t at, size;
    uint8_t mask; /* the bits of one byte, or 0 for all */
    bool required;
    uint32_t fallback;
    const char *choices; /* names for some of its values */
    uint8_t when;        /* the offset of a byte that turns the field off with a zero */
    field_span span;
    const char *sized_by;
    uint8_t more_words; /* beyond the first, or beyond what `sized_by` says */
} record_field;

typedef struct record_type {
    const char *name; /* null past the last */
    const char *summary;
    uint8_t size;
    int code;                 /* -1 for a touch record without a function */
    uint8_t mode_at, mode;    /* a byte that tells types of one code apart, if mode_at is not 0 */
    uint8_t words;            /* the length that a display record states */
    const record_field *head; /* the fields that it shares with others */
    const record_field *fields;
} record_type;

typedef struct record_family {
    const char *name;
    const record_type *types;
} record_family;

extern const record_family dw_ogus_touch, dw_ogus_display;

/* The head's fields and then its own; null past the last. */
const record_field *dw_ogus_field(const record_type *type, size_t index);
const record_field *dw_ogus_field_named(const record_type *type, const char *name);
uint32_t dw_ogus_field_get(const record_field *field, const uint8_t *record);
void dw_ogus_field_set(const record_field *field, uint8_t *record, uint32_t value);
uint32_t dw_ogus_field_max(const record_field *field);

/* Null for a record that the manual does not have. */
const record_type *dw_ogus_identify(const record_family *family, const uint8_t *record,
                                    size_t size);
/* Fills MAX_RECORD_BYTES with zeros and the type's constant bytes. */
void dw_ogus_blank_record(const record_family *family, const record_type *type, uint8_t *record);
/* The size of the record at the start of `bytes`; 0 at the end mark, or short of a block. */
size_t dw_ogus_touch_size(const uint8_t *bytes, size_t size);

/* The table as Markdown. */
void dw_ogus_print_records(FILE *to);

#endif
