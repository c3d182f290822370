/* Splits a stream of binary PPM, PGM or PBM pictures into frames. libdispwire-assets decodes each.
 */
#ifndef CLI_FRAME_STREAM_H
#define CLI_FRAME_STREAM_H

#include "cli.h"

/* Zero it to start. It holds one frame and a little of the next, whatever the stream's length. */
typedef struct frame_stream {
    int width, height; /* that every frame must have; 0 for any */

    uint64_t frames; /* how many were taken */
    uint8_t *bytes;
    size_t size, capacity;
} frame_stream;

/* Where the stream's next bytes go, and how many fit. Add their number to `size` afterwards. */
cli_result frame_stream_get_room(frame_stream *stream, uint8_t **room, size_t *room_size);
/*
 * Decodes the next frame, which the caller frees. `frame` is null if more bytes are needed, or with
 * `ended` if no frame is left. A bad header fails without waiting for the pixels.
 */
cli_result frame_stream_take(frame_stream *stream, dispwire_assets *assets, bool ended,
                             dispwire_image **frame);
void frame_stream_free(frame_stream *stream);

#endif
