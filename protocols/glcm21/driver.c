/* The GLC-M21 behind the uniform API. */
#include "core/compose.h"
#include "gfx/raster.h"
#include "glcm21/codec.h"
#include "glcm21/commands.h"
#include "glcm21/runs.h"
#include <dispwire/glcm21.h>

#include <string.h>

enum {
    FACTORY_BAUD = 19200,
    FACTORY_ID = 0x10,
    DEFAULT_FONT = 1,
    VERSION_BYTES = 4, /* at the end of the module's info */
    FULL_LEVEL = 255,

    /* A poll and its reply take 9 ms at the factory's speed, and may wait behind a command. */
    POLL_MS = 50,

    /* What may follow an address: the length byte, all that it can count, and the sum. */
    FILLER_BYTES = 1 + 255 + 1,
    SETTLE_MS = 30,
};

static const struct cell {
    int width, height;
} cells[GLCM21_LAST_FONT + 1] = {[1] = {8, 8}, {8, 8}, {8, 16}, {8, 16}, {16, 24}, {16, 24}};

static void configure(dispwire_display *display, dw_spec *spec)
{
    dw_glcm21_settings *panel = display->state;

    panel->id = (uint8_t)dw_spec_int(spec, "id", 0, UINT8_MAX, FACTORY_ID);
    panel->touch_config = GLCM21_DEFAULT_TOUCH;
    dw_spec_choice(spec, "model", "glcm21", 0);
    display->link.lockstep = true;
}

/* Module info opens and resyncs, where its bytes may end a frame that someone else began. */
static void expect_reply(const void *settings, const dw_command *command, const dw_values *args,
                         dw_expect *expect)
{
    (void)settings;
    (void)args;
    if (command == &dw_glcm21_commands[GLCM21_GET_MODULE_INFO])
        expect->key = GLCM21_NEVER_REFUSED;
}

static int bus_id(const dispwire_display *display)
{
    return ((const dw_glcm21_settings *)display->state)->id;
}

static dispwire_status identify(dispwire_display *display)
{
    dispwire_info *info = &display->info;
    dw_values reply;

    DW_TRY(dw_ask(display, GLCM21_GET_MODULE_INFO, NULL, &reply));
    dw_text_printable(reply.data + GLCM21_INFO_BYTES - VERSION_BYTES, VERSION_BYTES,
                      display->firmware, sizeof display->firmware);
    info->model = "glcm21";
    info->width = GLCM21_WIDTH;
    info->height = GLCM21_HEIGHT;
    info->font_width = cells[DEFAULT_FONT].width;
    info->font_height = cells[DEFAULT_FONT].height;
    info->capabilities = DISPWIRE_CAN_DRAW | DISPWIRE_CAN_DRAW_STORED | DISPWIRE_CAN_TOUCH |
                         DISPWIRE_CAN_TOUCH_POSITION | DISPWIRE_CAN_BACKLIGHT |
                         DISPWIRE_CAN_BRIGHTNESS | DISPWIRE_CAN_CONTRAST | DISPWIRE_CAN_BEEP |
                         DISPWIRE_CAN_DETECT_DAMAGE;
    return DISPWIRE_OK;
}

/*
 * Runs out any frame that the panel is inside. Zeros would be valid arguments. FF and FE are no
 * command, style, character or configuration, so the frame is refused even if its sum fits by
 * chance. The filler is never the address, which would begin another frame.
 */
static dispwire_status end_own_frame(dispwire_display *display)
{
    const dw_glcm21_settings *panel = display->state;
    uint8_t filler[FILLER_BYTES];

    memset(filler, panel->id == 0xFF ? 0xFE : 0xFF, sizeof filler);
    return dw_link_write_raw(&display->link, filler, sizeof filler);
}

/*
 * A panel that skips others' frames by their length takes the filler for one. Zeros run that out,
 * and leave it at one of the three bytes of an empty frame. The tail leads from each to an end.
 */
