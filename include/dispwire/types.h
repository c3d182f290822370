/**
 * @file
 * Statuses, colours, images and events: the values that every other header shares.
 *
 * What dispwire.h says of units, ownership, blocking and errors holds here. No call here blocks or
 * fails.
 */
#ifndef DISPWIRE_TYPES_H
#define DISPWIRE_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** @cond */
#if defined(__GNUC__) && !defined(_WIN32)
#define DISPWIRE_API __attribute__((visibility("default")))
#else
#define DISPWIRE_API
#endif
/** @endcond */

#ifdef __cplusplus
extern "C" {
#endif

/** What a call came to. After a failure, dispwire_error_message() names the cause. */
typedef enum dispwire_status {
    DISPWIRE_OK = 0,             /**< Success. */
    DISPWIRE_ERROR_ARGUMENT,     /**< An argument or option is wrong. Nothing was sent. */
    DISPWIRE_ERROR_UNSUPPORTED,  /**< This panel, link or build cannot do it. */
    DISPWIRE_ERROR_TIMEOUT,      /**< Nothing came in time. */
    DISPWIRE_ERROR_REFUSED,      /**< The panel rejected a command. */
    DISPWIRE_ERROR_PROTOCOL,     /**< The panel's answer was damaged or made no sense. */
    DISPWIRE_ERROR_BUSY,         /**< Another program holds the device. */
    DISPWIRE_ERROR_PERMISSION,   /**< The device or file may not be opened. */
    DISPWIRE_ERROR_DISCONNECTED, /**< The device is missing, or went away. */
    DISPWIRE_ERROR_NO_SPACE,     /**< It does not fit in the panel. */
    DISPWIRE_ERROR_CANCELLED,    /**< A callback asked to stop. */
    DISPWIRE_ERROR_NO_MEMORY,    /**< The host is out of memory. */
    DISPWIRE_ERROR_IO,           /**< The operating system reported some other failure. */
    DISPWIRE_ERROR_FORMAT        /**< A file is damaged, too large or of an unknown kind. */
} dispwire_status;

/** A short, static name for @p status, such as "timeout". Never null. */
DISPWIRE_API const char *dispwire_status_name(dispwire_status status);

/** An open panel. One handle belongs to one thread at a time. */
typedef struct dispwire_display dispwire_display;

/** A colour, 0xRRGGBB. A mono panel lights a pixel for any colour darker than middle grey. */
typedef uint32_t dispwire_color;

/** The colour with these red, green and blue parts, each 0 to 255. */
#define DISPWIRE_RGB(r, g, b)                                                                      \
    ((dispwire_color)((0xFFU & (r)) << 16 | (0xFFU & (g)) << 8 | (0xFFU & (b))))
#define DISPWIRE_BLACK 0x000000U /**< A lit pixel on a mono panel. */
#define DISPWIRE_WHITE 0xFFFFFFU /**< An unlit pixel on a mono panel. */

/** How an image's pixels lie in memory. No format needs alignment. */
typedef enum dispwire_format {
    DISPWIRE_FORMAT_MONO1,   /**< Eight pixels a byte, the leftmost in the top bit; 1 is black. */
    DISPWIRE_FORMAT_GRAY8,   /**< One byte; 0 is black. */
    DISPWIRE_FORMAT_RGB565,  /**< A uint16_t in the host's byte order. */
    DISPWIRE_FORMAT_RGB888,  /**< Three bytes: red, green, blue. */
    DISPWIRE_FORMAT_XRGB8888 /**< A uint32_t in the host's byte order; the top byte is ignored. */
} dispwire_format;

/** The longest side of an image, in pixels. */
#define DISPWIRE_IMAGE_MAX_SIDE 8192

/** A view of pixels that someone else owns. Fill it with DISPWIRE_IMAGE(). */
typedef struct dispwire_image {
    size_t size;            /**< sizeof(dispwire_image). */
    dispwire_format format; /**< The layout of one pixel. */
    int width;              /**< In pixels. */
    int height;             /**< In pixels. */
    size_t stride;          /**< Bytes from one row to the next; 0 if rows have no padding. */
    const void *pixels;     /**< The top row. */
} dispwire_image;

/** An initialiser for a dispwire_image. */
#define DISPWIRE_IMAGE(format, width, height, stride, pixels)                                      \
    {                                                                                              \
        sizeof(dispwire_image), (format), (width), (height), (stride), (pixels)                    \
    }

/** How greys become black and white. Pure black and white come through every method unchanged. */
typedef enum dispwire_dither {
    DISPWIRE_DITHER_THRESHOLD, /**< The nearer of the two: crisp, for text and controls. */
    DISPWIRE_DITHER_ORDERED,   /**< An 8x8 Bayer pattern: steady from frame to frame. */
    DISPWIRE_DITHER_DIFFUSION  /**< Floyd-Steinberg: the best for photographs. */
} dispwire_dither;

/** How a submitted frame reaches the panel. */
typedef enum dispwire_quality {
    DISPWIRE_QUALITY_PROGRESSIVE, /**< A legible draft first, and exact when there is time. */
    DISPWIRE_QUALITY_EXACT,       /**< No draft; or the nearest picture that the panel can hold. */
    DISPWIRE_QUALITY_DRAFT,       /**< A draft only. Small changes are exact even so. */
    DISPWIRE_QUALITY_STRICT       /**< Exact, or refused with DISPWIRE_ERROR_NO_SPACE. */
} dispwire_quality;

/** What happened. Later versions may add types: ignore those you do not know. */
typedef enum dispwire_event_type {
    DISPWIRE_EVENT_PRESS,     /**< A finger came down at x, y. */
    DISPWIRE_EVENT_MOVE,      /**< The finger moved to x, y. */
    DISPWIRE_EVENT_RELEASE,   /**< The finger left at x, y. */
    DISPWIRE_EVENT_KEY,       /**< Key `code` went down (`value` 1) or up (0). */
    DISPWIRE_EVENT_CONTROL,   /**< The on-screen control `code` now has `value` and `data`. */
    DISPWIRE_EVENT_RESET,     /**< The panel restarted and lost its picture. */
    DISPWIRE_EVENT_RECONNECT, /**< The device went away and is back. */
    DISPWIRE_EVENT_LOST, /**< `value` events were dropped here; 0 if the line may have lost some. */
    DISPWIRE_EVENT_NOTICE /**< Something that the family's header lists under `code`. */
} dispwire_event_type;

/** One event. It belongs to the library, and may grow at the end. */
typedef struct dispwire_event {
    dispwire_event_type type; /**< Says which other members mean something. */
    int x;                    /**< In pixels; -1 if the panel gives no position. */
    int y;                    /**< In pixels; -1 if the panel gives no position. */
    int code;                 /**< A key, a control's address or a notice. */
    int32_t value;            /**< As `type` says. */
    const uint8_t *data;      /**< A control's whole report as the panel sent it, or null. */
    size_t data_size;         /**< In bytes. */
    uint64_t time_us;         /**< When the host noticed it, on the transport's clock. */
} dispwire_event;

/** A short, static name for @p type, such as "press". Never null. */
DISPWIRE_API const char *dispwire_event_name(dispwire_event_type type);

/** Which way bytes travelled. */
typedef enum dispwire_direction {
    DISPWIRE_SENT,    /**< From the host to the panel. */
    DISPWIRE_RECEIVED /**< From the panel to the host. */
} dispwire_direction;

/** Sees the wire, a command or a reply at a time. It must not call into the handle. */
typedef void (*dispwire_trace_fn)(void *context, dispwire_direction direction, const uint8_t *bytes,
                                  size_t size);

/** Counters since the handle was opened. They belong to the library, and may grow at the end. */
typedef struct dispwire_stats {
    uint64_t bytes_sent;       /**< All that went to the panel. */
    uint64_t bytes_received;   /**< All that came from it. */
    uint64_t commands;         /**< Commands sent, those for pacing and polling included. */
    uint64_t retries;          /**< Commands sent again. */
    uint64_t timeouts;         /**< Replies that never came. */
    uint64_t bad_frames;       /**< Damaged or stray replies, and bursts of noise. */
    uint64_t lost_events;      /**< Events dropped from a full queue; merged moves do not count. */
    uint64_t reconnects;       /**< Times that the device was opened again. */
    uint64_t frames_submitted; /**< Submitted or presented; rectangles between two steps are one. */
    uint64_t frames_shown;     /**< Those that were taken up for sending. */
    uint64_t frames_skipped;   /**< Those that a newer one replaced before that. */
    uint64_t frames_reduced;   /**< Those that did not fit the panel, and went as the nearest. */
    uint64_t frame_lag_us; /**< How far the panel was behind at the last step; 0 if it was not. */
} dispwire_stats;

#ifdef __cplusplus
}
#endif

#endif
