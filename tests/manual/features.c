#include "manual/features.h"
#include "orbital/files.h"
#include "support/rig.h"

#include <dispwire/command.h>
#include <dispwire/upload.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PATCH_SIDE = 32,
    SETTLE_MS = 400, /* longer than any family's poll and scan together */
    TAPS_TO_OVERFLOW = 40,
    SAMPLE_BOX = 5, /* of the SEG-Cx's sample screen, as is the button at TAP_X, TAP_Y */
    TAP_X = 20,
    TAP_Y = 40,
};

typedef struct trial trial;

typedef struct feature {
    const char *label;
    dispwire_status (*run)(trial *self);
    int variant;
    dispwire_capability capability; /* the flag that promises it, or 0 */
    /* The commands that do it natively, between spaces. A call may need `several` of them. */
    const char *commands;
    bool several;
} feature;

struct trial {
    const feature *feature;
    dispwire_display *lcd;
    dispwire_sim *sim;
    dispwire_decoder *decoder;
    int own_commands, unasked_frames;
};

static bool is_family(const trial *self, const char *family)
{
    return strcmp(dispwire_get_info(self->lcd)->family, family) == 0;
}

enum {
    CLEAR,
    PIXEL,
    LINE,
    RECT,
    FILL,
    CIRCLE,
    DISC,
    TEXT,
    WHITE_TEXT,
};

static dispwire_status draw(trial *self)
{
    dispwire_display *lcd = self->lcd;

    switch (self->feature->variant) {
    case CLEAR:
        return dispwire_clear(lcd, DISPWIRE_WHITE);
    case PIXEL:
        return dispwire_draw_pixel(lcd, 5, 5);
    case LINE:
        return dispwire_draw_line(lcd, 2, 2, 60, 25);
    case RECT:
        return dispwire_draw_rect(lcd, 2, 2, 60, 25);
    case FILL:
        return dispwire_fill_rect(lcd, 2, 2, 60, 25);
    case CIRCLE:
        return dispwire_draw_circle(lcd, 30, 15, 12);
    case DISC:
        return dispwire_fill_circle(lcd, 30, 15, 12);
    default:
        dispwire_set_color(lcd, self->feature->variant == TEXT ? DISPWIRE_BLACK : DISPWIRE_WHITE);
        return dispwire_draw_text(lcd, 2, 2, "Hi");
    }
}

static dispwire_status draw_stored(trial *self)
{
    int bank = is_family(self, "glcm21") ? 4 : is_family(self, "ogus") ? 24 : 0;

    return dispwire_draw_stored(self->lcd, 2, 2, DISPWIRE_STORED(bank, 1));
}

enum {
    IMAGE,
    STENCIL,
    FRAME,
    PART,
    UPLOAD,
};

/* Noise on white, which no fill or copy makes cheaper. */
static dispwire_status send_pixels(trial *self)
{
    const dispwire_info *info = dispwire_get_info(self->lcd);
    size_t stride = (size_t)info->width * 3;
    uint8_t *pixels = test_malloc(stride * (size_t)info->height);
    dispwire_image frame =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB888, info->width, info->height, stride, pixels);
    dispwire_image patch =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB888, PATCH_SIDE, PATCH_SIDE, stride, pixels);
    dispwire_transfer upload = {.size = sizeof upload,
                                .kind = DISPWIRE_TRANSFER_BITMAP,
                                .slot = SAMPLE_BOX,
                                .image = &patch};
    int variant = self->feature->variant;
    uint32_t seed = 1;

    memset(pixels, 0xFF, stride * (size_t)info->height);
    for (size_t y = 0; y < PATCH_SIDE; y++)
        for (size_t i = 0; i < (size_t)PATCH_SIDE * 3; i++)
            pixels[y * stride + i] = (uint8_t)(next_random(&seed) >> 8);

    dispwire_status status = variant == IMAGE     ? dispwire_draw_image(self->lcd, 0, 0, &patch)
                             : variant == STENCIL ? dispwire_draw_stencil(self->lcd, 0, 0, &patch)
                             : variant == FRAME   ? dispwire_present(self->lcd, &frame)
                             : variant == PART    ? dispwire_present_rect(self->lcd, 0, 0, &patch)
                                                  : dispwire_upload(self->lcd, &upload);

    test_free(pixels);
    return status;
}

