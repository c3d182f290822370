/* What the vendor's tool would have stored: bitmaps, fonts and screens. */
#include "segcx/sim/board.h"

#include <string.h>

enum {
    SCREENS = 32,
    WIDEST_FONT = 24,
    TALLEST_FONT = 40,
    SETTING_BYTES = 3, /* behind a caption's NUL: an index and a word */
    CHART_MARGIN = 2,
    NEEDLE_DEAD_DEGREES = 45,

    DISC_ID = 1,
    DISC_RADIUS = 12,
    DISC_SIDE = 2 * DISC_RADIUS + 1,
    NAVY = 0x0010,
};

bool dw_segcx_sim_has_slot(const segcx_board *board, int list, int slot)
{
    const int slots[] = {128, 128, 24, 24, 24, board->wide ? 8 : 16};

    return list <= BOARD_SCREENS_LIST && slot < slots[list];
}

const dispwire_sim_item *dw_segcx_sim_bitmap(const segcx_board *board, int list, int slot)
{
    return dw_sim_find(
        board->sim, (dispwire_sim_item){.kind = DISPWIRE_SIM_ITEM_BITMAP, .id = list << 8 | slot});
}

static bool is_on(const dispwire_sim_item *item, int screen)
{
    return item->kind == DISPWIRE_SIM_ITEM_OBJECT && item->screen == screen;
}

static size_t caption_length(const dispwire_sim_item *item)
{
    const char *end = item->data_size ? memchr(item->data, 0, item->data_size) : NULL;

    return end ? (size_t)(end - (const char *)item->data) : item->data_size;
}

static const char *fault_of_object(dispwire_sim *sim, const dispwire_sim_item *item)
{
    const uint8_t *data = item->data;
    dw_rect rect = {item->x, item->y, item->width, item->height};
    int others = 0;

    if (item->type < OBJECT_TEXTBOX || item->type > OBJECT_SHAPE || item->id > UINT8_MAX ||
        item->screen < 0 || item->screen >= SCREENS)
        return "an object has a class from 1 to 10, an id to 255 and a screen from 0 to 31";
    if (dw_rect_is_empty(rect) ||
        !dw_rect_equals(rect, dw_rect_intersect(((segcx_board *)dw_sim_state(sim))->glass, rect)))
        return "an object must have a size, and lie on the screen";
    if (caption_length(item) >= OBJECT_TEXT_BYTES)
        return "a caption has at most 63 characters";
    for (size_t i = caption_length(item) + 1; i < item->data_size; i += SETTING_BYTES) {
        if (item->data_size - i < SETTING_BYTES || data[i] < AT_STYLE ||
            !dw_segcx_sim_has_property(item->type, data[i]))
            return "behind a caption come only an index of the class's properties and a word each";
    }
    for (const dispwire_sim_item *other = NULL; (other = dw_sim_next_item(sim, other));)
        others +=
            is_on(other, item->screen) && (other->type != item->type || other->id != item->id);
    return others < BOARD_OBJECTS ? NULL : "a screen holds at most 64 objects";
}

static const char *fault_of_bitmap(const segcx_board *board, const dispwire_sim_item *item)
{
    int list = item->id >> 8;
    int width = item->image->width;
    int height = item->image->height;

    if (!dw_segcx_sim_has_slot(board, list, item->id & 0xFF))
        return "there is no such list or slot for a bitmap";
    if (item->data_size != 0 && item->data_size != 2)
        return "a bitmap's data is its transparent colour, in two bytes";
    if (list == BOARD_SCREENS_LIST)
        return width == board->glass.width && height == board->glass.height
                   ? NULL
                   : "list 5 holds only whole screens";
    if (dw_max(width, height) > UINT8_MAX || 2 * width * height > (list < 2 ? 8 : 32) * 1024)
        return "a bitmap has at most 255 pixels a side, and 8 KiB in lists 0 and 1 or else 32";
    return NULL;
}

