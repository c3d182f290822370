/*
 * The panel's side of a simulator: what a family's firmware gives the shared machine, and gets
 * from it. Each protocols/NAME/sim/ defines `dw_NAME_firmware`, from the manual alone.
 */
#ifndef DW_SIM_PANEL_H
#define DW_SIM_PANEL_H

#include "base/folder.h"
#include "base/spec.h"
#include "gfx/raster.h"
#include <dispwire/sim.h>

typedef struct dw_sim_hardware {
    int width, height;
    uint32_t baud;      /* preset from the `baud` option, or to the factory's */
    size_t input_bytes; /* the input buffer, at most 4096 */
    bool has_touch, has_keys;
    bool has_flow_control; /* it drives CTS */
} dw_sim_hardware;

/* Functions may be null unless they are marked as required. */
typedef struct dw_sim_firmware {
    const char *name;
    size_t state_size; /* of dw_sim_state(), which starts as zeros */
    uint32_t factory_baud;

    /* Required. Reads options, and sets up what survives a power cycle. Fails through
     * dw_sim_error(). */
    dispwire_status (*build)(dispwire_sim *sim, dw_spec *spec, dw_sim_hardware *hardware);
    /* Required. Resets all that is volatile, the screen too. `first` is false on a reboot. */
    void (*power_on)(dispwire_sim *sim, bool first);
    /* Required. Takes the next byte from the input buffer. */
    void (*receive)(dispwire_sim *sim, uint8_t byte);
    /* A byte reached the input buffer, or was lost to a full one, which is already a violation. */
    void (*arrived)(dispwire_sim *sim, bool lost);
    /* The time that dw_sim_set_timer() asked for has come. */
    void (*timer)(dispwire_sim *sim);
    /* The finger is down at x, y, which is on the screen, or has lifted there. */
    void (*touch)(dispwire_sim *sim, bool down, int x, int y);
    void (*key)(dispwire_sim *sim, bool down, int code);
    /* Someone is about to look at the screen. */
    void (*render)(dispwire_sim *sim);
    /* Required. False for a name that it does not know. */
    bool (*get_state)(dispwire_sim *sim, const char *name, int index, int64_t *value);
    bool (*set_state)(dispwire_sim *sim, const char *name, int index, int64_t value);
    /* Checks an item that is about to be stored, and fails through dw_sim_error(). */
    dispwire_status (*accept)(dispwire_sim *sim, const dispwire_sim_item *item);
    /* Frees what the state points to. Also called when `build` failed. */
    void (*destroy)(dispwire_sim *sim);
} dw_sim_firmware;

void *dw_sim_state(dispwire_sim *sim);
dw_error *dw_sim_error(dispwire_sim *sim);
uint64_t dw_sim_now_us(const dispwire_sim *sim);
/* When something that takes this long ends: with `timing=off`, now. */
uint64_t dw_sim_end_us(const dispwire_sim *sim, uint32_t duration_us);

/*
 * The flash, filled by dispwire_sim_add_item(); `build` may call that for its samples. A stored
 * bitmap's image is XRGB8888 with no padding, and gives the item its width and height. Data ends
 * with a NUL beyond its size. An item stays where it is until it is replaced or removed.
 */
const dispwire_sim_item *dw_sim_find(const dispwire_sim *sim, dispwire_sim_item key);
/* In the order of adding: the first after null, and null after the last. */
const dispwire_sim_item *dw_sim_next_item(const dispwire_sim *sim, const dispwire_sim_item *item);
void dw_sim_remove(dispwire_sim *sim, dispwire_sim_item key);

static inline dispwire_color dw_sim_item_pixel(const dispwire_sim_item *bitmap, int x, int y)
{
    return ((const uint32_t *)bitmap->image->pixels)[y * bitmap->width + x];
}

/* Unsupported in a build that has no files. */
dispwire_status dw_sim_read_folder(dispwire_sim *sim, const char *path, const dw_file_sink *sink);
/* For dispwire_sim_get_note(). A sentence is kept once. */
void dw_sim_note(dispwire_sim *sim, const char *format, ...) DW_PRINTF(2);

/* Something that outlasts power was written. Adding and removing items count by themselves. */
void dw_sim_count_write(dispwire_sim *sim);

/* The host broke a rule. */
void dw_sim_violation(dispwire_sim *sim, const char *format, ...) DW_PRINTF(2);

/* The simulator could not do what a panel would. The host's next read says why. */
void dw_sim_out_of_memory(dispwire_sim *sim);

/* The firmware works for this long: it takes no byte, and what it sends next waits until then. */
void dw_sim_work(dispwire_sim *sim, uint32_t duration_us);
void dw_sim_send(dispwire_sim *sim, const uint8_t *bytes, size_t size);
void dw_sim_send_byte(dispwire_sim *sim, uint8_t byte);
/* For this long from the end of its work, bytes that arrive are lost; a violation if `blame`. */
void dw_sim_go_deaf(dispwire_sim *sim, uint32_t duration_us, bool blame);
/* One timer, which replaces the last; 0 stops it. */
void dw_sim_set_timer(dispwire_sim *sim, uint32_t delay_us);
/* For bytes from now on. A host at another speed hears, and is heard as, garbage. */
void dw_sim_set_baud(dispwire_sim *sim, uint32_t baud);
/* Bytes that wait in the input buffer. */
size_t dw_sim_input_level(const dispwire_sim *sim);

/* The screen. All of these clip; mono panels use DISPWIRE_BLACK and DISPWIRE_WHITE. */
dw_rect dw_sim_screen(const dispwire_sim *sim);
/* For a panel that turns its picture by a quarter. The pixels must be painted anew. */
void dw_sim_swap_sides(dispwire_sim *sim);
dispwire_color dw_sim_peek(const dispwire_sim *sim, int x, int y);
void dw_sim_plot(dispwire_sim *sim, int x, int y, dispwire_color color);
void dw_sim_fill(dispwire_sim *sim, dw_rect rect, dispwire_color color);
void dw_sim_invert(dispwire_sim *sim, dw_rect rect);
/* For what the manual leaves undefined: a pattern that no test can take for a picture. */
void dw_sim_spoil(dispwire_sim *sim, dw_rect rect);
/* Moves the pixels within `rect`, and spoils those that they vacate. */
void dw_sim_shift(dispwire_sim *sim, dw_rect rect, int dx, int dy);
/* For gfx/raster.h. There is one brush: each call sets its colour, and its clip to the screen. */
dw_brush *dw_sim_brush(dispwire_sim *sim, dispwire_color color);

#endif
