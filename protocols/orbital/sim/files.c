/* Fonts and bitmaps in flash, and the echo handshake that puts them there. */
#include "gfx/surface.h"
#include "orbital/sim/module.h"

enum {
    GO_ON = 0x01,
    GIVE_UP = 0x08,
    FONT_TYPE = 1,
    BITMAP_TYPE = 5,
    LARGEST_SIDE = 255,
    ROW_BYTES = 32, /* of the widest bitmap */
    PRINTABLE_CHARACTERS = 95,
    STORED_PIXEL_US = 10,
    FLASH_BYTE_US = 5000,
    MOVED_BYTE_US = 3500, /* nearly a minute for the whole flash */
};

static size_t packed_bytes(int width, int height)
{
    return ((size_t)width * (size_t)height + 7) / 8;
}

/* What the item takes as a file. */
static size_t file_bytes(const dispwire_sim_item *item)
{
    if (item->data_size)
        return item->data_size;
    if (item->kind == DISPWIRE_SIM_ITEM_BITMAP)
        return GLC_PIXELS_AT + packed_bytes(item->image->width, item->image->height);
    return GLC_ENTRIES_AT + PRINTABLE_CHARACTERS *
                                (GLC_ENTRY_BYTES + packed_bytes(item->width - 1, item->height - 1));
}

static size_t bytes_behind(const dispwire_sim *sim, const dispwire_sim_item *item)
{
    size_t total = 0;

    for (item = dw_sim_next_item(sim, item); item; item = dw_sim_next_item(sim, item))
        total += file_bytes(item);
    return total;
}

size_t dw_glc_free_bytes(const dispwire_sim *sim)
{
    return GLC_FLASH_BYTES - bytes_behind(sim, NULL);
}

static bool is_whole(const dispwire_sim_item *item)
{
    const uint8_t *file = item->data;

    if (item->kind == DISPWIRE_SIM_ITEM_BITMAP)
        return item->image->width <= LARGEST_SIDE && item->image->height <= LARGEST_SIDE;
    if (!item->data_size)
        return item->width >= DW_FONT_WIDTH && item->height >= DW_FONT_HEIGHT;
    return item->data_size >= GLC_ENTRIES_AT && file[GLC_FIRST_AT] <= file[GLC_LAST_AT] &&
           (int)item->data_size >=
               GLC_ENTRIES_AT + (file[GLC_LAST_AT] - file[GLC_FIRST_AT] + 1) * GLC_ENTRY_BYTES;
}

dispwire_status dw_glc_accept(dispwire_sim *sim, const dispwire_sim_item *item)
{
    const dispwire_sim_item *old = dw_sim_find(sim, *item);

    if (item->kind != DISPWIRE_SIM_ITEM_BITMAP && item->kind != DISPWIRE_SIM_ITEM_FONT)
        return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_UNSUPPORTED,
                       "an orbital panel stores only fonts and bitmaps");
    if (item->id >= GLC_FILE_IDS || item->type || item->screen || item->frame || !is_whole(item))
        return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_ARGUMENT,
                       "an orbital panel takes ids up to 255 with no type, screen or frame, "
                       "bitmaps up to 255x255, and fonts as a whole file or a cell of 6x8 or more");
    if (file_bytes(item) > dw_glc_free_bytes(sim) + (old ? file_bytes(old) : 0))
        return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_ARGUMENT,
                       "the item takes %lu bytes, and the flash has %lu free",
                       (unsigned long)file_bytes(item), (unsigned long)dw_glc_free_bytes(sim));
    if (item->kind == DISPWIRE_SIM_ITEM_FONT)
        dw_glc_reset_metrics(sim, item->id);
    return DISPWIRE_OK;
}

/* The factory's font, and an arrow that points to the right. */
dispwire_status dw_glc_store_samples(dispwire_sim *sim)
{
    static const uint8_t rows[] = {0x08, 0x0C, 0x0E, 0xFF, 0xFF, 0x0E, 0x0C, 0x08};
    const dispwire_image arrow = DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, 8, 8, 1, rows);
    const dispwire_sim_item font = {.size = sizeof font,
                                    .kind = DISPWIRE_SIM_ITEM_FONT,
                                    .id = GLC_FACTORY_FONT,
                                    .width = DW_FONT_WIDTH,
                                    .height = DW_FONT_HEIGHT};
    const dispwire_sim_item bitmap = {
        .size = sizeof bitmap, .kind = DISPWIRE_SIM_ITEM_BITMAP, .id = 1, .image = &arrow};

    DW_TRY(dispwire_sim_add_item(sim, &font));
    return dispwire_sim_add_item(sim, &bitmap);
}

bool dw_glc_show_bitmap(dispwire_sim *sim, int id, int x, int y)
{
    const dispwire_sim_item *bitmap = glc_find(sim, DISPWIRE_SIM_ITEM_BITMAP, id);

    if (!bitmap)
        return false;
    for (int row = 0; row < bitmap->height; row++)
        for (int column = 0; column < bitmap->width; column++)
            dw_sim_plot(sim, x + column, y + row,
                        glc_color(dw_to_pixel(dw_sim_item_pixel(bitmap, column, row), true)));
    dw_sim_work(sim, (uint32_t)(bitmap->width * bitmap->height) * STORED_PIXEL_US);
    return true;
}

static void display_bitmap(dispwire_sim *sim, const uint8_t *arguments)
{
    if (dw_glc_check_point(sim, "saved bitmap", arguments + 1) &&
        !dw_glc_show_bitmap(sim, arguments[0], arguments[1], arguments[2]))
        dw_sim_violation(sim, "bitmap %d is not in the panel's memory", arguments[0]);
}

