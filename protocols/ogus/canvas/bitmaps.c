/*
 * Chooses where bitmaps pay. A fill is needed for about every corner of a colour, so each pixel
 * gets a weight from the corners that it has. Columns with weight form clusters. Dynamic
 * programming then cuts each cluster into strips, and each strip into bitmaps and gaps, so that the
 * bitmaps' words and the weight left in the gaps are least.
 */
#include "ogus/canvas/region.h"

#include <limits.h>
#include <string.h>

enum {
    CLUSTER_GAP = 16, /* columns */
    MANY_COLORS = 3,
    TALLEST_STRIP = 16, /* lines, unless it is the whole cluster */
    /* What the fills around cost, by trial: for a gap after a bitmap, and for a strip. */
    GAP_WORDS = 7,
    STRIP_WORDS = 8,
    /* A bitmap cuts up the fills around it. In a loose band it also has to be moved. */
    COMPACT_PENALTY = 2,
    LOOSE_PENALTY = 7,
    FAR = INT_MAX / 4,
};

typedef struct column {
    dw_pixel colors[2];
    int count; /* up to MANY_COLORS */
    int weight;
} column;

/* The cheapest way to draw a strip up to a column. */
typedef struct step {
    int cost;
    int16_t start;   /* of the last bitmap, or of the last gap */
    uint8_t command; /* 0 for a gap */
} step;

typedef struct cluster {
    const ogus_region *region;
    int left, width;
    int penalty;
    column columns[OGUS_MAX_WIDTH];
    step best[OGUS_MAX_WIDTH + 1];
    step two_color[OGUS_MAX_WIDTH + 1]; /* ending in a two-colour bitmap that can be made wider */
} cluster;

/* The Boyer-Moore vote: right if one colour has more than half, and harmless if not. */
static dw_pixel majority_of(const ogus_region *region, int left, int right)
{
    dw_pixel leader = 0;
    int lead = 0;

    for (int line = 0; line < region->lines; line++) {
        for (int x = left; x < right; x++) {
            if (lead == 0)
                leader = region->pixels[line][x];
            lead += region->pixels[line][x] == leader ? 1 : -1;
        }
    }
    return leader;
}

static void weigh_pixels(ogus_region *region)
{
    static const uint8_t weights[] = {0, 3, 4, 0, OGUS_FILL_WORDS};
    int left = region->rect.x;
    int last = dw_right(region->rect) - 1;

    for (int line = 0; line < region->lines; line++) {
        const dw_pixel *row = region->pixels[line];
        const dw_pixel *above = region->pixels[dw_max(line - 1, 0)];
        const dw_pixel *below = region->pixels[dw_min(line + 1, region->lines - 1)];
        bool top = line == 0, bottom = line == region->lines - 1;

        for (int x = left; x <= last; x++) {
            int across = (x == left || row[x - 1] != row[x]) + (x == last || row[x + 1] != row[x]);
            int down = across ? (top || above[x] != row[x]) + (bottom || below[x] != row[x]) : 0;

            region->marks[line][x] = weights[across * down];
        }
    }
}

/* The background is painted first, in one piece, so its own corners cost nothing. */
static void drop_background(ogus_region *region, int left, int right)
{
    dw_pixel background = majority_of(region, left, right);

    for (int line = 0; line < region->lines; line++) {
        for (int x = left; x < right; x++) {
            if (region->pixels[line][x] == background)
                region->marks[line][x] = 0;
        }
    }
}

static void add_line(cluster *self, int line, bool first)
{
    const dw_pixel *row = self->region->pixels[line] + self->left;
    const uint8_t *weights = &self->region->marks[line][self->left];

    for (int x = 0; x < self->width; x++) {
        column *at = &self->columns[x];

        if (first) {
            *at = (column){{row[x], row[x]}, 1, 0};
        } else if (at->count < MANY_COLORS && row[x] != at->colors[0] && row[x] != at->colors[1]) {
            at->colors[1] = row[x];
            at->count++;
        }
        at->weight += weights[x];
    }
}

/* The longest run of columns, up to the newest, that has no more than two colours. */
typedef struct window {
    int start;
    int colors[2]; /* -1 for none */
    int last[2];   /* the newest column that has each */
} window;

static void extend_window(window *run, const column *newest, int x)
{
    if (newest->count == MANY_COLORS) {
        *run = (window){x + 1, {-1, -1}, {x, x}};
        return;
    }
    for (int i = 0; i < 2; i++) {
        if (run->colors[i] == newest->colors[0] || run->colors[i] == newest->colors[1])
            run->last[i] = x;
    }
    for (int i = 0; i < newest->count; i++) {
        if (newest->colors[i] == run->colors[0] || newest->colors[i] == run->colors[1])
            continue;

        int older = run->last[1] < run->last[0];

        run->start = dw_max(run->start, run->last[older] + 1);
        run->colors[older] = newest->colors[i];
        run->last[older] = x;
    }
}

/* The cheapest way up to `end` that ends in a two-colour bitmap, which starts at `from` or later.
 */
static step end_in_two_colors(const cluster *self, int from, int end, int height)
{
    int start = dw_max(from, end - 16);
    step fresh = {self->best[start].cost + OGUS_TWO_COLOR_HEAD_WORDS + self->penalty + height,
                  (int16_t)start, OGUS_TWO_COLOR_BITMAPS};
    step wider = self->two_color[start];

    wider.cost += height;
    return start == end - 16 && wider.start >= from && wider.cost <= fresh.cost ? wider : fresh;
}

