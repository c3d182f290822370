/**
 * @file
 * Every command of demmel iLCD panels.
 *
 * A call checks its arguments (DISPWIRE_ERROR_ARGUMENT), sends the form that the detected
 * controller takes (DISPWIRE_ERROR_UNSUPPORTED if it has none), and blocks until the panel has
 * answered. A NACK is DISPWIRE_ERROR_REFUSED, and the message names the panel's error code.
 *
 * Places and sizes are in pixels, and times are rounded up to 10 ms. Text is UTF-8, sent as
 * Latin-1. Text from the panel takes at most 81 bytes, and is cut to `capacity`. Drawing starts at
 * the panel's cursor. The uniform API sets the cursor, colours and modes as it needs them, so set
 * yours again after using it.
 */
#ifndef DISPWIRE_ILCD_H
#define DISPWIRE_ILCD_H

#include <dispwire/ilcd_draw.h>
#include <dispwire/ilcd_io.h>
#include <dispwire/ilcd_panel.h>

/** The `code` of a DISPWIRE_EVENT_NOTICE. */
typedef enum dispwire_ilcd_notice {
    DISPWIRE_ILCD_NOTICE_POWER_KEY = 1, /**< The power key was pressed. */
    DISPWIRE_ILCD_NOTICE_CALIBRATED     /**< Touch calibration has finished. */
} dispwire_ilcd_notice;

/** The touch field that covers the screen once events are asked for. All others come before it. */
#define DISPWIRE_ILCD_SCREEN_FIELD 63
/** That field's key. Give it to no other field, and to no key of the keyboard. */
#define DISPWIRE_ILCD_SCREEN_KEY 0xFF

#endif
