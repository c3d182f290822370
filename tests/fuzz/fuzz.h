/* The fuzz targets. libFuzzer and the replay test both run them through one table. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "base/util.h"
#include "core/driver.h"
#include "core/handle.h"
#include <dispwire/sim.h>

enum {
    FUZZ_MAX_BYTES = 4096,
    FUZZ_MAX_PATH_BYTES = 4096,
};

/* Not assert(), which a release build drops. */
#define FUZZ_CHECK(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))
_Noreturn void fuzz_fail(const char *file, int line, const char *condition);

/* What is left of an input. Past its end it reads as zeros. */
typedef struct fuzz_input {
    const uint8_t *bytes;
    size_t size;
} fuzz_input;

uint8_t fuzz_byte(fuzz_input *input);
/* From `min` to `max`; takes only as many bytes as that needs. */
int64_t fuzz_number(fuzz_input *input, int64_t min, int64_t max);
#define FUZZ_PICK(input, array) ((array)[fuzz_number((input), 0, DW_COUNT(array) - 1)])
/* The next `size` bytes, or all that are left. */
fuzz_input fuzz_take(fuzz_input *input, size_t size);
/* The caller frees it. */
char *fuzz_string(fuzz_input input);

typedef struct fuzz_seed {
    uint8_t bytes[FUZZ_MAX_BYTES]; /* start as noise that depends on the seed's index alone */
    size_t size;                   /* starts as 0 */
} fuzz_seed;

void fuzz_append(fuzz_seed *seed, const void *bytes, size_t size);

#define FUZZ_LITERAL(text)                                                                         \
    {                                                                                              \
        (const uint8_t *)(text), sizeof(text) - 1                                                  \
    }

/* False if the array has no such sample. */
#define FUZZ_SEED_FROM(samples, index, seed)                                                       \
    ((index) < DW_COUNT(samples) &&                                                                \
     (fuzz_append((seed), (samples)[index].bytes, (samples)[index].size), true))

/* Both get the row's family, or null. A seeder returns false past its last seed. */
typedef void fuzz_runner(const char *family, fuzz_input input);
typedef bool fuzz_seeder(const char *family, size_t index, fuzz_seed *seed);

typedef struct fuzz_target {
    const char *name;
    const char *family;
    fuzz_runner *run;
    fuzz_seeder *seed;
} fuzz_target;

/* Null past the last. */
const fuzz_target *fuzz_target_at(size_t index);
const fuzz_target *fuzz_find_target(const char *name, size_t length);
bool fuzz_make_seed(const fuzz_target *target, size_t index, fuzz_seed *seed);
/* Targets read and write files in the working directory only, so it has to be their own. */
void fuzz_enter_folder(const char *path);
void fuzz_write_file(const char *path, const void *bytes, size_t size);

/* A panel of `family`, or of any if that is null, as a connection string with the target "sim". */
const char *fuzz_pick_panel(fuzz_input *input, const char *family);
/* A handle that has read its options and has no line. The caller closes it. */
dispwire_display *fuzz_configure(const char *panel);

/* A row of a command table, with arguments that are mostly within their ranges. */
typedef struct fuzz_command {
    size_t row;
    dw_values values;
    uint8_t data[DW_MAX_BODY_BYTES + 1];
} fuzz_command;

void fuzz_fill_command(fuzz_input *input, const dw_family *family, size_t row,
                       fuzz_command *command);
void fuzz_pick_command(fuzz_input *input, const dw_family *family, fuzz_command *command);
/* Picks a command and sends it, if the model has it. */
dispwire_status fuzz_call_row(fuzz_input *input, dispwire_display *lcd);

fuzz_runner fuzz_replies, fuzz_simulator, fuzz_connection, fuzz_script, fuzz_call, fuzz_trace,
    fuzz_picture, fuzz_frames, fuzz_canvas, fuzz_card, fuzz_project;
fuzz_seeder fuzz_seed_replies, fuzz_seed_noise, fuzz_seed_connection, fuzz_seed_script,
    fuzz_seed_call, fuzz_seed_trace, fuzz_seed_picture, fuzz_seed_frames, fuzz_seed_canvas,
    fuzz_seed_card, fuzz_seed_project;

#endif
