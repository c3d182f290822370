#include "ogus/canvas/fit.h"

enum {
    /* A reduced picture leaves room to write a band, or the next picture's draft, while hidden. */
    REDUCED_WORDS = OGUS_HEAP_WORDS * 5 / 6,
    FULLEST_WORDS = OGUS_HEAP_WORDS * 39 / 40, /* or at least for a placeholder */
    /* Beyond these, compact pieces cannot make a picture fit; nor can another grain. */
    HOPELESS_WORDS = OGUS_HEAP_WORDS * 3 / 2,
    NEAR_MISS_WORDS = OGUS_HEAP_WORDS * 21 / 20,
};

typedef struct fitting {
    ogus_bands *bands;
    ogus_lists *scratch;
    ogus_size icons;
    bool busy; /* a band was compiled, and so this call's answers count for nothing */
} fitting;

static ogus_size size_of(fitting *self, ogus_band *band, ogus_level level)
{
    if (band->measured >> level & 1)
        return band->sizes[level];
    if (!self->busy) {
        self->scratch->used = self->scratch->count = 0;
        if (dw_ogus_bands_compile(self->bands, band->top, band->bottom, level, self->scratch,
                                  &band->sizes[level]))
            band->measured |= 1U << level;
    }
    self->busy = true;
    return (ogus_size){0, 0};
}

/* With each band at its own level, held within a range. Gives up once it is past `limit` words. */
static ogus_size total(fitting *self, ogus_level best, ogus_level worst, int limit)
{
    ogus_size sum = self->icons;

    /* Those that are known come first, since they may settle it. */
    for (int known = 1; known >= 0; known--) {
        for (int i = 0; i < self->bands->count && sum.words <= limit && !self->busy; i++) {
            ogus_band *band = &self->bands->at[i];
            ogus_level level = (ogus_level)dw_clamp(band->level, best, worst);

            if ((int)(band->measured >> level & 1) == known) {
                ogus_size size = size_of(self, band, level);

                sum = (ogus_size){sum.words + size.words, sum.lists + size.lists};
            }
        }
    }
    return sum;
}

static bool fits(ogus_size size, int words)
{
    return size.words <= words && size.lists <= OGUS_VARIABLES;
}

/* Makes the loose band compact that has the most of what is short. False if none is loose. */
static bool compact_one(ogus_bands *bands, bool short_of_lists)
{
    ogus_band *chosen = NULL;
    int most = -1;

    for (int i = 0; i < bands->count; i++) {
        ogus_band *band = &bands->at[i];
        int amount = short_of_lists ? band->sizes[OGUS_LOOSE].lists : band->sizes[OGUS_LOOSE].words;

        if (band->level == OGUS_LOOSE && amount > most) {
            most = amount;
            chosen = band;
        }
    }
    if (chosen)
        chosen->level = OGUS_COMPACT;
    return chosen;
}

/* Goes on to the next grain that may hold the picture. False if there is none. */
static bool try_other_grain(ogus_bands *bands, ogus_size size)
{
    bool near_miss = size.words <= NEAR_MISS_WORDS;

    if (bands->grain == OGUS_BOXED) {
        dw_ogus_bands_cut(bands, OGUS_FINE);
        return false;
    }
    if (near_miss)
        dw_ogus_bands_cut(bands, bands->grain + 1);
    return near_miss;
}

