/* The stream of frames that `dispwire play -` reads. */
#include "cli/frame_stream.h"
#include "fuzz/fuzz.h"

#include <string.h>

typedef struct outcome {
    cli_result result;
    uint64_t frames;
    uint32_t hash; /* of all the pixels */
} outcome;

static void add_to_hash(uint32_t *hash, const dispwire_image *frame)
{
    const uint8_t *pixels = frame->pixels;

    for (size_t i = 0; i < frame->stride * (size_t)frame->height; i++)
        *hash = *hash * 31 + pixels[i];
}

static outcome feed(fuzz_input input, size_t piece_bytes)
{
    dispwire_assets *assets = dispwire_assets_new();
    frame_stream stream = {0};
    outcome seen = {0};
    dispwire_image *frame;
    bool ended = false;

    while ((seen.result = frame_stream_take(&stream, assets, ended, &frame)) == CLI_OK &&
           (frame || !ended)) {
        uint8_t *room;
        size_t room_size;

        if (frame) {
            add_to_hash(&seen.hash, frame);
            dispwire_assets_free_data(frame);
            continue;
        }
        FUZZ_CHECK(frame_stream_get_room(&stream, &room, &room_size) == CLI_OK && room_size > 0);
        fuzz_input piece = fuzz_take(&input, piece_bytes < room_size ? piece_bytes : room_size);

        if (piece.size > 0)
            memcpy(room, piece.bytes, piece.size);
        stream.size += piece.size;
        ended = piece.size == 0;
    }
    FUZZ_CHECK(!frame && (seen.result != CLI_OK || stream.size == 0));
    seen.frames = stream.frames;
    frame_stream_free(&stream);
    dispwire_assets_free(assets);
    return seen;
}

void fuzz_frames(const char *family, fuzz_input input)
{
    outcome whole = feed(input, SIZE_MAX);
    outcome trickled = feed(input, 1 + input.size / 64);

    (void)family;
    FUZZ_CHECK(whole.result == trickled.result);
    FUZZ_CHECK(whole.frames == trickled.frames && whole.hash == trickled.hash);
}

bool fuzz_seed_frames(const char *family, size_t index, fuzz_seed *seed)
{
    static const fuzz_input samples[] = {
        FUZZ_LITERAL("P6\n1 2\n255\nabcdefP6\n1 2\n255\nghijkl"),
        FUZZ_LITERAL("P5\n# a comment\n2 1#another\n65535\nabcd\nP4 9 2\nabcd\n"),
        FUZZ_LITERAL("P5\r\n2 1\r\n127\r\nabP5 2 1 255\r\nb"),
        FUZZ_LITERAL("P5 8192 8192 255\nab"),
    };

    (void)family;
    return FUZZ_SEED_FROM(samples, index, seed);
}
