/**
 * @file
 * Simulated panels. A simulator is strict, and models the line's speed and latency and the panel's
 * input buffer on a virtual clock, which moves only while someone waits on its transport.
 *
 * Unless a call says otherwise:
 * - **Units** are pixels, and times on the virtual clock.
 * - **Ownership** of what is passed in stays with the caller, and of what comes back with the
 *   simulator.
 * - **Blocking** never happens in real time.
 * - **Errors** are DISPWIRE_ERROR_ARGUMENT for a wrong argument; dispwire_sim_error_message() names
 *   the cause. A null simulator is safe to query and to free.
 */
#ifndef DISPWIRE_SIM_H
#define DISPWIRE_SIM_H

#include <dispwire/transport.h>
#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A simulated panel, with the line that leads to it. */
typedef struct dispwire_sim dispwire_sim;

/** The simulator behind a `FAMILY:sim` handle, which owns it; null for any other handle. */
DISPWIRE_API dispwire_sim *dispwire_get_sim(const dispwire_display *display);

/**
 * Makes a free-standing simulator from `FAMILY[,option=value...]`. As with dispwire_open(), @p sim
 * is set even on failure and must be freed.
 */
DISPWIRE_API dispwire_status dispwire_sim_new(const char *spec, dispwire_sim **sim);

/** Frees what dispwire_sim_new() made. Close the handles that use its transport first. */
DISPWIRE_API void dispwire_sim_free(dispwire_sim *sim);

/** A sentence on the last failure, valid until the next call on the simulator. Never null. */
DISPWIRE_API const char *dispwire_sim_error_message(const dispwire_sim *sim);

/**
 * A sentence on something that the loaded project lacks, or has and the simulator leaves out. They
 * count from 0, end with null, and live as long as the simulator.
 */
DISPWIRE_API const char *dispwire_sim_get_note(const dispwire_sim *sim, size_t index);

/** The host's end of the line, owned by the simulator. Closing a handle on it leaves the panel. */
DISPWIRE_API const dispwire_transport *dispwire_sim_get_transport(dispwire_sim *sim);

/** What the panel shows, as XRGB8888, mono as black on white. Valid until the clock moves. */
DISPWIRE_API const dispwire_image *dispwire_sim_get_screen(dispwire_sim *sim);

/** One pixel of the screen; black outside it. */
DISPWIRE_API dispwire_color dispwire_sim_get_pixel(dispwire_sim *sim, int x, int y);

/** Lets @p duration_ms of virtual time pass. */
DISPWIRE_API dispwire_status dispwire_sim_advance(dispwire_sim *sim, int duration_ms);

/** Microseconds until the line or the panel next does something; -1 if both are at rest. */
DISPWIRE_API int64_t dispwire_sim_get_next_activity(const dispwire_sim *sim);

/**
 * After @p delay_ms, puts the finger at x, y, or lifts it there. At most 64 inputs can wait: one
 * more is DISPWIRE_ERROR_NO_SPACE. DISPWIRE_ERROR_UNSUPPORTED without a touch screen.
 */
DISPWIRE_API dispwire_status dispwire_sim_touch(dispwire_sim *sim, int delay_ms, bool down, int x,
                                                int y);

/** After @p delay_ms, presses or releases a key. Errors as for dispwire_sim_touch(). */
DISPWIRE_API dispwire_status dispwire_sim_key(dispwire_sim *sim, int delay_ms, bool down, int code);

/** Cycles the panel's power: it keeps what is in its flash, and loses the rest. */
DISPWIRE_API dispwire_status dispwire_sim_reboot(dispwire_sim *sim);

/**
 * Replaces the faults that the line and the panel suffer with `name=value[,name=value...]`, as in a
 * connection string; with "" they stop. docs/simulator.md lists them. A wrong one is
 * DISPWIRE_ERROR_ARGUMENT, and changes nothing.
 */
DISPWIRE_API dispwire_status dispwire_sim_set_faults(dispwire_sim *sim, const char *faults);

/** Unplugs the adapter for @p duration_ms. Its transport then fails until it is opened again. */
DISPWIRE_API dispwire_status dispwire_sim_disconnect(dispwire_sim *sim, int duration_ms);

