#include "ogus/project/check.h"
#include "ogus/project/records.h"

#include <stdlib.h>
#include <string.h>

#define WARN(check, ...)                                                                           \
    dw_ogus_survey_report((check)->card, DISPWIRE_OGUS_SEVERITY_WARNING, __VA_ARGS__)
#define FAULT(check, ...)                                                                          \
    dw_ogus_survey_report((check)->card, DISPWIRE_OGUS_SEVERITY_ERROR, __VA_ARGS__)

enum {
    RESERVED_RAM = 0x6F00,
    RAM_WORDS = 0x7000,
    REGISTER_R2 = 2,
    R2_LOAD_INITIAL = 0x04,
    DIGIT_ICONS = 10,
    MAX_LISTED_RANGES = 12,
};

typedef struct place {
    const record_type *type;
    const record_family *family;
    int page, index;
} place;

/* The longest use of RAM that starts at an address. */
typedef struct use {
    place owner;
    int words;
    bool text;
} use;

typedef struct checker {
    survey *card;
    bool mirrors_registers; /* then the reserved RAM is meant to be used */
    use variables[RAM_WORDS], descriptions[RAM_WORDS];
    const uint8_t *described[RAM_WORDS];
    bool has_records[PAGE_COUNT], needed[PAGE_COUNT];
    bool missing_said[UINT8_MAX + 1];
} checker;

typedef struct label {
    char text[64];
} label;

static label label_of(const place *at)
{
    label name;

    (void)snprintf(name.text, sizeof name.text, "page %d %s[%d] (%s)", at->page, at->family->name,
                   at->index, at->type ? at->type->name : "raw");
    return name;
}

static int value_of(const record_type *type, const char *name, const uint8_t *record)
{
    const record_field *field = dw_ogus_field_named(type, name);

    return field ? (int)dw_ogus_field_get(field, record) : -1;
}

static int words_behind(const record_type *type, const record_field *field, const uint8_t *record)
{
    static const int format_words[] = {1, 2, 1, 1, 4, 1, 2};
    int size = field->sized_by ? value_of(type, field->sized_by, record) : 0;

    switch (field->span) {
    case SPAN_FORMAT:
        return size >= 0 && size < (int)DW_COUNT(format_words) ? format_words[size] : 1;
    case SPAN_BYTES:
        return dw_max(1, (size + 1) / 2);
    case SPAN_WORDS:
        return size + field->more_words;
    case SPAN_DESCRIPTION:
        return type->words;
    default:
        return 1 + field->more_words;
    }
}

static void check_address(checker *check, const place *at, const record_field *field,
                          const uint8_t *record)
{
    int address = (int)dw_ogus_field_get(field, record);
    int words = words_behind(at->type, field, record);
    bool description = field->span == SPAN_DESCRIPTION;

    if (address >= FIRST_NONE)
        return;
    if (address + words > (check->mirrors_registers && !description ? RAM_WORDS : RESERVED_RAM)) {
        FAULT(check, "%s: %s 0x%04X to 0x%04X %s", label_of(at).text, field->name, address,
              address + words - 1,
              address < RAM_WORDS ? "reaches the reserved addresses, from 0x6F00"
                                  : "is past the reserved addresses and the end of RAM, 0x6FFF");
        return;
    }
    use *known = description ? &check->descriptions[address] : &check->variables[address];
    const uint8_t *earlier = check->described[address];
    if (description && earlier && memcmp(earlier, record, DISPLAY_BYTES) != 0)
        WARN(check, "%s: its description at 0x%04X overlaps that of %s", label_of(at).text, address,
             label_of(&known->owner).text);
    if (description)
        check->described[address] = record;
    if (field->span != SPAN_BORROWED && words > known->words)
        *known = (use){*at, words, field->span == SPAN_BYTES || field->span == SPAN_WORDS};
}

/* The slots below the user's are the panel's own fonts. Library 0 is a control left unused. */
static void check_file(checker *check, const place *at, int slot, bool icons)
{
    const slot_file *file = slot < SLOT_COUNT ? &check->card->flash[slot] : NULL;

    if ((file && *file->name && (file->role == ROLE_ICONS) == icons) ||
        (!icons && slot < FIRST_USER_SLOT) || check->missing_said[slot])
        return;
    check->missing_said[slot] = true;
    dw_ogus_survey_report(
        check->card, slot ? DISPWIRE_OGUS_SEVERITY_ERROR : DISPWIRE_OGUS_SEVERITY_WARNING,
        "%s: %s %d is missing", label_of(at).text, icons ? "icon library" : "font", slot);
}

