/*
 * What a family gives the core. Each folder in protocols/ defines `dw_NAME_family`.
 * Functions may be null unless they are marked as required. Those that take a dw_task run inside
 * dispwire_step() too, and so must not block: see base/task.h.
 */
#ifndef DW_HANDLE_FAMILY_H
#define DW_HANDLE_FAMILY_H

#include "base/spec.h"
#include "base/task.h"
#include "command/command.h"
#include "gfx/cost_model.h"

/*
 * The panel's own drawing. Shapes come wholly on the screen and never empty; what has no function
 * here, the core composes from `fill`. core/compose.h lets a function hand back a case it cannot
 * do.
 */
typedef struct dw_painter {
    /* Required, unless the family has a renderer. Must be exact to the pixel, from 1x1 up. */
    dispwire_status (*fill)(dispwire_display *display, dw_rect rect, dw_pixel pixel);
    /* Required with `fill`. Tells the planner what it may use, at what cost. */
    dw_cost_model (*cost_model)(dispwire_display *display);
    /*
     * Asks the panel what the cost model and the planner's operations need to know, if it has not
     * yet. It may spoil `scratch`, which is empty or about to be painted whole.
     */
    dispwire_status (*prepare)(dispwire_display *display, dw_task *task, dw_rect scratch);
    /* The same ahead of a block, which is its scratch. Narrows `area` to where blocks work. */
    dispwire_status (*prepare_block)(dispwire_display *display, dw_task *task, dw_rect block,
                                     dw_rect *area);
    /*
     * These five are called only as the cost model allows. In a frame, their commands and those of
     * `fill` are recorded and sent later, so once prepared they must not ask the panel anything.
     */
    dispwire_status (*block)(dispwire_display *display, dw_rect rect, const dw_surface *source);
    dispwire_status (*invert)(dispwire_display *display, dw_rect rect);
    dispwire_status (*move)(dispwire_display *display, const dw_move *move);
    dispwire_status (*save)(dispwire_display *display, int memory);
    dispwire_status (*recall)(dispwire_display *display, int memory);

    /* Neither level nor upright. */
    dispwire_status (*line)(dispwire_display *display, int x1, int y1, int x2, int y2,
                            dw_pixel pixel);
    /* At least 3x3. Must leave the inside alone, as must an unfilled circle. */
    dispwire_status (*outline)(dispwire_display *display, dw_rect rect, dw_pixel pixel);
    /* The radius is at least 1. */
    dispwire_status (*circle)(dispwire_display *display, int x, int y, int radius, bool filled,
                              dw_pixel pixel);
    /*
     * 1 to 255 printable characters of the family's charset, in display->font (0 for the default).
     * Only x, y is sure to be on the screen: the text must not wrap or scroll at an edge.
     */
    dispwire_status (*text)(dispwire_display *display, int x, int y, const uint8_t *text,
                            size_t length, dw_pixel pixel);
    dispwire_status (*stored)(dispwire_display *display, int x, int y, int id);
} dw_painter;

typedef struct dw_family {
    const char *name;
    size_t state_size; /* of display->state, which starts as zeros */
    uint32_t factory_baud;
    dw_charset charset;
    int last_font;     /* the highest number that dispwire_set_font() takes */
    bool acknowledges; /* every command is answered, not only those with reply fields */
    bool saves_levels; /* each brightness and contrast goes to EEPROM, which wears */

    const dw_codec *codec;
    const dw_command *commands;
    size_t command_count;
    const char
        *model_bits; /* choices that name the bits of a row's `models`; null if none has any */
    /* Sharpens what the table's reply fields say, from a command's arguments. */
    void (*expect)(const void *settings, const dw_command *command, const dw_values *args,
                   dw_expect *expect);

    /* Required. Reads the family's options and sets the link's pacing. No I/O, and no transport
     * yet. */
    void (*configure)(dispwire_display *display, dw_spec *spec);
    /*
     * Says whether the panel, as configured, can be driven over a line on which it cannot answer.
     * No I/O. Without it, it cannot.
     */
    dispwire_status (*check_write_only)(dispwire_display *display);
    /* The panel's id, in a lockstep family whose panels can share a line. */
    int (*bus_id)(const dispwire_display *display);
    /*
     * Required. Fills display->info by asking the panel, and changes nothing on it. Called again
     * while it fails for want of an answer, and after a reconnection.
     */
    dw_task_fn identify;
    /*
     * Required. The link lost step: ask something whose reply cannot be mistaken for a late one.
     * `attempt` counts the failures so far; from 1, free a panel that is stuck inside a command.
     */
    dispwire_status (*resync)(dispwire_display *display, dw_task *task, unsigned attempt);
    /* Required. A harmless query that shows, while the line is idle, that the panel is there. */
    dw_task_fn heartbeat;
    /*
     * Finds a restart that the panel does not announce, by a volatile setting, and then calls
     * dw_session_restarted(). Called while frames are submitted: each second, and after a resync.
     */
    dw_task_fn detect_restart;
    /* Drop what is remembered of the panel's colour, font, cursor and modes. Must not send. */
    void (*forget)(dispwire_display *display);
    /* The last command sent was refused: may ask why, and add that to display->error. */
    dw_task_fn explain;
    /* For panels whose speed can change until their next start: see session/speed.h. */
    const struct dw_speed_hooks *speed;
    /* Frees what the state points to. Also called when opening failed. */
    void (*destroy)(dispwire_display *display);

    const dw_painter *painter; /* required */
    /*
     * For a panel that redraws from a description in its memory. All drawing then goes to the frame
     * in host memory, and of the painter only `stored` is called.
     */
    const struct dw_renderer *renderer;

    /* These two are called only as far as info.capabilities allows. */
    dispwire_status (*set)(dispwire_display *display, dw_task *task, dw_setting setting, int value);
    dispwire_status (*beep)(dispwire_display *display, int duration_ms);

    /*
     * Sets up the reports that events need: on the first request, and after a restart. With `again`
     * they have been working, and damage on the line may have spoilt them.
     */
    dispwire_status (*listen)(dispwire_display *display, dw_task *task, bool again);
    /* Then called every poll_ms, also between the commands of an update: keep it to queries. */
    dw_task_fn poll;
    uint32_t poll_ms;
    /* The codec found an EVENT. Must not send. */
    void (*event)(dispwire_display *display, const dw_scan *scan);
} dw_family;

#endif
