/*
 * A line of a draw script, or of the simulator's input, read a word at a time.
 *
 * The first complaint sticks, and what is read after it is 0 or empty. So a command reads all of
 * its arguments, and then asks words_finish() once.
 */
#ifndef CLI_WORDS_H
#define CLI_WORDS_H

#include "cli.h"

enum {
    WORDS_MAX_LINE_BYTES = 8192
};

typedef struct words {
    char text[WORDS_MAX_LINE_BYTES + 1];
    char *rest;
    char complaint[1024]; /* empty if there is none */
} words;

void words_start(words *line, const char *text, size_t length);
void words_complain(words *line, const char *format, ...) CLI_PRINTF(2);
/* Complains of words that are left over. True if there was no complaint at all. */
bool words_finish(words *line);

/* Whether anything but a comment is left. */
bool words_left(words *line);
/* Steps over the next word if it is this one, in any letter case. */
bool words_accept(words *line, const char *keyword);

/* `what` names the argument in complaints. Text is unquoted, and lives as long as the line. */
const char *words_text(words *line, const char *what);
int words_number(words *line, const char *what, int min, int max);
/* The index of a row in an array of structs whose first member is their name, or -1. */
int words_row(words *line, const char *what, const void *rows, size_t count, size_t row_size);
#define WORDS_ROW(line, what, rows)                                                                \
    words_row((line), (what), (rows), CLI_COUNT(rows), sizeof *(rows))
/* A name, #RRGGBB, #RGB or three numbers; `fallback` if there is none, unless that is null. */
dispwire_color words_color(words *line, const dispwire_color *fallback);

/* Decimal, or hexadecimal after 0x. */
bool words_parse_number(const char *word, int min, int max, int *number);

#endif
