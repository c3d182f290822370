/* What the C tests share: a simulated panel with a recorded wire, and a panel that is a script. */
#ifndef TESTS_SUPPORT_RIG_H
#define TESTS_SUPPORT_RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <dispwire/dispwire.h>
#include <dispwire/sim.h>

typedef struct byte_log {
    uint8_t *bytes;
    size_t size;
} byte_log;

/* Hex is written as in a trace, "AA 44 45", and may hold text in single quotes: "AA 'DT' 00". */
size_t parse_hex(const char *hex, uint8_t *bytes, size_t capacity);
void byte_log_add(byte_log *log, const uint8_t *bytes, size_t size);
/* Asserts that the log is exactly `hex`, and empties it. */
#define assert_log(log, hex) check_log((log), (hex), true, __FILE__, __LINE__)
/* Asserts that `hex` is somewhere in the log, and keeps it. */
#define assert_log_has(log, hex) check_log((log), (hex), false, __FILE__, __LINE__)
void check_log(byte_log *log, const char *hex, bool whole, const char *file, int line);

/* Asserts a call's status, and shows the handle's message if it is another. */
#define assert_status(lcd, call, status) check_status((lcd), (call), (status), __FILE__, __LINE__)
#define assert_ok(lcd, call) assert_status(lcd, call, DISPWIRE_OK)
void check_status(const dispwire_display *lcd, dispwire_status status, dispwire_status wanted,
                  const char *file, int line);
#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

/* Someone else who watches a rig's wire. */
typedef struct rig_tap {
    dispwire_trace_fn trace;
    void (*close)(void *context);
    void *context;
} rig_tap;

/* A handle and what passed on its wire. */
typedef struct rig {
    dispwire_display *lcd;
    dispwire_sim *sim; /* null on a script */
    byte_log sent, received;
    struct script *script;
    char spec[256];
    rig_tap tap;
} rig;

/* Opens "FAMILY:sim...", which must succeed. The logs start empty, after the opening's bytes. */
rig *rig_open(const char *spec);
/*
 * Opens `spec` on a panel that is a script: pairs of hex, what it waits for and what it then sends,
 * ended by null. "" waits for nothing, or sends nothing. Any other byte from the host fails the
 * test; once the script has ended, the panel is silent. The logs keep the opening's bytes.
 */
rig *rig_open_script(const char *spec, const char *const *steps, dispwire_status wanted);
/* Fails if the simulator recorded a violation, or the script has not ended. */
void rig_close(rig *self);
void rig_clear_logs(rig *self);
/* The next event, which must come within a second and have this type. */
const dispwire_event *rig_event(rig *self, dispwire_event_type type);

/* To talk to a simulator with no driver between. */
dispwire_sim *sim_new(const char *spec);
/* Sends `hex`, lets `wait_ms` pass, and asserts that all it answered is `reply`. */
#define assert_answer(sim, hex, wait_ms, reply)                                                    \
    check_answer((sim), (hex), (wait_ms), (reply), __FILE__, __LINE__)
void check_answer(dispwire_sim *sim, const char *hex, int wait_ms, const char *reply,
                  const char *file, int line);
int64_t sim_state(dispwire_sim *sim, const char *name, int index);
/* How many pixels of the rectangle have this colour. */
int sim_count(dispwire_sim *sim, int x, int y, int width, int height, dispwire_color color);

/* The next of a sequence that depends on the seed alone. */
uint32_t next_random(uint32_t *seed);

#endif
