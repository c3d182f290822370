#include "words.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\f\v"
#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"
#define NO_BREAK_SPACE "\xC2\xA0"
#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"
#define CURLY_DOUBLE_QUOTE "\xE2\x80\x9C"
#define CURLY_SINGLE_QUOTE "\xE2\x80\x98"

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* Text that was pasted from a web page has no-break spaces. */
static size_t blank_bytes(const char *at)
{
    return starts_with(at, NO_BREAK_SPACE) ? strlen(NO_BREAK_SPACE) : *at && strchr(BLANKS, *at);
}

static size_t bare_word_bytes(const char *at)
{
    size_t length = 0;

    while (at[length] && !blank_bytes(at + length))
        length++;
    return length;
}

void words_start(words *line, const char *text, size_t length)
{
    line->complaint[0] = line->text[0] = '\0';
    line->rest = line->text;
    if (length > WORDS_MAX_LINE_BYTES) {
        words_complain(line, "the line is longer than %d bytes", WORDS_MAX_LINE_BYTES);
        return;
    }
    memcpy(line->text, text, length);
    line->text[length] = '\0';
}

void words_complain(words *line, const char *format, ...)
{
    va_list arguments;

    if (line->complaint[0])
        return;
    va_start(arguments, format);
    vsnprintf(line->complaint, sizeof line->complaint, format, arguments);
    va_end(arguments);
    /* It may quote the input, and has to stay one harmless line. */
    for (char *at = line->complaint; *at; at++)
        if (iscntrl((unsigned char)*at))
            *at = '?';
}

bool words_left(words *line)
{
    while (blank_bytes(line->rest))
        line->rest += blank_bytes(line->rest);
    return !line->complaint[0] && *line->rest && *line->rest != '#';
}

bool words_finish(words *line)
{
    if (words_left(line))
        words_complain(line, "unexpected '%.60s' at the end (text with spaces needs quotes)",
                       line->rest);
    return !line->complaint[0];
}

bool words_accept(words *line, const char *keyword)
{
    size_t length = strlen(keyword);

    if (!words_left(line) || bare_word_bytes(line->rest) != length ||
        strncasecmp(line->rest, keyword, length) != 0)
        return false;
    line->rest += length;
    return true;
}

static char *take_bare(words *line)
{
    char *word = line->rest;
    char *end = word + bare_word_bytes(word);

    line->rest = end + blank_bytes(end);
    *end = '\0';
    return word;
}

/* Turns what follows a backslash into a character, and returns where the text goes on. */
static char *take_escape(words *line, char *to)
{
    static const char letters[] = "\\\"'nrt";
    static const char meanings[] = "\\\"'\n\r\t";
    const char *letter = *line->rest ? strchr(letters, *line->rest) : NULL;

    if (letter) {
        line->rest++;
        *to = meanings[letter - letters];
        return to + 1;
    }
    words_complain(line, "unknown escape '\\%.1s'; a backslash is written \\\\", line->rest);
    return to;
}

static char *take_quoted(words *line, const char *what)
{
    char *word = line->rest;
    char *to = word;
    char quote = *line->rest++;

    while (*line->rest && *line->rest != quote) {
        char character = *line->rest++;
        if (character == '\\')
            to = take_escape(line, to);
        else
            *to++ = character;
    }
    if (*line->rest)
        line->rest++;
    else
        words_complain(line, "%s lacks its closing quote", what);
    *to = '\0';
    return word;
}

const char *words_text(words *line, const char *what)
{
    if (!words_left(line)) {
        words_complain(line, "%s is missing", what);
        return "";
    }
    if (starts_with(line->rest, CURLY_DOUBLE_QUOTE) || starts_with(line->rest, CURLY_SINGLE_QUOTE))
        words_complain(line, "%s has curly quotes; use straight ones", what);
    const char *word = strchr("\"'", *line->rest) ? take_quoted(line, what) : take_bare(line);
    if (strstr(word, REPLACEMENT_CHARACTER))
        words_complain(line, "%s '%.60s' is not UTF-8; save the file as UTF-8", what, word);
    return line->complaint[0] ? "" : word;
}

