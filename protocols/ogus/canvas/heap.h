/*
 * The lists in the panel's RAM: those that variables show, and hidden ones that may serve again.
 * It chooses where new lists go.
 */
#ifndef DW_OGUS_CANVAS_HEAP_H
#define DW_OGUS_CANVAS_HEAP_H

#include "ogus/canvas/lists.h"

enum {
    OGUS_NONE = -1,
    OGUS_MAX_CACHED = 192,
};

/* Bit n stands for variable n. */
typedef uint64_t ogus_variables;

typedef struct ogus_shown_list {
    ogus_span span;  /* empty if the variable shows nothing */
    int top, bottom; /* the rows that it may draw on */
    bool unread;     /* its words are not known, and its size is an upper bound */
    bool cacheable;  /* worth keeping once it is hidden */
} ogus_shown_list;

typedef struct ogus_heap {
    ogus_ram ram;
    int height; /* of the screen */
    ogus_shown_list shown[OGUS_VARIABLES];
    ogus_span cached[OGUS_MAX_CACHED]; /* the longest hidden first */
    int cached_count;
} ogus_heap;

/* Where a new list goes. */
typedef struct ogus_place {
    ogus_span span;
    int variable; /* whose list is patched in place; or OGUS_NONE */
    int cost;     /* in words on the line */
} ogus_place;

/* New lists, which are to replace those of the variables `leaving`. */
typedef struct ogus_placement {
    const ogus_lists *lists;
    ogus_variables leaving;
    ogus_place at[OGUS_VARIABLES];
    int tops[OGUS_VARIABLES], bottoms[OGUS_VARIABLES]; /* of each list's band */
} ogus_placement;

static inline ogus_variables ogus_variable_bit(int variable)
{
    return (ogus_variables)1 << variable;
}

/* Notes that a variable points to the list at `span`, whose words the RAM's copy has. */
void dw_ogus_heap_show(ogus_heap *heap, int variable, ogus_span span, bool cacheable);
void dw_ogus_heap_cache(ogus_heap *heap, ogus_span span);
/* Forgets the cached lists that have words in `span`. */
void dw_ogus_heap_uncache(ogus_heap *heap, ogus_span span);
/* The variables that show something in these rows. */
ogus_variables dw_ogus_heap_in_rows(const ogus_heap *heap, int top, int bottom);

/* The cheapest way to have `list` in the RAM: a cached list, that of a `source`, or no span. */
ogus_place dw_ogus_heap_quote(const ogus_heap *heap, const uint16_t *list, int size,
                              ogus_variables sources);
/*
 * Gives list `index` the most similar list in the RAM to start from, if it has none yet and that
 * costs at most `quarters` quarters of its size.
 */
void dw_ogus_heap_match(const ogus_heap *heap, ogus_placement *placement, int index, int quarters);

/* The words that no list on show takes. */
int dw_ogus_heap_free_words(const ogus_heap *heap);
/* The words of the lists that have no match. */
int dw_ogus_heap_unmatched(const ogus_placement *placement);

typedef enum ogus_room {
    OGUS_ROOM_CACHE,    /* clear of all that is on show, and sparing the newest cached lists */
    OGUS_ROOM_FREE,     /* clear of all that is on show, with no thought for the cache */
    OGUS_ROOM_LEAVING,  /* over leaving lists too, which then have to be hidden early */
    OGUS_ROOM_ANYWHERE, /* packed, giving up matches; fails only for lists that are not leaving */
} ogus_room;

/* Places the lists that have no match. False, with nothing changed, if they find no room. */
bool dw_ogus_heap_place(const ogus_heap *heap, ogus_placement *placement, ogus_room room);

#endif
