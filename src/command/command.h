/*
 * A family's command table: each command's code, arguments and reply, stated once. Checking,
 * encoding and decoding all read it. Numbers are big-endian.
 */
#ifndef DW_COMMAND_COMMAND_H
#define DW_COMMAND_COMMAND_H

#include "base/error.h"
#include "base/text.h"
#include "link/codec.h"

enum {
    DW_MAX_NUMBERS = 16
};

typedef enum dw_field_kind {
    DW_FIELD_END,
    DW_FIELD_NUMBER,   /* signed if min is negative */
    DW_FIELD_ADDRESS,  /* a number that people read in hexadecimal */
    DW_FIELD_BCD,      /* a number that travels as two decimal digits a byte */
    DW_FIELD_CONSTANT, /* `bytes` times the byte `min`; takes no value */
    DW_FIELD_LENGTH,   /* the size of the variable field, in units of `min` bytes; takes no value */
    DW_FIELD_BYTES,    /* this and the texts are the variable field: min to max bytes, one a list */
    DW_FIELD_WORDS,    /* bytes that people read and write as 16-bit numbers */
    DW_FIELD_TEXT,     /* control characters become `?` */
    DW_FIELD_RAW_TEXT, /* control characters pass */
} dw_field_kind;

/* As a field's max: a limit that comes with the panel. */
enum {
    DW_WIDTH = INT32_MIN,
    DW_HEIGHT,
    DW_LAST_COLUMN,
    DW_LAST_ROW,
};

typedef struct dw_field {
    const char *name;
    const char *choices; /* the only values, as base/text.h describes; or null */
    int32_t min, max;
    uint8_t kind;
    uint8_t bytes;
} dw_field;

/* clang-format off */
#define DW_FIELDS(...) ((const dw_field[]){__VA_ARGS__, {0}})
#define DW_NUMBER(name, bytes, min, max) {name, NULL, min, max, DW_FIELD_NUMBER, bytes}
#define DW_BYTE(name, min, max) DW_NUMBER(name, 1, min, max)
#define DW_WORD(name, min, max) DW_NUMBER(name, 2, min, max)
#define DW_ADDRESS(name, bytes, min, max) {name, NULL, min, max, DW_FIELD_ADDRESS, bytes}
#define DW_BCD(name, bytes, min, max) {name, NULL, min, max, DW_FIELD_BCD, bytes}
#define DW_CHOICE(name, choices) {name, choices, 0, 255, DW_FIELD_NUMBER, 1}
#define DW_SWITCH(name) DW_CHOICE(name, "off on")
#define DW_CONSTANT(byte, count) {"", NULL, byte, byte, DW_FIELD_CONSTANT, count}
#define DW_LENGTH(bytes, unit) {"", NULL, unit, unit, DW_FIELD_LENGTH, bytes}
#define DW_BYTES(name, min, max) {name, NULL, min, max, DW_FIELD_BYTES, 0}
#define DW_WORDS(name, min, max) {name, NULL, 2 * (min), 2 * (max), DW_FIELD_WORDS, 0}
#define DW_TEXT(name, min, max) {name, NULL, min, max, DW_FIELD_TEXT, 0}
#define DW_RAW_TEXT(name, min, max) {name, NULL, min, max, DW_FIELD_RAW_TEXT, 0}
#define DW_CODE(literal) .code = (literal), .code_size = sizeof(literal) - 1
/* clang-format on */

static inline bool dw_field_is_variable(const dw_field *field)
{
    return field->kind >= DW_FIELD_BYTES;
}

static inline bool dw_field_is_number(const dw_field *field)
{
    return field->kind == DW_FIELD_NUMBER || field->kind == DW_FIELD_ADDRESS ||
           field->kind == DW_FIELD_BCD;
}

/* The values of a list of fields: its numbers in order, and its variable field. */
typedef struct dw_values {
    int64_t number[DW_MAX_NUMBERS];
    const uint8_t *data; /* the variable field as it goes on the wire... */
    size_t size;
    const char *text; /* ...or UTF-8 that is still to be converted */
} dw_values;

#define DW_ARGS(...) (&(const dw_values){.number = {__VA_ARGS__}})

typedef enum dw_command_flag {
    DW_REPEATABLE = 1 << 0,  /* twice does what once does, so it may be retried */
    DW_DRAWS = 1 << 1,       /* may change the screen */
    DW_READ_ONLY = 1 << 2,   /* changes nothing that a driver remembers */
    DW_DESTRUCTIVE = 1 << 3, /* erases or shuts down something */
    DW_ALONE = 1 << 4,       /* nothing may be in flight before or behind it */
    DW_UNANSWERED = 1 << 5,  /* gets no acknowledgement, on a family that gives them */
    DW_OFFSCREEN = 1 << 6,   /* has nothing to do with drawing, so it can go ahead of a frame */
    DW_READS_SCREEN = 1 << 7,
    DW_QUERY = DW_REPEATABLE | DW_READ_ONLY,
} dw_command_flag;

/* What the core sets again after a reset. */
typedef enum dw_setting {
    DW_BACKLIGHT,  /* 0 or 1 */
    DW_BRIGHTNESS, /* percent */
    DW_CONTRAST,   /* percent */
    DW_SETTING_COUNT
} dw_setting;

/* For a command's `sets`. */
enum {
    DW_SETS_BACKLIGHT = 1 << DW_BACKLIGHT,
    DW_SETS_BRIGHTNESS = 1 << DW_BRIGHTNESS,
    DW_SETS_CONTRAST = 1 << DW_CONTRAST,
    DW_SETS_REPORTS = 1 << DW_SETTING_COUNT, /* what a driver turns on for events */
};

typedef struct dw_command dw_command;

/* Stands in for the plain exchange of a row that needs more: a check across fields, a new baud. */
typedef dispwire_status (*dw_command_fn)(dispwire_display *display, const dw_command *command,
                                         const dw_values *args, dw_values *reply);

struct dw_command {
    const char *name; /* lower_case; forms for different models share one, in adjacent rows */
    const char *code;
    const dw_field *args;  /* or null */
    const dw_field *reply; /* or null */
    dw_command_fn run;     /* or null */
    uint16_t work_ms;      /* how long the panel may take, beyond the usual timeout */
    uint8_t code_size;
    uint8_t flags;
    uint8_t models; /* a bit a model; 0 for all */
    uint8_t sets;   /* DW_SETS_ bits: what a typed call takes out of the core's hands */
};

/* What the meaning of a table's fields depends on. */
typedef struct dw_limits {
    int width, height;
    dw_charset charset;
} dw_limits;

/* Checks `args`, which may be null for none, and writes code and arguments to `body`. */
dispwire_status dw_command_encode(const dw_command *command, const dw_values *args,
                                  const dw_limits *limits, uint8_t body[DW_MAX_BODY_BYTES],
                                  size_t *size, dw_error *error);

/* False if the size does not fit the fields. Ranges are not checked. `values` points into `bytes`.
 */
bool dw_fields_decode(const dw_field *fields, const uint8_t *bytes, size_t size, dw_values *values);

/* The least and the most bytes that the fields take. */
dw_expect dw_fields_size(const dw_field *fields);

#endif