static bool consists_of(const char *word, const char *characters)
{
    return *word && !word[strspn(word, characters)];
}

bool words_parse_number(const char *word, int min, int max, int *number)
{
    const char *digits = word + (*word == '-' || *word == '+');
    bool hex = strncasecmp(digits, "0x", 2) == 0;

    if (!(hex ? consists_of(digits + 2, HEX_DIGITS) : consists_of(digits, DIGITS)))
        return false;
    long long value = strtoll(word, NULL, hex ? 16 : 10);
    if (value < min || value > max)
        return false;
    *number = (int)value;
    return true;
}

int words_number(words *line, const char *what, int min, int max)
{
    const char *word = words_text(line, what);
    int number = 0;

    if (!words_parse_number(word, min, max, &number))
        words_complain(line, "%s '%.60s': expected a whole number from %d to %d", what, word, min,
                       max);
    return number;
}

int words_row(words *line, const char *what, const void *rows, size_t count, size_t row_size)
{
    const char *word = words_text(line, what);
    char known[512] = "";

    for (size_t i = 0; i < count; i++) {
        const char *name = *(const char *const *)((const char *)rows + i * row_size);
        size_t used = strlen(known);

        if (strcasecmp(word, name) == 0)
            return (int)i;
        snprintf(known + used, sizeof known - used, "%s%s", i ? ", " : "", name);
    }
    words_complain(line, "unknown %s '%.60s'; expected %s", what, word, known);
    return -1;
}

static dispwire_color take_hex_color(words *line, size_t prefix_bytes)
{
    const char *word = take_bare(line);
    const char *digits = word + prefix_bytes;
    dispwire_color value = (dispwire_color)strtoul(digits, NULL, 16);
    bool is_short = *word == '#' && strlen(digits) == 3;

    if (!consists_of(digits, HEX_DIGITS) || (!is_short && strlen(digits) != 6))
        words_complain(line, "color '%.60s': expected #RRGGBB", word);
    return is_short ? DISPWIRE_RGB(value >> 8, value >> 4 & 0xF, value & 0xF) * 0x11 : value;
}

dispwire_color words_color(words *line, const dispwire_color *fallback)
{
    /* As in CSS. */
    static const struct {
        const char *name;
        dispwire_color color;
    } names[] = {
        {"black", 0x000000},  {"white", 0xFFFFFF}, {"gray", 0x808080},    {"grey", 0x808080},
        {"silver", 0xC0C0C0}, {"red", 0xFF0000},   {"green", 0x008000},   {"blue", 0x0000FF},
        {"yellow", 0xFFFF00}, {"cyan", 0x00FFFF},  {"magenta", 0xFF00FF}, {"orange", 0xFFA500},
        {"lime", 0x00FF00},   {"navy", 0x000080},  {"teal", 0x008080},    {"purple", 0x800080},
        {"maroon", 0x800000}, {"olive", 0x808000}, {"brown", 0xA52A2A},   {"pink", 0xFFC0CB},
    };
    bool left = words_left(line);
    const char *at = line->rest;

    if (at[0] == '#' && isalnum((unsigned char)at[1]))
        return take_hex_color(line, strlen("#"));
    if (strncasecmp(at, "0x", 2) == 0 && bare_word_bytes(at) == strlen("0xRRGGBB"))
        return take_hex_color(line, strlen("0x"));
    if (!left && fallback)
        return *fallback;
    if (left && strchr(DIGITS "+-", *at)) {
        int red = words_number(line, "R", 0, 255);
        int green = words_number(line, "G", 0, 255);
        int blue = words_number(line, "B", 0, 255);
        return DISPWIRE_RGB(red, green, blue);
    }
    int row = WORDS_ROW(line, "color", names);
    return row < 0 ? 0 : names[row].color;
}