dispwire_status dw_segcx_sim_accept(dispwire_sim *sim, const dispwire_sim_item *item)
{
    const char *fault = NULL;

    if (item->kind == DISPWIRE_SIM_ITEM_OBJECT)
        fault = fault_of_object(sim, item);
    else if (item->kind == DISPWIRE_SIM_ITEM_BITMAP)
        fault = fault_of_bitmap(dw_sim_state(sim), item);
    else if (item->kind != DISPWIRE_SIM_ITEM_FONT)
        return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_UNSUPPORTED,
                       "a SEG-Cx stores only bitmaps, fonts and objects");
    else if (item->id >= BOARD_FONTS || item->width < DW_FONT_WIDTH || item->width > WIDEST_FONT ||
             item->height < DW_FONT_HEIGHT || item->height > TALLEST_FONT)
        fault = "a font has an id from 0 to 7, and a cell from 6x8 to 24x40";
    return fault ? dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_ARGUMENT, "%s", fault) : DISPWIRE_OK;
}

static void set_defaults(board_object *object)
{
    static const uint16_t series_colors[] = {0xF800, 0x0400, 0x001F, 0x8010};
    int32_t *at = object->at;
    dw_rect rect = object->rect;

    at[AT_LEFT] = rect.x;
    at[AT_TOP] = rect.y;
    at[AT_WIDTH] = rect.width;
    at[AT_HEIGHT] = rect.height;
    at[AT_BACK_COLOR] = 0xFFFF;
    at[AT_TOUCH_ZONE] = object->type == OBJECT_BUTTON || object->type == OBJECT_SLIDER;
    at[AT_TOGGLE] = at[AT_MOVE] = 1; /* the latter is a chart's space too */
    switch (object->type) {
    case OBJECT_NEEDLE:
        at[AT_MIN] = at[AT_MAX] = NEEDLE_DEAD_DEGREES;
        at[AT_OFFSET_X] = rect.width / 2;
        at[AT_OFFSET_Y] = rect.height / 2;
        at[AT_LENGTH] = dw_min(rect.width, rect.height) * 2 / 5;
        break;
    case OBJECT_NUMBERBOX:
        at[AT_COUNT] = OBJECT_DIGITS - 1;
        break;
    case OBJECT_SLIDER:
        at[AT_MAX] = 100;
        break;
    case OBJECT_CHART:
        at[AT_OFFSET_X] = at[AT_OFFSET_Y] = CHART_MARGIN;
        at[AT_X_MAX] = dw_max(rect.width - 2 * CHART_MARGIN, 1);
        at[AT_MAX] = dw_max(rect.height - 2 * CHART_MARGIN, 1);
        at[AT_COUNT] = OBJECT_SERIES - 1;
        for (int i = 0; i < OBJECT_SERIES; i++)
            at[AT_SERIES_COLOR + i] = series_colors[i];
        break;
    case OBJECT_BUTTON:
    case OBJECT_BARGRAPH:
    case OBJECT_SHAPE:
        at[AT_STYLE] = 1; /* with a label; of lines; a rectangle */
        break;
    default:
        break;
    }
}

static void load_object(board_object *object, const dispwire_sim_item *item)
{
    const uint8_t *data = item->data;

    *object = (board_object){
        .type = item->type, .id = item->id, .rect = {item->x, item->y, item->width, item->height}};
    memcpy(object->text, data, caption_length(item));
    set_defaults(object);
    for (size_t i = caption_length(item) + 1; i < item->data_size; i += SETTING_BYTES)
        object->at[data[i]] = dw_get_be16(data + i + 1);
    object->at[AT_COUNT] = dw_min(object->at[AT_COUNT], UINT8_MAX);
    if (object->type == OBJECT_IMAGE)
        object->at[AT_END_INDEX] = object->at[AT_BITMAP] + dw_max(object->at[AT_COUNT], 1) - 1;
}

bool dw_segcx_sim_load(segcx_board *board, int screen)
{
    board_ram *ram = &board->ram;
    size_t count = 0;

    for (const dispwire_sim_item *item = NULL; (item = dw_sim_next_item(board->sim, item));) {
        if (is_on(item, screen) && count < BOARD_OBJECTS)
            load_object(&ram->objects[count++], item);
    }
    if (count == 0)
        return false;
    ram->object_count = count;
    ram->screen = screen;
    ram->shown = ram->message_is_new = false;
    ram->touched = ram->playing = NULL;
    return true;
}

static void fill_disc(void *context, dw_rect rect)
{
    uint16_t *pixels = context;

    for (int i = 0; i < rect.width * rect.height; i++)
        pixels[(rect.y + i / rect.width) * DISC_SIDE + rect.x + i % rect.width] = NAVY;
}

