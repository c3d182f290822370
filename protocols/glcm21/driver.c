/* Options, identification, getting back in step, light and sound. */
#include "glcm21/driver.h"

#include "glcm21/hooks.h"

enum {
    FACTORY_BAUD = 19200,
    FACTORY_ID = 0x10,
    VERSION_BYTES = 4, /* at the end of the module's info */
    FULL_LEVEL = 255,

    /* The panel scans every 100 ms, and a poll may have to wait 15 ms behind a command. */
    POLL_MS = 80,

    /* What may follow an address: the length byte, all that it can count, and the sum. */
    FILLER_BYTES = 1 + 255 + 1,
    SETTLE_MS = 30,
};

static void configure(dispwire_display *display, dw_spec *spec)
{
    dw_glcm21_settings *panel = display->state;

    panel->id = (uint8_t)dw_spec_int(spec, "id", 0, UINT8_MAX, FACTORY_ID);
    panel->touch_config = GLCM21_DEFAULT_TOUCH;
    dw_spec_choice(spec, "model", "glcm21", 0);
    dw_link_set_lockstep(display->link);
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

static dispwire_status identify(dispwire_display *display, dw_task *task)
{
    dispwire_info *info = &display->info;
    dw_values reply;

    DW_TRY(dw_task_ask(display, task, GLCM21_GET_MODULE_INFO, NULL, &reply));
    dw_text_printable(reply.data + GLCM21_INFO_BYTES - VERSION_BYTES, VERSION_BYTES,
                      display->firmware, sizeof display->firmware);
    info->model = "glcm21";
    info->width = GLCM21_WIDTH;
    info->height = GLCM21_HEIGHT;
    info->font_width = GLCM21_DEFAULT_CELL;
    info->font_height = GLCM21_DEFAULT_CELL;
    info->capabilities = DISPWIRE_CAN_DRAW | DISPWIRE_CAN_DRAW_STORED | DISPWIRE_CAN_TOUCH |
                         DISPWIRE_CAN_TOUCH_POSITION | DISPWIRE_CAN_BACKLIGHT |
                         DISPWIRE_CAN_BRIGHTNESS | DISPWIRE_CAN_CONTRAST | DISPWIRE_CAN_BEEP |
                         DISPWIRE_CAN_DETECT_DAMAGE;
    return DISPWIRE_OK;
}

dispwire_status dw_glcm21_ask_info(dispwire_display *display, dw_task *task)
{
    return dw_task_ask(display, task, GLCM21_GET_MODULE_INFO, NULL, NULL);
}

/*
 * Runs out any frame that the panel is inside. Zeros would be valid arguments. FF and FE are no
 * command, style, character or configuration, so the frame is refused even if its sum fits by
 * chance. The filler is never the address, which would begin another frame.
 */
static dispwire_status end_own_frame(dispwire_display *display, dw_task *task)
{
    const dw_glcm21_settings *panel = display->state;

    return dw_task_write_filler(display, task, panel->id == 0xFF ? 0xFE : 0xFF, FILLER_BYTES);
}

/*
 * A panel that skips others' frames by their length takes the filler for one. Zeros run that out,
 * and leave it at one of the three bytes of an empty frame. The tail leads from each to an end.
 */
static dispwire_status end_foreign_frame(dispwire_display *display, dw_task *task)
{
    static const uint8_t zeros_and_tail[] = {[FILLER_BYTES] = 1, 0, 0, 0, 1, 0, 0};

    return dw_task_write_raw(display, task, zeros_and_tail, sizeof zeros_and_tail);
}

static dispwire_status ask_past_filler(dispwire_display *display, dw_task *task, unsigned attempt)
{
    const dw_glcm21_settings *panel = display->state;
    size_t refusal_bytes;

    DW_BEGIN(task);
    if (attempt > 0) {
        DW_AWAIT(task, end_own_frame(display, task + 1));
        /* Zeros begin frames for panel 0, which can strand it if it does not skip by length. */
        if (panel->id != 0 || attempt % 2)
            DW_AWAIT(task, end_foreign_frame(display, task + 1));
        DW_AWAIT(task, dw_task_read_raw(display, task + 1, NULL, 2 * FILLER_BYTES, SETTLE_MS,
                                        &refusal_bytes));
    }
    DW_AWAIT(task, dw_glcm21_ask_info(display, task + 1));
    DW_END(task);
}

/* A silent panel may have been power-cycled into the configuration that it was given. */
static dispwire_status resync(dispwire_display *display, dw_task *task, unsigned attempt)
{
    const dw_glcm21_settings *panel = display->state;
    dispwire_status status;

    if (!panel->next_baud || attempt % 3 != 2)
        return ask_past_filler(display, task, attempt);
    DW_BEGIN(task);
    task->count = panel->id;
    task->value = (int)dw_link_baud(display->link);
    DW_TRY(dw_glcm21_move_host(display, panel->next_id, panel->next_baud));
    DW_CATCH(task, status, ask_past_filler(display, task + 1, attempt));
    if (status == DISPWIRE_OK)
        dw_glcm21_note_restart(display);
    else
        DW_TRY(dw_glcm21_move_host(display, (uint8_t)task->count, (uint32_t)task->value));
    return status;
    DW_END(task);
}

static dispwire_status set(dispwire_display *display, dw_task *task, dw_setting setting, int value)
{
    if (setting == DW_BACKLIGHT)
        return dw_task_ask(display, task, GLCM21_SET_BACKLIGHT, DW_ARGS(value), NULL);
    return dw_task_ask(display, task,
                       setting == DW_CONTRAST ? GLCM21_SET_CONTRAST : GLCM21_SET_BRIGHTNESS,
                       DW_ARGS(dw_scale_percent(value, FULL_LEVEL)), NULL);
}

static dispwire_status beep(dispwire_display *display, int duration_ms)
{
    dispwire_status sounded = dw_ask(display, GLCM21_BEEP, DW_ARGS(1), NULL);

    if (sounded == DISPWIRE_OK)
        sounded = dispwire_sleep(display, duration_ms); /* which keeps polling for touch */
    (void)dw_enter(display);
    /* Also after a failure: the buzzer may be on although its ACK was lost. */
    DW_TRY(dw_ask(display, GLCM21_BEEP, DW_ARGS(0), NULL));
    return sounded;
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
    .heartbeat = dw_glcm21_ask_info,
    .painter = &dw_glcm21_painter,
    .set = set,
    .beep = beep,
    .listen = dw_glcm21_listen,
    .poll = dw_glcm21_poll,
    .poll_ms = POLL_MS,
    .event = dw_glcm21_event,
};
