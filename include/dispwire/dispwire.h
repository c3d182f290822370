/**
 * @file
 * The uniform API: open any panel, draw on it and read its events.
 *
 * Unless a call says otherwise:
 * - **Units** are pixels from the top left corner. Coordinates are signed and clipped.
 * - **Ownership** stays with the caller: nothing that is passed in is used after the call.
 * - **Blocking** lasts until the bytes are on their way, which can mean waiting for room in the
 *   panel. Every wait is bounded by the `timeout` option.
 * - **Errors** are DISPWIRE_ERROR_ARGUMENT for a wrong argument or a handle that did not open,
 *   DISPWIRE_ERROR_UNSUPPORTED for what the panel lacks, and the link's: DISPWIRE_ERROR_TIMEOUT,
 *   DISPWIRE_ERROR_PROTOCOL, DISPWIRE_ERROR_REFUSED and DISPWIRE_ERROR_DISCONNECTED.
 */
#ifndef DISPWIRE_DISPWIRE_H
#define DISPWIRE_DISPWIRE_H

#include <dispwire/transport.h>
#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DISPWIRE_VERSION_MAJOR 1 /**< Of these headers. Changes only if the ABI does. */
#define DISPWIRE_VERSION_MINOR 1 /**< Grows when something is added. */
#define DISPWIRE_VERSION_PATCH 0 /**< Grows with each correction. */

/** The version of the library that is running, such as "1.0.0". Static. */
DISPWIRE_API const char *dispwire_version(void);

/** The static name of the @p index th family in this build, from 0; null past the last. */
DISPWIRE_API const char *dispwire_family_name(size_t index);

/** @name Opening
 * @{ */

/**
 * Opens `FAMILY:TARGET[,option=value...]` and identifies the panel, changing nothing on it.
 * A silent panel may still be booting, and is given 3 s.
 *
 * @p display is set even on failure, for dispwire_error_message(), and must be closed. It is null
 * only when memory ran out. Besides the usual errors: DISPWIRE_ERROR_BUSY and
 * DISPWIRE_ERROR_PERMISSION.
 */
DISPWIRE_API dispwire_status dispwire_open(const char *spec, dispwire_display **display);

/** What a connection string cannot say. Zero it, and set `size`. */
typedef struct dispwire_open_options {
    size_t size; /**< sizeof(dispwire_open_options). */
    /** Your own line, which is copied; TARGET then only names it in messages. May be null. */
    const dispwire_transport *transport;
    dispwire_trace_fn trace; /**< Sees every byte from the first. May be null. */
    void *trace_context;     /**< Passed to `trace`. */
    /**
     * An open handle whose line leads to this panel too, which has another `id`; `glcm21` and
     * `segcx` only. TARGET may then be left out, and `transport` must be null. The handles on a
     * line belong to one thread at a time, and the watcher of one must call into none. Close them
     * in any order: the line closes with the last. May be null.
     */
    dispwire_display *share_line;
} dispwire_open_options;

/** dispwire_open() with a transport, a trace or a shared line. @p options may be null. */
DISPWIRE_API dispwire_status dispwire_open_with(const char *spec,
                                                const dispwire_open_options *options,
                                                dispwire_display **display);

/** Flushes, if the panel still answers, and frees the handle. Null is fine. */
DISPWIRE_API void dispwire_close(dispwire_display *display);

/** A sentence on the last failure, valid until the next call on the handle. Never null. */
DISPWIRE_API const char *dispwire_error_message(const dispwire_display *display);

/** What a panel can do, for dispwire_info::capabilities. */
typedef enum dispwire_capability {
    DISPWIRE_CAN_DRAW = 1 << 0,           /**< Shapes, text, images and frames. */
    DISPWIRE_CAN_COLOR = 1 << 1,          /**< RGB565, not mono. */
    DISPWIRE_CAN_DRAW_STORED = 1 << 2,    /**< dispwire_draw_stored(). */
    DISPWIRE_CAN_TOUCH = 1 << 3,          /**< Press and release events. */
    DISPWIRE_CAN_TOUCH_POSITION = 1 << 4, /**< Those have a position, and moves are reported. */
    DISPWIRE_CAN_KEYS = 1 << 5,           /**< Key events. */
    DISPWIRE_CAN_CONTROLS = 1 << 6,       /**< Control events. */
    DISPWIRE_CAN_BACKLIGHT = 1 << 7,      /**< dispwire_set_backlight(). */
    DISPWIRE_CAN_BRIGHTNESS = 1 << 8,     /**< dispwire_set_brightness(). */
    DISPWIRE_CAN_CONTRAST = 1 << 9,       /**< dispwire_set_contrast(). */
    DISPWIRE_CAN_BEEP = 1 << 10,          /**< dispwire_beep(). */
    DISPWIRE_CAN_DETECT_DAMAGE = 1 << 11  /**< The protocol has a checksum. */
} dispwire_capability;

