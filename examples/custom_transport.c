/*
 * A transport of your own, such as a microcontroller's UART, is four functions. Here a simulator
 * plays the board: replace the board_ functions with your own.
 * Usage: example-custom_transport [FAMILY:sim[,option=value...]]
 */
#include <dispwire/dispwire.h>
#include <dispwire/sim.h>
#include <stdio.h>

enum {
    RETRY_US = 100
};

static const dispwire_transport *wire;

static bool board_try_send(uint8_t byte)
{
    size_t count;

    return wire->write(wire->context, &byte, 1, 0, &count) == DISPWIRE_OK && count == 1;
}

static bool board_try_receive(uint8_t *byte)
{
    size_t count;

    return wire->read(wire->context, byte, 1, 0, &count) == DISPWIRE_OK && count == 1;
}

static uint64_t board_now(void *context)
{
    (void)context;
    return wire->now(wire->context);
}

static void board_sleep(void *context, uint32_t duration_us)
{
    (void)context;
    wire->sleep(wire->context, duration_us);
}

/* Lets a moment pass, unless the deadline has. */
static bool wait_before(uint64_t deadline)
{
    uint64_t now = board_now(NULL);

    if (now >= deadline)
        return false;
    board_sleep(NULL, deadline - now < RETRY_US ? (uint32_t)(deadline - now) : RETRY_US);
    return true;
}

/* Running out of time is no error, here or in reading: the count says what happened. */
static dispwire_status uart_write(void *context, const uint8_t *bytes, size_t size,
                                  uint32_t timeout_us, size_t *written)
{
    uint64_t deadline = board_now(context) + timeout_us;

    *written = 0;
    do {
        while (*written < size && board_try_send(bytes[*written]))
            ++*written;
    } while (*written < size && wait_before(deadline));
    return DISPWIRE_OK;
}

static dispwire_status uart_read(void *context, uint8_t *bytes, size_t capacity,
                                 uint32_t timeout_us, size_t *received)
{
    uint64_t deadline = board_now(context) + timeout_us;

    *received = 0;
    do {
        while (*received < capacity && board_try_receive(&bytes[*received]))
            ++*received;
    } while (*received == 0 && wait_before(deadline));
    return DISPWIRE_OK;
}

static dispwire_status greet(const char *spec)
{
    const dispwire_transport uart = {.size = sizeof uart,
                                     .write = uart_write,
                                     .read = uart_read,
                                     .now = board_now,
                                     .sleep = board_sleep};
    const dispwire_open_options options = {.size = sizeof options, .transport = &uart};
    dispwire_display *lcd;
    dispwire_status status = dispwire_open_with(spec, &options, &lcd);

    if (status == DISPWIRE_OK) {
        dispwire_clear(lcd, DISPWIRE_WHITE);
        dispwire_draw_text(lcd, 8, 8, "Hello, UART");
        status = dispwire_flush(lcd);
    }
    if (status == DISPWIRE_OK)
        printf("sent %llu bytes\n", (unsigned long long)dispwire_get_stats(lcd)->bytes_sent);
    else
        fprintf(stderr, "%s\n", dispwire_error_message(lcd));
    dispwire_close(lcd);
    return status;
}

int main(int argc, char **argv)
{
    const char *spec = argc > 1 ? argv[1] : "glcm21:sim";
    dispwire_sim *sim;
    dispwire_status status = dispwire_sim_new(spec, &sim);

    if (status == DISPWIRE_OK) {
        wire = dispwire_sim_get_transport(sim);
        status = greet(spec);
    } else {
        fprintf(stderr, "%s\n", dispwire_sim_error_message(sim));
    }
    dispwire_sim_free(sim);
    return status != DISPWIRE_OK;
}
