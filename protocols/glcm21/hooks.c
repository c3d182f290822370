#include "glcm21/hooks.h"

#include "glcm21/driver.h"
#include <dispwire/glcm21.h>

#include <string.h>

enum {
    /* The manual gives no time for starting. */
    BOOT_MS = 500,
    BOOT_PATIENCE_MS = 2500,
    NUMBER_BOX_DIGITS = 8,
};

dispwire_status dw_glcm21_move_host(dispwire_display *display, uint8_t id, uint32_t baud)
{
    dw_glcm21_settings *panel = display->state;

    if (baud != dw_link_baud(display->link))
        DW_TRY(dw_link_set_baud(display->link, baud));
    display->info.baud = baud;
    panel->id = id;
    return DISPWIRE_OK;
}

void dw_glcm21_note_restart(dispwire_display *display)
{
    dw_glcm21_settings *panel = display->state;

    panel->next_baud = 0;
    panel->touch_config = GLCM21_DEFAULT_TOUCH;
    dw_session_restarted(display);
}

static dispwire_status await_boot(dispwire_display *display, dw_task *task)
{
    return dw_session_await_boot(display, task, dw_glcm21_ask_info, BOOT_PATIENCE_MS);
}

dispwire_status dw_glcm21_run_reset(dispwire_display *display, const dw_command *command,
                                    const dw_values *args, dw_values *reply)
{
    const dw_glcm21_settings *panel = display->state;
    dispwire_status status;

    DW_TRY(dw_exchange(display, command, args, reply));
    if (panel->next_baud)
        DW_TRY(dw_glcm21_move_host(display, panel->next_id, panel->next_baud));
    dw_glcm21_note_restart(display);
    DW_TRY(dw_pause(display, BOOT_MS));
    status = dw_run(display, await_boot);
    if (status != DISPWIRE_OK)
        dw_error_append(&display->error,
                        "; the panel took the reset, so if it was given a new id or baud rate "
                        "earlier, open it with those");
    return status;
}

dispwire_status dw_glcm21_run_configuration(dispwire_display *display, const dw_command *command,
                                            const dw_values *args, dw_values *reply)
{
    static const uint32_t rates[] = {9600, 19200, 38400, 57600, 115200};
    dw_glcm21_settings *panel = display->state;

    DW_TRY(dw_check_arguments(display, command, args));

    uint8_t id = (uint8_t)args->number[0];
    uint32_t baud = rates[args->number[2]];

    if (baud != dw_link_baud(display->link) && !dw_link_can_set_baud(display->link))
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "%s: the speed of %s cannot follow the panel to %lu baud", command->name,
                       display->info.target, (unsigned long)baud);
    DW_TRY(dw_exchange(display, command, args, reply));
    panel->next_id = id;
    panel->next_baud = id != panel->id || baud != dw_link_baud(display->link) ? baud : 0;
    return DISPWIRE_OK;
}

/* Sounding twice might be heard, but silencing must get through. */
dispwire_status dw_glcm21_run_beep(dispwire_display *display, const dw_command *command,
                                   const dw_values *args, dw_values *reply)
{
    dw_command beep = *command;

    if (args->number[0] == 0)
        beep.flags |= DW_REPEATABLE;
    return dw_exchange(display, &beep, args, reply);
}

/* For a command of unconfirmed length. Once the panel has taken a form, a NAK has another cause. */
static dispwire_status send_either(dispwire_display *display, dw_glcm21_form *form,
                                   const dw_command *plain, const dw_values *plain_args,
                                   const dw_command *padded, const dw_values *padded_args)
{
    if (*form != GLCM21_FORM_PADDED) {
        dispwire_status status = dw_exchange(display, plain, plain_args, NULL);

        if (status == DISPWIRE_OK)
            *form = GLCM21_FORM_PLAIN;
        if (status != DISPWIRE_ERROR_REFUSED || *form == GLCM21_FORM_PLAIN)
            return status;
    }
    DW_TRY(dw_exchange(display, padded, padded_args, NULL));
    *form = GLCM21_FORM_PADDED;
    return DISPWIRE_OK;
}

dispwire_status dw_glcm21_run_pixel(dispwire_display *display, const dw_command *command,
                                    const dw_values *args, dw_values *reply)
{
    dw_glcm21_settings *panel = display->state;

    (void)reply;
    return send_either(display, &panel->pixel_form, command, args, command + 1, args);
}

static void swap(int64_t *a, int64_t *b)
{
    int64_t first = *a;

    *a = *b;
    *b = first;
}

/* The panel draws from the lower end. */
dispwire_status dw_glcm21_run_line(dispwire_display *display, const dw_command *command,
                                   const dw_values *args, dw_values *reply)
{
    dw_values line = *args;

    DW_TRY(dw_check_arguments(display, command, args));
    if (line.number[1] < line.number[3]) {
        swap(&line.number[0], &line.number[2]);
        swap(&line.number[1], &line.number[3]);
    }
    return dw_exchange(display, command, &line, reply);
}

/* The second corner must be right of and below the first. */
dispwire_status dw_glcm21_run_rectangle(dispwire_display *display, const dw_command *command,
                                        const dw_values *args, dw_values *reply)
{
    dw_values box = *args;

    DW_TRY(dw_check_arguments(display, command, args));
    for (int axis = 0; axis < 2; axis++) {
        if (box.number[axis] == box.number[axis + 2])
            return dw_ask(display, GLCM21_DRAW_LINE, args, reply);
        if (box.number[axis] > box.number[axis + 2])
            swap(&box.number[axis], &box.number[axis + 2]);
    }
    return dw_exchange(display, command, &box, reply);
}

