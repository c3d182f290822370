/* Notes on what a card lacks, and on what it has that is not simulated. */
#include "ogus/sim/pen.h"

#include <string.h>

enum {
    TEXT_ENCODING_AT = 22,
    LAST_ICON_DISPLAY = 0x06,
};

typedef struct tally {
    int count, first_page;
} tally;

static void count(tally *seen, int page)
{
    if (seen->count++ == 0)
        seen->first_page = page;
}

static void report(dispwire_sim *sim, tally seen, const char *verdict, const char *what)
{
    if (seen.count > 0 && what)
        dw_sim_note(sim, "%s: %s (%d, the first on page %d)", verdict, what, seen.count,
                    seen.first_page);
}

static void survey_config(dispwire_sim *sim, const agn_flash *flash)
{
    static const struct {
        uint8_t id, bit;
        const char *name;
    } modes[] = {
        {AGN_R2_MODE, 0x80, "turning the screen by 90 degrees"},
        {AGN_R2_MODE, 0x20, "dimming the backlight when idle"},
        {AGN_RC_MODE, 0x40, "running OS code"},
        {AGN_RC_MODE, 0x02, "gestures"},
    };

    if (!flash->has_config)
        dw_sim_note(sim, "the card has no CONFIG.txt, so the factory's settings hold: no initial "
                         "values and no uploads");
    for (size_t i = 0; i < DW_COUNT(modes); i++) {
        if (flash->config[modes[i].id] & modes[i].bit)
            dw_sim_note(sim, "not simulated: %s (R%X)", modes[i].name, modes[i].id);
    }
}

static void need_library(dispwire_sim *sim, int library, bool icons)
{
    const agn *panel = dw_sim_state(sim);

    /* Library 0 is the panel's own font, and what an editor leaves in an unused icon variable. */
    if (library == 0 || (library <= AGN_LAST_LIBRARY && panel->flash.spaces[library].bytes))
        return;
    if (icons)
        dw_sim_note(sim, "icon library %d is missing: its icons are not drawn", library);
    else
        dw_sim_note(sim, "font %d is missing: the built-in font stands for it", library);
}

/* In `used`, a page is marked if something is on it or leads to it. */
static void survey_displays(dispwire_sim *sim, bool *used)
{
    static const uint8_t empty[AGN_RECORD_BYTES] = {0};
    const agn *panel = dw_sim_state(sim);
    const agn_file *file = &panel->flash.spaces[AGN_VARIABLE_FILE];
    tally undrawn[AGN_DISPLAY_KINDS] = {{0}};

    for (size_t at = 0; at < file->size; at += AGN_RECORD_BYTES) {
        const uint8_t *description = &file->bytes[at + 6];
        const agn_display *kind = dw_agn_find_display(&file->bytes[at]);
        int page = (int)(at / AGN_RECORD_BYTES / dw_agn_page_slots(panel));
        int encoding = kind->type == AGN_TEXT ? description[TEXT_ENCODING_AT] & 0x7F : AGN_8BIT;

        if (memcmp(&file->bytes[at], empty, sizeof(empty)) == 0 || file->bytes[at] == AGN_NONE)
            continue;
        used[page] = true;
        if (!kind->show && kind->type != AGN_PICTURE_ANIMATION)
            count(&undrawn[kind - dw_agn_displays], page);
        if (kind->library_at)
            need_library(sim, description[kind->library_at], kind->type <= LAST_ICON_DISPLAY);
        if (agn_is_narrow(encoding, 'A'))
            need_library(sim, description[kind->library_at - 1], false);
    }
    for (size_t i = 0; i < DW_COUNT(undrawn); i++)
        report(sim, undrawn[i], "not drawn", dw_agn_displays[i].name);
}

static void survey_controls(dispwire_sim *sim, bool *used)
{
    static const char *const unrun[] = {
        [0x00] = "number input",   [0x01] = "pop-up menu",      [0x04] = "clock input",
        [0x06] = "text input",     [0x07] = "hardware control", [0x08] = "touch data return",
        [0x09] = "rotation input", "unknown touch record",
    };
    const agn *panel = dw_sim_state(sim);
    tally seen[DW_COUNT(unrun)] = {{0}};

    for (const uint8_t *at = dw_agn_next_control(panel, NULL); at;
         at = dw_agn_next_control(panel, at)) {
        int function = dw_min(dw_agn_control_function(at), DW_COUNT(unrun) - 1);
        const int pages[] = {dw_get_be16(at), dw_get_be16(&at[AGN_NEXT_PAGE_AT]),
                             dw_get_be16(&at[AGN_PRESSED_PAGE_AT])};

        for (size_t i = 0; i < DW_COUNT(pages); i++) {
            if (pages[i] < AGN_PICTURES)
                used[pages[i]] = true;
        }
        if (function >= 0 && unrun[function])
            count(&seen[function], pages[0]);
    }
    for (size_t i = 0; i < DW_COUNT(seen); i++)
        report(sim, seen[i], "not run", unrun[i]);
}

void dw_agn_survey(dispwire_sim *sim)
{
    const agn *panel = dw_sim_state(sim);
    dw_rect screen = dw_sim_screen(sim);
    bool used[AGN_PICTURES] = {true};
    tally missing = {0};
    tally misfit = {0};

    survey_config(sim, &panel->flash);
    survey_displays(sim, used);
    survey_controls(sim, used);
    for (int page = 0; page < AGN_PICTURES; page++) {
        const agn_picture *picture = &panel->flash.pictures[page];

        if (!picture->file.bytes && used[page])
            count(&missing, page);
        if (picture->file.bytes &&
            !dw_rect_equals(screen, (dw_rect){0, 0, picture->width, picture->height}))
            count(&misfit, page);
    }
    report(sim, missing, "drawn as grey", "missing pictures");
    report(sim, misfit, "cut or padded", "pictures that do not have the screen's size");
}