/* Fills in `best` for the lines that the columns hold, and returns the strip's cost. */
static int cut_strip(cluster *self, int height)
{
    window run = {0, {-1, -1}, {-1, -1}};
    step gap = {0, 0, 0};
    step bitmap = {FAR, 0, OGUS_BITMAPS};
    int head = OGUS_BITMAP_HEAD_WORDS + self->penalty;

    self->best[0] = gap;
    self->two_color[0] = bitmap;
    for (int x = 0; x < self->width; x++) {
        const column *at = &self->columns[x];
        int before = self->best[x].cost;
        /* A gap after a bitmap needs a fill of its own. */
        int opening = at->colors[0] == OGUS_PAGE_COLOR && at->count == 1 ? 0 : GAP_WORDS;

        if (self->best[x].command && before + opening < gap.cost)
            gap = (step){before + opening, (int16_t)x, 0};
        gap.cost += at->weight;
        if (before + head < bitmap.cost)
            bitmap = (step){before + head, (int16_t)x, OGUS_BITMAPS};
        bitmap.cost += height;
        extend_window(&run, at, x);

        step two =
            run.start <= x ? end_in_two_colors(self, run.start, x + 1, height) : (step){FAR, 0, 0};
        step best = two.cost <= bitmap.cost ? two : bitmap;

        self->two_color[x + 1] = two;
        self->best[x + 1] = gap.cost <= best.cost ? gap : best;
    }
    return self->best[self->width].cost;
}

static void add_strip(cluster *self, int first, int end, ogus_pieces *pieces)
{
    const int *tops = self->region->tops;
    int from = pieces->count;

    for (int line = first; line < end; line++)
        add_line(self, line, line == first);
    (void)cut_strip(self, tops[end] - tops[first]);
    for (int x = self->width; x > 0; x = self->best[x].start) {
        step last = self->best[x];

        if (last.command && pieces->count < OGUS_MAX_PIECES)
            pieces->at[pieces->count++] = (ogus_piece){
                {self->left + last.start, tops[first], x - last.start, tops[end] - tops[first]},
                last.command};
    }
    for (int to = pieces->count - 1; from < to; from++, to--) {
        ogus_piece swapped = pieces->at[from];

        pieces->at[from] = pieces->at[to];
        pieces->at[to] = swapped;
    }
}

/* The words of these lines as one two-colour bitmap, or FAR if they have more colours. */
static int price_two_colors(cluster *self, int first, int end)
{
    window run = {0, {-1, -1}, {-1, -1}};

    for (int line = first; line < end; line++)
        add_line(self, line, line == first);
    for (int x = 0; x < self->width && run.start == 0; x++)
        extend_window(&run, &self->columns[x], x);
    return run.start > 0 ? FAR
                         : OGUS_TWO_COLOR_HEAD_WORDS +
                               ogus_two_color_row_words(self->width) *
                                   (self->region->tops[end] - self->region->tops[first]);
}

static void cut_cluster(cluster *self, bool loose, ogus_pieces *pieces)
{
    const ogus_region *region = self->region;
    int weights[OGUS_MAX_LINES] = {0};
    int costs[OGUS_MAX_LINES + 1] = {0}; /* from each line to the bottom */
    int ends[OGUS_MAX_LINES] = {0};      /* of the strip that starts there; 0 if none does */
    int top = region->lines;
    int bottom = 0;

    for (int line = 0; line < region->lines; line++) {
        for (int x = 0; x < self->width; x++)
            weights[line] += region->marks[line][self->left + x];
        top = weights[line] ? dw_min(top, line) : top;
        bottom = weights[line] ? line + 1 : bottom;
    }
    for (int first = bottom - 1; first >= top; first--) {
        int limit = first == top ? bottom : dw_min(bottom, first + TALLEST_STRIP);

        costs[first] = weights[first] + costs[first + 1];
        for (int end = first + 1; end <= limit && weights[first] > 0; end++) {
            add_line(self, end - 1, end == first + 1);
            if (weights[end - 1] == 0 || (end - first > TALLEST_STRIP && end < bottom))
                continue;

            int cost =
                cut_strip(self, region->tops[end] - region->tops[first]) + STRIP_WORDS + costs[end];

            if (cost < costs[first]) {
                costs[first] = cost;
                ends[first] = end;
            }
        }
    }
    /* Plain text as one packet moves cheaply, and keeps its size when a letter changes. */
    if (loose && top < bottom && pieces->count < OGUS_MAX_PIECES &&
        price_two_colors(self, top, bottom) < costs[top] * 5 / 4) {
        pieces->at[pieces->count++] = (ogus_piece){
            {self->left, region->tops[top], self->width, region->tops[bottom] - region->tops[top]},
            OGUS_TWO_COLOR_BITMAPS};
        return;
    }
    for (int line = top; line < bottom; line = dw_max(line + 1, ends[line])) {
        if (ends[line])
            add_strip(self, line, ends[line], pieces);
    }
}

static bool has_weight(const ogus_region *region, int x)
{
    for (int line = 0; line < region->lines; line++) {
        if (region->marks[line][x])
            return true;
    }
    return false;
}

void dw_ogus_find_bitmaps(ogus_region *region, bool loose, ogus_pieces *pieces)
{
    cluster self;

    self.region = region;
    self.penalty = loose ? LOOSE_PENALTY : COMPACT_PENALTY;
    weigh_pixels(region);
    for (int left = region->rect.x; left < dw_right(region->rect); left++) {
        int right = left + 1;

        if (!has_weight(region, left))
            continue;
        for (int x = right; x < dw_min(dw_right(region->rect), right + CLUSTER_GAP); x++)
            right = has_weight(region, x) ? x + 1 : right;
        drop_background(region, left, right);
        self.left = left;
        self.width = right - left;
        cut_cluster(&self, loose, pieces);
        left = right - 1;
    }
}
