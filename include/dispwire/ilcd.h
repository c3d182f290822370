/**
 * @file
 * Every command of demmel iLCD panels, in the three headers that this one includes.
 *
 * A call sends the form that the detected controller takes. Drawing starts at the panel's cursor.
 * The uniform API sets the cursor, colours and modes as it needs them, so set yours again after
 * using it. Text is UTF-8, sent as Latin-1. Text from the panel takes at most 81 bytes, and is cut
 * to `capacity`.
 *
 * Unless a call says otherwise:
 * - **Units** are pixels, which are not clipped, and milliseconds, which are rounded up to 10.
 * - **Ownership** stays with the caller: no pointer is used after the call.
 * - **Blocking** lasts until the panel has answered.
 * - **Errors** are DISPWIRE_ERROR_ARGUMENT, before anything is sent, for a wrong argument or a
 *   handle of another family; DISPWIRE_ERROR_UNSUPPORTED if the controller lacks the command; and
 *   DISPWIRE_ERROR_REFUSED for a NACK, whose message names the panel's error code. The link can
 *   fail as dispwire.h says.
 */
#ifndef DISPWIRE_ILCD_H
#define DISPWIRE_ILCD_H

#include <dispwire/dispwire.h>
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
