/**
 * @file
 * The line to a panel. Fill a dispwire_transport and give it to dispwire_open_with() to use your
 * own UART, bus or tunnel. The library's only clock is the transport's.
 */
#ifndef DISPWIRE_TRANSPORT_H
#define DISPWIRE_TRANSPORT_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Properties of a line, for dispwire_transport::flags. */
typedef enum dispwire_transport_flag {
    /** The panel can hold the sender back, so its input buffer cannot overflow. */
    DISPWIRE_TRANSPORT_FLOW_CONTROL = 1 << 0,
    /** The panel cannot answer, so commands are paced by time. */
    DISPWIRE_TRANSPORT_WRITE_ONLY = 1 << 1,
    /** Only one end can send at a time, so nothing is sent while an answer is due. */
    DISPWIRE_TRANSPORT_HALF_DUPLEX = 1 << 2,
    /** A byte takes eleven bits on the wire, not ten. */
    DISPWIRE_TRANSPORT_TWO_STOP_BITS = 1 << 3,
    /**
     * Bytes travel in packets of one size, and zeros fill the last packet of each write and of each
     * reply. `read` passes those on. For iLCD, which ignores zeros between commands.
     */
    DISPWIRE_TRANSPORT_PADDED = 1 << 4
} dispwire_transport_flag;

/**
 * A byte stream and a clock. Every function gets `context` first; optional ones may be null.
 * A device that has gone away is reported as DISPWIRE_ERROR_DISCONNECTED.
 *
 * dispwire_step() waits only if the transport does. It calls `read` and `write` with a timeout of
 * 0, which must not sleep, and it calls `open` to reconnect. It never calls `sleep`.
 */
typedef struct dispwire_transport {
    size_t size;    /**< sizeof(dispwire_transport). */
    void *context;  /**< Yours. */
    unsigned flags; /**< A set of dispwire_transport_flag. */

    /**
     * Takes up to @p size bytes, waiting at most @p timeout_us for room, and stores how many.
     * Taking fewer, or none, is no error.
     */
    dispwire_status (*write)(void *context, const uint8_t *bytes, size_t size, uint32_t timeout_us,
                             size_t *written);
    /**
     * Returns as soon as there is a byte, or after at most @p timeout_us with none, which is no
     * error. Stores how many it gave.
     */
    dispwire_status (*read)(void *context, uint8_t *bytes, size_t capacity, uint32_t timeout_us,
                            size_t *received);
    /** Microseconds on a clock that never goes back. */
    uint64_t (*now)(void *context);
    /** Lets @p duration_us pass, connected or not. */
    void (*sleep)(void *context, uint32_t duration_us);

    /**
     * Optional. Connects at @p baud before the first byte, and again after a disconnection. Only
     * the first call may wait. A later one may succeed while it is still connecting: `read` and
     * `write` then move no bytes, and report DISPWIRE_ERROR_DISCONNECTED if the attempt fails.
     */
    dispwire_status (*open)(void *context, uint32_t baud);
    /** Optional. Changes speed, once all that was written has left. It may wait for that only. */
    dispwire_status (*set_baud)(void *context, uint32_t baud);
    /** Optional. Changes the panel's 7-bit address on a bus. */
    dispwire_status (*set_address)(void *context, unsigned address);
    /** Optional. A file descriptor that is readable when `read` has bytes, or -1. */
    int (*descriptor)(void *context);
    /** Optional. A sentence on the last failure, valid until the next call. */
    const char *(*error_message)(void *context);
    /** Optional. Called once, by dispwire_close(), whether or not opening succeeded. */
    void (*close)(void *context);
} dispwire_transport;

#ifdef __cplusplus
}
#endif

#endif