static dispwire_status set(trial *self)
{
    switch (self->feature->capability) {
    case DISPWIRE_CAN_BACKLIGHT:
        return dispwire_set_backlight(self->lcd, false);
    case DISPWIRE_CAN_BRIGHTNESS:
        return dispwire_set_brightness(self->lcd, 30);
    case DISPWIRE_CAN_CONTRAST:
        return dispwire_set_contrast(self->lcd, 30);
    default:
        return dispwire_beep(self->lcd, 50);
    }
}

static dispwire_status upload(trial *self)
{
    dispwire_transfer transfer = {.size = sizeof transfer,
                                  .kind = (dispwire_transfer_kind)self->feature->variant,
                                  .slot = 16,
                                  .data = hij,
                                  .data_size = sizeof hij};

    return dispwire_upload(self->lcd, &transfer);
}

static dispwire_status download(trial *self)
{
    uint8_t buffer[sizeof letter_h];
    dispwire_transfer transfer = {.size = sizeof transfer, .slot = 16};

    return dispwire_download(self->lcd, &transfer, buffer, sizeof buffer);
}

static dispwire_status show_red(trial *self)
{
    assert_ok(self->lcd, dispwire_clear(self->lcd, DISPWIRE_RGB(255, 0, 0)));
    assert_ok(self->lcd, dispwire_flush(self->lcd));
    return dispwire_sim_get_pixel(self->sim, 5, 5) == DISPWIRE_RGB(255, 0, 0)
               ? DISPWIRE_OK
               : DISPWIRE_ERROR_UNSUPPORTED;
}

static dispwire_status has_flag(trial *self)
{
    return dispwire_get_info(self->lcd)->capabilities & (uint32_t)self->feature->capability
               ? DISPWIRE_OK
               : DISPWIRE_ERROR_UNSUPPORTED;
}

/* A simulator refuses what its panel lacks, and then no event comes. */
static void tap(trial *self)
{
    for (int step = 0; step < 3; step++) {
        (void)dispwire_sim_touch(self->sim, 0, step < 2, TAP_X + (step > 0), TAP_Y);
        (void)dispwire_sleep(self->lcd, SETTLE_MS);
    }
}

static void cause(trial *self, dispwire_event_type type)
{
    if (type == DISPWIRE_EVENT_KEY)
        (void)dispwire_sim_key(self->sim, 0, true, 3);
    else if (type == DISPWIRE_EVENT_NOTICE)
        (void)dispwire_sim_set_state(self->sim, "power_key", 0, 1);
    else if (type == DISPWIRE_EVENT_CONTROL && is_family(self, "ogus"))
        (void)dispwire_sim_set_state(self->sim, "upload", 0x10, 1);
    else if (type == DISPWIRE_EVENT_RESET)
        (void)dispwire_sim_reboot(self->sim);
    else if (type == DISPWIRE_EVENT_RECONNECT)
        (void)dispwire_sim_disconnect(self->sim, 100);
    else
        for (int taps = type == DISPWIRE_EVENT_LOST ? TAPS_TO_OVERFLOW : 1; taps > 0; taps--)
            tap(self);
}

static dispwire_status await(trial *self)
{
    dispwire_event_type type = (dispwire_event_type)self->feature->variant;
    const dispwire_event *event;

    /* Long enough for an OGUS panel's run time to tell a restart. */
    assert_status(self->lcd, dispwire_next_event(self->lcd, 5000, &event), DISPWIRE_ERROR_TIMEOUT);
    cause(self, type);
    while (dispwire_next_event(self->lcd, 3 * SETTLE_MS, &event) == DISPWIRE_OK)
        if (event->type == type)
            return DISPWIRE_OK;
    return DISPWIRE_ERROR_UNSUPPORTED;
}

