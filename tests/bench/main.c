/* Measures dispwire_present() on every family. docs/performance.md has the method. */
#include "bench.h"

#include "base/util.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COLOUR "colour-320x240"
#define SMALL_MONO "mono-240x64"
#define LARGE(spec, width, height)                                                                 \
    .large_sim = (spec), .large_width = (width), .large_height = (height)
#define LARGE_COLOUR LARGE("ilcd,size=1024x750", 1024, 750)
#define LARGE_MONO LARGE("ilcd,model=dpc20xx,size=480x320", 480, 320)

static panel panels[] = {
    {"ilcd-colour", "ilcd-colour", "ilcd", "ilcd", COLOUR, "photo", .least_gain = 15,
     .least_busy = 90, .has_flow_control = true, LARGE_COLOUR},
    {"ogus", "ogus", "ogus", "ogus,model=agn320240", COLOUR, "inset", .least_gain = 12,
     .least_busy = 85, .has_canvas = true, LARGE("ogus,model=agn800480", 800, 480)},
    {"glcm21", "glcm21", "glcm21", "glcm21", "mono-320x240", "photo", .least_gain = 3.7},
    {"segcx", "segcx", "segcx", "segcx", COLOUR, "inset", .least_gain = 3.2},
    {"ilcd-mono", "ilcd-mono", "ilcd", "ilcd,model=dpc20xx", SMALL_MONO, "photo", .least_gain = 2,
     .least_busy = 90, .has_flow_control = true, LARGE_MONO},
    {"orbital", "orbital", "orbital", "orbital", SMALL_MONO, "photo", .least_gain = 1.8,
     .least_busy = 85},
    {"ilcd-colour, `screen_memory=off`", "ilcd-colour", "ilcd,screen_memory=off", "ilcd", COLOUR,
     "photo", .least_gain = 0, LARGE_COLOUR},
    {"ilcd-mono, `screen_memory=off`", "ilcd-mono", "ilcd,screen_memory=off", "ilcd,model=dpc20xx",
     SMALL_MONO, "photo", .least_gain = 0, LARGE_MONO},
};

static const struct {
    const char *name;
    void (*print)(const panel *panels, size_t count);
} reports[] = {
    {"bytes", report_bytes},
    {"line", report_line},
    {"memory", report_memory},
    {"time", report_time},
};

static int misses;

void print_cell(bool met, const char *format, ...)
{
    va_list args;

    fputs("| ", stdout);
    va_start(args, format);
    vprintf(format, args);
    va_end(args);
    fputs(met ? " " : " **MISSED** ", stdout);
    misses += !met;
}

static void load_scenes(panel *it, const char *standard, const char *harder)
{
    const char *names[SCENES] = {"chart", "dashboard", "log", "menu", "ticker", "text", it->photo};

    for (int i = 0; i < SCENES; i++)
        it->scenes[i] =
            scene_load(i < STANDARD_SCENES ? standard : harder, it->folder, names[i], it->target);
}

int main(int argc, char **argv)
{
    int printed = 0;

    if (argc < 3 || argc > 4)
        give_up("usage", "bench STANDARD_SCENES HARDER_SCENES [bytes|line|memory|time]");
    setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
    for (size_t i = 0; i < DW_COUNT(panels); i++)
        load_scenes(&panels[i], argv[1], argv[2]);
    for (size_t i = 0; i < DW_COUNT(reports); i++) {
        if (argc == 4 && strcmp(argv[3], reports[i].name) != 0)
            continue;
        reports[i].print(panels, DW_COUNT(panels));
        printed++;
    }
    if (!printed)
        give_up(argv[3], "is none of bytes, line, memory and time");
    if (misses)
        fprintf(stderr, "bench: targets missed: %d\n", misses);
    return misses ? EXIT_FAILURE : EXIT_SUCCESS;
}
