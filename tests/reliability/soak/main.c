/* The soak benchmark: soak OPERATIONS FAULTS [PANEL [SEED]], where PANEL is part of a name. */
#include "support/soak.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    WARM_UP_ROUNDS = 20,  /* buffers are made when they are first needed */
    HEAP_SLACK = 64 << 10 /* the allocator counts the small blocks that it caches as in use */
};

static size_t warm_heap, highest_heap;

static size_t heap_in_use(void)
{
#ifdef __GLIBC__
    struct mallinfo2 heap = mallinfo2();

    return heap.uordblks + heap.hblkhd;
#else
    return 0;
#endif
}

static void measure_heap(long round)
{
    size_t used = heap_in_use();

    if (round == 0 || used > highest_heap)
        highest_heap = used;
    if (round <= WARM_UP_ROUNDS)
        warm_heap = highest_heap;
}

static bool run_panel(const soak_panel *panel, long operations, const char *faults, uint32_t seed)
{
    soak_result result = soak(panel, faults, seed, operations, measure_heap);
    size_t growth = highest_heap - warm_heap;

    printf("| `%s` | %" PRIu64 " | %" PRIu64
           " | %ld | %ld of %ld | %ld of %ld | %ld of %ld | %.1f s | ",
           panel->spec, result.faults, result.stats.retries, result.failures, result.failed_frames,
           result.frames, result.rounds - result.wrong_rounds, result.rounds, result.silent_losses,
           result.touches, (double)result.longest_call_ms / 1000);
    if (warm_heap)
        printf("%zu B |\n", growth);
    else
        puts("not measured |");
    fflush(stdout);
    if (*result.trouble)
        fprintf(stderr, "%s: %s\n", panel->spec, result.trouble);
    return !*result.trouble && growth <= HEAP_SLACK;
}

int main(int argc, char **argv)
{
    long operations = argc > 2 ? strtol(argv[1], NULL, 10) : 0;
    uint32_t seed = argc > 4 ? (uint32_t)strtoul(argv[4], NULL, 10) : 1;
    bool passed = true;
    int panels = 0;

    if (operations <= 0) {
        fputs("usage: soak OPERATIONS FAULTS [PANEL [SEED]]\n", stderr);
        return 2;
    }
    printf("%ld operations a panel, with %s\n\n", operations, argv[2]);
    puts("| Panel | Faults | Retries | Other calls that failed | Frames that failed | Exact "
         "screens | Touches lost unsaid "
         "| Longest operation | Heap growth |\n| --- | --- | --- | --- | --- | --- | --- | --- | "
         "--- |");
    for (const soak_panel *panel = SOAK_PANELS; panel->spec; panel++) {
        if (argc > 3 && !strstr(panel->spec, argv[3]))
            continue;
        passed &= run_panel(panel, operations, argv[2], seed);
        panels++;
    }
    if (!panels)
        fprintf(stderr, "no panel's name has '%s' in it\n", argv[3]);
    return !passed || !panels;
}
