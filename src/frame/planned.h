/* The renderer for panels that keep their pixels. It sends what the frame planner chooses. */
#ifndef DW_FRAME_PLANNED_H
#define DW_FRAME_PLANNED_H

#include "frame/frame.h"

extern const dw_renderer dw_planned_renderer;

#endif
