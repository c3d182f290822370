/* Stored graphics, still and animated. An animated one is a bitmap with several frames. */
#include "gfx/surface.h"
#include "ilcd/sim/controller.h"

enum {
    FRAME_US = 100000
};

outcome dw_ilcd_sim_paint_graphic(controller *lcd, int index, int frame, int x, int y)
{
    const dispwire_sim_item *graphic = in_flash(lcd, DISPWIRE_SIM_ITEM_BITMAP, index, frame);
    bool mono = true;

    if (!graphic)
        return frame ? NO_FRAME : NO_GRAPHIC;

    int count = graphic->width * graphic->height;

    for (int i = 0; i < count && mono && lcd->generation == GEN3; i++) {
        dispwire_color color = dw_sim_item_pixel(graphic, i % graphic->width, i / graphic->width);

        mono = color == DISPWIRE_BLACK || color == DISPWIRE_WHITE;
    }
    for (int i = 0; i < count; i++) {
        int column = i % graphic->width;
        int row = i / graphic->width;
        dispwire_color color = dw_sim_item_pixel(graphic, column, row);

        dw_sim_plot(lcd->sim, x + graphic->x + column, y + graphic->y + row,
                    mono ? shade(lcd, dw_to_pixel(color, true)) : shown(lcd, to_16_bits(color)));
    }
    work_on(lcd, count);
    return DONE;
}

static outcome display_graphic(controller *lcd, const uint8_t *args)
{
    return dw_ilcd_sim_paint_graphic(lcd, dw_get_be16(args), 0, lcd->regs[CURSOR_X],
                                     lcd->regs[CURSOR_Y]);
}

static outcome show(controller *lcd, animation *slot, int frame)
{
    outcome result = dw_ilcd_sim_paint_graphic(lcd, slot->graphic, frame, slot->x, slot->y);

    if (result == DONE)
        slot->frame = frame;
    return result;
}

void dw_ilcd_sim_step_animations(controller *lcd)
{
    if (!is_due(lcd, lcd->frame_due_us))
        return;
    lcd->frame_due_us = 0;
    for (animation *slot = lcd->animations; slot < lcd->animations + SLOT_COUNT; slot++) {
        if (!slot->running)
            continue;
        lcd->frame_due_us = now(lcd) + FRAME_US;
        if (lcd->regs[ANIMATIONS_SUSPENDED] || show(lcd, slot, slot->frame + 1) == DONE)
            continue;
        slot->running = ++slot->rounds != slot->repetitions;
        if (slot->running)
            show(lcd, slot, 0);
    }
}

static outcome load(controller *lcd, const uint8_t *args)
{
    int graphic = dw_get_be16(args + 1);

    if (args[0] >= SLOT_COUNT)
        return BAD_ANIMATION;
    if (!in_flash(lcd, DISPWIRE_SIM_ITEM_BITMAP, graphic, 0))
        return NO_GRAPHIC;
    if (!in_flash(lcd, DISPWIRE_SIM_ITEM_BITMAP, graphic, 1))
        return NOT_ANIMATED;
    lcd->animations[args[0]] = (animation){
        .loaded = true, .graphic = graphic, .x = lcd->regs[CURSOR_X], .y = lcd->regs[CURSOR_Y]};
    return DONE;
}

static outcome start(controller *lcd, animation *slot)
{
    if (slot->running)
        return DONE;
    if (slot->repetitions && slot->rounds >= slot->repetitions)
        slot->frame = 0;
    slot->running = true;
    slot->rounds = 0;
    if (!lcd->frame_due_us)
        lcd->frame_due_us = now(lcd) + FRAME_US;
    return show(lcd, slot, slot->frame);
}

static outcome place(controller *lcd, animation *slot, int x, int y)
{
    outcome result = check_point(lcd, x, y);

    if (result == DONE) {
        slot->x = x;
        slot->y = y;
    }
    return result;
}

static outcome erase(controller *lcd, const animation *slot, int frame)
{
    const dispwire_sim_item *graphic =
        in_flash(lcd, DISPWIRE_SIM_ITEM_BITMAP, slot->graphic, frame);

    dw_sim_fill(
        lcd->sim,
        (dw_rect){slot->x + graphic->x, slot->y + graphic->y, graphic->width, graphic->height},
        shade(lcd, false));
    return DONE;
}

static outcome use_loaded(controller *lcd, const uint8_t *args)
{
    if (args[0] >= SLOT_COUNT)
        return BAD_ANIMATION;

    animation *slot = &lcd->animations[args[0]];

    if (!slot->loaded)
        return EMPTY_ANIMATION;
    switch (lcd->order->code[1]) {
    case 'K':
        return place(lcd, slot, dw_get_be16(args + 1), dw_get_be16(args + 3));
    case 'k':
        return place(lcd, slot, lcd->regs[CURSOR_X], lcd->regs[CURSOR_Y]);
    case 'S':
        return start(lcd, slot);
    case 'R':
        slot->repetitions = dw_get_be16(args + 1);
        return DONE;
    case 'E':
        return erase(lcd, slot, 0);
    case 'e':
        return erase(lcd, slot, slot->frame);
    default:
        slot->running = false;
        return lcd->order->code[1] == 'F' ? show(lcd, slot, dw_get_be16(args + 1)) : DONE;
    }
}

static outcome stop(controller *lcd, const uint8_t *args)
{
    if (args[0] != 'A')
        return use_loaded(lcd, args);
    for (int i = 0; i < SLOT_COUNT; i++)
        lcd->animations[i].running = false;
    return DONE;
}

static outcome suspend(controller *lcd, const uint8_t *args)
{
    (void)args;
    lcd->regs[ANIMATIONS_SUSPENDED] = lcd->order->variant;
    return DONE;
}

const order dw_ilcd_sim_animations[] = {
    {"G", ANY_GEN, 2, NO_TAIL, display_graphic, 0},
    {"gL", ANY_GEN, 3, NO_TAIL, load, 0},
    {"gK", ANY_GEN, 5, NO_TAIL, use_loaded, 0},
    {"gk", ANY_GEN, 1, NO_TAIL, use_loaded, 0},
    {"gS", ANY_GEN, 1, NO_TAIL, use_loaded, 0},
    {"gF", ANY_GEN, 3, NO_TAIL, use_loaded, 0},
    {"gB", ANY_GEN, 1, NO_TAIL, stop, 0},
    {"gR", ANY_GEN, 3, NO_TAIL, use_loaded, 0},
    {"gE", ANY_GEN, 1, NO_TAIL, use_loaded, 0},
    {"ge", ANY_GEN, 1, NO_TAIL, use_loaded, 0},
    {"gs", ANY_GEN, 0, NO_TAIL, suspend, true},
    {"gr", ANY_GEN, 0, NO_TAIL, suspend, false},
    {0},
};
