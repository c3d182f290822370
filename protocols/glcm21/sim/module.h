/* The simulated GLC-M21: its state, and what its groups of commands share. */
#ifndef DW_GLCM21_SIM_MODULE_H
#define DW_GLCM21_SIM_MODULE_H

#include "sim/panel.h"

enum {
    M21_COLUMNS = 320,
    M21_ROWS = 240,
    M21_MAX_ANSWER_BYTES = 16,
};

typedef struct m21_module {
    /* These survive a power cycle. */
    uint8_t address, contrast, brightness;
    int64_t beeps;
    bool finger_down;
    int finger_x, finger_y;

    bool backlight, buzzer;
    uint8_t touch_config;
    uint64_t touch_held_until_us;

    uint8_t frame[2 + UINT8_MAX + 1];
    size_t frame_size;
    uint64_t busy_until_us;
} m21_module;

/* One command on its way through the firmware. */
typedef struct m21_call {
    dispwire_sim *sim;
    m21_module *module;
    const uint8_t *data; /* what follows the command's code */
    size_t size;
    uint8_t answer[M21_MAX_ANSWER_BYTES];
    size_t answer_size;
    uint32_t work_us;
} m21_call;

/* A list of these ends with a null name. */
typedef struct m21_command {
    const char *name;
    uint8_t code;
    uint8_t min_size, max_size; /* of its data */
    /* Returns null, or why the command earns a NAK, in which case it has changed nothing. */
    const char *(*run)(m21_call *call);
} m21_command;

extern const m21_command dw_m21_control_commands[];
extern const m21_command dw_m21_drawing_commands[];
extern const m21_command dw_m21_touch_commands[];

/* framing.c */
void dw_m21_receive(dispwire_sim *sim, uint8_t byte);
void dw_m21_arrived(dispwire_sim *sim, bool lost);
void dw_m21_acknowledge(dispwire_sim *sim, const uint8_t *data, size_t size);

/* touch.c */
void dw_m21_reset_touch(dispwire_sim *sim);
void dw_m21_touch(dispwire_sim *sim, bool down, int x, int y);
void dw_m21_touch_timer(dispwire_sim *sim);

#endif
