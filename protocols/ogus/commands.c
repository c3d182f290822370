#include "ogus/commands.h"

#include "ogus/driver.h"

enum {
    LAST_VARIABLE = 0x6FFF
};

static uint32_t key_of(const dw_command *command, const dw_values *args)
{
    return ogus_read_key((uint8_t)command->code[0], (unsigned)args->number[0],
                         (unsigned)args->number[1]);
}

void dw_ogus_expect(const void *settings, const dw_command *command, const dw_values *args,
                    dw_expect *expect)
{
    (void)settings;
    if (command->reply)
        expect->key = key_of(command, args);
}

static dispwire_status read_variables(dispwire_display *display, const dw_command *command,
                                      const dw_values *args, dw_values *reply)
{
    ogus_state *state = display->state;

    state->unanswered_read = key_of(command, args);
    DW_TRY(dw_exchange(display, command, args, reply));
    state->unanswered_read = 0;
    return DISPWIRE_OK;
}

#define REGISTER DW_ADDRESS("register", 1, 0, 0xFF)
#define VARIABLE DW_ADDRESS("address", 2, 0, LAST_VARIABLE)

const dw_command dw_ogus_commands[OGUS_ROW_COUNT] = {
    /* Not repeatable: some registers start an action, such as a key press or a flash write. */
    [OGUS_WRITE_REGISTERS] = {"write_registers", DW_CODE("\x80"),
                              .args =
                                  DW_FIELDS(REGISTER, DW_BYTES("data", 1, OGUS_MAX_REGISTER_BYTES)),
                              .flags = DW_DRAWS},
    [OGUS_READ_REGISTERS] = {"read_registers", DW_CODE("\x81"),
                             .args =
                                 DW_FIELDS(REGISTER, DW_BYTE("count", 1, OGUS_MAX_REGISTER_BYTES)),
                             .reply = DW_FIELDS(REGISTER, DW_LENGTH(1, 1),
                                                DW_BYTES("data", 1, OGUS_MAX_REGISTER_BYTES)),
                             .flags = DW_QUERY},
    [OGUS_WRITE_VARIABLES] = {"write_variables", DW_CODE("\x82"),
                              .args = DW_FIELDS(VARIABLE,
                                                DW_BYTES("data", 2, 2 * OGUS_MAX_WRITE_WORDS)),
                              .flags = DW_REPEATABLE | DW_DRAWS},
    [OGUS_READ_VARIABLES] = {"read_variables", DW_CODE("\x83"),
                             .args = DW_FIELDS(VARIABLE, DW_BYTE("words", 1, OGUS_MAX_READ_WORDS)),
                             .reply = DW_FIELDS(VARIABLE, DW_LENGTH(1, 2),
                                                DW_BYTES("data", 2, 2 * OGUS_MAX_READ_WORDS)),
                             .run = read_variables, .flags = DW_QUERY},
};
