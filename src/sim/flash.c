/* What a test has put in a simulated panel's flash. */
#include "base/sized.h"
#include "gfx/convert.h"
#include "sim/machine.h"

#include <stdlib.h>
#include <string.h>

typedef struct dw_sim_entry {
    dispwire_sim_item item; /* first, so that an item leads to its entry */
    dispwire_image image;
    struct dw_sim_entry *next;
    uint32_t pixels[]; /* and the data behind them */
} dw_sim_entry;

static bool same_place(const dispwire_sim_item *a, const dispwire_sim_item *b)
{
    return a->kind == b->kind && a->id == b->id && a->type == b->type && a->screen == b->screen &&
           a->frame == b->frame;
}

const dispwire_sim_item *dw_sim_next_item(const dispwire_sim *sim, const dispwire_sim_item *item)
{
    const dw_sim_entry *next = item ? ((const dw_sim_entry *)item)->next : sim->flash;

    return next ? &next->item : NULL;
}

const dispwire_sim_item *dw_sim_find(const dispwire_sim *sim, dispwire_sim_item key)
{
    const dispwire_sim_item *item = dw_sim_next_item(sim, NULL);

    while (item && !same_place(item, &key))
        item = dw_sim_next_item(sim, item);
    return item;
}

/* The link to the entry in that place, or the null one at the end. */
static dw_sim_entry **link_to(dispwire_sim *sim, const dispwire_sim_item *key)
{
    dw_sim_entry **link = &sim->flash;

    while (*link && !same_place(&(*link)->item, key))
        link = &(*link)->next;
    return link;
}

void dw_sim_remove(dispwire_sim *sim, dispwire_sim_item key)
{
    dw_sim_entry **link = link_to(sim, &key);
    dw_sim_entry *entry = *link;

    if (!entry)
        return;
    dw_sim_count_write(sim);
    *link = entry->next;
    free(entry);
}

static bool is_word(int value)
{
    return value >= 0 && value <= UINT16_MAX;
}

static dispwire_status check(dispwire_sim *sim, const dispwire_sim_item *item)
{
    if (!is_word(item->id) || !is_word(item->x) || !is_word(item->y) || !is_word(item->width) ||
        !is_word(item->height) || item->data_size > UINT16_MAX || (item->data_size && !item->data))
        return dw_fail(&sim->error, DISPWIRE_ERROR_ARGUMENT,
                       "an item's id, place and sizes must be 0 to 65535, and its data not null");
    if (item->kind == DISPWIRE_SIM_ITEM_BITMAP)
        DW_TRY(dw_image_check(item->image, &sim->error));
    if (!sim->firmware->accept)
        return dw_fail(&sim->error, DISPWIRE_ERROR_UNSUPPORTED, "the %s simulator stores no items",
                       sim->firmware->name);
    return sim->firmware->accept(sim, item);
}

static dispwire_status store(dispwire_sim *sim, const dispwire_sim_item *item)
{
    const dispwire_image *image;
    dw_sim_entry *entry;
    size_t count;

    image = item->kind == DISPWIRE_SIM_ITEM_BITMAP ? item->image : NULL;
    count = image ? (size_t)image->width * (size_t)image->height : 0;
    entry = calloc(1, sizeof *entry + count * sizeof entry->pixels[0] + item->data_size + 1);
    if (!entry)
        return dw_out_of_memory(&sim->error);

    entry->item = *item;
    entry->item.data = entry->pixels + count;
    entry->item.image = image ? &entry->image : NULL;
    if (item->data_size)
        memcpy(entry->pixels + count, item->data, item->data_size);
    if (image) {
        entry->image = (dispwire_image)DISPWIRE_IMAGE(DISPWIRE_FORMAT_XRGB8888, image->width,
                                                      image->height, 0, entry->pixels);
        entry->item.width = image->width;
        entry->item.height = image->height;
        for (size_t i = 0; i < count; i++)
            entry->pixels[i] = dw_image_color(image, (int)i % image->width, (int)i / image->width);
    }
    dw_sim_remove(sim, entry->item);
    *link_to(sim, &entry->item) = entry;
    dw_sim_count_write(sim);
    return DISPWIRE_OK;
}

dispwire_status dispwire_sim_add_item(dispwire_sim *sim, const dispwire_sim_item *item)
{
    dispwire_sim_item taken;

    if (!sim || !sim->firmware)
        return DISPWIRE_ERROR_ARGUMENT;
    if (!dw_sized_read(&taken, item))
        return dw_fail(&sim->error, DISPWIRE_ERROR_ARGUMENT,
                       "the item is null, or its size member is unset");
    DW_TRY(check(sim, &taken));
    return store(sim, &taken);
}
