#include "inspect/scope.h"

#include "base/text.h"
#include "config.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_TIMEOUT_MS = 100
};

#define DECLARE(name) extern const dw_prober dw_##name##_prober;
#define ROW(name) &dw_##name##_prober,
#define NAME(name) #name " "

DW_FAMILIES(DECLARE)

static const dw_prober *const PROBERS[] = {DW_FAMILIES(ROW) NULL};

_Static_assert(sizeof PROBERS <= DW_SCOPE_MAX_FAMILIES * sizeof(void *), "too many families");

static void read_families(dw_scope *scope, dw_spec *spec)
{
    int only = dw_spec_choice(spec, "family", DW_FAMILIES(NAME) "any=-1", DW_SCOPE_OPEN);

    for (int rank = 0; rank <= DW_PROBE_FRAMED; rank++)
        for (int i = 0; PROBERS[i]; i++)
            if (PROBERS[i]->rank == rank && (only == DW_SCOPE_OPEN || only == i))
                scope->probers[scope->count++] = PROBERS[i];
}

static void read_ids(dw_scope *scope, dw_spec *spec)
{
    const char *text = dw_spec_text(spec, "id", NULL);
    const char *dash = text ? strchr(text, '-') : NULL;
    char head[32];
    int64_t first, last;

    if (!text)
        return;
    (void)snprintf(head, sizeof head, "%.*s", (int)strcspn(text, "-"), text);
    if (!dw_parse_integer(head, &first) || !dw_parse_integer(dash ? dash + 1 : text, &last) ||
        first > last || last > UINT8_MAX) {
        dw_spec_reject(spec, "id", "a number or a range within 0 to 255, such as 17 or 1-32");
        return;
    }
    scope->first_id = (int)first;
    scope->last_id = (int)last;
}

static void read_header(dw_scope *scope, dw_spec *spec)
{
    const char *text = dw_spec_text(spec, "header", NULL);

    if (!text)
        return;
    if (text[0] == '0' && dw_fold(text[1]) == 'x')
        text += 2;
    if (strlen(text) == 4 && strspn(text, "0123456789abcdefABCDEF") == 4)
        scope->header = (int)strtol(text, NULL, 16);
    else
        dw_spec_reject(spec, "header", "four hexadecimal digits, such as 5aa5");
}

void dw_scope_read(dw_scope *scope, dw_spec *spec)
{
    *scope = (dw_scope){.first_id = DW_SCOPE_OPEN,
                        .last_id = DW_SCOPE_OPEN,
                        .header = DW_SCOPE_OPEN,
                        .crc = DW_SCOPE_OPEN};
    read_families(scope, spec);
    scope->baud = dw_spec_int(spec, "baud", 300, 4000000, DW_SCOPE_OPEN);
    scope->timeout_ms = dw_spec_int(spec, "timeout", 10, 60000, DEFAULT_TIMEOUT_MS);
    for (size_t i = 0; i < scope->count; i++) {
        const dw_prober *prober = scope->probers[i];

        if (prober->highest_id)
            read_ids(scope, spec);
        if (prober->headers[0])
            read_header(scope, spec);
        if (prober->has_crc && dw_spec_text(spec, "crc", NULL))
            scope->crc = dw_spec_switch(spec, "crc", false);
    }
}

bool dw_scope_owns(const char *option)
{
    dw_choice choice;

    return dw_choice_by_name("family baud timeout id header crc", option, &choice);
}

dw_guess dw_scope_first_guess(const dw_scope *scope, const dw_prober *prober)
{
    return (dw_guess){
        .prober = prober,
        .baud = scope->baud == DW_SCOPE_OPEN ? prober->bauds[0] : (uint32_t)scope->baud,
        .id = scope->first_id == DW_SCOPE_OPEN ? prober->factory_id : (uint8_t)scope->first_id,
        .header = scope->header == DW_SCOPE_OPEN ? prober->headers[0] : (uint16_t)scope->header,
        .crc = scope->crc == 1};
}

const dw_prober *dw_scope_endangered(const dw_scope *scope, const dw_guess *guess)
{
    uint8_t wire[DW_LONGEST_QUERY_BYTES];
    size_t size = guess->prober->query(guess, wire);

    for (size_t i = 0; i < scope->count; i++) {
        const dw_prober *other = scope->probers[i];

        if (other != guess->prober && other->introducer && memchr(wire, other->introducer, size))
            return other;
    }
    return NULL;
}
