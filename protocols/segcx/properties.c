/* Which class has which property. A value fills its four bytes on the wire from the left. */
#include "segcx/driver.h"
#include "segcx/hooks.h"

#include <string.h>

enum {
    TEXTBOX = 1 << DISPWIRE_SEGCX_OBJECT_TEXT_BOX,
    BUTTON = 1 << DISPWIRE_SEGCX_OBJECT_BUTTON,
    NEEDLE = 1 << DISPWIRE_SEGCX_OBJECT_NEEDLE,
    NUMBERBOX = 1 << DISPWIRE_SEGCX_OBJECT_NUMBER_BOX,
    SLIDER = 1 << DISPWIRE_SEGCX_OBJECT_SLIDER,
    CHART = 1 << DISPWIRE_SEGCX_OBJECT_CHART,
    BARGRAPH = 1 << DISPWIRE_SEGCX_OBJECT_BAR_GRAPH,
    PICTUREBOX = 1 << DISPWIRE_SEGCX_OBJECT_PICTURE_BOX,
    IMAGE = 1 << DISPWIRE_SEGCX_OBJECT_IMAGE,
    SHAPE = 1 << DISPWIRE_SEGCX_OBJECT_SHAPE,
    ALL = 2 * SHAPE - TEXTBOX,
    TOUCHABLE = ALL - NEEDLE,

    VALUE_BYTES = 4,
};

typedef struct property {
    uint8_t index, bytes;
    uint16_t read_only, writable; /* classes */
    int32_t min, max;
} property;

#define INDEX(name) DISPWIRE_SEGCX_PROPERTY_##name

static const property properties[] = {
    {INDEX(LEFT), 2, ALL, 0, 0, 0},
    {INDEX(TOP), 2, ALL, 0, 0, 0},
    {INDEX(WIDTH), 2, ALL, 0, 0, 0},
    {INDEX(HEIGHT), 2, ALL, 0, 0, 0},
    {INDEX(STYLE), 1, ALL, 0, 0, 0},
    {INDEX(TYPE), 1, BUTTON | NEEDLE | BARGRAPH, NUMBERBOX, 0, 3},
    {INDEX(TYPE), 1, 0, IMAGE, 0, 1},
    {INDEX(GROUP), 1, ALL, 0, 0, 0},
    {INDEX(ORIENTATION), 1, SLIDER | CHART | BARGRAPH, 0, 0, 0},
    {INDEX(ALIGNMENT), 1, 0, TEXTBOX, 0, 2},
    {INDEX(DRAW_TYPE), 1, 0, PICTUREBOX | SHAPE, 0, 2},
    {INDEX(DRAW_WIDTH), 1, CHART, PICTUREBOX | SHAPE, 0, 1},
    {INDEX(FONT), 1, 0, TEXTBOX | BUTTON | PICTUREBOX, 0, SEGCX_LAST_FONT},
    {INDEX(OFFSET_X), 1, NEEDLE | SLIDER | CHART | BARGRAPH, 0, 0, 0},
    {INDEX(OFFSET_Y), 1, NEEDLE | SLIDER | CHART, 0, 0, 0},
    {INDEX(BACK_COLOR), 2, 0, TEXTBOX | CHART | BARGRAPH | PICTUREBOX, 0, 0xFFFF},
    {INDEX(FORE_COLOR), 2, NEEDLE, TEXTBOX | BUTTON | BARGRAPH | PICTUREBOX | SHAPE, 0, 0xFFFF},
    {INDEX(TOUCH_OFFSET), 1, 0, TOUCHABLE, 0, 255},
    {INDEX(HAS_BITMAP), 1, 0, PICTUREBOX, 0, 1},
    {INDEX(IMAGE_LIST), 1, NEEDLE | SLIDER, BUTTON | BARGRAPH, 0, 4},
    {INDEX(IMAGE_LIST), 1, 0, PICTUREBOX | IMAGE, 0, 5},
    {INDEX(IMAGE_LIST), 1, 0, NUMBERBOX, 0, 2},
    {INDEX(BITMAP0), 1, NEEDLE | SLIDER | IMAGE, BUTTON | BARGRAPH | PICTUREBOX, 0, 127},
    {INDEX(BITMAP1), 1, SLIDER, BUTTON | BARGRAPH, 0, 127},
    {INDEX(BITMAP2), 1, 0, BUTTON | BARGRAPH, 0, 127},
    {INDEX(MIN), 2, NEEDLE | SLIDER | CHART, 0, 0, 0},
    {INDEX(MAX), 2, NEEDLE | SLIDER | CHART, 0, 0, 0},
    {INDEX(COUNT), 1, NUMBERBOX | BARGRAPH | IMAGE, CHART, 0, 3},
    {INDEX(TOUCH_ZONE), 1, TOUCHABLE, 0, 0, 0},
    {INDEX(BEEP_EVENT), 1, 0, TOUCHABLE, 0, 1},
    {INDEX(NOTIFY_EVENT), 1, 0, TOUCHABLE, 0, 1},
    {INDEX(TOGGLE_EVENT), 1, 0, BUTTON, 0, 1},
    {INDEX(MOVE_EVENT), 1, CHART, SLIDER, 0, 1},
    {INDEX(GENERAL1), 1, NEEDLE, NUMBERBOX, 0, 7},
    {INDEX(GENERAL1), 1, 0, PICTUREBOX, 0, 1},
    {INDEX(GENERAL1), 1, 0, IMAGE, 0, 2},
    {INDEX(GENERAL2), 1, IMAGE, NUMBERBOX, 0, 1},
    {INDEX(VALUE_WORD), 2, 0, NEEDLE, 0, 360},
    {INDEX(VALUE_WORD), 4, 0, BARGRAPH, 0, INT32_MAX},
    {INDEX(VALUE_BYTE), 1, 0, BUTTON, 0, 2},
    {INDEX(VALUE_BYTE), 1, 0, SLIDER | IMAGE, 0, 255},
    {INDEX(VALUE_DWORD), 4, 0, NUMBERBOX, -SEGCX_LARGEST_NUMBER / 10, SEGCX_LARGEST_NUMBER},
    {INDEX(SERIES1_COLOR), 2, 0, CHART, 0, 0xFFFF},
    {INDEX(SERIES2_COLOR), 2, 0, CHART, 0, 0xFFFF},
    {INDEX(SERIES3_COLOR), 2, 0, CHART, 0, 0xFFFF},
    {INDEX(SERIES4_COLOR), 2, 0, CHART, 0, 0xFFFF},
};