dispwire_status dw_segcx_sim_add_disc(dispwire_sim *sim)
{
    static const uint8_t black[2] = {0};
    uint16_t pixels[DISC_SIDE * DISC_SIDE] = {0};
    dispwire_image image = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, DISC_SIDE, DISC_SIDE, 0, pixels);
    dispwire_sim_item item = {.size = sizeof item,
                              .kind = DISPWIRE_SIM_ITEM_BITMAP,
                              .id = DISC_ID,
                              .image = &image,
                              .data = black,
                              .data_size = sizeof black};

    dw_raster_ellipse(&(dw_brush){{0, 0, DISC_SIDE, DISC_SIDE}, fill_disc, pixels}, DISC_RADIUS,
                      DISC_RADIUS, DISC_RADIUS, DISC_RADIUS, true);
    return dispwire_sim_add_item(sim, &item);
}

dispwire_status dw_segcx_sim_add_object(dispwire_sim *sim, int type, int id, dw_rect rect,
                                        const void *data, size_t size)
{
    dispwire_sim_item item = {.size = sizeof item,
                              .kind = DISPWIRE_SIM_ITEM_OBJECT,
                              .type = type,
                              .id = id,
                              .x = rect.x,
                              .y = rect.y,
                              .width = rect.width,
                              .height = rect.height,
                              .data = data,
                              .data_size = size};

    return dispwire_sim_add_item(sim, &item);
}

/* The ids are those of the manual's examples, where it has any. */
dispwire_status dw_segcx_sim_add_samples(dispwire_sim *sim)
{
    static const struct {
        int type, id;
        dw_rect rect;
        const char *caption;
        uint8_t settings[3 * SETTING_BYTES];
    } samples[] = {
        {OBJECT_TEXTBOX, 20, {4, 4, 180, 20}, "Sample screen", {0}},
        {OBJECT_NUMBERBOX, 8, {204, 4, 112, 20}, "", {AT_DELETE_ZEROS, 0, 1}},
        {OBJECT_BUTTON, 1, {4, 30, 72, 28}, "Push", {0}},
        {OBJECT_BUTTON, 2, {82, 30, 72, 28}, "Latch", {AT_TYPE, 0, 1}},
        {OBJECT_SLIDER, 3, {162, 30, 120, 28}, "", {0}},
        {OBJECT_IMAGE, 8, {290, 31, 25, 25}, "", {AT_STYLE, 0, 1, AT_COUNT, 0, 2, AT_SPEED, 0, 2}},
        {OBJECT_SHAPE, 7, {3, 63, 132, 174}, "", {0}},
        {OBJECT_PICTUREBOX, 5, {4, 64, 130, 172}, "", {AT_TOUCH_ZONE, 0, 1, AT_STYLUS, 0, 1}},
        {OBJECT_CHART, 2, {140, 64, 176, 104}, "", {AT_BACK_COLOR, 0xEF, 0x7D}},
        {OBJECT_CHART,
         3,
         {140, 172, 64, 64},
         "",
         {AT_BACK_COLOR, 0xEF, 0x7D, AT_CHART_IS_XY, 0, 1}},
        {OBJECT_NEEDLE, 4, {210, 172, 64, 64}, "", {AT_STYLE, 0, 1}},
        {OBJECT_BARGRAPH,
         6,
         {284, 172, 32, 64},
         "",
         {AT_VERTICAL, 0, 1, AT_BACK_COLOR, 0xC6, 0x18}},
    };

    for (size_t i = 0; i < DW_COUNT(samples); i++) {
        const uint8_t *settings = samples[i].settings;
        uint8_t data[OBJECT_TEXT_BYTES];
        size_t size = strlen(samples[i].caption) + 1;

        memcpy(data, samples[i].caption, size);
        for (size_t at = 0; at < sizeof samples[i].settings && settings[at]; at += SETTING_BYTES) {
            memcpy(data + size, settings + at, SETTING_BYTES);
            size += SETTING_BYTES;
        }
        DW_TRY(dw_segcx_sim_add_object(sim, samples[i].type, samples[i].id, samples[i].rect, data,
                                       size));
    }
    return DISPWIRE_OK;
}
