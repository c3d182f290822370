/* Finds what would go wrong on the panel. */
#ifndef DW_ASSETS_OGUS_CHECK_H
#define DW_ASSETS_OGUS_CHECK_H

#include "assets/ogus/survey.h"

/* Reports through the survey, once it has seen every file. Fails only if memory runs out. */
dispwire_status dw_ogus_check(survey *card);

#endif
