/* The files of an SD card, as the panel stores and reads them. */
#include "ogus/sim/machine.h"

#include "base/text.h"
#include "gfx/surface.h"
#include <stdlib.h>
#include <string.h>

enum {
    NO_DESCRIPTION_POINTER = 0xFFFF,
    MAX_DESCRIPTION_WORDS = 13,
    BMP_HEADER_BYTES = 54,
};

/* The manual allows capitals alone. */
static int hex_digit(uint8_t character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    return character >= 'A' && character <= 'F' ? character - 'A' + 10 : -1;
}

/* Takes the lines that begin "R?=HH". */
static void read_config(uint8_t *config, const uint8_t *text, size_t size)
{
    for (size_t at = 0; at + 5 <= size; at++) {
        const uint8_t *line = &text[at];
        int id = hex_digit(line[1]);
        int high = hex_digit(line[3]);
        int low = hex_digit(line[4]);

        if ((at == 0 || line[-1] == '\n') && line[0] == 'R' && line[2] == '=' && id >= 0 &&
            id < AGN_CONFIG_COUNT && high >= 0 && low >= 0)
            config[id] = (uint8_t)(high * 16 + low);
    }
}

static dispwire_status keep(agn_file *file, const uint8_t *bytes, size_t size)
{
    uint8_t *copy = malloc(size + 1);

    if (!copy)
        return DISPWIRE_ERROR_NO_MEMORY;
    memcpy(copy, bytes, size);
    free(file->bytes);
    *file = (agn_file){copy, size};
    return DISPWIRE_OK;
}

/* A file is known by the number that its name starts with, and by its suffix. */
dispwire_status dw_agn_store_file(void *context, const char *name, const uint8_t *bytes,
                                  size_t size)
{
    agn_flash *flash = context;
    const char *suffix = strrchr(name, '.');
    char *rest;
    long id = strtol(name, &rest, 10);

    if (dw_same_word(name, "CONFIG.txt"))
        read_config(flash->config, bytes, size);
    if (!suffix || rest == name)
        return DISPWIRE_OK;
    if (id == 0 && dw_same_word(suffix, ".bmp"))
        return keep(&flash->picture, bytes, size);
    if ((id == 14 || id == 22) && dw_same_word(suffix, ".bin"))
        return keep(id == 14 ? &flash->variables : &flash->initial_ram, bytes, size);
    return DISPWIRE_OK;
}

void dw_agn_free_flash(agn_flash *flash)
{
    free(flash->variables.bytes);
    free(flash->initial_ram.bytes);
    free(flash->picture.bytes);
    for (size_t i = 0; i < DW_COUNT(flash->database); i++)
        free(flash->database[i]);
}

static void copy_to_ram(agn *panel, size_t address, const uint8_t *bytes, size_t words)
{
    for (size_t i = 0; i < words && address + i < AGN_RAM_WORDS; i++)
        panel->ram[address + i] = dw_get_be16(&bytes[2 * i]);
}

void dw_agn_load_ram(agn *panel)
{
    const agn_flash *flash = &panel->flash;

    memset(panel->ram, 0, sizeof(panel->ram));
    for (size_t at = 0; at + AGN_RECORD_BYTES <= flash->variables.size; at += AGN_RECORD_BYTES) {
        const uint8_t *record = &flash->variables.bytes[at];

        if (record[0] == 0x5A && dw_get_be16(record + 2) != NO_DESCRIPTION_POINTER)
            copy_to_ram(panel, dw_get_be16(record + 2), record + 6,
                        (size_t)dw_min(dw_get_be16(record + 4), MAX_DESCRIPTION_WORDS));
    }
    /* The order is not documented. This one fails a project that leaves descriptions out of 22. */
    if (flash->config[AGN_R2_MODE] & AGN_R2_LOAD_RAM)
        copy_to_ram(panel, 0, flash->initial_ram.bytes, flash->initial_ram.size / 2);
}

const uint8_t *dw_agn_page_record(const agn *panel, size_t slot)
{
    size_t slots = panel->flash.config[AGN_RC_MODE] & AGN_RC_LONG_PAGES ? 128 : 64;
    size_t at = (dw_get_be16(&panel->registers[AGN_PAGE]) * slots + slot) * AGN_RECORD_BYTES;

    if (slot >= slots || at + AGN_RECORD_BYTES > panel->flash.variables.size)
        return NULL;
    return &panel->flash.variables.bytes[at];
}

static uint32_t get_le32(const uint8_t *bytes)
{
    return (uint32_t)bytes[3] << 24 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[1] << 8 | bytes[0];
}

/* The bottom row of a 24-bit BMP of the screen's size; null for any other file. */
static const uint8_t *find_pixels(const agn_file *file, dw_rect screen)
{
    const uint8_t *bytes = file->bytes;

    if (file->size < BMP_HEADER_BYTES || memcmp(bytes, "BM", 2) != 0 || bytes[28] != 24 ||
        get_le32(bytes + 18) != (uint32_t)screen.width ||
        get_le32(bytes + 22) != (uint32_t)screen.height ||
        (uint64_t)get_le32(bytes + 10) + 3 * (uint64_t)screen.width * screen.height > file->size)
        return NULL;
    return bytes + get_le32(bytes + 10);
}

static const dispwire_sim_item *find_added_picture(const dispwire_sim *sim, int page)
{
    return page < AGN_FIRST_ICON
               ? dw_sim_find(sim, (dispwire_sim_item){.kind = DISPWIRE_SIM_BITMAP, .id = page})
               : NULL;
}

bool dw_agn_picture_pixel(dispwire_sim *sim, int page, int x, int y, dispwire_color *color)
{
    const agn *panel = dw_sim_state(sim);
    dw_rect screen = dw_sim_screen(sim);
    const dispwire_sim_item *added = find_added_picture(sim, page);
    const uint8_t *pixel = page == 0 ? find_pixels(&panel->flash.picture, screen) : NULL;

    if (added) {
        *color = dw_sim_item_pixel(added, x, y);
    } else if (pixel) {
        pixel += 3 * ((screen.height - 1 - y) * screen.width + x);
        *color = DISPWIRE_RGB(pixel[2], pixel[1], pixel[0]);
    }
    return added || pixel;
}

void dw_agn_draw_page_picture(dispwire_sim *sim)
{
    const agn *panel = dw_sim_state(sim);
    dw_rect screen = dw_sim_screen(sim);
    const uint8_t *pixel = find_pixels(&panel->flash.picture, screen);
    int page = dw_get_be16(&panel->registers[AGN_PAGE]);
    const dispwire_sim_item *added = find_added_picture(sim, page);

    for (int y = 0; added && y < screen.height; y++) {
        for (int x = 0; x < screen.width; x++)
            dw_sim_plot(sim, x, y, dw_from_rgb565(dw_to_rgb565(dw_sim_item_pixel(added, x, y))));
    }
    if (added)
        return;
    if (!pixel || page != 0) {
        dw_sim_spoil(sim, screen);
        return;
    }
    for (int y = screen.height - 1; y >= 0; y--) {
        for (int x = 0; x < screen.width;) {
            const uint8_t *first = pixel;
            int start = x;

            for (; x < screen.width && pixel[0] == first[0] && pixel[1] == first[1] &&
                   pixel[2] == first[2];
                 x++)
                pixel += 3;
            dw_sim_fill(sim, (dw_rect){start, y, x - start, 1},
                        dw_from_rgb565(dw_to_rgb565(DISPWIRE_RGB(first[2], first[1], first[0]))));
        }
    }
}