#define PIXEL_COMMANDS " picturebox_dyn_bitmap write_scan_line write_bytes direct_screen_write "
#define TEXT_COMMANDS " write_text print "

static const feature features[] = {
    {"Colour", show_red, 0, DISPWIRE_CAN_COLOR, NULL, false},
    {"`dispwire_clear()`", draw, CLEAR, DISPWIRE_CAN_DRAW,
     " clear_screen set_back_color erase_display clear_display ", false},
    {"`dispwire_draw_pixel()`", draw, PIXEL, DISPWIRE_CAN_DRAW,
     " draw_pixel set_pixel set_pixel_at put_pixel ", false},
    {"`dispwire_draw_line()`", draw, LINE, DISPWIRE_CAN_DRAW, " draw_line ", false},
    {"`dispwire_draw_rect()`", draw, RECT, DISPWIRE_CAN_DRAW,
     " draw_rectangle draw_outline_rectangle ", false},
    {"`dispwire_fill_rect()`", draw, FILL, DISPWIRE_CAN_DRAW,
     " draw_rectangle draw_filled_rectangle erase_area draw_solid_rectangle ", false},
    {"`dispwire_draw_circle()`", draw, CIRCLE, DISPWIRE_CAN_DRAW, " draw_circle ", false},
    {"`dispwire_fill_circle()`", draw, DISC, DISPWIRE_CAN_DRAW, " draw_circle draw_filled_circle ",
     false},
    {"`dispwire_draw_text()`", draw, TEXT, DISPWIRE_CAN_DRAW, TEXT_COMMANDS, false},
    {"`dispwire_draw_text()`, white", draw, WHITE_TEXT, DISPWIRE_CAN_DRAW, TEXT_COMMANDS, false},
    {"`dispwire_draw_stored()`", draw_stored, 0, DISPWIRE_CAN_DRAW_STORED,
     " show_bitmap write_variables display_graphic display_saved_bitmap ", true},
    {"`dispwire_draw_image()`", send_pixels, IMAGE, DISPWIRE_CAN_DRAW, PIXEL_COMMANDS, true},
    {"`dispwire_draw_stencil()`", send_pixels, STENCIL, DISPWIRE_CAN_DRAW, " or_bytes ", true},
    {"`dispwire_present()`", send_pixels, FRAME, DISPWIRE_CAN_DRAW, PIXEL_COMMANDS, true},
    {"`dispwire_present_rect()`", send_pixels, PART, DISPWIRE_CAN_DRAW, PIXEL_COMMANDS, true},

    {"`dispwire_set_backlight()`", set, 0, DISPWIRE_CAN_BACKLIGHT,
     " set_backlight set_backlight_mode backlight_off ", false},
    {"`dispwire_set_brightness()`", set, 0, DISPWIRE_CAN_BRIGHTNESS,
     " set_brightness set_backlight_intensity ", false},
    {"`dispwire_set_contrast()`", set, 0, DISPWIRE_CAN_CONTRAST, " set_contrast ", false},
    {"`dispwire_beep()`", set, 0, DISPWIRE_CAN_BEEP, " beep set_beep relay_one_shot ", false},

    {"`press`", await, DISPWIRE_EVENT_PRESS, DISPWIRE_CAN_TOUCH, NULL, false},
    {"`move`", await, DISPWIRE_EVENT_MOVE, DISPWIRE_CAN_TOUCH_POSITION, NULL, false},
    {"`release`", await, DISPWIRE_EVENT_RELEASE, DISPWIRE_CAN_TOUCH, NULL, false},
    {"`key`", await, DISPWIRE_EVENT_KEY, DISPWIRE_CAN_KEYS, NULL, false},
    {"`control`", await, DISPWIRE_EVENT_CONTROL, DISPWIRE_CAN_CONTROLS, NULL, false},
    {"`notice`", await, DISPWIRE_EVENT_NOTICE, 0, NULL, false},
    {"`reset`", await, DISPWIRE_EVENT_RESET, 0, NULL, false},
    /* No panel says these. */
    {"`reconnect`", await, DISPWIRE_EVENT_RECONNECT, 0, "", false},
    {"`lost`", await, DISPWIRE_EVENT_LOST, 0, "", false},

    {"`dispwire_upload()`, bitmap", send_pixels, UPLOAD, 0, " picturebox_dyn_bitmap upload_bitmap ",
     true},
    {"`dispwire_upload()`, font", upload, DISPWIRE_TRANSFER_FONT, 0, " upload_font ", false},
    {"`dispwire_upload()`, data", upload, DISPWIRE_TRANSFER_DATA, 0,
     " write_variables write_eeprom ", true},
    {"`dispwire_download()`", download, 0, 0, " read_variables read_eeprom ", true},

    {"Checksum", has_flag, 0, DISPWIRE_CAN_DETECT_DAMAGE, NULL, false},
};

