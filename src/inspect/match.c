#include "inspect/match.h"

#include "base/util.h"
#include "inspect/format.h"
#include <string.h>

typedef enum fit {
    NO_FIT,
    OUT_OF_RANGE,
    IN_RANGE,
} fit;

static bool is_implied(const dw_field *field, const uint8_t *bytes, size_t variable_size)
{
    size_t count = 0;

    for (size_t i = 0; i < field->bytes; i++) {
        if (field->kind == DW_FIELD_CONSTANT && bytes[i] != field->min)
            return false;
        count = count << 8 | bytes[i];
    }
    return field->kind != DW_FIELD_LENGTH || count * (size_t)field->min == variable_size;
}

static fit fit_of(const dw_field *fields, const uint8_t *bytes, size_t size, dw_values *values)
{
    const int64_t *number = values->number;
    fit result = IN_RANGE;

    if (!dw_fields_decode(fields, bytes, size, values))
        return NO_FIT;
    for (const dw_field *field = fields; field && field->kind != DW_FIELD_END; field++) {
        if (!is_implied(field, bytes, values->size) ||
            (field->kind == DW_FIELD_WORDS && values->size % 2))
            return NO_FIT;
        if (dw_field_is_number(field) && !dw_field_allows(field, *number++))
            result = OUT_OF_RANGE;
        bytes += dw_field_is_variable(field) ? values->size : field->bytes;
    }
    return result;
}

const dw_command *dw_match_command(const dw_matcher *self, const uint8_t *body, size_t size,
                                   dw_values *args)
{
    const dw_family *family = self->display->family;
    const dw_command *best = NULL;
    bool has_prefix = false;
    int best_rank = 0;

    for (size_t i = 0; i < family->command_count && size; i++) {
        const dw_command *row = &family->commands[i];
        bool on_model = !row->models || row->models & self->display->model_bit;
        dw_values values;
        fit quality;
        int rank;

        has_prefix |= row->code_size && (uint8_t)row->code[0] == body[0];
        if (row->code_size > size || memcmp(row->code, body, row->code_size) != 0)
            continue;
        quality = fit_of(row->args, body + row->code_size, size - row->code_size, &values);
        /* In falling weight: a longer code, values in range, the model, and no variable part. */
        rank = 16 * row->code_size + 4 * (int)quality + 2 * on_model + !values.data;
        if (quality != NO_FIT && rank > best_rank) {
            best = row;
            best_rank = rank;
            *args = values;
        }
    }
    /* Plain text has no code, and must not swallow a command that is unknown. */
    return best && !best->code_size && has_prefix ? NULL : best;
}

static dw_expect expect_of(const dw_matcher *self, const dw_command *command, const dw_values *args)
{
    dw_expect expect = dw_fields_size(command ? command->reply : NULL);

    if (command && self->display->family->expect)
        self->display->family->expect(self->display->state, command, args, &expect);
    return expect;
}

static void close_questions(dw_matcher *self, size_t count)
{
    self->open_count -= count;
    memmove(self->open, self->open + count, self->open_count * sizeof *self->open);
}

/* A panel that has taken in twice what its buffer holds has long since answered, or never will. */
static bool is_overdue(const dw_matcher *self, const dw_question *question)
{
    const dw_link *link = self->display->link;

    return dw_link_is_lockstep(link) || self->open_count == DW_COUNT(self->open) ||
           (dw_link_window(link) && self->sent - question->end > 2 * dw_link_window(link));
}

void dw_match_sent(dw_matcher *self, const dw_command *command, const dw_values *args,
                   size_t wire_size)
{
    bool answered = self->display->family->acknowledges;

    if (command)
        answered = (answered || command->reply) && !(command->flags & DW_UNANSWERED);
    while (self->open_count && is_overdue(self, &self->open[0]))
        close_questions(self, 1);
    self->sent += wire_size;
    if (answered)
        self->open[self->open_count++] =
            (dw_question){command, expect_of(self, command, args), self->sent};
}

static dw_scan scan_as(const dw_matcher *self, const uint8_t *bytes, size_t size,
                       const dw_expect *expect)
{
    if (!size)
        return (dw_scan){.kind = DW_SCAN_MORE};
    return self->display->family->codec->scan(self->display->state, bytes, size, expect);
}

