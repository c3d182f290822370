/* The host's copy of the panel's variable RAM, and which of its words may not have arrived. */
#ifndef DW_OGUS_CANVAS_RAM_H
#define DW_OGUS_CANVAS_RAM_H

#include "ogus/layout.h"

/* A run of words. */
typedef struct ogus_span {
    int start, size;
} ogus_span;

typedef struct ogus_word_set {
    uint8_t bits[OGUS_HEAP_END / 8];
} ogus_word_set;

/* It holds what the RAM would, had every write arrived. */
typedef struct ogus_ram {
    uint16_t words[OGUS_HEAP_END];
    ogus_word_set known;
    int write_words;    /* the most in one write */
    int overhead_words; /* what a write costs beyond its data */
} ogus_ram;

static inline int ogus_end(ogus_span span)
{
    return span.start + span.size;
}

static inline bool ogus_spans_overlap(ogus_span a, ogus_span b)
{
    return a.size > 0 && b.size > 0 && a.start < ogus_end(b) && b.start < ogus_end(a);
}

static inline bool ogus_set_has(const ogus_word_set *set, int address)
{
    return set->bits[(unsigned)address / 8] >> (unsigned)address % 8 & 1;
}

static inline bool ogus_ram_holds(const ogus_ram *ram, int address, uint16_t word)
{
    return ram->words[address] == word && ogus_set_has(&ram->known, address);
}

void dw_ogus_set_mark(ogus_word_set *set, ogus_span span, bool member);
/* The first run of members at or after `address`, of at most `most` words; empty if none is. */
ogus_span dw_ogus_set_find(const ogus_word_set *set, int address, int most);

/* The first write that `span` needs if it is to hold `words`; empty if it holds them already. */
ogus_span dw_ogus_ram_find_change(const ogus_ram *ram, ogus_span span, const uint16_t *words);
/* The words on the line that all those writes take, or `limit` if they take that many or more. */
int dw_ogus_ram_cost(const ogus_ram *ram, ogus_span span, const uint16_t *words, int limit);
void dw_ogus_ram_store(ogus_ram *ram, ogus_span span, const uint16_t *words);

#endif
