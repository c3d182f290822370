#include "ogus/canvas/lists.h"

#include <string.h>

static void put(ogus_lists *out, int word)
{
    if (out->used < OGUS_HEAP_WORDS)
        out->words[out->used] = (uint16_t)word;
    out->used++;
}

void dw_ogus_begin_list(ogus_lists *out, unsigned command)
{
    out->start = out->used;
    out->packets = 0;
    put(out, (int)command);
    put(out, 0);
}

void dw_ogus_end_list(ogus_lists *out)
{
    if (out->packets == 0) {
        out->used = out->start;
        return;
    }
    if (out->start + 1 < OGUS_HEAP_WORDS)
        out->words[out->start + 1] = (uint16_t)out->packets;
    if (out->count < OGUS_VARIABLES)
        out->at[out->count] = (ogus_span){out->start, out->used - out->start};
    out->count++;
}

/* Makes room at word `at` of list `index`. */
static void insert_words(ogus_lists *lists, int index, int at, int count)
{
    int from = lists->at[index].start + at;

    memmove(&lists->words[from + count], &lists->words[from],
            (size_t)(lists->used - from) * sizeof(*lists->words));
    lists->used += count;
    lists->at[index].size += count;
    for (int i = index + 1; i < lists->count; i++)
        lists->at[i].start += count;
}

/* Cuts the bitmap at word `at` of a list in two, after so many rows. Returns where the rest is. */
static int split_bitmap(ogus_lists *lists, int index, int at, int rows)
{
    uint16_t *list = &lists->words[lists->at[index].start];
    int head = dw_ogus_packet_head_words(list[0]);
    int height = list[at + 3];

    list[at + 3] = (uint16_t)rows;

    int rest = at + (int)dw_ogus_packet_words(list[0], &list[at]);

    insert_words(lists, index, rest, head);
    memcpy(&list[rest], &list[at], (size_t)head * sizeof(*list));
    list[rest + 1] = (uint16_t)(list[at + 1] + rows);
    list[rest + 3] = (uint16_t)(height - rows);
    list[1]++;
    return rest;
}

void dw_ogus_split_list(ogus_lists *lists, int index)
{
    uint16_t *list = &lists->words[lists->at[index].start];
    int middle = lists->at[index].size / 2;
    int at = OGUS_LIST_HEAD_WORDS;
    int packets = 0;
    int words;

    for (; at + (words = (int)dw_ogus_packet_words(list[0], &list[at])) <= middle; packets++)
        at += words;
    if (list[at + 3] > 1) {
        at = split_bitmap(lists, index, at, dw_max(1, list[at + 3] * (middle - at) / words));
        packets++;
    } else if (packets == 0) {
        at += words;
        packets++;
    }
    insert_words(lists, index, at, OGUS_LIST_HEAD_WORDS);
    list[at] = list[0];
    list[at + 1] = (uint16_t)(list[1] - packets);
    list[1] = (uint16_t)packets;

    ogus_span whole = lists->at[index];

    for (int i = lists->count++; i > index + 1; i--)
        lists->at[i] = lists->at[i - 1];
    lists->at[index].size = at;
    lists->at[index + 1] = (ogus_span){whole.start + at, whole.size - at};
}

static void put_corners(ogus_lists *out, dw_rect rect)
{
    put(out, rect.x);
    put(out, rect.y);
    put(out, dw_right(rect) - 1);
    put(out, dw_bottom(rect) - 1);
}

void dw_ogus_put_fill(ogus_lists *out, dw_rect rect, dw_pixel color)
{
    put_corners(out, rect);
    put(out, color);
    out->packets++;
}

void dw_ogus_put_cut(ogus_lists *out, dw_rect rect, int picture)
{
    put(out, picture);
    put_corners(out, rect);
    put(out, rect.x);
    put(out, rect.y);
    out->packets++;
}

/* The first pixel's colour is that of a 0 bit, so the bits stay when only the colours change. */
static void put_two_colors(ogus_lists *out, const dw_surface *canvas, dw_rect rect)
{
    dw_pixel first = ogus_pixels(canvas, rect.y)[rect.x];
    dw_pixel second = first;

    for (int y = rect.y; y < dw_bottom(rect) && second == first; y++) {
        for (int x = rect.x; x < dw_right(rect) && second == first; x++)
            second = ogus_pixels(canvas, y)[x];
    }
    put(out, first);
    put(out, second);
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        const dw_pixel *row = ogus_pixels(canvas, y) + rect.x;

        for (int x = 0; x < rect.width; x += 16) {
            int word = 0;

            for (int bit = 0; bit < 16 && x + bit < rect.width; bit++)
                word |= (row[x + bit] != first) << (15 - bit);
            put(out, word);
        }
    }
}

void dw_ogus_put_bitmap(ogus_lists *out, unsigned command, const dw_surface *canvas, dw_rect rect)
{
    out->packets++;
    put(out, rect.x);
    put(out, rect.y);
    put(out, rect.width);
    put(out, rect.height);
    if (command == OGUS_TWO_COLOR_BITMAPS) {
        put_two_colors(out, canvas, rect);
        return;
    }
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++)
            put(out, ogus_pixels(canvas, y)[x]);
    }
}

void dw_ogus_add_icons(ogus_lists *out, const ogus_icons *icons)
{
    bool listed[UINT8_MAX + 1] = {false};

    for (int first = 0; first < icons->count; first++) {
        uint8_t library = icons->at[first].library;

        if (listed[library])
            continue;
        listed[library] = true;
        dw_ogus_begin_list(out, (unsigned)library << 8 | OGUS_ICONS);
        for (int i = first; i < icons->count; i++) {
            if (icons->at[i].library != library)
                continue;
            put(out, icons->at[i].x);
            put(out, icons->at[i].y);
            put(out, icons->at[i].index);
            out->packets++;
        }
        dw_ogus_end_list(out);
    }
}

bool dw_ogus_icons_add(ogus_icons *icons, ogus_icon icon)
{
    bool seen[UINT8_MAX + 1] = {false};
    int libraries = 1;
    int slot = icons->count;

    seen[icon.library] = true;
    for (int i = 0; i < icons->count; i++) {
        if (icons->at[i].x == icon.x && icons->at[i].y == icon.y) {
            slot = i;
        } else if (!seen[icons->at[i].library]) {
            seen[icons->at[i].library] = true;
            libraries++;
        }
    }
    if (slot == OGUS_MAX_ICONS || libraries > OGUS_MAX_LIBRARIES)
        return false;
    icons->at[slot] = icon;
    icons->count = dw_max(icons->count, slot + 1);
    return true;
}
