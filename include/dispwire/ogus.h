/**
 * @file
 * Orient Display AGN panels (OGUS, first-generation DWIN DGUS).
 *
 * These panels draw only what the project on their SD card describes, so the uniform API needs the
 * canvas project. docs/protocols/ogus.md has its layout. The calls here work with any project.
 *
 * What a touch control uploads is a DISPWIRE_EVENT_CONTROL: `code` is its address, `value` its
 * first word (signed 32 bits if it has two), and `data` all of it, high byte first.
 *
 * Unless a call says otherwise:
 * - **Units** are pixels, and for the addresses of variables 16-bit words, which can be written up
 *   to 0x6EFF and read up to 0x6FFF.
 * - **Ownership** stays with the caller: no pointer is used after the call.
 * - **Blocking** lasts until the answer comes, in a call that reads. One that writes waits only for
 *   room on the line, since the panel does not answer it; dispwire_flush() waits until the panel
 *   has caught up.
 * - **Errors** are DISPWIRE_ERROR_ARGUMENT, before anything is sent, for a wrong argument or a
 *   handle of another family; and DISPWIRE_ERROR_NO_MEMORY where a text or list is converted. The
 *   link can fail as dispwire.h says.
 */
#ifndef DISPWIRE_OGUS_H
#define DISPWIRE_OGUS_H

#include <dispwire/dispwire.h>
#include <dispwire/ogus_drawing.h>
#include <dispwire/ogus_variables.h>
#include <time.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What the finger last did. */
typedef enum dispwire_ogus_finger {
    DISPWIRE_OGUS_FINGER_NONE,    /**< Nothing yet. */
    DISPWIRE_OGUS_FINGER_PRESSED, /**< It came down. */
    DISPWIRE_OGUS_FINGER_LIFTED,  /**< It left. */
    DISPWIRE_OGUS_FINGER_HELD     /**< It stayed down. */
} dispwire_ogus_finger;

/** The touch registers. */
typedef struct dispwire_ogus_touch {
    size_t size;  /**< The caller sets this to sizeof(dispwire_ogus_touch). */
    bool enabled; /**< The panel reacts to touch. */
    bool updated; /**< The rest is new, and stands still until dispwire_ogus_clear_touch(). */
    dispwire_ogus_finger state; /**< What the finger did. */
    int x;                      /**< In pixels. */
    int y;                      /**< In pixels. */
} dispwire_ogus_touch;

/** The `type` of a simulator's DISPWIRE_SIM_ITEM_OBJECT, whose `id` is its variable's address. */
typedef enum dispwire_ogus_object {
    DISPWIRE_OGUS_OBJECT_BUTTON, /**< A tap, or key code `frame`, adds 1 and uploads the word. */
    DISPWIRE_OGUS_OBJECT_SLIDER, /**< Uploads the finger's distance from its left edge. */
    DISPWIRE_OGUS_OBJECT_NUMBER, /**< Shows a signed word. */
    DISPWIRE_OGUS_OBJECT_TEXT,   /**< Shows 8-bit text. */
    DISPWIRE_OGUS_OBJECT_CURVE,  /**< Shows channel `id`, a pixel a point and a unit. */
    DISPWIRE_OGUS_OBJECT_DRAWING /**< Shows a list of drawing packets. */
} dispwire_ogus_object;

/** Writes registers from @p address; the last is 0xFF. */
DISPWIRE_API dispwire_status dispwire_ogus_write_registers(dispwire_display *display, int address,
                                                           const uint8_t *bytes, size_t size);

/** Reads registers from @p address; the last is 0xFF. */
DISPWIRE_API dispwire_status dispwire_ogus_read_registers(dispwire_display *display, int address,
                                                          uint8_t *bytes, size_t size);

/** The firmware's version in tenths: 11 for 1.1. */
DISPWIRE_API dispwire_status dispwire_ogus_get_firmware_version(dispwire_display *display,
                                                                int *version);

/** Sets the backlight, 0 to 64. Unlike dispwire_set_brightness(), it does not outlast a reset. */
DISPWIRE_API dispwire_status dispwire_ogus_set_brightness(dispwire_display *display, int level);

/** Reads the backlight's strength as it was set, 0 to 64. */
DISPWIRE_API dispwire_status dispwire_ogus_get_brightness(dispwire_display *display, int *level);

/** Reads the backlight's strength as it is now, which is lower in standby. */
DISPWIRE_API dispwire_status dispwire_ogus_get_actual_brightness(dispwire_display *display,
                                                                 int *level);

/** Shows a page, 0 to 65535. The next uniform drawing goes back to the canvas, page 0. */
DISPWIRE_API dispwire_status dispwire_ogus_set_page(dispwire_display *display, int page);

/** The page that shows. */
DISPWIRE_API dispwire_status dispwire_ogus_get_page(dispwire_display *display, int *page);

/**
 * Reads the touch registers. dispwire_next_event() polls and clears them: use one or the other.
 */
DISPWIRE_API dispwire_status dispwire_ogus_get_touch(dispwire_display *display,
                                                     dispwire_ogus_touch *touch);

/** Lets the touch registers change again. */
DISPWIRE_API dispwire_status dispwire_ogus_clear_touch(dispwire_display *display);

/** Turns the touch screen on or off. The first request for events turns it on. */
DISPWIRE_API dispwire_status dispwire_ogus_enable_touch(dispwire_display *display, bool on);

/** Starts a calibration, for a person to finish on the screen. Does not wait for that. */
DISPWIRE_API dispwire_status dispwire_ogus_calibrate_touch(dispwire_display *display);

