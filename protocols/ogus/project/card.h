/*
 * The files of a card, in memory. They pass one at a time from a source (a folder, or a build) to
 * a sink (a folder, a dump or a check), so that a card of any size needs little memory.
 */
#ifndef DW_OGUS_PROJECT_CARD_H
#define DW_OGUS_PROJECT_CARD_H

#include "assets/file.h"
#include <dispwire/ogus_project.h>

#define PROJECT_FILE "project.json"

enum {
    PROJECT_VERSION = 1,
    MAX_FILE_NAME_BYTES = 256,
    MAX_CARD_FILES = 40000,
    PAGE_COUNT = 0x10000,

    SLOT_BYTES = 256 * 1024,
    SLOT_COUNT = 128,
    FIRST_USER_SLOT = 24,
    FLASH_BYTES = SLOT_COUNT * SLOT_BYTES,
    MAX_DISPLAY_FILE_BYTES = 8 * SLOT_BYTES,
    USUAL_INITIAL_BYTES = 57348,

    FEW_SLOTS = 64,
    MANY_SLOTS = 128,

    ICON_COUNT = 0x8000,
    ICON_DIRECTORY_BYTES = 0x40000,
    MAX_ICON_SIDE = 1023,

    REGISTER_COUNT = 256,
    MAX_DIRECTIVES = 64,
    MAX_DIRECTIVE_BYTES = 80,
};

typedef enum file_role {
    ROLE_CONFIG,
    ROLE_TOUCH,
    ROLE_DISPLAY,
    ROLE_INITIAL,
    SINGLE_ROLES, /* a card has one each of those above */
    ROLE_PICTURE = SINGLE_ROLES,
    ROLE_ICONS,
    ROLE_FONT,
    ROLE_OTHER,
} file_role;

typedef struct file_sink {
    dispwire_status (*take)(void *context, const dw_file *file);
    void *context;
} file_sink;

void dw_ogus_say(const dispwire_ogus_project_options *options, dispwire_ogus_severity severity,
                 const char *format, ...) DW_PRINTF(3);

/* By a name's leading number, which is -1 if there is none, and its suffix. */
file_role dw_ogus_role(const char *name, int *number);
size_t dw_ogus_size_limit(file_role role);
bool dw_ogus_is_second_generation(const dw_file *display_file);

typedef struct card_config {
    int registers[REGISTER_COUNT]; /* -1 where the file is silent */
    char directives[MAX_DIRECTIVES][MAX_DIRECTIVE_BYTES + 1];
    size_t directive_count;
} card_config;

void dw_ogus_config_clear(card_config *config);
dispwire_status dw_ogus_config_parse(const dw_file *file, card_config *config, dw_error *error);
/* The number of a register such as "RC", or -1. */
int dw_ogus_register_number(const char *name, size_t length);
int dw_ogus_config_slots(const card_config *config);

typedef struct card_icon {
    int width, height; /* 0 if there is none */
    uint16_t transparent;
    size_t offset; /* of its pixels, in bytes */
} card_icon;

/* Once this has passed, every icon's pixels are within the file. */
dispwire_status dw_ogus_icons_verify(const dw_file *file, dw_error *error);
card_icon dw_ogus_icon_get(const uint8_t *directory, int id);
void dw_ogus_icon_set(uint8_t *directory, int id, const card_icon *icon);

#endif
