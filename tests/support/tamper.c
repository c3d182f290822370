#include "support/tamper.h"

#include <string.h>

enum {
    LONGEST_WRITE = 4096,
    LONGEST_PATTERN = 32,
};

static const dispwire_transport *line_of(void *context)
{
    return dispwire_sim_get_transport(((tamper *)context)->sim);
}

static void change(tamper *self, uint8_t *bytes, size_t size)
{
    uint8_t from[LONGEST_PATTERN];
    size_t length = parse_hex(self->from, from, sizeof from);

    for (size_t at = 0; at + length <= size; at++) {
        if (memcmp(&bytes[at], from, length) == 0) {
            assert_int_equal(parse_hex(self->to, &bytes[at], length), length);
            self->times--;
            return;
        }
    }
}

static dispwire_status write_bytes(void *context, const uint8_t *bytes, size_t size,
                                   uint32_t timeout_us, size_t *written)
{
    tamper *self = context;
    uint8_t copy[LONGEST_WRITE];

    assert_true(size <= sizeof copy);
    memcpy(copy, bytes, size);
    if (self->times > 0)
        change(self, copy, size);
    return line_of(self)->write(line_of(self)->context, copy, size, timeout_us, written);
}

static dispwire_status read_bytes(void *context, uint8_t *bytes, size_t capacity,
                                  uint32_t timeout_us, size_t *received)
{
    return line_of(context)->read(line_of(context)->context, bytes, capacity, timeout_us, received);
}

static uint64_t now(void *context)
{
    return line_of(context)->now(line_of(context)->context);
}

static void sleep_for(void *context, uint32_t duration_us)
{
    line_of(context)->sleep(line_of(context)->context, duration_us);
}

static dispwire_status open_line(void *context, uint32_t baud)
{
    return line_of(context)->open(line_of(context)->context, baud);
}

void tamper_open(tamper *self, const char *panel, const char *spec)
{
    const dispwire_transport line = {.size = sizeof line,
                                     .context = self,
                                     .write = write_bytes,
                                     .read = read_bytes,
                                     .now = now,
                                     .sleep = sleep_for,
                                     .open = open_line};
    const dispwire_open_options options = {.size = sizeof options, .transport = &line};

    *self = (tamper){.sim = sim_new(panel)};
    assert_int_equal(dispwire_open_with(spec, &options, &self->lcd), DISPWIRE_OK);
}

void tamper_close(tamper *self)
{
    dispwire_close(self->lcd);
    dispwire_sim_free(self->sim);
}
