/* Words, numbers and UTF-8, free of the locale. */
#ifndef DW_BASE_TEXT_H
#define DW_BASE_TEXT_H

#include <dispwire/types.h>

/* A letter in lower case, and `_` for `-`. */
int dw_fold(char letter);
/* Equal but for letter case, and for `-` against `_`. */
bool dw_same_word(const char *a, const char *b);

/* A whole string: an optional sign, then decimal digits, or hexadecimal ones after 0x. */
bool dw_parse_integer(const char *text, int64_t *value);

/*
 * Choices are names with spaces between, numbered like an enum: "off on blink=5 fade".
 * A name may itself be a number: "9600=0x20 19200=0x0F".
 */
typedef struct dw_choice {
    char name[32];
    int value;
} dw_choice;

/* Steps through them. `choice` holds the one before, or a value of -1 at the start. */
bool dw_choice_next(const char **choices, dw_choice *choice);
bool dw_choice_by_name(const char *choices, const char *name, dw_choice *choice);
bool dw_choice_by_value(const char *choices, int64_t value, dw_choice *choice);
/* Writes "off, on, blink, fade". */
void dw_choice_list(const char *choices, char *list, size_t capacity);

enum {
    DW_REPLACEMENT_CHARACTER = 0xFFFD
};

/* Steps over one character of a string that has not ended, or over one malformed byte. */
uint32_t dw_utf8_next(const char **text);

typedef enum dw_charset {
    DW_ASCII,
    DW_LATIN1,
} dw_charset;

/*
 * Converts UTF-8 to a byte a character, with `?` for what the charset lacks and, unless they are
 * kept, for control characters. Returns the whole length, of which `capacity` bytes are stored.
 */
size_t dw_text_encode(const char *text, dw_charset charset, bool keep_controls, uint8_t *bytes,
                      size_t capacity);

/* Copies what a panel sent into a C string, with `?` for all but printable ASCII. */
void dw_text_printable(const uint8_t *bytes, size_t size, char *text, size_t capacity);

#endif
