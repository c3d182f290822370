/* The machine that every simulator runs on: a clock, a line, an input buffer and a screen. */
#ifndef DW_SIM_MACHINE_H
#define DW_SIM_MACHINE_H

#include "sim/panel.h"

enum {
    DW_SIM_RING_BYTES = 4096, /* as a kernel's queue for a port */
    DW_SIM_MAX_INPUTS = 64,
    DW_SIM_MAX_NOTES = 64,
    DW_SIM_NOTE_BYTES = 160,
};

typedef enum dw_fault {
    DW_FAULT_DROP,
    DW_FAULT_FLIP,
    DW_FAULT_DOUBLE,
    DW_FAULT_LATE,
    DW_FAULT_NOISE,
    DW_FAULT_LOSE_REPLY,
    DW_FAULT_OVERFLOW,
    DW_FAULT_SLOW,
    DW_FAULT_REBOOT,
    DW_FAULT_DISCONNECT,
    DW_FAULT_COUNT
} dw_fault;

enum {
    DW_LONGEST_BURST = 10 /* the bytes that one can become on a bad line */
};

typedef struct dw_faults {
    uint32_t one_in[DW_FAULT_COUNT]; /* 0 for never */
    unsigned directions;             /* a bit for each dispwire_direction whose bytes are damaged */
    int delay_ms;                    /* of a late byte, a slow command or a disconnection */
    int boot_ms;                     /* for which a panel is deaf after power comes on */
    uint64_t random;
} dw_faults;

typedef struct dw_sim_byte {
    uint64_t time_ns; /* when it may set out, or when it arrives */
    uint32_t baud;
    uint8_t value;
} dw_sim_byte;

typedef struct dw_sim_ring {
    dw_sim_byte bytes[DW_SIM_RING_BYTES];
    size_t first, count;
} dw_sim_ring;

/* A touch or a key that is still to come. */
typedef struct dw_sim_input {
    uint64_t time_ns;
    bool is_key, down;
    int x, y; /* x is a key's code */
} dw_sim_input;

struct dispwire_sim {
    const dw_sim_firmware *firmware;
    void *state;
    dw_sim_hardware hardware;
    bool built;
    bool timed;
    uint64_t latency_ns; /* each way */
    dw_error error;

    uint64_t now_ns, busy_until_ns, timer_ns;
    uint64_t deaf_from_ns, deaf_until_ns;
    bool deafness_blamed;

    dispwire_transport transport;
    uint32_t host_baud; /* 0 follows the panel */
    dw_sim_ring to_panel, buffer, to_host;
    uint64_t to_panel_free_ns, to_host_free_ns, line_busy_ns;

    dw_faults faults;
    bool starved; /* of memory, which the host has yet to hear */
    bool unplugged;
    uint64_t unplugged_until_ns;
    bool answering, muted; /* within the firmware's present step */

    dw_sim_input inputs[DW_SIM_MAX_INPUTS]; /* the soonest first */
    size_t input_count;

    struct dw_sim_entry *flash;
    dw_folder_fn read_folder; /* may be null */
    char notes[DW_SIM_MAX_NOTES][DW_SIM_NOTE_BYTES];
    size_t note_count;

    uint32_t *pixels;
    dispwire_image image;
    dw_brush brush;
    dispwire_color brush_color;

    dispwire_sim_report report;
    dw_error first_violation, last_violation;
};

/* A machine with no firmware yet, which can carry a message and be freed. Null without memory. */
dispwire_sim *dw_sim_allocate(dw_folder_fn read_folder);
dispwire_status dw_sim_build(dispwire_sim *sim, const dw_sim_firmware *firmware, dw_spec *spec);

void dw_sim_power_on(dispwire_sim *sim, bool first);
/* When the panel next does something; UINT64_MAX for never. */
uint64_t dw_sim_next_ns(const dispwire_sim *sim);
void dw_sim_run_until(dispwire_sim *sim, uint64_t time_ns);
dispwire_transport dw_sim_make_transport(dispwire_sim *sim);
uint64_t dw_sim_byte_ns(const dispwire_sim *sim, uint32_t baud);
/* What a receiver at one speed makes of a byte sent at another. */
uint8_t dw_sim_hear(const dw_sim_byte *byte, uint32_t baud);

dw_faults dw_faults_read(dw_spec *spec);
/* Rolls the dice for a fault, and counts it if it strikes. */
bool dw_sim_strikes(dispwire_sim *sim, dw_fault fault);
/* Sends a byte across the line in one direction, through its faults. */
void dw_sim_transmit(dispwire_sim *sim, dispwire_direction direction, uint8_t byte);
/* The same without them. A byte that finds the line full is lost. */
void dw_sim_put_on_line(dispwire_sim *sim, dispwire_direction direction, uint8_t byte,
                        uint64_t delay_ns);

static inline uint64_t dw_sim_later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static inline uint32_t dw_sim_host_baud(const dispwire_sim *sim)
{
    return sim->host_baud ? sim->host_baud : sim->hardware.baud;
}

static inline bool dw_sim_ring_push(dw_sim_ring *ring, dw_sim_byte byte)
{
    if (ring->count == DW_SIM_RING_BYTES)
        return false;
    ring->bytes[(ring->first + ring->count++) % DW_SIM_RING_BYTES] = byte;
    return true;
}

static inline dw_sim_byte dw_sim_ring_pop(dw_sim_ring *ring)
{
    dw_sim_byte byte = ring->bytes[ring->first];

    ring->first = (ring->first + 1) % DW_SIM_RING_BYTES;
    ring->count--;
    return byte;
}

static inline dispwire_status dw_sim_check_duration(dispwire_sim *sim, int duration_ms)
{
    if (!sim || !sim->built)
        return DISPWIRE_ERROR_ARGUMENT;
    if (duration_ms < 0)
        return dw_fail(&sim->error, DISPWIRE_ERROR_ARGUMENT, "a time of %d ms is negative",
                       duration_ms);
    return DISPWIRE_OK;
}

#endif
