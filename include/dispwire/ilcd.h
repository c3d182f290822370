/**
 * @file
 * What is particular to demmel iLCD panels.
 */
#ifndef DISPWIRE_ILCD_H
#define DISPWIRE_ILCD_H

#include <dispwire/types.h>

/** The `code` of a DISPWIRE_EVENT_NOTICE. */
typedef enum dispwire_ilcd_notice {
    DISPWIRE_ILCD_POWER_KEY = 1, /**< The power key was pressed. */
    DISPWIRE_ILCD_CALIBRATED     /**< Touch calibration has finished. */
} dispwire_ilcd_notice;

/** The touch field that covers the screen once events are asked for. All others come before it. */
#define DISPWIRE_ILCD_SCREEN_FIELD 63
/** That field's key. Give it to no other field, and to no key of the keyboard. */
#define DISPWIRE_ILCD_SCREEN_KEY 0xFF

#endif
