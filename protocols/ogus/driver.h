/* What the driver remembers of a panel. */
#ifndef DW_OGUS_DRIVER_H
#define DW_OGUS_DRIVER_H

#include "core/driver.h"
#include "ogus/backgrounds.h"
#include "ogus/codec.h"
#include "ogus/commands.h"
#include "ogus/database.h"
#include "ogus/layout.h"
#include "ogus/receipts.h"

typedef struct ogus_state {
    ogus_framing framing; /* first, since the codec is given the state as its settings */
    const ogus_model *model;
    bool model_is_stated;
    int read_words, write_words; /* the most in one frame */
    ogus_flash flash;
    int pictures; /* as stated, or OGUS_UNSTATED */

    uint32_t unanswered_read; /* its key, so that a late reply is not taken for a control */
    bool reading;
    unsigned resyncs;
    ogus_receipts receipts;

    int brightness; /* percent */
    bool backlight_off;
    bool finger_down;
    uint32_t uncleared_lift; /* stands for its place, until its flag is seen clear; or 0 */
    bool on_canvas_page;     /* false if that is not known */
    uint32_t run_time;       /* in seconds */
    uint64_t run_time_us;    /* when it was at least that */

    uint16_t signature[OGUS_SIGNATURE_WORDS];
    bool signature_yielded; /* the application has written over it */
    uint16_t drawn_layout;  /* of the canvas project that this handle has drawn on; or 0 */

    ogus_backgrounds backgrounds; /* from the option `card` */
    uint16_t card_id[OGUS_CARD_ID_WORDS];
    uint16_t words[OGUS_MAX_READ_WORDS]; /* for a task to read into */
} ogus_state;

extern const dw_family dw_ogus_family;
extern const dw_speed_hooks dw_ogus_speed;

static inline dispwire_status ogus_enter(dispwire_display *display)
{
    return dw_enter_family(display, &dw_ogus_family);
}

static inline dispwire_status ogus_call(dispwire_display *display, size_t row,
                                        const dw_values *args, dw_values *reply)
{
    return dw_call(display, &dw_ogus_family, row, args, reply);
}

/* For a call that cannot do without `pointer`. */
static inline dispwire_status ogus_enter_with(dispwire_display *display, const void *pointer,
                                              const char *name)
{
    DW_TRY(ogus_enter(display));
    return pointer ? DISPWIRE_OK
                   : dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s is null", name);
}

#endif
