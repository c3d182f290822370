/**
 * @file
 * Finding out which panel is on a serial port. Needs DISPWIRE_WITH_INSPECT.
 *
 * What dispwire.h says of units, ownership, blocking and errors holds here.
 */
#ifndef DISPWIRE_PROBE_H
#define DISPWIRE_PROBE_H

#include <dispwire/transport.h>
#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Room for any text that dispwire_probe() gives, in bytes. */
#define DISPWIRE_PROBE_CAPACITY 1152

/**
 * Told of each guess before it is tried: @p guess is a connection string without its target, and
 * @p done of at most @p total have failed. Returns true to stop.
 */
typedef bool (*dispwire_probe_fn)(void *context, const char *guess, size_t done, size_t total);

/** What dispwire_probe() may be given. Zero it, and set `size`. */
typedef struct dispwire_probe_options {
    size_t size; /**< sizeof(dispwire_probe_options). */
    /** Your own line, which is opened once and closed at the end. May be null. */
    const dispwire_transport *transport;
    dispwire_trace_fn trace;    /**< Sees every byte. May be null. */
    dispwire_probe_fn progress; /**< May be null. */
    void *context;              /**< Passed to `trace` and `progress`. */
} dispwire_probe_options;

/**
 * Sends each family's identifying query at each of its speeds, factory settings first, until a
 * panel has answered twice. A panel of another family, or at another speed, may show stray
 * characters. Holds the port and blocks, for some 15 s if nothing answers.
 *
 * @p port is `TARGET[,option=value...]`. The options `family`, `baud`, `id`, `header`, `crc` and
 * `timeout` narrow or widen the search, as docs/tool.md describes; the others are the port's own.
 * @p options may be null. @p text gets the string for dispwire_open(), or after a failure a
 * sentence on its cause.
 *
 * DISPWIRE_ERROR_TIMEOUT means that nothing answered, DISPWIRE_ERROR_CANCELLED that `progress`
 * asked to stop, and DISPWIRE_ERROR_NO_SPACE that the connection string exceeds @p capacity bytes.
 * A port fails as in dispwire_open().
 */
DISPWIRE_API dispwire_status dispwire_probe(const char *port, const dispwire_probe_options *options,
                                            char *text, size_t capacity);

#ifdef __cplusplus
}
#endif

#endif
