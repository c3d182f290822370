/* What is kept of a card's files as they pass: enough to check it, and to dump its records. */
#ifndef DW_OGUS_PROJECT_SURVEY_H
#define DW_OGUS_PROJECT_SURVEY_H

#include "ogus/project/card.h"

typedef struct slot_file {
    char name[MAX_FILE_NAME_BYTES]; /* empty if no file starts in the slot */
    file_role role;
    size_t size;
    uint8_t icons[ICON_COUNT / 8]; /* a bit for each that it has */
} slot_file;

typedef struct survey {
    const dispwire_ogus_project_options *options;
    dw_error *error;
    dispwire_ogus_severity worst; /* a dump or a build goes on, so it reports only warnings */
    int errors;

    dw_file singles[SINGLE_ROLES]; /* copies, with a null name if the card has none */
    card_config config;
    int slots; /* display records a page; 0 leaves it to CONFIG.txt */
    slot_file flash[SLOT_COUNT];
    bool pictures[PAGE_COUNT];
    int picture_count;
} survey;

survey *dw_ogus_survey_new(const dispwire_ogus_project_options *options,
                           dispwire_ogus_severity worst, dw_error *error);
void dw_ogus_survey_free(survey *card);
/* `first` is false if an earlier file had the same purpose, which is reported. */
dispwire_status dw_ogus_survey_take(survey *card, const dw_file *file, bool *first);
int dw_ogus_survey_slots(const survey *card);
void dw_ogus_survey_report(survey *card, dispwire_ogus_severity severity, const char *format, ...)
    DW_PRINTF(3);

#endif
