/* Bitmaps in flash, and the echo handshake that puts them there. */
#include "orbital/sim/firmware.h"
#include <string.h>

enum {
    GO_ON = 0x01,
    GIVE_UP = 0x08,
    /* A bitmap file starts with two bytes for the panel's own use. */
    WIDTH_AT = 2,
    HEIGHT_AT = 3,
    PIXELS_AT = 4,
    STORED_PIXEL_US = 10,
    FLASH_BYTE_US = 5000,
};

static void add_bitmap(glc_panel *panel, uint8_t id, size_t size)
{
    panel->bitmaps[id] = (glc_file){panel->flash_used, size};
    panel->flash_used += size;
}

static void erase_bitmap(glc_panel *panel, uint8_t id)
{
    glc_file gone = panel->bitmaps[id];

    panel->flash_used -= gone.size;
    memmove(panel->flash + gone.offset, panel->flash + gone.offset + gone.size,
            panel->flash_used - gone.offset);
    panel->bitmaps[id] = (glc_file){0};
    for (size_t i = 0; i < GLC_BITMAP_IDS; i++)
        if (panel->bitmaps[i].offset > gone.offset)
            panel->bitmaps[i].offset -= gone.size;
}

/* An arrow of 8x8 that points to the right, a byte a column. */
void dw_glc_store_sample(glc_panel *panel)
{
    static const uint8_t arrow[] = {0xFF, 0xFF, 8,    8,    0x18, 0x18,
                                    0x18, 0x18, 0xFF, 0x7E, 0x3C, 0x18};

    memcpy(panel->flash, arrow, sizeof arrow);
    add_bitmap(panel, 1, sizeof arrow);
}

static void display_bitmap(dispwire_sim *sim, const uint8_t *arguments)
{
    const glc_panel *panel = glc_panel_of(sim);
    glc_file file = panel->bitmaps[arguments[0]];
    const uint8_t *bytes = panel->flash + file.offset;
    int bits = file.size >= PIXELS_AT ? bytes[WIDTH_AT] * bytes[HEIGHT_AT] : 0;

    if ((int)file.size < PIXELS_AT + (bits + 7) / 8) {
        dw_sim_violation(sim, "bitmap %d is not in the panel's memory, or not whole", arguments[0]);
        return;
    }
    if (!dw_glc_check_point(sim, "saved bitmap", arguments + 1))
        return;
    for (int bit = 0; bit < bits; bit++)
        dw_sim_plot(sim, arguments[1] + bit / bytes[HEIGHT_AT],
                    arguments[2] + bit % bytes[HEIGHT_AT],
                    glc_color(bytes[PIXELS_AT + bit / 8] >> bit % 8 & 1));
    dw_sim_work(sim, (uint32_t)bits * STORED_PIXEL_US);
}

static void take_status(dispwire_sim *sim, uint8_t status)
{
    glc_panel *panel = glc_panel_of(sim);
    glc_ram *ram = &panel->ram;

    ram->taker = status == GO_ON ? ram->after_status : NULL;
    if (status == GO_ON && !ram->after_status)
        add_bitmap(panel, ram->upload_id, ram->upload_size);
    else if (status != GO_ON && status != GIVE_UP)
        dw_sim_violation(sim, "upload: status %02X is neither 01 nor 08", status);
}

/* `next` is null after the file's last byte. */
static void echo(dispwire_sim *sim, uint8_t byte, void (*next)(dispwire_sim *, uint8_t))
{
    dw_sim_send_byte(sim, byte);
    glc_ram_of(sim)->after_status = next;
    glc_ram_of(sim)->taker = take_status;
}

static void take_file_byte(dispwire_sim *sim, uint8_t byte)
{
    glc_panel *panel = glc_panel_of(sim);
    glc_ram *ram = &panel->ram;

    panel->flash[panel->flash_used + ram->upload_taken++] = byte;
    dw_sim_work(sim, FLASH_BYTE_US);
    echo(sim, byte, ram->upload_taken < ram->upload_size ? take_file_byte : NULL);
}

/* The panel's verdict follows this echo, with no status from the host between. */
static void take_high_size(dispwire_sim *sim, uint8_t byte)
{
    glc_panel *panel = glc_panel_of(sim);
    glc_ram *ram = &panel->ram;
    bool fits;

    ram->upload_size |= (size_t)byte << 8;
    ram->upload_taken = 0;
    erase_bitmap(panel, ram->upload_id);
    fits = ram->upload_size > 0 && ram->upload_size <= GLC_FLASH_BYTES - panel->flash_used;
    dw_sim_send_byte(sim, byte);
    dw_sim_send_byte(sim, fits ? GO_ON : GIVE_UP);
    ram->taker = fits ? take_file_byte : NULL;
}

static void take_low_size(dispwire_sim *sim, uint8_t byte)
{
    glc_ram_of(sim)->upload_size = byte;
    echo(sim, byte, take_high_size);
}

static void upload_bitmap(dispwire_sim *sim, const uint8_t *arguments)
{
    if (glc_ram_of(sim)->flow_control)
        dw_sim_violation(sim, "upload: flow control must be off");
    glc_ram_of(sim)->upload_id = arguments[0];
    echo(sim, arguments[0], take_low_size);
}

const glc_command dw_glc_file_commands[] = {{94, 1, upload_bitmap}, {98, 3, display_bitmap}, {0}};