static dispwire_status check_id(dispwire_display *display, const dw_command *command,
                                const dw_field *kind, int64_t code, int64_t id, int count)
{
    dw_choice choice;

    if (id < count || !dw_choice_by_value(kind->choices, code, &choice))
        return DISPWIRE_OK;
    return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                   "%s: id is %lld, and %s has ids 0 to %d", command->name, (long long)id,
                   choice.name, count - 1);
}

dispwire_status dw_glcm21_run_bitmap(dispwire_display *display, const dw_command *command,
                                     const dw_values *args, dw_values *reply)
{
    int64_t bank = args->number[2];
    int count = bank == DISPWIRE_GLCM21_BITMAP_IMAGE         ? 3
                : bank == DISPWIRE_GLCM21_BITMAP_EXTRA_32X32 ? 64
                : bank >= DISPWIRE_GLCM21_BITMAP_DIGIT_SMALL ? 24
                                                             : 32;

    DW_TRY(check_id(display, command, &command->args[2], bank, args->number[3], count));
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_glcm21_run_touch_config(dispwire_display *display, const dw_command *command,
                                           const dw_values *args, dw_values *reply)
{
    dw_glcm21_settings *panel = display->state;

    DW_TRY(dw_exchange(display, command, args, reply));
    panel->touch_config = (uint8_t)args->number[0];
    return DISPWIRE_OK;
}

dispwire_status dw_glcm21_run_calibration(dispwire_display *display, const dw_command *command,
                                          const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_ask(display, GLCM21_CONFIGURE_TOUCH, DW_ARGS(GLCM21_DEFAULT_TOUCH), NULL));
    return dw_exchange(display, command, args, reply);
}

static int objects_per_screen(int64_t type)
{
    switch (type) {
    case DISPWIRE_GLCM21_OBJECT_LIST_BOX:
        return 1;
    case DISPWIRE_GLCM21_OBJECT_CHART:
        return 3;
    case DISPWIRE_GLCM21_OBJECT_FRAME:
        return 5;
    case DISPWIRE_GLCM21_OBJECT_LABEL:
        return 10;
    case DISPWIRE_GLCM21_OBJECT_BUTTON:
    case DISPWIRE_GLCM21_OBJECT_TEXT_FIELD:
    case DISPWIRE_GLCM21_OBJECT_BITMAP:
    case DISPWIRE_GLCM21_OBJECT_LINE:
    case DISPWIRE_GLCM21_OBJECT_RECTANGLE:
        return 16;
    default:
        return 8;
    }
}

static dispwire_status check_object(dispwire_display *display, const dw_command *command,
                                    int64_t type, int64_t id)
{
    return check_id(display, command, &command->args[0], type, id, objects_per_screen(type));
}

dispwire_status dw_glcm21_run_object(dispwire_display *display, const dw_command *command,
                                     const dw_values *args, dw_values *reply)
{
    DW_TRY(check_object(display, command, args->number[0], args->number[1]));
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_glcm21_run_object_touch(dispwire_display *display, const dw_command *command,
                                           const dw_values *args, dw_values *reply)
{
    DW_TRY(check_object(display, command, args->number[0], args->number[2]));
    if (args->number[1] > args->number[2])
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s: first_id is past last_id",
                       command->name);
    return dw_exchange(display, command, args, reply);
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* A point has no bitmap of its own: it shares that of the digit before it. */
static bool fits_number_box(const char *text, size_t length)
{
    int cells = 0;

    for (size_t i = 0; i < length; i++) {
        if (is_digit(text[i]) || (text[i] && strchr("+-: ", text[i])))
            cells++;
        else if (text[i] != '.' || i == 0 || !is_digit(text[i - 1]))
            return false;
    }
    return cells <= NUMBER_BOX_DIGITS;
}

dispwire_status dw_glcm21_run_object_text(dispwire_display *display, const dw_command *command,
                                          const dw_values *args, dw_values *reply)
{
    const char *text = args->text ? args->text : (const char *)args->data;

    if (args->number[0] == DISPWIRE_GLCM21_OBJECT_NUMBER_BOX && text &&
        !fits_number_box(text, args->text ? strlen(text) : args->size))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: a number_box takes up to %d of digits, +, -, : and space, and a point "
                       "after any digit",
                       command->name, NUMBER_BOX_DIGITS);
    return dw_glcm21_run_object(display, command, args, reply);
}

dispwire_status dw_glcm21_run_chart(dispwire_display *display, const dw_command *command,
                                    const dw_values *args, dw_values *reply)
{
    dw_glcm21_settings *panel = display->state;
    uint8_t batch[GLCM21_BATCH_BYTES + 1] = {0};
    dw_values plain = {.number = {args->number[0]}, .data = batch, .size = GLCM21_BATCH_BYTES};

    (void)reply;
    DW_TRY(dw_check_arguments(display, command, args));
    if (args->size % 2)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: points must be pairs of bytes, x and y", command->name);
    for (size_t done = 0; done < args->size; done += GLCM21_BATCH_BYTES) {
        for (size_t i = 0; i < GLCM21_BATCH_BYTES; i++)
            batch[i] = done + i < args->size ? args->data[done + i] : batch[i - 2];
        plain.number[1] = done > 0 || args->number[1];

        dw_values padded = plain;

        padded.size++;
        DW_TRY(send_either(display, &panel->chart_form, command, &plain, command, &padded));
    }
    return DISPWIRE_OK;
}