/* The files behind it move down to close the gap. */
static void erase(dispwire_sim *sim, dispwire_sim_item_kind kind, int id)
{
    const dispwire_sim_item *item = glc_find(sim, kind, id);

    if (!item)
        return;
    dw_sim_work(sim, (uint32_t)bytes_behind(sim, item) * MOVED_BYTE_US);
    dw_sim_remove(sim, *item);
}

static void erase_file(dispwire_sim *sim, const uint8_t *arguments)
{
    if (arguments[0] == FONT_TYPE || arguments[0] == BITMAP_TYPE)
        erase(sim, arguments[0] == FONT_TYPE ? DISPWIRE_SIM_ITEM_FONT : DISPWIRE_SIM_ITEM_BITMAP,
              arguments[1]);
    else
        dw_sim_violation(sim, "erase file: type %d is neither 1 nor 5", arguments[0]);
}

/* The speed and the contrast that are in use last until the power goes. */
static void purge(dispwire_sim *sim, const uint8_t *arguments)
{
    if (arguments[0] != 'Y' || arguments[1] != '!') {
        dw_sim_violation(sim, "purge: FE 21 must be followed by 59 21");
        return;
    }
    while (dw_sim_next_item(sim, NULL))
        dw_sim_remove(sim, *dw_sim_next_item(sim, NULL));
    dw_glc_reset_settings(sim);
}

/* False if the file is shorter than its header says. */
static bool unpack_bitmap(const uint8_t *file, size_t size, uint8_t *rows, dispwire_image *image)
{
    int width = file[GLC_WIDTH_AT];
    int height = file[GLC_HEIGHT_AT];

    if (size < GLC_PIXELS_AT + packed_bytes(width, height))
        return false;
    *image = (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_MONO1, width, height, ROW_BYTES, rows);
    for (int x = 0; x < width; x++)
        for (int y = 0; y < height; y++)
            if (glc_packed_bit(file, size, GLC_PIXELS_AT * 8 + x * height + y))
                rows[y * ROW_BYTES + x / 8] |= (uint8_t)(0x80 >> x % 8);
    return true;
}

static void store_upload(dispwire_sim *sim)
{
    dispwire_sim_item item = glc_ram_of(sim)->upload;
    uint8_t rows[LARGEST_SIDE * ROW_BYTES] = {0};
    dispwire_image image;

    if (item.kind == DISPWIRE_SIM_ITEM_BITMAP &&
        unpack_bitmap(item.data, item.data_size, rows, &image))
        item.image = &image;

    dispwire_status status = dispwire_sim_add_item(sim, &item);

    if (status == DISPWIRE_ERROR_NO_MEMORY)
        dw_sim_out_of_memory(sim);
    else if (status != DISPWIRE_OK)
        dw_sim_violation(sim, "upload: file %d does not agree with its header", item.id);
}

static void take_status(dispwire_sim *sim, uint8_t status)
{
    glc_ram *ram = glc_ram_of(sim);

    ram->taker = status == GO_ON ? ram->after_status : NULL;
    if (status == GO_ON && !ram->after_status)
        store_upload(sim);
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
    glc_ram *ram = glc_ram_of(sim);

    glc_panel_of(sim)->incoming[ram->upload_taken++] = byte;
    dw_sim_work(sim, FLASH_BYTE_US);
    echo(sim, byte, ram->upload_taken < ram->upload.data_size ? take_file_byte : NULL);
}

/* The panel's verdict follows this echo, with no status from the host between. */
static void take_high_size(dispwire_sim *sim, uint8_t byte)
{
    glc_ram *ram = glc_ram_of(sim);
    bool fits;

    ram->upload.data_size |= (size_t)byte << 8;
    ram->upload_taken = 0;
    dw_sim_send_byte(sim, byte);
    erase(sim, ram->upload.kind, ram->upload.id);
    fits = ram->upload.data_size > 0 && ram->upload.data_size <= dw_glc_free_bytes(sim);
    dw_sim_send_byte(sim, fits ? GO_ON : GIVE_UP);
    ram->taker = fits ? take_file_byte : NULL;
}

static void take_low_size(dispwire_sim *sim, uint8_t byte)
{
    glc_ram_of(sim)->upload.data_size = byte;
    echo(sim, byte, take_high_size);
}

static void begin_upload(dispwire_sim *sim, dispwire_sim_item_kind kind, uint8_t id)
{
    glc_panel *panel = glc_panel_of(sim);

    dw_sim_count_write(sim);
    if (panel->ram.flow_control)
        dw_sim_violation(sim, "upload: flow control must be off");
    panel->ram.upload = (dispwire_sim_item){
        .size = sizeof(dispwire_sim_item), .kind = kind, .id = id, .data = panel->incoming};
    echo(sim, id, take_low_size);
}

static void upload_font(dispwire_sim *sim, const uint8_t *arguments)
{
    begin_upload(sim, DISPWIRE_SIM_ITEM_FONT, arguments[0]);
}

static void upload_bitmap(dispwire_sim *sim, const uint8_t *arguments)
{
    begin_upload(sim, DISPWIRE_SIM_ITEM_BITMAP, arguments[0]);
}

const glc_command dw_glc_file_commands[] = {
    {33, 2, purge},          {36, 1, upload_font}, {94, 1, upload_bitmap},
    {98, 3, display_bitmap}, {173, 2, erase_file}, {0},
};
