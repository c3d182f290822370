/* The families of this build, for what needs one without opening a panel. */
#ifndef DW_OPEN_OPEN_H
#define DW_OPEN_OPEN_H

#include "handle/family.h"

/* Parses a connection string, and finds the family that it names. */
dispwire_status dw_find_family(const char *text, dw_error *error, dw_spec *spec,
                               const dw_family **family);

#endif
