#include "ogus/canvas/packets.h"

static int next_packet(const uint16_t *list, int at)
{
    return at + (int)dw_ogus_packet_words(list[0], &list[at]);
}

dw_rect dw_ogus_list_bounds(const uint16_t *list, int size)
{
    dw_rect box = {0};

    if (ogus_is_icons(list[0]))
        return (dw_rect){0, 0, UINT16_MAX, UINT16_MAX};
    for (int at = OGUS_LIST_HEAD_WORDS; at < size; at = next_packet(list, at))
        box = dw_rect_union(box, dw_ogus_packet_rect(list[0], &list[at]));
    return box;
}

static bool rects_meet(dw_rect a, dw_rect b)
{
    return a.x < dw_right(b) && b.x < dw_right(a) && a.y < dw_bottom(b) && b.y < dw_bottom(a);
}

static bool list_meets(const uint16_t *list, int size, const dw_rect *rects, int count)
{
    dw_rect box = {0};

    for (int i = 0; i < count; i++)
        box = dw_rect_union(box, rects[i]);
    for (int at = OGUS_LIST_HEAD_WORDS; at < size; at = next_packet(list, at)) {
        dw_rect rect = dw_ogus_packet_rect(list[0], &list[at]);

        for (int i = rects_meet(rect, box) ? 0 : count; i < count; i++) {
            if (rects_meet(rect, rects[i]))
                return true;
        }
    }
    return false;
}

/* Packets that follow each other lie close together, so most of a batch is passed over at once. */
bool dw_ogus_lists_overlap(const uint16_t *a, int a_size, const uint16_t *b, int b_size)
{
    dw_rect batch[32];

    for (int at = OGUS_LIST_HEAD_WORDS; at < a_size;) {
        int count = 0;

        for (; at < a_size && count < (int)DW_COUNT(batch); at = next_packet(a, at))
            batch[count++] = dw_ogus_packet_rect(a[0], &a[at]);
        if (list_meets(b, b_size, batch, count))
            return true;
    }
    return false;
}

bool dw_ogus_lists_have_same_sizes(const uint16_t *a, const uint16_t *b, int size)
{
    for (int at = OGUS_LIST_HEAD_WORDS; at < size; at = next_packet(b, at)) {
        if (next_packet(a, at) != next_packet(b, at))
            return false;
    }
    return true;
}

bool dw_ogus_lists_have_same_places(const uint16_t *a, const uint16_t *b, int size)
{
    for (int at = OGUS_LIST_HEAD_WORDS; at < size; at = next_packet(b, at)) {
        if (!dw_rect_equals(dw_ogus_packet_rect(a[0], &a[at]), dw_ogus_packet_rect(b[0], &b[at])))
            return false;
    }
    return true;
}