/**
 * Puts bytes on the line as if the host had sent them (DISPWIRE_SENT) or the panel had, behind
 * those that are on their way. DISPWIRE_ERROR_NO_SPACE if the line's 4096 bytes would overflow.
 */
DISPWIRE_API dispwire_status dispwire_sim_inject(dispwire_sim *sim, dispwire_direction direction,
                                                 const uint8_t *bytes, size_t size);

/**
 * Reads a piece of the panel's state, such as "backlight", in the panel's own units. @p index
 * chooses among several, and is 0 otherwise. docs/simulator.md lists the names; any other is
 * DISPWIRE_ERROR_ARGUMENT.
 */
DISPWIRE_API dispwire_status dispwire_sim_get_state(dispwire_sim *sim, const char *name, int index,
                                                    int64_t *value);

/** Sets what the panel's surroundings decide, such as an "analog_input". Errors as for reading. */
DISPWIRE_API dispwire_status dispwire_sim_set_state(dispwire_sim *sim, const char *name, int index,
                                                    int64_t value);

/** What a vendor's tool would have put in the panel's flash. */
typedef enum dispwire_sim_item_kind {
    DISPWIRE_SIM_ITEM_BITMAP,  /**< `image`, under the id that dispwire_draw_stored() takes. */
    DISPWIRE_SIM_ITEM_FONT,    /**< The built-in font, scaled to a cell of `width` by `height`. */
    DISPWIRE_SIM_ITEM_MACRO,   /**< `data`: commands as they go on the wire. */
    DISPWIRE_SIM_ITEM_MESSAGE, /**< `data`: a stored text. */
    DISPWIRE_SIM_ITEM_OBJECT   /**< A control of class `type` on `screen`; `data` is its caption. */
} dispwire_sim_item_kind;

/** One thing for dispwire_sim_add_item(). Zero it, and set `size` and what the kind needs. */
typedef struct dispwire_sim_item {
    size_t size;                 /**< sizeof(dispwire_sim_item). */
    dispwire_sim_item_kind kind; /**< Says which other members mean something. */
    int id;                      /**< 0 to 65535. */
    int type;                    /**< An object's class, as the family's header numbers them. */
    int screen;                  /**< The screen that an object is on. */
    int frame;                   /**< A bitmap's place in an animation, from 0. */
    int x;                       /**< In pixels. */
    int y;                       /**< In pixels. */
    int width;                   /**< In pixels. */
    int height;                  /**< In pixels. */
    const dispwire_image *image; /**< A bitmap's pixels. */
    const void *data;            /**< As the kind says. */
    size_t data_size;            /**< In bytes, at most 65535. */
} dispwire_sim_item;

/**
 * Copies @p item into the panel's flash, in place of one with the same kind, id, type, screen and
 * frame. DISPWIRE_ERROR_UNSUPPORTED for a kind that the panel lacks, DISPWIRE_ERROR_ARGUMENT for
 * one that breaks its limits, or DISPWIRE_ERROR_NO_MEMORY.
 */
DISPWIRE_API dispwire_status dispwire_sim_add_item(dispwire_sim *sim,
                                                   const dispwire_sim_item *item);

/** What a simulator has seen. It belongs to the simulator, and may grow at the end. */
typedef struct dispwire_sim_report {
    uint64_t now_us;             /**< The virtual clock. */
    uint64_t bytes_received;     /**< All that the host has sent. */
    uint64_t line_busy_us;       /**< How long those bytes were on the wire. */
    uint64_t violations;         /**< How often the host broke one of the manual's rules. */
    const char *first_violation; /**< A sentence; empty if there was none. */
    const char *last_violation;  /**< A sentence; empty if there was none. */
    uint64_t faults;             /**< How many faults were injected by chance. */
    /** Writes to what outlasts power: flash, EEPROM, saved settings, a clock, a calibration. */
    uint64_t lasting_writes;
} dispwire_sim_report;

/** The report as of now. Never null. */
DISPWIRE_API const dispwire_sim_report *dispwire_sim_get_report(dispwire_sim *sim);

#ifdef __cplusplus
}
#endif

#endif
