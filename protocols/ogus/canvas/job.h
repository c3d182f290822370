/*
 * One step of an update: some rows are compiled, their lists are given room, and these then replace
 * all the old lists in those rows. No list reaches both in and out of a job's rows.
 */
#ifndef DW_OGUS_CANVAS_JOB_H
#define DW_OGUS_CANVAS_JOB_H

#include "ogus/canvas/bands.h"
#include "ogus/canvas/swap.h"

/* What a row of the screen shows. */
typedef struct ogus_row_state {
    uint64_t hash; /* of the frame's row that it was made from */
    uint8_t level;
    bool known;
    bool busy;      /* it changed again before it was up to date */
    bool urgent;    /* it has not had a turn since the last press */
    unsigned since; /* the number of the job at which it began to wait for its turn */
} ogus_row_state;

typedef enum ogus_drafts {
    OGUS_NO_DRAFTS,
    OGUS_CHEAP_DRAFTS, /* of the bands that have changed, where that saves much */
    OGUS_ONLY_DRAFTS,
    OGUS_PLACEHOLDERS, /* flat cells, which take next to no room */
} ogus_drafts;

typedef struct ogus_job_order {
    int top, bottom;
    ogus_drafts drafts;
    bool fitted;       /* the bands' levels hold for this frame */
    bool fixed;        /* it may not ask for more rows */
    int changed_bands; /* on the whole screen */
} ogus_job_order;

typedef enum ogus_job_result {
    OGUS_JOB_BUSY,
    OGUS_JOB_READY,    /* to be given room */
    OGUS_JOB_SCROLLS,  /* lists that are on show in other rows belong in these now */
    OGUS_JOB_TOO_RICH, /* a band is so large that the levels have to be fitted first */
} ogus_job_result;

typedef struct ogus_job {
    ogus_job_order order;
    ogus_lists lists;
    ogus_swap swap;
    int row;             /* the first that is not compiled yet */
    int exact_cost;      /* of the band at that row, if a draft of it is to be tried; or 0 */
    bool no_draft;       /* for that band */
    int matched;         /* counts the lists through the rounds of matching */
    int draft_allowance; /* the words that drafts may still take; it outlives a job */
    uint64_t hashes[OGUS_MAX_HEIGHT]; /* of the rows, as they were compiled */
    uint8_t levels[OGUS_MAX_HEIGHT];
} ogus_job;

static inline bool ogus_row_is_stale(const ogus_row_state *rows, const ogus_bands *bands, int y)
{
    return !rows[y].known || rows[y].hash != bands->row_hashes[y];
}

void dw_ogus_job_begin(ogus_job *job, const ogus_heap *heap, ogus_job_order order);
/* Compiles one band, or matches a few lists with those in the RAM. */
ogus_job_result dw_ogus_job_prepare(ogus_job *job, ogus_bands *bands, const ogus_heap *heap,
                                    const ogus_row_state *rows);
/* Splits the longest list of bitmaps that needs room, if that leaves a few variables free. */
bool dw_ogus_job_split_list(ogus_job *job, const ogus_heap *heap);
/* False if there is no such room, or too few variables. Otherwise its swap has begun. */
bool dw_ogus_job_place(ogus_job *job, ogus_heap *heap, ogus_room room);

#endif
