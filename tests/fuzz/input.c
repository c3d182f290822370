/* Turns an input's bytes into choices. */
#include "fuzz/fuzz.h"

#include "inspect/format.h"
#include "open/open.h"
#include <stdlib.h>
#include <string.h>

enum {
    LAST_COMMON_COORDINATE = 63, /* on nearly every panel's screen */
    MOST_EXTRA_DATA_BYTES = 40,
};

uint8_t fuzz_byte(fuzz_input *input)
{
    fuzz_input taken = fuzz_take(input, 1);

    return taken.size ? taken.bytes[0] : 0;
}

int64_t fuzz_number(fuzz_input *input, int64_t min, int64_t max)
{
    uint64_t span = (uint64_t)(max - min);
    uint64_t value = 0;

    for (uint64_t left = span; left; left >>= 8)
        value = value << 8 | fuzz_byte(input);
    return min + (int64_t)(value % (span + 1));
}

fuzz_input fuzz_take(fuzz_input *input, size_t size)
{
    fuzz_input taken = {input->bytes, size < input->size ? size : input->size};

    input->bytes += taken.size;
    input->size -= taken.size;
    return taken;
}

char *fuzz_string(fuzz_input input)
{
    char *text = calloc(1, input.size + 1);

    FUZZ_CHECK(text);
    return memcpy(text, input.bytes, input.size);
}

void fuzz_append(fuzz_seed *seed, const void *bytes, size_t size)
{
    FUZZ_CHECK(size <= sizeof seed->bytes - seed->size);
    memcpy(seed->bytes + seed->size, bytes, size);
    seed->size += size;
}

const char *fuzz_pick_panel(fuzz_input *input, const char *family)
{
    /* Kept inputs choose by position, so this list stays as it is. */
    static const char *const panels[] = {
        "glcm21:sim",
        "glcm21:sim,objects=sample,forms=padded",
        "segcx:sim,model=qvga,sample=on",
        "segcx:sim,model=wqvga,picturebox=1",
        "ogus:sim,model=agn320240",
        "ogus:sim,model=agn320240,crc=on",
        "ilcd:sim,model=dpc3020,size=96x64",
        "ilcd:sim,model=dpc20xx,size=128x64",
        "ilcd:sim,model=dpc10xx,size=128x64",
        "orbital:sim",
        "orbital:sim,reading=later",
    };
    size_t at = (size_t)fuzz_number(input, 0, DW_COUNT(panels) - 1);

    while (family && strncmp(panels[at], family, strlen(family)) != 0)
        at = (at + 3) % DW_COUNT(panels);
    return panels[at];
}

dispwire_display *fuzz_configure(const char *panel)
{
    dispwire_display *lcd = dw_display_new();
    const dw_family *family;
    dw_spec spec;

    FUZZ_CHECK(lcd && dw_find_family(panel, &lcd->error, &spec, &family) == DISPWIRE_OK);
    FUZZ_CHECK(dw_display_configure(lcd, family, &spec) == DISPWIRE_OK);
    return lcd;
}

/* Half of all numbers are small, since a command finds few objects and little screen elsewhere. */
static int64_t pick_number(fuzz_input *input, const dw_field *field)
{
    uint8_t style = fuzz_byte(input);
    const char *choices = field->choices;
    dw_choice choice = {.value = -1};
    int64_t max = field->max <= DW_LAST_ROW ? LAST_COMMON_COORDINATE : field->max;
    int64_t small = (field->min > 0 ? field->min : 0) + style / 4 % (style & 1 ? 4 : 64);

    if (choices) {
        for (int steps = style % 16; steps >= 0; steps--) {
            if (!*choices) {
                choices = field->choices;
                choice.value = -1;
            }
            (void)dw_choice_next(&choices, &choice);
        }
        return choice.value;
    }
    if (style & 2 && small <= max)
        return small;
    return style == 0x80 ? max : fuzz_number(input, field->min, max);
}

static void pick_data(fuzz_input *input, const dw_field *field, fuzz_command *command)
{
    uint8_t style = fuzz_byte(input);
    int size = style == 0x80 ? field->max : field->min + style % MOST_EXTRA_DATA_BYTES;
    fuzz_input taken;

    size = dw_min(dw_min(size, field->max), DW_MAX_BODY_BYTES);
    if (field->kind == DW_FIELD_WORDS)
        size -= size % 2;
    taken = fuzz_take(input, (size_t)size);
    memcpy(command->data, taken.bytes, taken.size);
    if (field->kind >= DW_FIELD_TEXT) {
        command->values.text = (const char *)command->data;
    } else {
        command->values.data = command->data;
        command->values.size = (size_t)size;
    }
}

void fuzz_fill_command(fuzz_input *input, const dw_family *family, size_t row,
                       fuzz_command *command)
{
    size_t count = 0;

    *command = (fuzz_command){.row = row};
    for (const dw_field *field = family->commands[row].args; field && field->kind; field++) {
        if (dw_field_is_number(field))
            command->values.number[count++] = pick_number(input, field);
        else if (dw_field_is_variable(field))
            pick_data(input, field, command);
    }
}

void fuzz_pick_command(fuzz_input *input, const dw_family *family, fuzz_command *command)
{
    fuzz_fill_command(input, family, fuzz_byte(input) % family->command_count, command);
}

dispwire_status fuzz_call_row(fuzz_input *input, dispwire_display *lcd)
{
    const dw_family *family = lcd->family;
    char text[DISPWIRE_REPLY_CAPACITY];
    dw_writer out = dw_writer_on(text, sizeof text);
    fuzz_command command;
    dw_values reply;

    fuzz_pick_command(input, family, &command);
    if (family->commands[command.row].models &&
        !(family->commands[command.row].models & lcd->model_bit))
        return DISPWIRE_OK;
    DW_TRY(dw_call(lcd, family, command.row, &command.values, &reply));
    dw_write_values(&out, family->commands[command.row].reply, &reply, family->charset,
                    DISPWIRE_NOTATION_JSON);
    return DISPWIRE_OK;
}