static void check_icons(checker *check, const place *at, const record_field *field,
                        const uint8_t *record)
{
    int library = value_of(at->type, "library", record);
    int first = (int)dw_ogus_field_get(field, record);
    int last = first;

    if (library >= SLOT_COUNT || check->card->flash[library].role != ROLE_ICONS ||
        first >= FIRST_NONE)
        return;
    if (strcmp(field->name, "first_icon") == 0)
        last = dw_max(first, value_of(at->type, "last_icon", record) - 1);
    else if (strcmp(field->name, "zero_icon") == 0)
        last = first + DIGIT_ICONS - 1;
    const slot_file *file = &check->card->flash[library];
    for (int id = first; id <= last; id++) {
        /* A gap within a range is a way to show nothing. */
        if (id >= ICON_COUNT || !(file->icons[id / 8] >> id % 8 & 1)) {
            dw_ogus_survey_report(
                check->card,
                id == first ? DISPWIRE_OGUS_SEVERITY_ERROR : DISPWIRE_OGUS_SEVERITY_WARNING,
                "%s: icon %d is missing from %s", label_of(at).text, id, file->name);
            return;
        }
    }
}

static void check_page(checker *check, const place *at, const record_field *field, int page)
{
    const survey *card = check->card;

    if (page >= FIRST_NONE)
        return;
    if (strcmp(field->name, "goto") == 0 && card->picture_count && !card->pictures[page] &&
        !check->has_records[page])
        FAULT(check, "%s: goes to page %d, which is missing: it has no picture and no records",
              label_of(at).text, page);
    else
        check->needed[page] = true;
}

static bool uses_ascii_font(const record_type *type, const uint8_t *record)
{
    int encoding = value_of(type, "encoding", record);

    return encoding >= 1 && encoding <= 4;
}

static void check_record(checker *check, const place *at, const uint8_t *record)
{
    const record_field *field;

    if (!at->type) {
        WARN(check, "%s: not a record of the manual, so it is not checked", label_of(at).text);
        return;
    }
    if (at->family == &dw_ogus_display && dw_get_be16(record + DISPLAY_VARIABLE_AT) >= FIRST_NONE)
        return;
    for (size_t i = 0; (field = dw_ogus_field(at->type, i)); i++) {
        if ((field->when && !record[field->when]) ||
            (strcmp(field->name, "ascii_font") == 0 && !uses_ascii_font(at->type, record)))
            continue;
        if (field->kind == FIELD_ADDRESS)
            check_address(check, at, field, record);
        else if (field->kind == FIELD_PAGE)
            check_page(check, at, field, (int)dw_ogus_field_get(field, record));
        else if (field->kind == FIELD_ICON)
            check_icons(check, at, field, record);
        else if (field->kind == FIELD_FONT || field->kind == FIELD_LIBRARY)
            check_file(check, at, record[field->at], field->kind == FIELD_LIBRARY);
    }
}

static void note_record(checker *check, const place *at, const uint8_t *record)
{
    (void)record;
    check->has_records[at->page] = check->needed[at->page] = true;
    if (at->type && strstr(at->type->name, "_registers"))
        check->mirrors_registers = true;
}

typedef void record_visitor(checker *check, const place *at, const uint8_t *record);

/* Returns where the records end. */
static size_t each_touch(checker *check, record_visitor *visit)
{
    const dw_file *file = &check->card->singles[ROLE_TOUCH];
    place at = {.family = &dw_ogus_touch, .page = -1};
    size_t offset = 0;

    for (size_t size; offset < file->size &&
                      (size = dw_ogus_touch_size(file->bytes + offset, file->size - offset)) != 0;
         offset += size) {
        const uint8_t *record = file->bytes + offset;

        at.index = dw_get_be16(record) == at.page ? at.index + 1 : 0;
        at.page = dw_get_be16(record);
        at.type = dw_ogus_identify(at.family, record, size);
        visit(check, &at, record);
    }
    return offset;
}

static void each_display(checker *check, record_visitor *visit)
{
    const dw_file *file = &check->card->singles[ROLE_DISPLAY];
    int slots = dw_ogus_survey_slots(check->card);

    for (int i = 0; i < (int)(file->size / DISPLAY_BYTES); i++) {
        const uint8_t *record = file->bytes + i * DISPLAY_BYTES;
        place at = {dw_ogus_identify(&dw_ogus_display, record, DISPLAY_BYTES), &dw_ogus_display,
                    i / slots, i % slots};

        if (record[0] == DISPLAY_MARK)
            visit(check, &at, record);
    }
}

static void report_overlap(checker *check, dispwire_ogus_severity severity, const use *uses,
                           int start, const use *other, int address)
{
    dw_ogus_survey_report(check->card, severity, "%s: %s 0x%04X to 0x%04X overlaps 0x%04X of %s",
                          label_of(&uses[start].owner).text,
                          uses == check->descriptions ? "description" : "variable", start,
                          start + uses[start].words - 1, address, label_of(&other->owner).text);
}

/*
 * Uses that start at one address are one variable. A touch control may set one word of anything.
 * Pages reuse RAM, text is often shorter than its box, and working projects have rows of numbers
 * that are all wider than their spacing: only the rest is an error.
 */