/* As the answer to the `index`th open question, or to none if there are not so many. */
static dw_scan scan_for(const dw_matcher *self, const uint8_t *bytes, size_t size, size_t index)
{
    return scan_as(self, bytes, size, index < self->open_count ? &self->open[index].expect : NULL);
}

static bool is_answer(const dw_scan *scan)
{
    return scan->kind == DW_SCAN_REPLY || scan->kind == DW_SCAN_REFUSAL;
}

static bool is_garbled(dw_scan scan)
{
    return scan.kind == DW_SCAN_NOISE || scan.kind == DW_SCAN_DAMAGED;
}

/*
 * The question that these bytes answer. It is the oldest, unless they make more sense for a later
 * one, which means that replies were lost.
 */
static size_t choose_question(const dw_matcher *self, const uint8_t *bytes, size_t size,
                              const dw_scan *oldest)
{
    bool sound = oldest->kind == DW_SCAN_STRAY || oldest->kind == DW_SCAN_EVENT;

    for (size_t i = 0; i < self->open_count; i++) {
        dw_scan scan = scan_for(self, bytes, size, i);
        dw_scan next;

        if (!is_answer(&scan) || (i && is_answer(oldest) && scan.length <= oldest->length))
            continue;
        next = scan_for(self, bytes + scan.length, size - scan.length, i + 1);
        if (sound || (!is_garbled(next) && next.kind != DW_SCAN_STRAY))
            return i;
    }
    return 0;
}

/* The stray frame as a reply to `row`, whose arguments are unknown; or not a REPLY. */
static dw_scan read_stray_as(const dw_matcher *self, const uint8_t *bytes, size_t size,
                             dw_scan stray, const dw_command *row)
{
    dw_expect expect = expect_of(self, row, DW_ARGS(0));
    dw_scan scan = scan_as(self, bytes, size, &expect);

    if (stray.size) {
        stray.kind = DW_SCAN_REPLY;
        return stray;
    }
    /* What looked like a bare acknowledgement is taken for more only if that explains noise. */
    if (scan.kind == DW_SCAN_REPLY && scan.size &&
        (scan.length == stray.length ||
         is_garbled(scan_as(self, bytes + stray.length, size - stray.length, NULL))))
        return scan;
    return stray;
}

/* A reply to nothing that was seen is named if only one command has a reply of its shape. */
static dw_match guess_question(const dw_matcher *self, const uint8_t *bytes, size_t size,
                               dw_scan stray)
{
    const dw_family *family = self->display->family;
    dw_scan bare = scan_as(self, bytes, size, &(const dw_expect){0});
    dw_match guess = {stray, NULL};
    bool ambiguous = false;

    if (bare.kind == DW_SCAN_REFUSAL)
        return (dw_match){bare, NULL};
    guess.scan.kind = DW_SCAN_REPLY;
    for (size_t i = 0; i < family->command_count; i++) {
        const dw_command *row = &family->commands[i];
        dw_scan scan = row->reply ? read_stray_as(self, bytes, size, stray, row) : stray;
        dw_values values;

        if (scan.kind != DW_SCAN_REPLY ||
            fit_of(row->reply, scan.data, scan.size, &values) != IN_RANGE)
            continue;
        if (!guess.command || scan.length < guess.scan.length) {
            guess = (dw_match){scan, row};
            ambiguous = false;
        } else if (scan.length == guess.scan.length) {
            ambiguous |= strcmp(guess.command->name, row->name) != 0;
        }
    }
    return (dw_match){guess.scan, ambiguous ? NULL : guess.command};
}

dw_match dw_match_received(dw_matcher *self, const uint8_t *bytes, size_t size, bool last)
{
    dw_match found = {scan_for(self, bytes, size, 0), NULL};
    size_t index;

    if (found.scan.kind == DW_SCAN_MORE && !last)
        return found;
    index = choose_question(self, bytes, size, &found.scan);
    found.scan = scan_for(self, bytes, size, index);
    if (is_answer(&found.scan) && self->open_count) {
        found.command = self->open[index].command;
        close_questions(self, index + 1);
    } else if (found.scan.kind == DW_SCAN_FAULT) {
        self->open_count = 0;
    } else if (found.scan.kind == DW_SCAN_STRAY) {
        return guess_question(self, bytes, size, found.scan);
    }
    return found;
}
