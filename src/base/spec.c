#include "base/spec.h"

#include "base/text.h"
#include <stdio.h>
#include <string.h>

static const char BLANKS[] = " \t\r\n";

static char *trim(char *text)
{
    size_t length;

    text += strspn(text, BLANKS);
    for (length = strlen(text); length > 0 && strchr(BLANKS, text[length - 1]); length--)
        text[length - 1] = '\0';
    return text;
}

/* Ends `text` at its first `separator`, and returns what follows, or null. */
static char *cut(char *text, char separator)
{
    char *rest = strchr(text, separator);

    if (rest)
        *rest++ = '\0';
    return rest;
}

static const char *given_value(const dw_spec *spec, const char *name)
{
    for (size_t i = 0; i < spec->given_count; i++)
        if (dw_same_word(spec->given[i].name, name))
            return spec->given[i].value;
    return NULL;
}

static dispwire_status add_option(dw_spec *spec, char *option)
{
    char *value = cut(option, '=');
    const char *name = trim(option);

    if (!value || !*name)
        return dw_fail(spec->error, DISPWIRE_ERROR_ARGUMENT,
                       "option \"%s\": expected the form name=value", name);
    if (given_value(spec, name))
        return dw_fail(spec->error, DISPWIRE_ERROR_ARGUMENT, "option \"%s\" is given twice", name);
    if (spec->given_count == DW_SPEC_MAX_OPTIONS)
        return dw_fail(spec->error, DISPWIRE_ERROR_ARGUMENT, "more than %d options",
                       DW_SPEC_MAX_OPTIONS);
    spec->given[spec->given_count].name = name;
    spec->given[spec->given_count++].value = trim(value);
    return DISPWIRE_OK;
}

dispwire_status dw_spec_parse(dw_spec *spec, const char *text, dw_error *error)
{
    size_t length = text ? strlen(text) : 0;
    char *options;
    char *target;

    *spec = (dw_spec){.error = error};
    if (length == 0)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "the connection string is empty; expected FAMILY:TARGET[,option=value...]");
    if (length >= sizeof spec->text)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "the connection string is longer than %d bytes", DW_SPEC_MAX_BYTES - 1);
    memcpy(spec->text, text, length);
    options = cut(spec->text, ',');
    target = cut(spec->text, ':');
    spec->family = trim(spec->text);
    spec->target = target ? trim(target) : "";
    while (options) {
        char *option = options;

        options = cut(option, ',');
        DW_TRY(add_option(spec, option));
    }
    return DISPWIRE_OK;
}

static bool is_known(const dw_spec *spec, const char *name)
{
    for (size_t i = 0; i < spec->known_count; i++)
        if (dw_same_word(spec->known[i], name))
            return true;
    return false;
}

dispwire_status dw_spec_finish(dw_spec *spec)
{
    for (size_t i = 0; i < spec->given_count && spec->status == DISPWIRE_OK; i++) {
        if (is_known(spec, spec->given[i].name))
            continue;
        spec->status = dw_fail(spec->error, DISPWIRE_ERROR_ARGUMENT,
                               "unknown option \"%s\"; the known ones are", spec->given[i].name);
        for (size_t k = 0; k < spec->known_count; k++)
            dw_error_append(spec->error, "%s %s", k ? "," : "", spec->known[k]);
    }
    return spec->status;
}

const char *dw_spec_text(dw_spec *spec, const char *name, const char *fallback)
{
    const char *value = given_value(spec, name);

    if (!is_known(spec, name) && spec->known_count < DW_SPEC_MAX_KNOWN)
        spec->known[spec->known_count++] = name;
    return value ? value : fallback;
}

void dw_spec_imply(dw_spec *spec, const char *name, const char *value)
{
    if (given_value(spec, name) || spec->given_count == DW_SPEC_MAX_OPTIONS)
        return;
    spec->given[spec->given_count].name = name;
    spec->given[spec->given_count++].value = value;
}

void dw_spec_reject(dw_spec *spec, const char *name, const char *wanted)
{
    if (spec->status == DISPWIRE_OK)
        spec->status = dw_fail(spec->error, DISPWIRE_ERROR_ARGUMENT, "option %s=%s: expected %s",
                               name, dw_spec_text(spec, name, ""), wanted);
}

int dw_spec_int(dw_spec *spec, const char *name, int min, int max, int fallback)
{
    const char *text = dw_spec_text(spec, name, NULL);
    char wanted[64];
    int64_t value;

    if (!text)
        return fallback;
    if (dw_parse_integer(text, &value) && value >= min && value <= max)
        return (int)value;
    (void)snprintf(wanted, sizeof wanted, "a number from %d to %d", min, max);
    dw_spec_reject(spec, name, wanted);
    return fallback;
}

bool dw_spec_switch(dw_spec *spec, const char *name, bool fallback)
{
    dw_choice choice;

    if (dw_choice_by_name("off on no=0 yes false=0 true 0=0 1",
                          dw_spec_text(spec, name, fallback ? "on" : "off"), &choice))
        return choice.value;
    dw_spec_reject(spec, name, "on or off");
    return fallback;
}

int dw_spec_choice(dw_spec *spec, const char *name, const char *choices, int fallback)
{
    const char *text = dw_spec_text(spec, name, NULL);
    char wanted[256] = "one of ";
    dw_choice choice;

    if (!text)
        return fallback;
    if (dw_choice_by_name(choices, text, &choice))
        return choice.value;
    dw_choice_list(choices, wanted + strlen(wanted), sizeof wanted - strlen(wanted));
    dw_spec_reject(spec, name, wanted);
    return fallback;
}

int dw_spec_row(dw_spec *spec, const char *name, const void *rows, size_t count, size_t row_size,
                int fallback)
{
    const char *text = dw_spec_text(spec, name, NULL);
    dw_error wanted = {"one of"};

    if (!text)
        return fallback;
    for (size_t i = 0; i < count; i++) {
        const char *row_name;

        memcpy(&row_name, (const char *)rows + i * row_size, sizeof row_name);
        if (dw_same_word(row_name, text))
            return (int)i;
        dw_error_append(&wanted, "%s %s", i ? "," : "", row_name);
    }
    dw_spec_reject(spec, name, wanted.message);
    return fallback;
}
