/* What a list covers, and how two lists compare. Each must be whole. */
#ifndef DW_OGUS_CANVAS_PACKETS_H
#define DW_OGUS_CANVAS_PACKETS_H

#include "ogus/layout.h"

/* Around all that it draws. Icons, whose sizes are unknown, may be anywhere. */
dw_rect dw_ogus_list_bounds(const uint16_t *list, int size);
/* Whether some pixel is covered by both. Neither has icons. */
bool dw_ogus_lists_overlap(const uint16_t *a, int a_size, const uint16_t *b, int b_size);
/* Whether the packets in the first `size` words lie alike, so that a mix of the two is a list. */
bool dw_ogus_lists_have_same_sizes(const uint16_t *a, const uint16_t *b, int size);
/* Whether two lists with the same sizes also cover the same rectangles, packet for packet. */
bool dw_ogus_lists_have_same_places(const uint16_t *a, const uint16_t *b, int size);

#endif
