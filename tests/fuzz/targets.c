#include "fuzz/fuzz.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    NOISE_SEEDS = 24,
    NOISE_SEED_BYTES = 200,
};

static const fuzz_target targets[] = {
    {"glcm21-replies", "glcm21", fuzz_replies, fuzz_seed_replies},
    {"segcx-replies", "segcx", fuzz_replies, fuzz_seed_replies},
    {"ogus-replies", "ogus", fuzz_replies, fuzz_seed_replies},
    {"ilcd-replies", "ilcd", fuzz_replies, fuzz_seed_replies},
    {"orbital-replies", "orbital", fuzz_replies, fuzz_seed_replies},
    {"glcm21-sim", "glcm21", fuzz_simulator, fuzz_seed_noise},
    {"segcx-sim", "segcx", fuzz_simulator, fuzz_seed_noise},
    {"ogus-sim", "ogus", fuzz_simulator, fuzz_seed_noise},
    {"ilcd-sim", "ilcd", fuzz_simulator, fuzz_seed_noise},
    {"orbital-sim", "orbital", fuzz_simulator, fuzz_seed_noise},
    {"connection", NULL, fuzz_connection, fuzz_seed_connection},
    {"script", NULL, fuzz_script, fuzz_seed_script},
    {"call", NULL, fuzz_call, fuzz_seed_call},
    {"trace", NULL, fuzz_trace, fuzz_seed_trace},
    {"picture", NULL, fuzz_picture, fuzz_seed_picture},
    {"frames", NULL, fuzz_frames, fuzz_seed_frames},
    {"ogus-canvas", NULL, fuzz_canvas, fuzz_seed_canvas},
    {"ogus-card", NULL, fuzz_card, fuzz_seed_card},
    {"ogus-project", NULL, fuzz_project, fuzz_seed_project},
};

const fuzz_target *fuzz_target_at(size_t index)
{
    return index < DW_COUNT(targets) ? &targets[index] : NULL;
}

const fuzz_target *fuzz_find_target(const char *name, size_t length)
{
    for (size_t i = 0; i < DW_COUNT(targets); i++)
        if (strlen(targets[i].name) == length && memcmp(targets[i].name, name, length) == 0)
            return &targets[i];
    return NULL;
}

bool fuzz_make_seed(const fuzz_target *target, size_t index, fuzz_seed *seed)
{
    uint32_t state = (uint32_t)index * 2654435761U;

    for (size_t i = 0; i < sizeof seed->bytes; i++) {
        state = state * 1664525 + 1013904223;
        seed->bytes[i] = (uint8_t)(state >> 24);
    }
    seed->size = 0;
    return target->seed(target->family, index, seed);
}

bool fuzz_seed_noise(const char *family, size_t index, fuzz_seed *seed)
{
    (void)family;
    seed->size = NOISE_SEED_BYTES;
    return index < NOISE_SEEDS;
}

/* On standard output, since the fuzzer closes standard error to silence the tool's parsers. */
void fuzz_fail(const char *file, int line, const char *condition)
{
    printf("%s:%d: does not hold: %s\n", file, line, condition);
    fflush(stdout);
    abort();
}

void fuzz_enter_folder(const char *path)
{
    FUZZ_CHECK(mkdir(path, S_IRWXU) == 0 || errno == EEXIST);
    FUZZ_CHECK(chdir(path) == 0);
}

void fuzz_write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");

    FUZZ_CHECK(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}
