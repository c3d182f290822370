/* Waiting for frames: a small loop around the engine's step. */
#ifndef DW_CORE_SETTLE_H
#define DW_CORE_SETTLE_H

#include "handle/display.h"

/* Blocks until the frame is on its way. The watcher and the cancel function can cut it short. */
dispwire_status dw_await_present(dispwire_display *display);

#endif