static dispwire_status end_foreign_frame(dispwire_display *display)
{
    static const uint8_t tail[] = {1, 0, 0, 0, 1, 0, 0};
    uint8_t zeros[FILLER_BYTES + sizeof tail] = {0};

    memcpy(zeros + FILLER_BYTES, tail, sizeof tail);
    return dw_link_write_raw(&display->link, zeros, sizeof zeros);
}

static dispwire_status hail(dispwire_display *display, unsigned attempt)
{
    const dw_glcm21_settings *panel = display->state;
    uint8_t refusals[2 * FILLER_BYTES];
    size_t size;

    if (attempt > 0) {
        DW_TRY(end_own_frame(display));
        /* Zeros begin frames for panel 0, which can strand it if it does not skip by length. */
        if (panel->id != 0 || attempt % 2)
            DW_TRY(end_foreign_frame(display));
        DW_TRY(dw_link_read_raw(&display->link, refusals, sizeof refusals, SETTLE_MS, &size));
    }
    return dw_ask(display, GLCM21_GET_MODULE_INFO, NULL, NULL);
}

/* A silent panel may have been power-cycled into the configuration that it was given. */
static dispwire_status resync(dispwire_display *display, unsigned attempt)
{
    const dw_glcm21_settings *panel = display->state;
    uint8_t id = panel->id;
    uint32_t baud = display->link.baud;

    if (!panel->next_baud || attempt % 3 != 2)
        return hail(display, attempt);
    DW_TRY(dw_glcm21_move_host(display, panel->next_id, panel->next_baud));

    dispwire_status status = hail(display, attempt);

    if (status == DISPWIRE_OK)
        dw_glcm21_note_restart(display);
    else
        DW_TRY(dw_glcm21_move_host(display, id, baud));
    return status;
}

static dispwire_status line(dispwire_display *display, int x1, int y1, int x2, int y2,
                            dw_pixel pixel)
{
    return dw_send(display, GLCM21_DRAW_LINE,
                   DW_ARGS(x1, y1, x2, y2, pixel, DISPWIRE_GLCM21_DRAW_STYLE_NORMAL));
}

static dispwire_status rectangle(dispwire_display *display, dw_rect rect, dw_pixel pixel,
                                 int fill_style)
{
    return dw_send(display, GLCM21_DRAW_RECTANGLE,
                   DW_ARGS(rect.x, rect.y, dw_right(rect) - 1, dw_bottom(rect) - 1, pixel,
                           DISPWIRE_GLCM21_DRAW_STYLE_NORMAL, fill_style));
}

/* Draw Pixel and Clear Screen would be shorter, but their formats are unconfirmed. */
static dispwire_status fill(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    return rectangle(display, rect, pixel, DISPWIRE_GLCM21_FILL_STYLE_SOLID);
}

static dispwire_status outline(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    return rectangle(display, rect, pixel, DISPWIRE_GLCM21_FILL_STYLE_NONE);
}

static dispwire_status make_offer(dispwire_display *display, dw_rect scrap, dw_offer *offer)
{
    enum {
        SHAPE_BYTES = 20
    };

    (void)scrap;
    offer->pixel_cost = offer->run_cost = offer->box_cost = dw_cost(display, SHAPE_BYTES, 1);
    return DISPWIRE_OK;
}

/* The panel's only unfilled circle clears its inside. */
static dispwire_status circle(dispwire_display *display, int x, int y, int radius, bool filled,
                              dw_pixel pixel)
{
    if (!filled)
        return dw_compose_circle(display, x, y, radius, false, pixel);
    return dw_send(display, GLCM21_DRAW_CIRCLE,
                   DW_ARGS(x, y, radius, pixel, DISPWIRE_GLCM21_FILL_STYLE_SOLID));
}

/*
 * The panel writes only black, and what it does at an edge is not documented. Its glyphs have
 * widths that cannot be asked for, so only those whose whole cells fit are sure to stay inside.
 */
static dispwire_status write_text(dispwire_display *display, int x, int y, const uint8_t *text,
                                  size_t length, dw_pixel pixel)
{
    int font = display->font ? display->font : DEFAULT_FONT;
    struct cell cell = cells[font];
    int fitting = dw_min((int)length, (GLCM21_WIDTH - x) / cell.width);
    dw_values args = {.number = {x, y, font}, .data = text, .size = (size_t)fitting};

    if (!pixel || fitting == 0 || y + cell.height > GLCM21_HEIGHT)
        return dw_compose_text(display, x, y, text, length, cell.width / DW_FONT_WIDTH, pixel);
    return dw_send(display, GLCM21_WRITE_TEXT, &args);
}

