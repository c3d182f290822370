/* The tables of docs/families.md, against the simulators. */
#include "manual/features.h"
#include "support/rig.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_CELLS = 12,
    LINE_BYTES = 512,
};

static const struct {
    const char *column, *spec;
} models[] = {
    {"`glcm21`", "glcm21:sim"},
    {"`segcx`", "segcx:sim,model=qvga"},
    {"`segcx`", "segcx:sim,model=wqvga"},
    {"`ogus`", "ogus:sim,model=agn320240"},
    {"`ogus`", "ogus:sim,model=agn480272"},
    {"`ogus`", "ogus:sim,model=agn800480"},
    {"`dpc10xx`", "ilcd:sim,model=dpc10xx"},
    {"`dpc20xx`", "ilcd:sim,model=dpc20xx"},
    {"`dpc3020`", "ilcd:sim,model=dpc3020"},
    {"`orbital`", "orbital:sim,model=glc24064"},
    {"`orbital`", "orbital:sim,model=glc12232"},
};

typedef struct row {
    char text[LINE_BYTES];
    const char *cells[MOST_CELLS];
    size_t count;
} row;

/* Reads up to the next row of a table that has a column for each family. */
static bool next_row(FILE *page, row *heading, row *next)
{
    while (fgets(next->text, sizeof next->text, page)) {
        row *into = strncmp(next->text, "| |", 3) == 0 ? heading : next;

        if (next->text[0] != '|')
            heading->count = 0;
        if (into == heading)
            memcpy(heading->text, next->text, sizeof heading->text);
        else if (!heading->count || strncmp(next->text, "| ---", 5) == 0)
            continue;
        into->count = 0;
        for (char *at = into->text + 1, *end; (end = strstr(at, " |")); at = end + 2) {
            assert_true(into->count < MOST_CELLS);
            *end = '\0';
            into->cells[into->count++] = at + (at != end);
        }
        if (into == next)
            return true;
    }
    return false;
}

static const char *cell_under(const row *heading, const row *cells, const char *column)
{
    assert_int_equal(cells->count, heading->count);
    for (size_t i = 0; i < heading->count; i++)
        if (strcmp(heading->cells[i], column) == 0)
            return cells->cells[i];
    fail_msg("a table has no column %s", column);
    return "";
}

/* A cell is a word, and then perhaps "; WORD with `OPTION`". */
static bool is_true(size_t feature, const char *spec, const char *cell)
{
    const char *with = strstr(cell, " with `");
    char found[LINE_BYTES];
    char option[64];
    int used = snprintf(found, sizeof found, "%s", feature_verdict(feature, spec, ""));

    if (with) {
        with += strlen(" with `");
        snprintf(option, sizeof option, ",%.*s", (int)strcspn(with, "`"), with);
        snprintf(found + used, sizeof found - (size_t)used, "; %s with `%s`",
                 feature_verdict(feature, spec, option), option + 1);
    }
    if (strcmp(cell, found) != 0)
        print_error("%s on %s is \"%s\", not \"%s\"\n", feature_label(feature), spec, found, cell);
    return strcmp(cell, found) == 0;
}

static void every_cell_says_what_the_simulated_panel_does(void **state)
{
    FILE *page = fopen(FAMILIES_PAGE, "r");
    row heading = {0};
    row next;
    size_t feature = 0;
    int wrong = 0;

    (void)state;
    assert_non_null(page);
    for (; next_row(page, &heading, &next); feature++) {
        assert_non_null(feature_label(feature));
        assert_string_equal(next.cells[0], feature_label(feature));
        for (size_t i = 0; i < sizeof models / sizeof *models; i++)
            wrong +=
                !is_true(feature, models[i].spec, cell_under(&heading, &next, models[i].column));
    }
    fclose(page);
    assert_null(feature_label(feature));
    assert_int_equal(wrong, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_cell_says_what_the_simulated_panel_does),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
