/* Faults that strike by chance. The same seed and the same traffic give the same faults. */
#ifndef DW_SIM_FAULTS_H
#define DW_SIM_FAULTS_H

#include "base/spec.h"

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

dw_faults dw_faults_read(dw_spec *spec);

#endif
