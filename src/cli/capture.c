#include "capture.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\xC2\xA0" /* the last two are a no-break space, as web pages have */
#define SEPARATORS BLANKS ",:"
#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

enum {
    MOST_QUOTED = 20
};

static cli_result read_bytes(const char *path, capture *into)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    int code;

    if (!file)
        return cli_fail(CLI_FAILED, "cannot read %s: %s", path, strerror(errno));
    into->size = fread(into->bytes, 1, DISPWIRE_ASSETS_MAX_TEXT_BYTES + 1, file);
    code = ferror(file) ? errno : 0;
    if (file != stdin)
        fclose(file);
    if (code)
        return cli_fail(CLI_FAILED, "cannot read %s: %s", into->name, strerror(code));
    if (into->size > DISPWIRE_ASSETS_MAX_TEXT_BYTES)
        return cli_fail(CLI_FAILED, "%s: larger than the limit of %zu MiB", into->name,
                        DISPWIRE_ASSETS_MAX_TEXT_BYTES >> 20);
    return CLI_OK;
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line != '\0');
}

static bool ends_line(char character)
{
    return !character || character == '\n' || character == '#';
}

/* Adds the bytes of the rest of a line to `into`, if given. Returns the first wrong word, or null.
 */
static const char *read_hex(const char *at, capture *into)
{
    while (!ends_line(*(at += strspn(at, SEPARATORS)))) {
        const char *word = at;

        if (at[0] == '0' && (at[1] == 'x' || at[1] == 'X'))
            at += 2;
        do {
            if (!isxdigit((unsigned char)at[0]) || !isxdigit((unsigned char)at[1]))
                return word;
            if (into)
                into->bytes[into->size++] = (uint8_t)strtoul((char[]){at[0], at[1], 0}, NULL, 16);
            at += 2;
        } while (!ends_line(*at) && !strchr(SEPARATORS, *at));
    }
    return NULL;
}

static bool is_blank(const char *line)
{
    return ends_line(line[strspn(line, SEPARATORS)]);
}

static bool is_hex(const char *line)
{
    return !is_blank(line) && !read_hex(line, NULL);
}

/* A line's `>` or `<`: its first character, or one between a logger's label and bytes. Or null. */
static const char *find_mark(const char *line)
{
    const char *start = line + strspn(line, BLANKS);
    const char *mark = start + strcspn(start, "<>#\n");

    if (ends_line(*mark))
        return NULL;
    if (mark == start)
        return mark;
    return mark - start >= 2 && mark[-1] == ' ' && strchr("0123456789:]Z", mark[-2]) &&
                   is_hex(mark + 1)
               ? mark
               : NULL;
}

/* Binary data can pass for text in some encoding, but hardly for clean text that is mostly ASCII.
 */
static bool is_plain(const char *text)
{
    size_t foreign = 0;

    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at < ' ' && *at != '\t' && *at != '\n')
            return false;
        foreign += *at > '~';
    }
    return foreign <= strlen(text) / 2 && !strstr(text, REPLACEMENT_CHARACTER);
}

static bool is_trace(const char *text, bool plain)
{
    for (const char *line = text; *line; line = next_line(line)) {
        const char *mark = find_mark(line);

        if (mark && (plain || (mark[1] == ' ' && is_hex(mark + 1))))
            return true;
    }
    return false;
}

static bool is_bare_hex(const char *text, bool plain)
{
    bool begun = false;

    for (const char *line = text; *line; line = next_line(line)) {
        if (is_blank(line))
            continue;
        if (!is_hex(line))
            return plain && (begun || read_hex(line, NULL) > line + strspn(line, SEPARATORS));
        begun = true;
    }
    return begun || plain;
}

static cli_result read_line(const char *hex, int number, capture *into)
{
    const char *wrong = read_hex(hex, into);
    size_t length = wrong ? strcspn(wrong, " \t\n") : 0;

    if (!wrong)
        return CLI_OK;
    return cli_fail(CLI_FAILED, "%s:%d: '%.*s' is not bytes in hexadecimal, as in AA 44 45",
                    into->name, number, length < MOST_QUOTED ? (int)length : MOST_QUOTED, wrong);
}

/* The bytes take the place of the file's own, which are at least twice as many. */
static cli_result read_lines(const char *text, capture *into)
{
    int direction = -1;
    int number = 1;

    into->size = 0;
    for (const char *line = text; *line; line = next_line(line), number++) {
        const char *mark = into->directions ? find_mark(line) : NULL;
        size_t start = into->size;

        /* In a trace, bytes with no mark are the rest of a line that a terminal has wrapped. */
        if (mark)
            direction = *mark == '>' ? DISPWIRE_SENT : DISPWIRE_RECEIVED;
        else if (into->directions && (direction < 0 || !is_hex(line)))
            continue;
        CLI_TRY(read_line(mark ? mark + 1 : line, number, into));
        if (into->directions)
            memset(into->directions + start, direction, into->size - start);
    }
    return CLI_OK;
}

static cli_result read_text(const char *text, bool may_be_text, capture *into)
{
    bool plain = is_plain(text);

    if (is_trace(text, plain)) {
        into->directions = malloc(into->size + 1);
        return into->directions ? read_lines(text, into) : cli_fail(CLI_FAILED, "out of memory");
    }
    if (is_bare_hex(text, plain))
        return read_lines(text, into);
    if (plain && !may_be_text)
        return cli_fail(CLI_FAILED,
                        "%s: text with no trace line, such as '> AA 44 45'; if it is a raw "
                        "capture, give --from",
                        into->name);
    return CLI_OK;
}

cli_result capture_read(const cli_context *cli, const char *path, bool may_be_text, capture *into)
{
    cli_result result = CLI_OK;
    dispwire_status status;
    char *text;

    *into = (capture){.name = strcmp(path, "-") == 0 ? "standard input" : path,
                      .bytes = malloc(DISPWIRE_ASSETS_MAX_TEXT_BYTES + 1)};
    if (!into->bytes)
        return cli_fail(CLI_FAILED, "out of memory");
    CLI_TRY(read_bytes(path, into));
    status = dispwire_assets_decode_text(cli->assets, into->name, into->bytes, into->size, &text);
    if (status == DISPWIRE_OK)
        result = read_text(text, may_be_text, into);
    else if (status != DISPWIRE_ERROR_FORMAT)
        result = cli_check_assets(cli, status);
    dispwire_assets_free_data(text);
    return result;
}

void capture_free(capture *self)
{
    free(self->bytes);
    free(self->directions);
}
