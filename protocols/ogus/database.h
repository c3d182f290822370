/* Where the flash database is free of the pictures, with which it shares the flash. */
#ifndef DW_OGUS_DATABASE_H
#define DW_OGUS_DATABASE_H

#include <dispwire/types.h>

/* The manual's system versions. No register tells them apart. */
typedef enum ogus_flash {
    OGUS_FLASH_A,
    OGUS_FLASH_B,
    OGUS_EITHER_FLASH,
} ogus_flash;

enum {
    OGUS_DATABASE_PAGE_WORDS = 0x10000, /* each write wears the whole of one */
    OGUS_MOST_PICTURES = 868,
    OGUS_UNSTATED = -1,
};

/* The first word behind pictures 0 to `pictures` - 1, each of this many pixels. */
int64_t dw_ogus_database_start(ogus_flash flash, int pixels, int pictures);

/* Refuses words past the flash's end, and a write that may land on a picture. */
dispwire_status dw_ogus_check_database(dispwire_display *display, const char *call, int64_t offset,
                                       uint64_t count, bool writing);

#endif
