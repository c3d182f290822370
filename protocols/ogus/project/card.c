#include "ogus/project/card.h"
#include "assets/context.h"
#include "base/text.h"
#include "base/util.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HEX_DIGITS "0123456789ABCDEFabcdef"
#define BLANKS " \t"

enum {
    REGISTER_RC = 0x0C,
    RC_MANY_SLOTS = 0x10,
    ICON_ENTRY_BYTES = 8,
    ICON_OFFSET_MASK = 0x0FFFFFFF,
    MAX_CONFIG_BYTES = 1 << 20,
    MAX_OTHER_BYTES = 64 << 20,
};

void dw_ogus_say(const dispwire_ogus_project_options *options, dispwire_ogus_severity severity,
                 const char *format, ...)
{
    dw_error line;
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(line.message, sizeof line.message, format, arguments);
    va_end(arguments);
    if (options->report)
        options->report(options->context, severity, line.message);
}

file_role dw_ogus_role(const char *name, int *number)
{
    const char *dot = strrchr(name, '.');
    const char *suffix = dot ? dot + 1 : "";
    long leading = *name >= '0' && *name <= '9' ? strtol(name, NULL, 10) : -1;

    *number = leading < PAGE_COUNT ? (int)leading : -1;
    if (dw_same_word(name, "config.txt"))
        return ROLE_CONFIG;
    if (*number < 0)
        return ROLE_OTHER;
    if (dw_same_word(suffix, "bmp"))
        return ROLE_PICTURE;
    if (dw_same_word(suffix, "bin") && (*number == 13 || *number == 14 || *number == 22))
        return *number == 13 ? ROLE_TOUCH : *number == 14 ? ROLE_DISPLAY : ROLE_INITIAL;
    if (*number >= SLOT_COUNT)
        return ROLE_OTHER;
    if (dw_same_word(suffix, "ico"))
        return ROLE_ICONS;
    return dw_choice_by_name("bin dzk hzk hkz", suffix, &(dw_choice){0}) ? ROLE_FONT : ROLE_OTHER;
}

size_t dw_ogus_size_limit(file_role role)
{
    static const size_t limits[] = {
        [ROLE_CONFIG] = MAX_CONFIG_BYTES,
        [ROLE_TOUCH] = SLOT_BYTES,
        [ROLE_DISPLAY] = MAX_DISPLAY_FILE_BYTES,
        [ROLE_INITIAL] = SLOT_BYTES,
        [ROLE_PICTURE] = MAX_OTHER_BYTES,
        [ROLE_ICONS] = FLASH_BYTES,
        [ROLE_FONT] = FLASH_BYTES,
        [ROLE_OTHER] = MAX_OTHER_BYTES,
    };

    return limits[role];
}

bool dw_ogus_is_second_generation(const dw_file *display_file)
{
    static const char mark[] = "\024DGUS_2";

    return display_file->size >= sizeof mark - 1 &&
           memcmp(display_file->bytes, mark, sizeof mark - 1) == 0;
}

void dw_ogus_config_clear(card_config *config)
{
    for (int i = 0; i < REGISTER_COUNT; i++)
        config->registers[i] = -1;
    config->directive_count = 0;
}

int dw_ogus_register_number(const char *name, size_t length)
{
    if (length < 2 || length > 3 || dw_fold(*name) != 'r' ||
        strspn(name + 1, HEX_DIGITS) != length - 1)
        return -1;
    return (int)strtol(name + 1, NULL, 16);
}

int dw_ogus_config_slots(const card_config *config)
{
    int options = config->registers[REGISTER_RC];

    return options > 0 && (options & RC_MANY_SLOTS) ? MANY_SLOTS : FEW_SLOTS;
}

/* What is not ASCII starts a comment too: Chinese keyboards type a semicolon of their own. */
static char *bare_line(char *line)
{
    char *end = line += strspn(line, BLANKS);

    for (; (*end == '\t' || (*end >= ' ' && *end <= '~')) && !strchr(";#/", *end); end++)
        *end = (char)(*end == '\t' ? ' ' : *end >= 'a' && *end <= 'z' ? *end - 'a' + 'A' : *end);
    while (end > line && end[-1] == ' ')
        end--;
    *end = '\0';
    return line;
}

