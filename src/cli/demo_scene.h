/* The demo's picture: one drawing program for every panel. */
#ifndef CLI_DEMO_SCENE_H
#define CLI_DEMO_SCENE_H

#include <dispwire/dispwire.h>

/* Draws a heat pump's dashboard, laid out for the panel's size and colours, and flushes. */
dispwire_status demo_scene(dispwire_display *lcd);

#endif