const char *feature_label(size_t index)
{
    return index < sizeof features / sizeof *features ? features[index].label : NULL;
}

static void decode(void *context, dispwire_direction direction, const uint8_t *bytes, size_t size)
{
    const trial *self = context;

    assert_int_equal(dispwire_decoder_feed(self->decoder, direction, bytes, size), DISPWIRE_OK);
}

static void count(void *context, const dispwire_frame *frame)
{
    trial *self = context;
    char word[64];

    snprintf(word, sizeof word, " %s ", frame->name);
    self->unasked_frames += frame->kind == DISPWIRE_FRAME_EVENT;
    self->own_commands += frame->kind == DISPWIRE_FRAME_COMMAND && self->feature->commands &&
                          strstr(self->feature->commands, word);
}

static bool was_native(const trial *self)
{
    if (self->feature->commands)
        return self->feature->several ? self->own_commands > 0 : self->own_commands == 1;
    return self->feature->run != await || self->unasked_frames > 0;
}

/* Controls and picture boxes come with a screen that the panel's owner has made. */
static bool needs_screen(const feature *row, const char *spec)
{
    return strncmp(spec, "segcx", strlen("segcx")) == 0 &&
           (row->capability == DISPWIRE_CAN_CONTROLS ||
            (row->run == send_pixels && row->variant == UPLOAD));
}

const char *feature_verdict(size_t index, const char *spec, const char *options)
{
    const feature *row = &features[index];
    trial self = {.feature = row};
    dispwire_open_options traced = {.size = sizeof traced, .trace = decode, .trace_context = &self};
    char whole[128];

    snprintf(whole, sizeof whole, "%s,reconnect=on%s%s", spec, options,
             needs_screen(row, spec) ? ",sample=on" : "");
    assert_int_equal(dispwire_decoder_new(whole, count, &self, &self.decoder), DISPWIRE_OK);

    dispwire_status status = dispwire_open_with(whole, &traced, &self.lcd);

    assert_ok(self.lcd, status);
    self.sim = dispwire_get_sim(self.lcd);
    dispwire_decoder_flush(self.decoder);
    self.own_commands = self.unasked_frames = 0;
    status = row->run(&self);
    if (status != DISPWIRE_ERROR_UNSUPPORTED) {
        assert_ok(self.lcd, status);
        assert_ok(self.lcd, dispwire_flush(self.lcd));
    }
    if (row->capability && has_flag(&self) != status)
        fail_msg("%s: the capability flag is wrong for %s", whole, row->label);
    dispwire_close(self.lcd);
    dispwire_decoder_flush(self.decoder);
    dispwire_decoder_free(self.decoder);
    return status != DISPWIRE_OK ? "no" : was_native(&self) ? "native" : "composed";
}
