/* Description, light, sound, events and bad arguments. */
#include "conformance/suite.h"

enum {
    PATIENCE_MS = 5000 /* only ever waited out by a failing test */
};

static void the_panel_is_described(station *self)
{
    const dispwire_info *info = dispwire_get_info(self->lcd);

    assert_string_equal(info->family, self->model->family);
    assert_true(*info->model);
    assert_int_equal(info->width, self->width);
    assert_int_equal(info->height, self->height);
    assert_int_equal(info->capabilities & self->model->capabilities, self->model->capabilities);
    assert_int_equal(info->capabilities & DISPWIRE_CAN_COLOR,
                     self->model->capabilities & DISPWIRE_CAN_COLOR);
    assert_true(info->font_width >= 5 && info->font_height >= 7);
}

static void assert_level(station *self, dispwire_capability capability,
                         dispwire_status (*set)(dispwire_display *, int))
{
    const char *name = dispwire_capability_name(capability);
    int64_t low;

    if (!can(self, capability)) {
        assert_status(self->lcd, set(self->lcd, 50), DISPWIRE_ERROR_UNSUPPORTED);
        assert_contains(dispwire_error_message(self->lcd), name);
        return;
    }
    assert_ok(self->lcd, set(self->lcd, 20));
    low = self->backend->get(self, name);
    assert_ok(self->lcd, set(self->lcd, 100));
    assert_true(self->backend->get(self, name) > low);
    assert_status(self->lcd, set(self->lcd, 101), DISPWIRE_ERROR_ARGUMENT);
}

static void light_and_sound_work_or_say_that_they_cannot(station *self)
{
    assert_ok(self->lcd, dispwire_set_backlight(self->lcd, false));
    assert_int_equal(self->backend->get(self, "backlight"), 0);
    assert_ok(self->lcd, dispwire_set_backlight(self->lcd, true));
    assert_int_equal(self->backend->get(self, "backlight"), 1);
    assert_level(self, DISPWIRE_CAN_BRIGHTNESS, dispwire_set_brightness);
    assert_level(self, DISPWIRE_CAN_CONTRAST, dispwire_set_contrast);
    if (can(self, DISPWIRE_CAN_BEEP)) {
        assert_ok(self->lcd, dispwire_beep(self->lcd, 20));
        assert_int_equal(self->backend->get(self, "beeps"), 1);
    } else {
        assert_status(self->lcd, dispwire_beep(self->lcd, 20), DISPWIRE_ERROR_UNSUPPORTED);
    }
}

static const dispwire_event *await(station *self, dispwire_event_type type)
{
    const dispwire_event *event;

    assert_ok(self->lcd, dispwire_next_event(self->lcd, PATIENCE_MS, &event));
    assert_string_equal(dispwire_event_name(event->type), dispwire_event_name(type));
    return event;
}

static void assert_no_event(station *self)
{
    const dispwire_event *event;

    assert_status(self->lcd, dispwire_next_event(self->lcd, 0, &event), DISPWIRE_ERROR_TIMEOUT);
    assert_null(event);
    assert_ok(self->lcd, dispwire_flush(self->lcd));
}

static void assert_finger(station *self, dispwire_event_type type, int x, int y)
{
    bool placed = can(self, DISPWIRE_CAN_TOUCH_POSITION);
    const dispwire_event *event;

    self->backend->touch(self, type, x, y);
    if (type == DISPWIRE_EVENT_MOVE && !placed)
        return;
    event = await(self, type);
    assert_int_equal(event->x, placed ? x : -1);
    assert_int_equal(event->y, placed ? y : -1);
}

static void a_stroke_is_press_move_release(station *self)
{
    /* 170 and 6 are bytes that mean something else on an iLCD's wire. */
    int x = self->width > 170 ? 170 : 100;

    assert_no_event(self);
    if (!can(self, DISPWIRE_CAN_TOUCH))
        return;
    assert_finger(self, DISPWIRE_EVENT_PRESS, x, 6);
    assert_finger(self, DISPWIRE_EVENT_MOVE, self->width - 1, self->height - 1);
    assert_finger(self, DISPWIRE_EVENT_RELEASE, self->width - 1, self->height - 1);
    assert_finger(self, DISPWIRE_EVENT_PRESS, 0, 0);
    assert_no_event(self);
}

static void keys_go_down_and_up(station *self)
{
    assert_no_event(self);
    for (int down = 1; down >= 0 && can(self, DISPWIRE_CAN_KEYS); down--) {
        const dispwire_event *event;

        self->backend->key(self, down, 6);
        event = await(self, DISPWIRE_EVENT_KEY);
        assert_int_equal(event->code, 6);
        assert_int_equal(event->value, down);
    }
}

static void a_touch_amid_drawing_disturbs_neither(station *self)
{
    assert_no_event(self);
    start_with(self, DISPWIRE_WHITE);
    for (int i = 0; i < 100; i++) {
        if (i == 30 && can(self, DISPWIRE_CAN_TOUCH))
            self->backend->touch(self, DISPWIRE_EVENT_PRESS, 21, 25);
        dispwire_fill_rect(self->lcd, i, i % 7 * 4, 2, 3);
        expect_fill(self, i, i % 7 * 4, 2, 3, DISPWIRE_BLACK);
    }
    assert_screen(self);
    if (can(self, DISPWIRE_CAN_TOUCH))
        (void)await(self, DISPWIRE_EVENT_PRESS);
}

static void a_bad_argument_sends_nothing_and_flush_reports_it_once(station *self)
{
    const uint8_t pixel = 0;
    dispwire_image dot = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 1, 1, 0, &pixel);
    dispwire_display *lcd = self->lcd;
    uint64_t sent = dispwire_get_stats(lcd)->bytes_sent;

    assert_status(lcd, dispwire_fill_rect(lcd, 0, 0, -3, 4), DISPWIRE_ERROR_ARGUMENT);
    assert_status(lcd, dispwire_draw_circle(lcd, 5, 5, -1), DISPWIRE_ERROR_ARGUMENT);
    assert_status(lcd, dispwire_draw_text(lcd, 0, 0, NULL), DISPWIRE_ERROR_ARGUMENT);
    assert_status(lcd, dispwire_draw_image(lcd, 0, 0, NULL), DISPWIRE_ERROR_ARGUMENT);
    assert_status(lcd, dispwire_set_font(lcd, 100000), DISPWIRE_ERROR_ARGUMENT);
    assert_status(lcd, dispwire_present(lcd, &dot), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_error_message(lcd), "1x1");
    assert_int_equal(dispwire_get_stats(lcd)->bytes_sent, sent);
    assert_status(lcd, dispwire_flush(lcd), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_error_message(lcd), "width is -3");
}

const test_case DEVICE_CASES[] = {
    CASE(the_panel_is_described),
    CASE(light_and_sound_work_or_say_that_they_cannot),
    CASE(a_stroke_is_press_move_release),
    CASE(keys_go_down_and_up),
    CASE(a_touch_amid_drawing_disturbs_neither),
    CASE(a_bad_argument_sends_nothing_and_flush_reports_it_once),
    {NULL, NULL},
};