/** Reads the milliseconds since power-on, which the panel counts in whole seconds. */
DISPWIRE_API dispwire_status dispwire_ogus_get_run_time(dispwire_display *display,
                                                        int64_t *run_time_ms);

/** One setting of CONFIG.txt: @p index is 0 for `R0` to 12 for `RC`. */
DISPWIRE_API dispwire_status dispwire_ogus_get_config(dispwire_display *display, int index,
                                                      int *value);

/**
 * Has the panel take up `R1` to `RC` again, and with @p save store them. The effect is unconfirmed:
 * the manual gives no way to change them but the SD card.
 */
DISPWIRE_API dispwire_status dispwire_ogus_apply_config(dispwire_display *display, bool save);

/** Sets date and time, in the years 2000 to 2099. The panel works out the weekday. */
DISPWIRE_API dispwire_status dispwire_ogus_set_clock(dispwire_display *display,
                                                     const struct tm *time);

/**
 * Reads date and time. `tm_yday` is 0 and `tm_isdst` -1. That the panel counts weekdays from Sunday
 * is unconfirmed.
 */
DISPWIRE_API dispwire_status dispwire_ogus_get_clock(dispwire_display *display, struct tm *time);

/** Starts a timer, rounded up to 4 ms. Timer 0 takes up to 262140 ms; 1 to 3 up to 1020 ms. */
DISPWIRE_API dispwire_status dispwire_ogus_set_timer(dispwire_display *display, int timer,
                                                     int duration_ms);

/** What is left of a timer, 0 to 3. It stops at 0. */
DISPWIRE_API dispwire_status dispwire_ogus_get_timer(dispwire_display *display, int timer,
                                                     int *left_ms);

/**
 * Triggers the control that the project gives this key code, 1 to 255, on the current page. Codes 1
 * to 8 also stand for gestures.
 */
DISPWIRE_API dispwire_status dispwire_ogus_press_key(dispwire_display *display, int code);

/** Sets the volume of the project's own sounds, 0 to 64. No command plays one. */
DISPWIRE_API dispwire_status dispwire_ogus_set_volume(dispwire_display *display, int level);

/**
 * Copies @p count words from word @p offset of a library, 64 to 127, to the variables at @p
 * address. A library has 0x20000 words. Waits up to 5 s for the panel to finish.
 */
DISPWIRE_API dispwire_status dispwire_ogus_copy_from_library(dispwire_display *display, int library,
                                                             int32_t offset, int address,
                                                             int count);

/**
 * Copies @p count words from word @p offset of the flash database to the variables at @p address.
 * Waits up to 5 s for the panel to finish.
 */
DISPWIRE_API dispwire_status dispwire_ogus_copy_from_database(dispwire_display *display,
                                                              int32_t offset, int address,
                                                              int count);

/**
 * Copies @p count variables from @p address to word @p offset of the flash database, and waits up
 * to 5 s. The database shares the flash with the later pictures: a write that could land on one,
 * by the options `pictures` and `flash` of the connection string, is DISPWIRE_ERROR_ARGUMENT. Each
 * 64K words of it last for 100,000 writes.
 */
DISPWIRE_API dispwire_status dispwire_ogus_copy_to_database(dispwire_display *display,
                                                            int32_t offset, int address, int count);

/**
 * Restarts the panel, waits about 5 s at most for it to answer, and queues DISPWIRE_EVENT_RESET.
 */
DISPWIRE_API dispwire_status dispwire_ogus_reboot(dispwire_display *display);

/** The static name of the @p index th model, from 0; null past the last. */
DISPWIRE_API const char *dispwire_ogus_model_name(size_t index);

/** Takes one file. @p name has no folder, and neither it nor @p bytes outlives the call. */
typedef dispwire_status (*dispwire_ogus_file_fn)(void *context, const char *name,
                                                 const uint8_t *bytes, size_t size);

/**
 * Gives @p write_file each file of the canvas project, which belong in the folder `OD_GUI` of an SD
 * card. The project sets 115200 baud, the header `5A A5` and no CRC, which are the connection
 * string's defaults; CONFIG.txt says how to change them. Does no I/O of its own.
 *
 * Returns DISPWIRE_ERROR_ARGUMENT for an unknown model, before any file; DISPWIRE_ERROR_NO_MEMORY;
 * or the first failure of @p write_file, at which it stops.
 */
DISPWIRE_API dispwire_status dispwire_ogus_make_canvas(const char *model,
                                                       dispwire_ogus_file_fn write_file,
                                                       void *context);

/** The most pictures that a canvas project takes. */
#define DISPWIRE_OGUS_MAX_PICTURES 32

/** What a canvas project is made for. Zero it, and set `size` and `model`. */
typedef struct dispwire_ogus_canvas {
    size_t size;       /**< sizeof(dispwire_ogus_canvas). */
    const char *model; /**< As dispwire_ogus_model_name() gives it. */
    uint32_t baud;     /**< One of the panel's speeds, up to 921600; 0 for 115200. */
    /**
     * Pictures of the screen's size. With the connection option `card`, the parts of a
     * frame that match one are cut from it instead of being sent.
     */
    const dispwire_image *const *pictures;
    size_t picture_count; /**< How many there are. */
} dispwire_ogus_canvas;

/**
 * As dispwire_ogus_make_canvas(), with a speed and pictures. A speed that the panel lacks, or a
 * picture of another size, is DISPWIRE_ERROR_ARGUMENT too.
 */
DISPWIRE_API dispwire_status dispwire_ogus_make_canvas_with(const dispwire_ogus_canvas *canvas,
                                                            dispwire_ogus_file_fn write_file,
                                                            void *context);

#ifdef __cplusplus
}
#endif

#endif