/* Returns what is wrong with it, or null. */
static const char *parse_line(const char *line, card_config *config)
{
    size_t length = strcspn(line, " =");
    int number = dw_ogus_register_number(line, length);

    if (number >= 0) {
        const char *value = line + length + strspn(line + length, " =");
        value += strncmp(value, "0X", 2) == 0 ? 2 : 0;
        size_t digits = strspn(value, HEX_DIGITS);
        if (digits < 1 || digits > 2 || (value[digits] && value[digits] != ' '))
            return "a register takes two hexadecimal digits, as in R1=07";
        config->registers[number] = (int)strtol(value, NULL, 16);
    } else if (*line) {
        if (config->directive_count == MAX_DIRECTIVES || strlen(line) > MAX_DIRECTIVE_BYTES)
            return "past the limit of 64 directives of 80 characters";
        memcpy(config->directives[config->directive_count++], line, strlen(line) + 1);
    }
    return NULL;
}

dispwire_status dw_ogus_config_parse(const dw_file *file, card_config *config, dw_error *error)
{
    dispwire_assets decoder = {0};
    char *text;
    dispwire_status status =
        dispwire_assets_decode_text(&decoder, file->name, file->bytes, file->size, &text);
    int number = 1;

    dw_ogus_config_clear(config);
    if (status != DISPWIRE_OK)
        *error = decoder.error;
    for (char *line = text, *next; line && status == DISPWIRE_OK; line = next, number++) {
        next = strchr(line, '\n');
        next = next ? next + 1 : NULL;
        const char *problem = parse_line(bare_line(line), config);
        if (problem)
            status = dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: line %d: %s", file->name, number,
                             problem);
    }
    free(text);
    return status;
}

/* The offset counts words. Its top four bits are bits 9 and 8 of the width and of the height. */
card_icon dw_ogus_icon_get(const uint8_t *directory, int id)
{
    const uint8_t *entry = directory + id * ICON_ENTRY_BYTES;
    card_icon icon = {
        .width = entry[0] | (entry[2] >> 6) << 8,
        .height = entry[1] | (entry[2] >> 4 & 3) << 8,
        .transparent = dw_get_be16(entry + 6),
        .offset = 2 * (size_t)(dw_get_be32(entry + 2) & ICON_OFFSET_MASK),
    };

    return icon.width && icon.height ? icon : (card_icon){0};
}

void dw_ogus_icon_set(uint8_t *directory, int id, const card_icon *icon)
{
    uint8_t *entry = directory + id * ICON_ENTRY_BYTES;
    unsigned word = (unsigned)(icon->offset / 2);

    entry[0] = (uint8_t)icon->width;
    entry[1] = (uint8_t)icon->height;
    dw_put_be16(entry + 2, word >> 16);
    entry[2] |= (uint8_t)((icon->width >> 8) << 6 | (icon->height >> 8) << 4);
    dw_put_be16(entry + 4, word);
    dw_put_be16(entry + 6, icon->transparent);
}

dispwire_status dw_ogus_icons_verify(const dw_file *file, dw_error *error)
{
    size_t total = ICON_DIRECTORY_BYTES;

    if (file->size < ICON_DIRECTORY_BYTES)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: cut off at byte %zu, within its directory of %d bytes", file->name,
                       file->size, ICON_DIRECTORY_BYTES);
    for (int id = 0; id < ICON_COUNT; id++) {
        card_icon icon = dw_ogus_icon_get(file->bytes, id);
        size_t size = 2 * (size_t)icon.width * (size_t)icon.height;

        if (size && (icon.offset < ICON_DIRECTORY_BYTES || icon.offset + size > file->size))
            return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                           "%s: damaged or cut off: icon %d is at bytes %zu to %zu, but pixels are "
                           "at %d to %zu",
                           file->name, id, icon.offset, icon.offset + size, ICON_DIRECTORY_BYTES,
                           file->size);
        total += size;
        if (total > FLASH_BYTES)
            return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                           "%s: with icon %d, the icons pass the limit of %d MiB", file->name, id,
                           FLASH_BYTES >> 20);
    }
    return DISPWIRE_OK;
}
