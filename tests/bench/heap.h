/* Counts what the library asks of malloc and its kin, which the linker wraps. */
#ifndef BENCH_HEAP_H
#define BENCH_HEAP_H

#include <stddef.h>

typedef struct heap_use {
    size_t bytes, peak_bytes;
    size_t allocations;
} heap_use;

/* Adds to `use` from now on; null stops that. */
void heap_watch(heap_use *use);

#endif