static const property *find(int64_t type, int64_t index)
{
    for (size_t i = 0; type <= DISPWIRE_SEGCX_OBJECT_SHAPE && i < DW_COUNT(properties); i++) {
        const property *row = &properties[i];

        if (row->index == index && (row->read_only | row->writable) >> type & 1)
            return row;
    }
    return NULL;
}

static int spare_bits(const property *row)
{
    return 8 * (VALUE_BYTES - row->bytes);
}

/* The arguments begin with class, id and property, and have passed the table. */
static dispwire_status refuse(dispwire_display *display, const dw_command *command,
                              const dw_values *args, const char *reason)
{
    dw_choice type;
    dw_choice name;

    (void)dw_choice_by_value(command->args[0].choices, args->number[0], &type);
    (void)dw_choice_by_value(dw_segcx_property_names, args->number[2], &name);
    return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s: property %s of class %s %s",
                   command->name, name.name, type.name, reason);
}

dispwire_status dw_segcx_run_get_property(dispwire_display *display, const dw_command *command,
                                          const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_check_arguments(display, command, args));
    const property *row = find(args->number[0], args->number[2]);

    if (!row)
        return refuse(display, command, args, "does not exist");
    DW_TRY(dw_exchange(display, command, args, reply));
    if (row->bytes < VALUE_BYTES)
        reply->number[0] = (uint32_t)reply->number[0] >> spare_bits(row);
    return DISPWIRE_OK;
}

dispwire_status dw_segcx_run_set_property(dispwire_display *display, const dw_command *command,
                                          const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_check_arguments(display, command, args));
    const property *row = find(args->number[0], args->number[2]);
    dw_values packed = *args;
    int64_t *value = &packed.number[4];

    if (!row || !(row->writable >> args->number[0] & 1))
        return refuse(display, command, args, row ? "is read-only" : "does not exist");
    if (*value < row->min || *value > row->max) {
        dispwire_status status = refuse(display, command, args, "takes");

        dw_error_append(&display->error, " %ld to %ld, not %ld", (long)row->min, (long)row->max,
                        (long)*value);
        return status;
    }
    *value = (int32_t)((uint32_t)*value << spare_bits(row));
    return dw_exchange(display, command, &packed, reply);
}

dispwire_status dw_segcx_run_set_text(dispwire_display *display, const dw_command *command,
                                      const dw_values *args, dw_values *reply)
{
    if (args->number[0] != DISPWIRE_SEGCX_OBJECT_TEXT_BOX &&
        args->number[0] != DISPWIRE_SEGCX_OBJECT_BUTTON)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: only a textbox or a button has a text", command->name);
    return dw_segcx_run_text(display, command, args, reply);
}

void dw_segcx_unpack_property(uint8_t args[8])
{
    const property *row = find(args[0], args[2]);
    uint8_t *value = args + 4;

    if (row) {
        memmove(value + VALUE_BYTES - row->bytes, value, row->bytes);
        memset(value, 0, (size_t)(VALUE_BYTES - row->bytes));
    }
}