static ogus_fit_result fit_exactly(fitting *self, ogus_fit *fit)
{
    ogus_bands *bands = self->bands;
    ogus_size size;

    do {
        size = total(self, OGUS_LOOSE, OGUS_COMPACT, HOPELESS_WORDS);
        if (self->busy)
            return OGUS_FIT_BUSY;
    } while (!fits(size, OGUS_HEAP_WORDS) && size.words <= HOPELESS_WORDS &&
             compact_one(bands, size.lists > OGUS_VARIABLES));
    if (fits(size, OGUS_HEAP_WORDS)) {
        for (int i = 0; i < bands->count; i++)
            bands->at[i].level = (ogus_level)dw_min(bands->at[i].level, OGUS_COMPACT);
        fit->words = size.words;
        fit->lists = size.lists;
        return OGUS_FIT_EXACT;
    }
    if (size.words > OGUS_HEAP_WORDS && (fit->least_words == 0 || size.words < fit->least_words))
        fit->least_words = size.words;
    fit->too_large = !try_other_grain(bands, size);
    return fit->too_large ? OGUS_FIT_REFUSED : OGUS_FIT_BUSY;
}

/* Legibility comes before the room to work in. */
static int budget_at(ogus_level level)
{
    return level < OGUS_DRAFT ? REDUCED_WORDS : FULLEST_WORDS;
}

/* Whether the last picture's levels still serve, which spares sending again what is the same. */
static bool keeps_levels(fitting *self, ogus_fit *fit, ogus_level best)
{
    ogus_level worst = best;

    for (int i = 0; i < self->bands->count; i++) {
        if (self->bands->at[i].level < best)
            return false;
        worst = (ogus_level)dw_max(worst, self->bands->at[i].level);
    }

    int limit = dw_min(OGUS_HEAP_WORDS, budget_at(worst) + REDUCED_WORDS / 16);
    ogus_size size = total(self, best, worst, limit);

    fit->words = size.words;
    fit->lists = size.lists;
    return fits(size, limit) && (worst == best || size.words > REDUCED_WORDS * 7 / 8);
}

/* Gives all bands `level`, and then as many as there is room for the level before. */
static void share_out(fitting *self, ogus_fit *fit, ogus_level best, ogus_level level,
                      ogus_size size)
{
    ogus_bands *bands = self->bands;
    ogus_level better = (ogus_level)dw_max(best, (int)level - 1);
    int budget = level > OGUS_DRAFT ? FULLEST_WORDS : REDUCED_WORDS;

    (void)total(self, better, better, INT32_MAX);
    for (int i = 0; i < bands->count && !self->busy; i++) {
        ogus_band *band = &bands->at[i];
        ogus_size then = {size.words + band->sizes[better].words - band->sizes[level].words,
                          size.lists + band->sizes[better].lists - band->sizes[level].lists};

        band->level = fits(then, budget) ? better : level;
        if (band->level == better)
            size = then;
    }
    fit->words = size.words;
    fit->lists = size.lists;
}

static void fit_reduced(fitting *self, ogus_fit *fit, ogus_level best)
{
    if (keeps_levels(self, fit, best))
        return;
    for (ogus_level level = best; level < OGUS_LEVELS && !self->busy; level++) {
        ogus_size size = total(self, level, level, budget_at(level));

        if (self->busy)
            return;
        if (size.lists > OGUS_VARIABLES && self->bands->grain == OGUS_FINE) {
            dw_ogus_bands_cut(self->bands, OGUS_COARSE);
            self->busy = true;
        } else if (fits(size, budget_at(level)) || level == OGUS_LEVELS - 1) {
            share_out(self, fit, best, level, size);
            return;
        }
    }
}

ogus_fit_result dw_ogus_fit(ogus_fit *fit, ogus_bands *bands, bool may_reduce, ogus_level best,
                            ogus_lists *scratch)
{
    scratch->used = scratch->count = 0;
    dw_ogus_add_icons(scratch, &bands->icons);

    fitting self = {bands, scratch, {scratch->used, scratch->count}, false};

    if (!fit->too_large) {
        ogus_fit_result result = fit_exactly(&self, fit);

        if (result != OGUS_FIT_REFUSED)
            return result;
    }
    if (!may_reduce)
        return OGUS_FIT_REFUSED;
    fit_reduced(&self, fit, best);
    return self.busy ? OGUS_FIT_BUSY : OGUS_FIT_REDUCED;
}
