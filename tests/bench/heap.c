#include "heap.h"

#include "scene.h"

static heap_use *watched;

heap_use *heap_watch(heap_use *use)
{
    heap_use *before = watched;

    watched = use;
    return before;
}

static size_t find(const void *address)
{
    size_t i = 0;

    while (i < MOST_BLOCKS && watched->blocks[i].address != address)
        i++;
    return i;
}

static void *note(void *address, size_t size)
{
    size_t i;

    if (!watched || !address)
        return address;
    i = find(NULL);
    if (i == MOST_BLOCKS)
        give_up("the heap", "more blocks than can be counted");
    watched->blocks[i].address = address;
    watched->blocks[i].size = size;
    watched->bytes += size;
    if (watched->bytes > watched->peak_bytes)
        watched->peak_bytes = watched->bytes;
    return address;
}

static void forget(const void *address)
{
    size_t i = watched && address ? find(address) : MOST_BLOCKS;

    if (i == MOST_BLOCKS)
        return;
    watched->bytes -= watched->blocks[i].size;
    watched->blocks[i].address = NULL;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *address, size_t size), *__wrap_realloc(void *address, size_t size);
void __real_free(void *address), __wrap_free(void *address);

void *__wrap_malloc(size_t size)
{
    return note(__real_malloc(size), size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return note(__real_calloc(count, size), count * size);
}

void *__wrap_realloc(void *address, size_t size)
{
    forget(address);
    return note(__real_realloc(address, size), size);
}

void __wrap_free(void *address)
{
    forget(address);
    __real_free(address);
}
/* NOLINTEND(bugprone-reserved-identifier) */
