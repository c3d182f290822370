/* Raw pixels, which reach the screen only through a picture box of the loaded screen. */
#include "segcx/driver.h"

enum {
    BLOCK_PIXELS = SEGCX_BLOCK_BYTES / 2,
};

static dispwire_status ask_property(dispwire_display *display, dw_task *task, int property,
                                    int *value)
{
    const segcx_state *state = display->state;
    dw_values reply;
    dispwire_status status = dw_task_ask(
        display, task, SEGCX_OBJECT_GET_PROPERTY,
        DW_ARGS(DISPWIRE_SEGCX_OBJECT_PICTURE_BOX, state->picturebox, property), &reply);

    if (status == DISPWIRE_ERROR_REFUSED)
        dw_error_append(
            &display->error,
            "; load a screen that has picture box %d, or leave out the option picturebox",
            state->picturebox);
    DW_TRY(status);
    *value = (int)((uint32_t)reply.number[0] >> 16); /* two bytes of four, from the left */
    return DISPWIRE_OK;
}

/* Not asked on opening, since the application may yet load the screen. */
static dispwire_status find_box(dispwire_display *display, dw_task *task)
{
    segcx_state *state = display->state;
    dw_rect *box = &state->asked_box;

    DW_BEGIN(task);
    DW_AWAIT(task, ask_property(display, task + 1, DISPWIRE_SEGCX_PROPERTY_LEFT, &box->x));
    DW_AWAIT(task, ask_property(display, task + 1, DISPWIRE_SEGCX_PROPERTY_TOP, &box->y));
    DW_AWAIT(task, ask_property(display, task + 1, DISPWIRE_SEGCX_PROPERTY_WIDTH, &box->width));
    DW_AWAIT(task, ask_property(display, task + 1, DISPWIRE_SEGCX_PROPERTY_HEIGHT, &box->height));
    state->memory.box = *box;
    state->memory.has_box = true;
    DW_END(task);
}

dispwire_status dw_segcx_prepare_block(dispwire_display *display, dw_task *task, dw_rect block,
                                       dw_rect *area)
{
    const segcx_memory *memory = &((const segcx_state *)display->state)->memory;

    DW_BEGIN(task);
    /* A resynchronisation during either question forgets the answer to the other. */
    while (!memory->has_box || !memory->lcd_on) {
        if (!memory->has_box)
            DW_AWAIT(task, find_box(display, task + 1));
        DW_AWAIT(task, dw_segcx_prepare(display, task + 1, block));
    }
    *area = dw_rect_intersect(*area, memory->box);
    DW_END(task);
}

static dispwire_status send_bitmap(dispwire_display *display, dw_rect box, dw_rect rect,
                                   const dw_surface *source)
{
    const segcx_state *state = display->state;
    int total = rect.width * rect.height;

    for (int first = 0; first < total; first += BLOCK_PIXELS) {
        uint8_t block[SEGCX_BLOCK_BYTES] = {0};
        dw_values args = {.number = {state->picturebox, rect.x - box.x, rect.y - box.y, rect.width,
                                     rect.height, first / BLOCK_PIXELS},
                          .data = block,
                          .size = sizeof block};

        for (int i = first; i < dw_min(total, first + BLOCK_PIXELS); i++)
            dw_put_be16(&block[2 * (i - first)],
                        dw_surface_get(source, rect.x + i % rect.width, rect.y + i / rect.width));
        DW_TRY(dw_send(display, SEGCX_PICTUREBOX_DYN_BITMAP, &args));
    }
    return DISPWIRE_OK;
}

dispwire_status dw_segcx_block(dispwire_display *display, dw_rect rect, const dw_surface *source)
{
    dw_rect box = ((const segcx_state *)display->state)->asked_box;

    for (int y = rect.y; y < dw_bottom(rect); y += SEGCX_LONGEST_SIDE) {
        for (int x = rect.x; x < dw_right(rect); x += SEGCX_LONGEST_SIDE) {
            dw_rect tile = {x, y, SEGCX_LONGEST_SIDE, SEGCX_LONGEST_SIDE};

            DW_TRY(send_bitmap(display, box, dw_rect_intersect(rect, tile), source));
        }
    }
    return DISPWIRE_OK;
}