static void check_overlaps(checker *check)
{
    for (int start = 0; start < RAM_WORDS; start++) {
        const use *variable = &check->variables[start];

        for (int at = start + 1; at < start + variable->words; at++) {
            const use *other = &check->variables[at];
            bool certain = !variable->text && other->owner.page == variable->owner.page &&
                           other->owner.family == &dw_ogus_display &&
                           other->words != variable->words;

            if (check->descriptions[at].words)
                report_overlap(check, DISPWIRE_OGUS_SEVERITY_ERROR, check->variables, start,
                               &check->descriptions[at], at);
            else if (other->words)
                report_overlap(
                    check, certain ? DISPWIRE_OGUS_SEVERITY_ERROR : DISPWIRE_OGUS_SEVERITY_WARNING,
                    check->variables, start, other, at);
            else
                continue;
            break;
        }
        for (int at = start; at < start + check->descriptions[start].words; at++) {
            const use *other = &check->variables[at];

            if (at > start && check->descriptions[at].words)
                report_overlap(check, DISPWIRE_OGUS_SEVERITY_ERROR, check->descriptions, start,
                               &check->descriptions[at], at);
            else if (other->words && other->owner.family == &dw_ogus_display)
                report_overlap(check, DISPWIRE_OGUS_SEVERITY_WARNING, check->descriptions, start,
                               other, at);
            else
                continue;
            break;
        }
    }
}

static void check_flash(checker *check)
{
    const slot_file *flash = check->card->flash;

    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        const slot_file *file = &flash[slot];
        int end = slot + (int)((file->size + SLOT_BYTES - 1) / SLOT_BYTES);
        int next = slot + 1;

        while (next < end && next < SLOT_COUNT && !*flash[next].name)
            next++;
        if (next < end)
            FAULT(check, "%s needs slots %d to %d, and overruns %s", file->name, slot, end - 1,
                  next < SLOT_COUNT ? flash[next].name : "the last slot, 127");
        if (file->role == ROLE_ICONS && slot < FIRST_USER_SLOT)
            FAULT(check, "%s: slots below %d are reserved for the panel's own files", file->name,
                  FIRST_USER_SLOT);
    }
}

static void check_pictures(checker *check)
{
    const bool *pictures = check->card->pictures;
    dw_error list = {""};
    int ranges = 0;

    for (int page = 0; page < PAGE_COUNT; page++) {
        int first = page;

        while (page < PAGE_COUNT && (check->needed[page] || page == 0) && !pictures[page])
            page++;
        if (page == first || ++ranges > MAX_LISTED_RANGES)
            continue;
        dw_error_append(&list, "%s%d", ranges > 1 ? ", " : "", first);
        if (page - 1 > first)
            dw_error_append(&list, "-%d", page - 1);
    }
    if (ranges)
        WARN(check, "pictures are missing for these pages: %s%s", list.message,
             ranges > MAX_LISTED_RANGES ? " and more" : "");
}

static void check_settings(checker *check)
{
    const survey *card = check->card;
    const dw_file *initial = &card->singles[ROLE_INITIAL];
    int mode = card->config.registers[REGISTER_R2];
    int slots = dw_ogus_survey_slots(card);
    bool has_values = false;

    for (size_t i = 0; i < initial->size; i++)
        has_values = has_values || initial->bytes[i];
    if (!card->singles[ROLE_CONFIG].name)
        WARN(check, "CONFIG.txt is missing; assuming %d display records a page", slots);
    else if (slots != dw_ogus_config_slots(&card->config))
        WARN(check, "pages have %d display records, but bit 4 of RC does not say so", slots);
    for (size_t i = 0; i < card->config.directive_count; i++) {
        const char *line = card->config.directives[i];

        if (line[strspn(line, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")])
            WARN(check, "CONFIG.txt: '%s' is neither a register nor a word like TP_CORRECT", line);
    }
    if (has_values && mode >= 0 && !(mode & R2_LOAD_INITIAL))
        WARN(check, "%s is not loaded, because bit 2 of R2 is clear", initial->name);
}

static void check_records(checker *check)
{
    const dw_file *touch = &check->card->singles[ROLE_TOUCH];
    const dw_file *display = &check->card->singles[ROLE_DISPLAY];

    each_touch(check, note_record);
    each_display(check, note_record);
    size_t end = each_touch(check, check_record);
    each_display(check, check_record);
    if (touch->name && end == touch->size)
        WARN(check, "%s: no end mark, FF FF, at byte %zu; it may be cut off", touch->name, end);
    else if (touch->name && (touch->size - end < 2 || dw_get_be16(touch->bytes + end) != TOUCH_END))
        FAULT(check, "%s: cut off in the record at byte %zu", touch->name, end);
    if (display->size % DISPLAY_BYTES != 0)
        FAULT(check, "%s: cut off in the record at byte %zu", display->name,
              display->size / DISPLAY_BYTES * DISPLAY_BYTES);
}

dispwire_status dw_ogus_check(survey *card)
{
    checker *check = calloc(1, sizeof *check);

    if (!check)
        return dw_out_of_memory(card->error);
    check->card = card;
    if (dw_ogus_is_second_generation(&card->singles[ROLE_DISPLAY])) {
        FAULT(check, "%s is for a second-generation panel (DGUS II), whose records we cannot read",
              card->singles[ROLE_DISPLAY].name);
    } else {
        check_settings(check);
        check_records(check);
        check_overlaps(check);
        check_flash(check);
        check_pictures(check);
    }
    free(check);
    return DISPWIRE_OK;
}