/** A short, static name for one flag, such as "beep"; null if it is none. */
DISPWIRE_API const char *dispwire_capability_name(dispwire_capability capability);

/** A panel's description. It belongs to the handle, and may grow at the end. */
typedef struct dispwire_info {
    const char *family;    /**< As in a connection string. */
    const char *model;     /**< As in the `model` option. */
    const char *firmware;  /**< The version that the panel reports; empty if it has none. */
    const char *target;    /**< The device, as the connection string named it. */
    int width;             /**< In pixels. */
    int height;            /**< In pixels. */
    uint32_t capabilities; /**< A set of dispwire_capability. */
    uint32_t baud;         /**< The line's speed, in bits a second. */
    int font_width;        /**< The nominal cell of the default font, in pixels. */
    int font_height;       /**< The nominal cell of the default font, in pixels. */
    bool reconnect;        /**< Whether a device that went away is opened again. */
} dispwire_info;

/** Never null and never blocks: a handle that did not open has no size and empty strings. */
DISPWIRE_API const dispwire_info *dispwire_get_info(const dispwire_display *display);

/** The handle's live counters. Never null and never blocks. */
DISPWIRE_API const dispwire_stats *dispwire_get_stats(const dispwire_display *display);

/** @}
 * @name Drawing
 * Drawing may be queued, so a failure can surface in a later call. dispwire_flush() reports the
 * first, and it is enough to check that alone.
 * @{ */

/** Sets the colour of shapes, text and stencils. It starts as black. Sends nothing. */
DISPWIRE_API dispwire_status dispwire_set_color(dispwire_display *display, dispwire_color color);

/** The font that the panel comes with. */
#define DISPWIRE_FONT_DEFAULT 0
/** The library's ASCII font, enlarged 1 to 16 times: a 6x8 cell, the same on every panel. */
#define DISPWIRE_FONT_BUILTIN(scale) (-(scale))

/** Chooses a font by the panel's own number, or by one of the macros above. Sends nothing. */
DISPWIRE_API dispwire_status dispwire_set_font(dispwire_display *display, int font);

/** Chooses how images and frames reach a mono panel. It starts as threshold. Sends nothing. */
DISPWIRE_API dispwire_status dispwire_set_dither(dispwire_display *display, dispwire_dither dither);

/** Fills the screen with @p color. The drawing colour stays. */
DISPWIRE_API dispwire_status dispwire_clear(dispwire_display *display, dispwire_color color);

/** Draws one pixel. */
DISPWIRE_API dispwire_status dispwire_draw_pixel(dispwire_display *display, int x, int y);

/** Draws a line, both ends included. Panels differ by a pixel in how they step a slope. */
DISPWIRE_API dispwire_status dispwire_draw_line(dispwire_display *display, int x1, int y1, int x2,
                                                int y2);

/** Draws a rectangle's outline, inside its size. A size of 0 draws nothing; less is an error. */
DISPWIRE_API dispwire_status dispwire_draw_rect(dispwire_display *display, int x, int y, int width,
                                                int height);

/** Fills a rectangle. A size of 0 draws nothing; less is an error. */
DISPWIRE_API dispwire_status dispwire_fill_rect(dispwire_display *display, int x, int y, int width,
                                                int height);

/** Draws a circle's outline around x, y. A negative radius is an error. */
DISPWIRE_API dispwire_status dispwire_draw_circle(dispwire_display *display, int x, int y,
                                                  int radius);

