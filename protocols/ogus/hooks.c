#include "ogus/hooks.h"

#include "ogus/commands.h"
#include "ogus/memory.h"
#include "ogus/paint.h"
#include "ogus/signature.h"
#include <string.h>

/* The manual gives none of these times. */
enum {
    BOOT_MS = 200,
    PATIENCE_US = 5000000,
    COPY_POLL_MS = 20,
};

enum {
    COPY_TO_RAM = 0xA0,
    RESET_KEY = 0x5AA5,
};

void dw_ogus_expect(const void *settings, const dw_command *command, const dw_values *args,
                    dw_expect *expect)
{
    const uint8_t *code = (const uint8_t *)command->code;

    (void)settings;
    if (command->reply && command->args)
        expect->key = ogus_read_key(code[0], (unsigned)args->number[0], (unsigned)args->number[1]);
    else if (command->reply)
        expect->key = ogus_read_key(code[0], code[1], code[2]);
}

dispwire_status dw_ogus_check_range(dispwire_display *display, const char *call, int64_t address,
                                    uint64_t count, int32_t end)
{
    if (address < 0 || address >= end)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: the address is %s0x%04llX; expected 0 to 0x%lX", call,
                       address < 0 ? "-" : "", (long long)(address < 0 ? -address : address),
                       end - 1L);
    if (count > (uint64_t)(end - address))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: %llu %s from 0x%04llX run past the last address, 0x%lX", call,
                       (unsigned long long)count, end == OGUS_REGISTERS_END ? "bytes" : "words",
                       (long long)address, end - 1L);
    return DISPWIRE_OK;
}

static dispwire_status check_fields(dispwire_display *display, const dw_command *command,
                                    const dw_values *args)
{
    uint8_t body[DW_MAX_BODY_BYTES];
    size_t size;

    DW_TRY(dw_encode(display, command, args, body, &size));
    if (args->size % 2)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: the data must be whole words, and is %lu bytes", command->name,
                       (unsigned long)args->size);
    return DISPWIRE_OK;
}

static dispwire_status await_restart(dispwire_display *display)
{
    uint64_t until_us = dw_now(display) + PATIENCE_US;
    dispwire_status status;

    DW_TRY(dw_speed_follow_restart(display));
    do {
        status = dw_pause(display, BOOT_MS);
        if (status == DISPWIRE_OK)
            status = dw_ask(display, OGUS_GET_VERSION, NULL, NULL);
    } while (dw_is_line_fault(status) && dw_now(display) < until_us);
    dw_ogus_restarted(display);
    return status;
}

/* Whether a write's `body`, of code, first register and values, reaches the register. */
static bool reaches(const uint8_t *body, size_t size, unsigned address)
{
    return address >= body[1] && address - body[1] < size - 2;
}

dispwire_status dw_ogus_write_registers(dispwire_display *display, const dw_command *command,
                                        const dw_values *args, dw_values *reply)
{
    ogus_state *state = display->state;
    uint8_t body[DW_MAX_BODY_BYTES];
    size_t size;

    DW_TRY(dw_encode(display, command, args, body, &size));
    DW_TRY(dw_ogus_check_range(display, command->name, body[1], size - 2, OGUS_REGISTERS_END));

    bool resets = reaches(body, size, OGUS_REGISTER_RESET) &&
                  reaches(body, size, OGUS_REGISTER_RESET + 1) &&
                  dw_get_be16(&body[2 + OGUS_REGISTER_RESET - body[1]]) == RESET_KEY;

    if (resets || reaches(body, size, OGUS_REGISTER_PAGE) ||
        reaches(body, size, OGUS_REGISTER_PAGE + 1) ||
        reaches(body, size, OGUS_REGISTER_KEY_CODE)) {
        DW_TRY(dw_finish_frame(display));
        state->on_canvas_page = false;
    }
    /* Where such a copy lands may have been written earlier. */
    if (reaches(body, size, OGUS_REGISTER_LIBRARY) || reaches(body, size, OGUS_REGISTER_DATABASE))
        DW_TRY(dw_ogus_yield_ram(display, 0, OGUS_READABLE_END));
    /* Or the raised speed would be saved. */
    if (reaches(body, size, OGUS_REGISTER_APPLY_CONFIG) &&
        body[2 + OGUS_REGISTER_APPLY_CONFIG - body[1]] == OGUS_KEY)
        DW_TRY(dw_run(display, dw_speed_lower));
    if (resets)
        DW_TRY(dw_ask(display, OGUS_GET_VERSION, NULL, NULL));
    DW_TRY(dw_exchange(display, command, args, reply));
    return resets ? await_restart(display) : DISPWIRE_OK;
}

