/* Measures the live path on every family. docs/performance.md has the method. */
#include "bench.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static panel panels[] = {
    {"ilcd-colour", "ilcd", "ilcd,size=480x272", .takes_taps = true, .caches_pages = true,
     .page_gain = {25, 25}, .toolkit_gain = {11, 11}, .synthetic_gain = {0, 19},
     .word_seconds = {0.15, 0.2}, .label_seconds = {0.15, 0.33}},
    {"ogus", "ogus,model=agn320240", "ogus,model=agn480272", .takes_taps = true,
     .page_gain = {35, 35}, .toolkit_gain = {8, 8}, .synthetic_gain = {0, 27},
     .word_seconds = {0.3, 0.35}, .label_seconds = {0.3, 0.5}},
    {"segcx", "segcx", "segcx,model=wqvga", .takes_taps = true, .takes_turns = true,
     .page_gain = {25, 25}, .toolkit_gain = {3, 3.5}, .synthetic_gain = {0, 7.5},
     .word_seconds = {0.6, 0.6}, .label_seconds = {0.6, 0.85}},
    {"glcm21", "glcm21", .takes_taps = true, .takes_turns = true, .toolkit_gain = {4.3, 4},
     .synthetic_gain = {0, 3.4}, .word_seconds = {0.6, 1.25}, .label_seconds = {0.6, 2.7}},
    {"ilcd-mono", "ilcd,model=dpc20xx", .caches_pages = true, .toolkit_gain = {4, 3},
     .synthetic_gain = {0, 3.8}},
    {"orbital", "orbital", .toolkit_gain = {3, 2.8}, .synthetic_gain = {0, 2.8}},
};

static const struct {
    const char *name;
    void (*print)(const benchmark *bench);
} reports[] = {
    {"frames", report_frames},      {"taps", report_taps}, {"ilcd", report_ilcd},
    {"other", report_other_scenes}, {"time", report_time}, {"memory", report_memory},
};

static int regressions;

void print_heading(const char *title, const char *text, const char *columns)
{
    if (title)
        printf("\n## %s\n", title);
    printf("\n%s\n\n| %s |\n| --- |", text, columns);
    for (; (columns = strchr(columns, '|')); columns++)
        fputs(" --: |", stdout);
    putchar('\n');
}

void print_cell(const char *format, ...)
{
    va_list args;

    fputs("| ", stdout);
    va_start(args, format);
    vprintf(format, args);
    va_end(args);
    putchar(' ');
}

void end_row(void)
{
    puts("|");
}

static void print_figure(const char *format, double value, goal wanted, int sign)
{
    print_cell(format, value);
    if (wanted.target > 0)
        printf(sign * value >= sign * wanted.target ? "(%g) " : "(**%g**) ", wanted.target);
    if (wanted.limit > 0 && !(sign * value >= sign * wanted.limit)) {
        printf("**REGRESSED** beyond %g ", wanted.limit);
        regressions++;
    }
}

void print_at_least(const char *format, double value, goal wanted)
{
    print_figure(format, value, wanted, 1);
}

void print_at_most(const char *format, double value, goal wanted)
{
    print_figure(format, value, wanted, -1);
}

int main(int argc, char **argv)
{
    int printed = 0;

    if (argc < 2 || argc > 3)
        give_up("usage", "bench SCENES [frames|taps|ilcd|other|time|memory]");
    setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
    for (size_t i = 0; i < DW_COUNT(panels); i++)
        panels[i].toolkit = scenes_load(argv[1], panels[i].name, "toolkit");
    puts("Targets are in brackets, and in bold where they are missed.");
    for (size_t i = 0; i < DW_COUNT(reports); i++) {
        if (argc == 3 && strcmp(argv[2], reports[i].name) != 0)
            continue;
        reports[i].print(&(benchmark){argv[1], panels, panels + DW_COUNT(panels)});
        printed++;
    }
    if (!printed)
        give_up(argv[2], "is none of frames, taps, ilcd, other, time and memory");
    if (regressions)
        fprintf(stderr, "bench: figures that have regressed: %d\n", regressions);
    return regressions ? EXIT_FAILURE : EXIT_SUCCESS;
}