/** Fills a circle around x, y. A negative radius is an error. */
DISPWIRE_API dispwire_status dispwire_fill_circle(dispwire_display *display, int x, int y,
                                                  int radius);

/**
 * Draws one line of UTF-8 with its top left corner at x, y. Control characters, and those that the
 * panel lacks, become `?`. Where the panel's font cannot do it (it starts off the screen, or is
 * white on a panel that only writes black) the built-in font stands in.
 */
DISPWIRE_API dispwire_status dispwire_draw_text(dispwire_display *display, int x, int y,
                                                const char *text);

/** The id of a stored bitmap on a panel that keeps them in banks, lists or libraries. */
#define DISPWIRE_STORED(bank, index) ((bank) << 8 | (index))

/**
 * Draws a bitmap from the panel's flash. Only the panel knows its size, so a corner that is above
 * or left of the screen is an error.
 */
DISPWIRE_API dispwire_status dispwire_draw_stored(dispwire_display *display, int x, int y, int id);

/** Sends every pixel of @p image, with its top left corner at x, y. Keeps no copy. */
DISPWIRE_API dispwire_status dispwire_draw_image(dispwire_display *display, int x, int y,
                                                 const dispwire_image *image);

/** Paints the dark pixels of @p image in the drawing colour, and leaves the others alone. */
DISPWIRE_API dispwire_status dispwire_draw_stencil(dispwire_display *display, int x, int y,
                                                   const dispwire_image *image);

/**
 * Makes the screen show @p frame, which has the panel's size, by sending what differs from the
 * last one. The first call allocates the copies that this takes. Besides the usual errors:
 * DISPWIRE_ERROR_NO_MEMORY; DISPWIRE_ERROR_NO_SPACE on OGUS, where the old picture then stays;
 * DISPWIRE_ERROR_CANCELLED from a watcher or dispwire_set_cancel(). What a fault has lost is
 * painted again before any failure is reported. After a failure, the next present or submit takes
 * up what is left.
 */
DISPWIRE_API dispwire_status dispwire_present(dispwire_display *display,
                                              const dispwire_image *frame);

/** dispwire_present() for a part of the screen: @p image holds that part alone. */
DISPWIRE_API dispwire_status dispwire_present_rect(dispwire_display *display, int x, int y,
                                                   const dispwire_image *image);

/** Returning true cuts short the present that is under way. It must not call into the handle. */
typedef bool (*dispwire_cancel_fn)(void *context);

/**
 * Has every call that waits for a frame ask @p cancel, at most every 50 ms; null stops that. This
 * is how a signal or another thread ends a long update. @p context is kept. Sends nothing.
 */
DISPWIRE_API dispwire_status dispwire_set_cancel(dispwire_display *display,
                                                 dispwire_cancel_fn cancel, void *context);

/**
 * Forgets what the panel shows, so that the next present sends everything, and the next call sets
 * the backlight, brightness and contrast again, but for those that the panel keeps in EEPROM.
 * Without a checksum, the next wait for events also sets their reports up again. A submitted frame
 * is painted again by the next steps. Sends nothing.
 */
DISPWIRE_API dispwire_status dispwire_invalidate(dispwire_display *display);

/**
 * Blocks until the panel has confirmed all drawing and the newest frame, and returns the first
 * failure of drawing since the last flush. What a fault has lost of a frame is painted again first.
 */
DISPWIRE_API dispwire_status dispwire_flush(dispwire_display *display);

/** @}
 * @name Live frames
 * For a program that must never wait. It submits frames at its own rate, and the panel skips to the
 * newest. Its loop waits on dispwire_get_descriptor() for at most dispwire_get_poll_timeout(), and
 * then steps. Nothing in this group blocks.
 *
 * Immediate drawing, and family calls that draw, change a drawing mode or read the screen, first
 * wait for the frames that were submitted before them. Other calls go ahead of those frames.
 * @{ */

/**
 * Copies @p frame, which has the panel's size, as the picture to show. Sends nothing. The first
 * call allocates the copies that frames take, and may fail with DISPWIRE_ERROR_NO_MEMORY.
 */
DISPWIRE_API dispwire_status dispwire_submit(dispwire_display *display,
                                             const dispwire_image *frame);

