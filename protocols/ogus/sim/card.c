/* The files of an SD card, as the panel stores and reads them. */
#include "ogus/sim/machine.h"

#include "base/text.h"
#include <stdlib.h>
#include <string.h>

enum {
    SPACE_BYTES = 256 * 1024,
    VARIABLE_SPACES = 8,
    FLASH_BYTES = 256 * 1024 * 1024,
    PICTURE_BYTES = 17 * 1024 * 1024,
};

typedef enum file_kind {
    UNREAD,
    CONFIG,
    PICTURE,
    ICONS,
    OTHER_SPACE
} file_kind;

static bool is_numbered(const char *name)
{
    return name[0] >= '0' && name[0] <= '9';
}

/* A file is known by the number that its name starts with, and by its suffix. */
static file_kind classify(const char *name, long *id)
{
    const char *suffix = strrchr(name, '.');
    dw_choice choice;

    *id = strtol(name, NULL, 10);
    if (dw_same_word(name, "CONFIG.txt"))
        return CONFIG;
    if (!suffix || !is_numbered(name))
        return UNREAD;
    if (dw_same_word(suffix, ".bmp"))
        return *id < AGN_PICTURES ? PICTURE : UNREAD;
    if (*id == AGN_TOUCH_FILE || *id == AGN_VARIABLE_FILE || *id == AGN_RAM_FILE)
        return dw_same_word(suffix, ".bin") ? OTHER_SPACE : UNREAD;
    if (*id < AGN_FIRST_LIBRARY || *id > AGN_LAST_LIBRARY)
        return UNREAD;
    if (dw_same_word(suffix, ".ico"))
        return ICONS;
    return dw_choice_by_name("bin dzk hzk hkz", suffix + 1, &choice) ? OTHER_SPACE : UNREAD;
}

static size_t limit(void *context, const char *name)
{
    long id;
    file_kind kind = classify(name, &id);

    if (kind == UNREAD && is_numbered(name))
        dw_sim_note(context, "%s is not read", name);
    if (kind == UNREAD)
        return 0;
    if (kind == PICTURE)
        return PICTURE_BYTES;
    if (id >= AGN_FIRST_LIBRARY)
        return (size_t)(AGN_LAST_LIBRARY + 1 - id) * SPACE_BYTES;
    return (size_t)(id == AGN_VARIABLE_FILE ? VARIABLE_SPACES : 1) * SPACE_BYTES;
}

static dispwire_status check_units(const char *name, agn_bytes file, size_t unit, const char *what,
                                   dw_error *error)
{
    if (file.size % unit == 0)
        return DISPWIRE_OK;
    return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: cut off in the %s at byte %lu", name, what,
                   (unsigned long)(file.size - file.size % unit));
}

static dispwire_status check_space(long id, const char *name, agn_bytes file, dw_error *error)
{
    static const char second_generation[] = "\x14"
                                            "DGUS_2";

    if (id == AGN_TOUCH_FILE)
        return dw_agn_check_controls(name, file, error);
    if (id == AGN_RAM_FILE)
        return check_units(name, file, 2, "word", error);
    if (id != AGN_VARIABLE_FILE)
        return DISPWIRE_OK;
    if (file.size >= sizeof(second_generation) &&
        memcmp(file.bytes, second_generation, sizeof(second_generation) - 1) == 0)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: this is for a second-generation DGUS panel, which OGUS is not", name);
    return check_units(name, file, AGN_RECORD_BYTES, "record", error);
}

static dispwire_status keep(dispwire_sim *sim, agn_file *place, const char *name, agn_bytes file)
{
    agn *panel = dw_sim_state(sim);

    panel->flash.used_bytes += file.size;
    if (panel->flash.used_bytes > FLASH_BYTES)
        return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_FORMAT,
                       "%s: with this the card has more than the limit of %d MiB", name,
                       FLASH_BYTES >> 20);

    uint8_t *copy = malloc(file.size + 1);

    if (!copy)
        return dw_out_of_memory(dw_sim_error(sim));
    if (place->bytes)
        dw_sim_note(sim, "%s replaces another file with its number", name);
    memcpy(copy, file.bytes, file.size);
    free(place->bytes);
    *place = (agn_file){copy, file.size};
    return DISPWIRE_OK;
}