dispwire_status dw_ogus_read_registers(dispwire_display *display, const dw_command *command,
                                       const dw_values *args, dw_values *reply)
{
    DW_TRY(check_fields(display, command, args));
    DW_TRY(dw_ogus_check_range(display, command->name, args->number[0], (uint64_t)args->number[1],
                               OGUS_REGISTERS_END));
    return dw_exchange(display, command, args, reply);
}

/* In frames that fit the window. With `advance`, the first number is an address. */
static dispwire_status send_words(dispwire_display *display, const dw_command *command,
                                  const dw_values *args, size_t frame_words, bool advance)
{
    dw_values part = *args;

    for (size_t done = 0; done < args->size; done += part.size) {
        part.number[0] = args->number[0] + (advance ? (int64_t)done / 2 : 0);
        part.data = args->data + done;
        part.size = (size_t)dw_min((int)(args->size - done), 2 * (int)frame_words);
        DW_TRY(dw_exchange(display, command, &part, NULL));
    }
    return DISPWIRE_OK;
}

static dispwire_status write_as_batch(dispwire_display *display, dw_task *task, int address,
                                      const uint8_t *bytes, int count)
{
    DW_BEGIN(task);
    DW_AWAIT(task, dw_ogus_batch_begin(display, task + 1));
    /* Never shortened, or the panel could show half of a number. */
    task->count = dw_min(count, dw_ogus_batch_words(display, 0));
    DW_AWAIT(task, dw_ogus_batch_write(display, task + 1, address, bytes, task->count));
    DW_AWAIT(task, dw_ogus_batch_end(display, task + 1));
    DW_END(task);
}

static dispwire_status write_first_frame(dispwire_display *display, int address,
                                         const uint8_t *bytes, int count)
{
    DW_RETURN_RUN(display, task, write_as_batch(display, task, address, bytes, count));
}

static dispwire_status write_confirmed(dispwire_display *display, int address, const uint8_t *bytes,
                                       int count)
{
    const ogus_state *state = display->state;
    unsigned fruitless = 0;

    for (int done = 0; done < count;) {
        dispwire_status status =
            write_first_frame(display, address + done, &bytes[2 * done], count - done);

        if (status == DISPWIRE_OK) {
            done += state->receipts.frames[0].count;
            fruitless = 0;
        } else if (!dw_ogus_try_again(display, status, ++fruitless)) {
            return status;
        }
    }
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_write_variables(dispwire_display *display, const dw_command *command,
                                        const dw_values *args, dw_values *reply)
{
    const ogus_state *state = display->state;
    /* Reading back proves nothing where a control or the panel's own program may write too. */
    bool provable = state->receipts.has_verdicts || dw_ogus_signed_model(state);

    (void)reply;
    DW_TRY(check_fields(display, command, args));
    DW_TRY(dw_ogus_check_range(display, command->name, args->number[0], args->size / 2,
                               OGUS_WRITABLE_END));
    DW_TRY(dw_ogus_yield_ram(display, (int)args->number[0], (int)args->size / 2));
    if (state->framing.crc && provable)
        return write_confirmed(display, (int)args->number[0], args->data, (int)args->size / 2);
    return send_words(display, command, args, (size_t)state->write_words, true);
}

dispwire_status dw_ogus_read_variables(dispwire_display *display, const dw_command *command,
                                       const dw_values *args, dw_values *reply)
{
    ogus_state *state = display->state;
    dw_expect expect = {0};

    DW_TRY(check_fields(display, command, args));
    DW_TRY(dw_ogus_check_range(display, command->name, args->number[0], (uint64_t)args->number[1],
                               OGUS_READABLE_END));
    if (args->number[1] > state->read_words)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: count is %d, and the option max_read allows %d", command->name,
                       (int)args->number[1], state->read_words);
    dw_ogus_expect(state, command, args, &expect);
    state->unanswered_read = expect.key;
    state->reading = true;

    dispwire_status status = dw_exchange(display, command, args, reply);

    state->reading = false;
    if (status == DISPWIRE_OK)
        state->unanswered_read = 0;
    return status;
}