static dispwire_status stored(dispwire_display *display, int x, int y, int id)
{
    return dw_send(display, GLCM21_SHOW_BITMAP, DW_ARGS(x, y, id / 256, id % 256));
}

static dispwire_status set(dispwire_display *display, dw_setting setting, int value)
{
    if (setting == DW_BACKLIGHT)
        return dw_ask(display, GLCM21_SET_BACKLIGHT, DW_ARGS(value), NULL);
    return dw_ask(display, setting == DW_CONTRAST ? GLCM21_SET_CONTRAST : GLCM21_SET_BRIGHTNESS,
                  DW_ARGS(dw_scale_percent(value, FULL_LEVEL)), NULL);
}

static dispwire_status beep(dispwire_display *display, int duration_ms)
{
    dispwire_status sounded = dw_ask(display, GLCM21_BEEP, DW_ARGS(1), NULL);

    if (sounded == DISPWIRE_OK)
        sounded = dispwire_sleep(display, duration_ms); /* which keeps polling for touch */
    /* Also after a failure: the buzzer may be on although its ACK was lost. */
    DW_TRY(dw_ask(display, GLCM21_BEEP, DW_ARGS(0), NULL));
    return sounded;
}

static dispwire_status listen_for_touch(dispwire_display *display)
{
    const dw_glcm21_settings *panel = display->state;

    return dw_ask(display, GLCM21_CONFIGURE_TOUCH, DW_ARGS(panel->touch_config), NULL);
}

static void post_touch(dispwire_display *display, const dw_values *touch)
{
    const dw_glcm21_settings *panel = display->state;
    int64_t status = touch->number[4];

    if ((status & DISPWIRE_GLCM21_TOUCH_STATUS_SCREEN) &&
        !(status & DISPWIRE_GLCM21_TOUCH_STATUS_CALIBRATING) &&
        (panel->touch_config & DISPWIRE_GLCM21_TOUCH_OPTION_CALIBRATED))
        dw_post_touch(display, true, (int)touch->number[0], (int)touch->number[1]);
    else
        dw_post_release(display);
}

static dispwire_status poll_touch(dispwire_display *display)
{
    dw_values touch;

    DW_TRY(dw_ask(display, GLCM21_GET_TOUCH_DATA, NULL, &touch));
    post_touch(display, &touch);
    return DISPWIRE_OK;
}

static void unasked_touch(dispwire_display *display, const dw_scan *scan)
{
    const dw_field *fields = dw_glcm21_commands[GLCM21_GET_TOUCH_DATA].reply;
    dw_values touch;

    /* Until the panel is identified, there is no screen to place a touch on. */
    if (display->info.width && dw_fields_decode(fields, scan->data, scan->size, &touch))
        post_touch(display, &touch);
}

const dw_family dw_glcm21_family = {
    .name = "glcm21",
    .state_size = sizeof(dw_glcm21_settings),
    .factory_baud = FACTORY_BAUD,
    .charset = DW_ASCII,
    .last_font = GLCM21_LAST_FONT,
    .acknowledges = true,
    .saves_levels = true,
    .codec = &dw_glcm21_codec,
    .commands = dw_glcm21_commands,
    .command_count = GLCM21_COMMAND_COUNT,
    .expect = expect_reply,
    .configure = configure,
    .bus_id = bus_id,
    .identify = identify,
    .resync = resync,
    .painter = {.fill = fill,
                .planning = &dw_plan_by_cost,
                .offer = make_offer,
                .line = line,
                .outline = outline,
                .circle = circle,
                .text = write_text,
                .stored = stored},
    .set = set,
    .beep = beep,
    .listen = listen_for_touch,
    .poll = poll_touch,
    .poll_ms = POLL_MS,
    .event = unasked_touch,
};