dispwire_status dw_agn_store_file(void *context, const char *name, const uint8_t *bytes,
                                  size_t size)
{
    agn_flash *flash = &((agn *)dw_sim_state(context))->flash;
    dw_error *error = dw_sim_error(context);
    agn_bytes file = {bytes, size};
    long id;
    file_kind kind = classify(name, &id);

    if (kind == CONFIG) {
        flash->has_config = true;
        return dw_agn_read_config(flash->config, name, file, error);
    }
    if (kind == PICTURE) {
        DW_TRY(dw_agn_check_picture(&flash->pictures[id], name, file, error));
        return keep(context, &flash->pictures[id].file, name, file);
    }
    if (kind == UNREAD)
        return DISPWIRE_OK;
    DW_TRY(kind == ICONS ? dw_agn_check_icons(name, file, error)
                         : check_space(id, name, file, error));
    return keep(context, &flash->spaces[id], name, file);
}

dispwire_status dw_agn_read_card(dispwire_sim *sim, const char *path)
{
    static const char *const subfolders[] = {"OD_GUI", "NP_GUI", "DWIN_SET", NULL};
    agn *panel = dw_sim_state(sim);
    dw_error *error = dw_sim_error(sim);

    DW_TRY(dw_sim_read_folder(sim, path,
                              &(dw_file_sink){subfolders, limit, dw_agn_store_file, sim, error}));
    if (!panel->flash.has_config && panel->flash.used_bytes == 0)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: not a card: it has no OD_GUI folder, CONFIG.txt or numbered files; "
                       "'dispwire ogus build' makes one from a project",
                       path);
    return DISPWIRE_OK;
}

void dw_agn_free_flash(agn_flash *flash)
{
    for (size_t i = 0; i < DW_COUNT(flash->spaces); i++)
        free(flash->spaces[i].bytes);
    for (size_t i = 0; i < DW_COUNT(flash->pictures); i++)
        free(flash->pictures[i].file.bytes);
    for (size_t i = 0; i < DW_COUNT(flash->database); i++)
        free(flash->database[i]);
}

static void copy_to_ram(agn *panel, size_t address, const uint8_t *bytes, size_t words)
{
    for (size_t i = 0; i < words && address + i < AGN_RAM_WORDS; i++)
        panel->ram[address + i] = dw_get_be16(&bytes[2 * i]);
}

static void load_descriptions(agn *panel)
{
    const agn_file *file = &panel->flash.spaces[AGN_VARIABLE_FILE];

    for (size_t at = 0; at < file->size; at += AGN_RECORD_BYTES) {
        const uint8_t *record = &file->bytes[at];

        if (record[0] == AGN_RECORD_MARK)
            copy_to_ram(panel, dw_get_be16(record + 2), record + 6,
                        (size_t)dw_min(dw_get_be16(record + 4), AGN_DESCRIPTION_WORDS));
    }
}

/* The order is not documented. The canvas project gets the one that is harder to live with. */
void dw_agn_load_ram(agn *panel)
{
    const agn_file *initial = &panel->flash.spaces[AGN_RAM_FILE];

    memset(panel->ram, 0, sizeof(panel->ram));
    if (!panel->has_card)
        load_descriptions(panel);
    if (panel->flash.config[AGN_R2_MODE] & AGN_R2_LOAD_RAM)
        copy_to_ram(panel, 0, initial->bytes, initial->size / 2);
    if (panel->has_card)
        load_descriptions(panel);
}

size_t dw_agn_page_slots(const agn *panel)
{
    return panel->flash.config[AGN_RC_MODE] & AGN_RC_LONG_PAGES ? 128 : 64;
}

const uint8_t *dw_agn_page_record(const agn *panel, size_t slot)
{
    const agn_file *file = &panel->flash.spaces[AGN_VARIABLE_FILE];
    size_t slots = dw_agn_page_slots(panel);
    size_t at = ((size_t)agn_page(panel) * slots + slot) * AGN_RECORD_BYTES;

    return slot < slots && at < file->size ? &file->bytes[at] : NULL;
}

void dw_agn_describe(const agn *panel, const uint8_t *record, uint16_t *words)
{
    int pointer = dw_get_be16(record + 2);
    int loaded = dw_min(dw_get_be16(record + 4), AGN_RAM_WORDS - pointer);

    for (int i = 0; i < AGN_DESCRIPTION_WORDS; i++)
        words[i] = i < loaded ? panel->ram[pointer + i] : dw_get_be16(&record[6 + 2 * i]);
}