dispwire_status dw_ogus_check_curves(dispwire_display *display, unsigned channels, size_t count,
                                     size_t *frame_words)
{
    const ogus_state *state = display->state;
    size_t round = 0;

    for (unsigned rest = channels; rest; rest >>= 1)
        round += rest & 1;
    if (round == 0 || channels > UINT8_MAX)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "write_curves: channels is %#x; expected 0x1 to 0xff", channels);
    if (count % round)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "write_curves: %lu points do not divide among %d channels",
                       (unsigned long)count, (int)round);
    *frame_words = (size_t)state->write_words / round * round;
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_write_curves(dispwire_display *display, const dw_command *command,
                                     const dw_values *args, dw_values *reply)
{
    size_t frame_words;

    (void)reply;
    DW_TRY(check_fields(display, command, args));
    DW_TRY(dw_ogus_check_curves(display, (unsigned)args->number[0], args->size / 2, &frame_words));
    return send_words(display, command, args, frame_words, false);
}

dispwire_status dw_ogus_set_clock(dispwire_display *display, const dw_command *command,
                                  const dw_values *args, dw_values *reply)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    DW_TRY(check_fields(display, command, args));

    int year = (int)args->number[0];
    int month = (int)args->number[1];
    int day = (int)args->number[2];

    if (day > days[month - 1] + (month == 2 && year % 4 == 0))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: there is no date 20%02d-%02d-%02d", command->name, year, month, day);
    return dw_exchange(display, command, args, reply);
}

/* The panel clears the register that started a copy when it is done. */
static dispwire_status await_copy(dispwire_display *display, const char *name, uint8_t address)
{
    uint64_t until_us = dw_now(display) + PATIENCE_US;

    do {
        dw_values reply;
        dispwire_status status = dw_ask(display, OGUS_READ_REGISTERS, DW_ARGS(address, 1), &reply);

        if (status == DISPWIRE_OK ? reply.data[0] != OGUS_KEY : !dw_is_line_fault(status))
            return status;
        DW_TRY(dw_pause(display, COPY_POLL_MS));
    } while (dw_now(display) < until_us);
    return dw_fail(&display->error, DISPWIRE_ERROR_TIMEOUT,
                   "%s: the panel has not finished after %d s", name, PATIENCE_US / 1000000);
}

dispwire_status dw_ogus_copy(dispwire_display *display, const dw_command *command,
                             const dw_values *args, dw_values *reply)
{
    const uint8_t *code = (const uint8_t *)command->code;
    bool from_library = code[1] == OGUS_REGISTER_LIBRARY;
    bool to_ram = code[3] == COPY_TO_RAM;
    const int64_t *numbers = &args->number[from_library ? 1 : 0];
    int64_t offset = numbers[0];
    int64_t address = numbers[1];
    uint64_t count = (uint64_t)numbers[2];

    DW_TRY(check_fields(display, command, args));
    DW_TRY(dw_ogus_check_range(display, command->name, offset, count,
                               from_library ? OGUS_LIBRARY_END : OGUS_DATABASE_END));
    DW_TRY(dw_ogus_check_range(display, command->name, address, count,
                               to_ram ? OGUS_WRITABLE_END : OGUS_READABLE_END));
    if (!to_ram)
        DW_TRY(dw_ogus_check_database(display, command->name, offset, count, true));
    DW_TRY(to_ram ? dw_ogus_yield_ram(display, (int)address, (int)count)
                  : dw_finish_frame(display));
    DW_TRY(dw_exchange(display, command, args, reply));
    return await_copy(display, command->name, code[1]);
}
