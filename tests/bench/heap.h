/* Counts what the library asks of malloc and its kin, which the linker wraps. */
#ifndef BENCH_HEAP_H
#define BENCH_HEAP_H

#include <stddef.h>

enum {
    MOST_BLOCKS = 64
};

typedef struct heap_use {
    size_t bytes, peak_bytes;
    struct {
        const void *address;
        size_t size;
    } blocks[MOST_BLOCKS];
} heap_use;

/* Adds to `use` from now on; null stops that. Returns the one that was watched before. */
heap_use *heap_watch(heap_use *use);

#endif
