/* Raw pixels, which reach the screen only through a picture box of the loaded screen. */
#include "segcx/driver.h"

#include "core/compose.h"

enum {
    BLOCK_PIXELS = SEGCX_BLOCK_BYTES / 2,
    /* A colour and a pixel take 16 bytes, so this many cost less than one block's 525. */
    FEW_PIXELS = 32,
};

static dispwire_status ask_property(dispwire_display *display, int property, int *value)
{
    const segcx_state *state = display->state;
    dw_values reply;
    dispwire_status status =
        dw_ask(display, SEGCX_OBJECT_GET_PROPERTY,
               DW_ARGS(DISPWIRE_SEGCX_OBJECT_PICTURE_BOX, state->picturebox, property), &reply);

    if (status == DISPWIRE_ERROR_REFUSED)
        dw_error_append(
            &display->error,
            "; load a screen that has picture box %d, or leave out the option picturebox",
            state->picturebox);
    DW_TRY(status);
    *value = (int)reply.number[0];
    return DISPWIRE_OK;
}

/* Not asked on opening, since the application may yet load the screen. */
static dispwire_status find_box(dispwire_display *display, dw_rect *box)
{
    segcx_state *state = display->state;

    *box = state->memory.box;
    if (!dw_rect_is_empty(*box))
        return DISPWIRE_OK;
    DW_TRY(ask_property(display, DISPWIRE_SEGCX_PROPERTY_LEFT, &box->x));
    DW_TRY(ask_property(display, DISPWIRE_SEGCX_PROPERTY_TOP, &box->y));
    DW_TRY(ask_property(display, DISPWIRE_SEGCX_PROPERTY_WIDTH, &box->width));
    DW_TRY(ask_property(display, DISPWIRE_SEGCX_PROPERTY_HEIGHT, &box->height));
    state->memory.box = *box;
    return DISPWIRE_OK;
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

static dispwire_status send_bitmaps(dispwire_display *display, dw_rect box, dw_rect rect,
                                    const dw_surface *source)
{
    DW_TRY(dw_segcx_wake(display));
    for (int y = rect.y; y < dw_bottom(rect); y += SEGCX_LONGEST_SIDE) {
        for (int x = rect.x; x < dw_right(rect); x += SEGCX_LONGEST_SIDE) {
            dw_rect tile = {x, y, SEGCX_LONGEST_SIDE, SEGCX_LONGEST_SIDE};

            DW_TRY(send_bitmap(display, box, dw_rect_intersect(rect, tile), source));
        }
    }
    return DISPWIRE_OK;
}

dispwire_status dw_segcx_block(dispwire_display *display, dw_rect rect, const dw_surface *source)
{
    dw_rect box;

    DW_TRY(find_box(display, &box));
    dw_rect inside = dw_rect_intersect(rect, box);

    if (dw_rect_is_empty(inside) || inside.width * inside.height <= FEW_PIXELS)
        return dw_compose_block(display, rect, source);

    dw_rect around[4];

    dw_rect_around(&rect, &inside, around);
    for (size_t i = 0; i < DW_COUNT(around); i++) {
        if (!dw_rect_is_empty(around[i]))
            DW_TRY(dw_compose_block(display, around[i], source));
    }
    return send_bitmaps(display, box, inside, source);
}