/** dispwire_submit() for a part of the screen. Parts between two steps are planned together. */
DISPWIRE_API dispwire_status dispwire_submit_rect(dispwire_display *display, int x, int y,
                                                  const dispwire_image *image);

/**
 * Does what can be done now: sends frames, gathers events and mends faults. A passing fault is no
 * error. DISPWIRE_ERROR_DISCONNECTED says that the panel is away or has stopped answering; go on
 * stepping, and the picture comes back with it. Any other error says why a frame cannot be shown.
 * dispwire_next_event() and dispwire_sleep() step too, but leave those errors to this call.
 */
DISPWIRE_API dispwire_status dispwire_step(dispwire_display *display);

/** Whether the panel has confirmed all drawing, and the newest frame at its final quality. */
DISPWIRE_API bool dispwire_is_settled(const dispwire_display *display);

/** Chooses the quality of the frames that are submitted from now on, as the option does. */
DISPWIRE_API dispwire_status dispwire_set_quality(dispwire_display *display,
                                                  dispwire_quality quality);

/** The quality that was last chosen. */
DISPWIRE_API dispwire_quality dispwire_get_quality(const dispwire_display *display);

/**
 * Sends no more of the newest frame until the next submit or present, as after a cancelled
 * present. It counts as settled, so neither a flush nor closing waits for it.
 */
DISPWIRE_API dispwire_status dispwire_suspend(dispwire_display *display);

/** @}
 * @name Light and sound
 * These block until the panel has confirmed them.
 * @{ */

/** Switches the backlight. */
DISPWIRE_API dispwire_status dispwire_set_backlight(dispwire_display *display, bool on);

/** Sets the backlight's strength, 0 to 100. */
DISPWIRE_API dispwire_status dispwire_set_brightness(dispwire_display *display, int percent);

/** Sets the contrast, 0 to 100. */
DISPWIRE_API dispwire_status dispwire_set_contrast(dispwire_display *display, int percent);

/** Beeps for about @p duration_ms, 1 to 2000. A panel that cannot time it blocks that long. */
DISPWIRE_API dispwire_status dispwire_beep(dispwire_display *display, int duration_ms);

/** @}
 * @name Events
 * The first of these calls turns the panel's touch reports, or polling, on.
 * @{ */

/**
 * Waits at most @p timeout_ms, 0 or more, for an event. @p event belongs to the handle, until the
 * next call on it. DISPWIRE_ERROR_TIMEOUT with a null @p event says that there was none. A panel
 * that has stopped answering is DISPWIRE_ERROR_DISCONNECTED here, so that the two can be told
 * apart. So is a device that `reconnect=on` has not got back yet: go on calling.
 *
 * With a timeout of 0 it takes one step and never waits, so a poll of the panel spans several
 * calls. Any other timeout can be exceeded by 0.3 s while the panel's reports are set up.
 */
DISPWIRE_API dispwire_status dispwire_next_event(dispwire_display *display, int timeout_ms,
                                                 const dispwire_event **event);

/**
 * Sees each event as it arrives, even in the middle of a long update; the event is queued as well.
 * It must not call into the handle. Returning true cuts short a present that is under way.
 */
typedef bool (*dispwire_watcher_fn)(void *context, const dispwire_event *event);

/** Sets the one watcher, or with null removes it. */
DISPWIRE_API dispwire_status dispwire_set_watcher(dispwire_display *display,
                                                  dispwire_watcher_fn watcher, void *context);

/**
 * A descriptor to poll for reading, or -1 if the transport has none. It stays the library's, and
 * changes on a reconnection, so ask before each wait. Never blocks, and turns nothing on.
 */
DISPWIRE_API int dispwire_get_descriptor(const dispwire_display *display);

/**
 * How many milliseconds a loop may wait on the descriptor before it calls dispwire_step(), or
 * dispwire_next_event() with a timeout of 0; -1 for as long as it likes. Never blocks, and turns
 * nothing on.
 */
DISPWIRE_API int dispwire_get_poll_timeout(const dispwire_display *display);

/** @} */

/** Lets @p duration_ms pass on the transport's clock, while frames are sent and events gathered. */
DISPWIRE_API dispwire_status dispwire_sleep(dispwire_display *display, int duration_ms);

#ifdef __cplusplus
}
#endif

#endif
