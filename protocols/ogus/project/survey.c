#include "ogus/project/survey.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MANUAL_ICON_SIDE = 255
};

survey *dw_ogus_survey_new(const dispwire_ogus_project_options *options,
                           dispwire_ogus_severity worst, dw_error *error)
{
    survey *card = calloc(1, sizeof *card);

    if (card) {
        card->options = options;
        card->worst = worst;
        card->error = error;
        card->slots = options->slots;
        dw_ogus_config_clear(&card->config);
    }
    return card;
}

void dw_ogus_survey_free(survey *card)
{
    for (int role = 0; card && role < SINGLE_ROLES; role++)
        free((void *)card->singles[role].name);
    free(card);
}

int dw_ogus_survey_slots(const survey *card)
{
    return card->slots ? card->slots : dw_ogus_config_slots(&card->config);
}

void dw_ogus_survey_report(survey *card, dispwire_ogus_severity severity, const char *format, ...)
{
    dw_error line;
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(line.message, sizeof line.message, format, arguments);
    va_end(arguments);
    severity = severity < card->worst ? severity : card->worst;
    card->errors += severity == DISPWIRE_OGUS_SEVERITY_ERROR;
    dw_ogus_say(card->options, severity, "%s", line.message);
}

/* One block holds the name, and then the bytes. */
static dispwire_status keep(const dw_file *file, dw_file *copy, dw_error *error)
{
    size_t name_size = strlen(file->name) + 1;
    char *block = malloc(name_size + file->size);

    if (!block)
        return dw_out_of_memory(error);
    memcpy(block, file->name, name_size);
    memcpy(block + name_size, file->bytes, file->size);
    *copy = (dw_file){block, (const uint8_t *)block + name_size, file->size};
    return DISPWIRE_OK;
}

static dispwire_status note_icons(survey *card, const dw_file *file, slot_file *slot)
{
    int large = -1;

    DW_TRY(dw_ogus_icons_verify(file, card->error));
    for (int id = 0; id < ICON_COUNT; id++) {
        card_icon icon = dw_ogus_icon_get(file->bytes, id);

        slot->icons[id / 8] |= (uint8_t)((icon.width != 0) << id % 8);
        if (icon.width > MANUAL_ICON_SIDE || icon.height > MANUAL_ICON_SIDE)
            large = id;
    }
    if (large >= 0)
        dw_ogus_survey_report(card, DISPWIRE_OGUS_SEVERITY_WARNING,
                              "%s: icon %d is larger than the manual's 255x255", file->name, large);
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_survey_take(survey *card, const dw_file *file, bool *first)
{
    int number;
    file_role role = dw_ogus_role(file->name, &number);
    bool in_flash = role != ROLE_CONFIG && role != ROLE_PICTURE && role != ROLE_OTHER;
    const char *rival = NULL;

    DW_TRY(dw_file_check_size(file->name, file->size, dw_ogus_size_limit(role), card->error));
    if (in_flash && *card->flash[number].name)
        rival = card->flash[number].name;
    else if (role == ROLE_CONFIG)
        rival = card->singles[role].name;
    else if (role == ROLE_PICTURE && card->pictures[number])
        rival = "another picture";
    *first = !rival;
    if (rival) {
        dw_ogus_survey_report(card, DISPWIRE_OGUS_SEVERITY_ERROR,
                              "%s takes the same place on the panel as %s", file->name, rival);
        return DISPWIRE_OK;
    }
    if (in_flash) {
        (void)snprintf(card->flash[number].name, MAX_FILE_NAME_BYTES, "%s", file->name);
        card->flash[number].role = role;
        card->flash[number].size = file->size;
    }
    if (role == ROLE_PICTURE) {
        card->pictures[number] = true;
        card->picture_count++;
    }
    if (role == ROLE_ICONS)
        return note_icons(card, file, &card->flash[number]);
    if (role == ROLE_CONFIG)
        DW_TRY(dw_ogus_config_parse(file, &card->config, card->error));
    return role < SINGLE_ROLES ? keep(file, &card->singles[role], card->error) : DISPWIRE_OK;
}
