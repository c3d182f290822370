/* libFuzzer's entry points. scripts/fuzz says how they are run. */
#include "fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const fuzz_target *chosen;

/* Takes `--TARGET`, which libFuzzer passes over, and works in a folder of that name. */
int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    const char *name = *argc > 1 && strncmp((*argv)[1], "--", 2) == 0 ? (*argv)[1] + 2 : "";
    char path[FUZZ_MAX_PATH_BYTES];
    fuzz_seed seed;

    chosen = fuzz_find_target(name, strlen(name));
    if (!chosen) {
        bool asked = strcmp(name, "list") == 0;

        if (!asked)
            puts("usage: dispwire-fuzz --list | --TARGET [libFuzzer's arguments]; the targets:");
        for (size_t i = 0; fuzz_target_at(i); i++)
            puts(fuzz_target_at(i)->name);
        exit(asked ? 0 : 2);
    }
    fuzz_enter_folder(name);
    fuzz_enter_folder("corpus");
    fuzz_enter_folder("..");
    for (size_t i = 0; fuzz_make_seed(chosen, i, &seed); i++) {
        (void)snprintf(path, sizeof path, "corpus/seed-%zu", i);
        fuzz_write_file(path, seed.bytes, seed.size);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    chosen->run(chosen->family, (fuzz_input){bytes, size});
    return 0;
}
