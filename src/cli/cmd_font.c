#include "arguments.h"
#include "commands.h"
#include "words.h"

#include <dispwire/font.h>

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#define FORMAT_NAMES "orbital, ogus, ogus-gb2312, ogus-gbk, ogus-big5, ogus-sjis or ogus-unicode"

static const char *const formats[] = {
    [DISPWIRE_FONT_FORMAT_ORBITAL] = "orbital",
    [DISPWIRE_FONT_FORMAT_OGUS_8BIT] = "ogus",
    [DISPWIRE_FONT_FORMAT_OGUS_GB2312] = "ogus-gb2312",
    [DISPWIRE_FONT_FORMAT_OGUS_GBK] = "ogus-gbk",
    [DISPWIRE_FONT_FORMAT_OGUS_BIG5] = "ogus-big5",
    [DISPWIRE_FONT_FORMAT_OGUS_SJIS] = "ogus-sjis",
    [DISPWIRE_FONT_FORMAT_OGUS_UNICODE] = "ogus-unicode",
};

static cli_result find_format(const char *name, dispwire_font_format *format)
{
    for (size_t i = 0; i < CLI_COUNT(formats); i++) {
        *format = (dispwire_font_format)i;
        if (strcasecmp(name, formats[i]) == 0)
            return CLI_OK;
    }
    return cli_fail(CLI_MISUSED, "unknown format '%s'; expected " FORMAT_NAMES, name);
}

/* Two numbers from `min` to 255, with one of `separators` between. */
static bool parse_pair(const char *value, const char *separators, int min, int *first, int *second)
{
    char head[16];
    size_t length = strcspn(value, separators);

    if (!value[length] || length >= sizeof head)
        return false;
    snprintf(head, sizeof head, "%.*s", (int)length, value);
    return words_parse_number(head, min, UINT8_MAX, first) &&
           words_parse_number(value + length + 1, min, UINT8_MAX, second);
}

static cli_result read_options(const cli_context *cli, dispwire_font_options *options)
{
    const char *range = cli_value(cli, "--range");
    const char *cell = cli_value(cli, "--cell");

    CLI_TRY(find_format(cli->operands[0], &options->format));
    options->charset = cli_value(cli, "--charset");
    if (options->format == DISPWIRE_FONT_FORMAT_ORBITAL ? cell : range)
        return cli_fail(CLI_MISUSED, "--range is for orbital, and --cell for the ogus formats");
    if (cell && cli_value(cli, "--size"))
        return cli_fail(CLI_MISUSED, "give --size or --cell, not both");
    if (range && !(parse_pair(range, "-", 0, &options->first, &options->last) && options->last))
        return cli_fail(CLI_MISUSED, "--range '%s': expected codes up to 255, as in 32-126", range);
    if (cell && !parse_pair(cell, "xX", 1, &options->width, &options->height))
        return cli_fail(CLI_MISUSED, "--cell '%s': expected sides of 1 to 255, as in 12x24", cell);
    return CLI_OK;
}

static cli_result check_target(const cli_context *cli, const char *path)
{
    struct stat target;
    struct stat source;

    if (!path || stat(path, &target) != 0 || !S_ISREG(target.st_mode))
        return CLI_OK;
    if (stat(cli->operands[1], &source) == 0 && source.st_dev == target.st_dev &&
        source.st_ino == target.st_ino)
        return cli_fail(CLI_MISUSED, "%s is the font itself", path);
    if (!cli_value(cli, "--force"))
        return cli_fail(CLI_FAILED, "%s exists; --force replaces it", path);
    return CLI_OK;
}

static cli_result save(const cli_context *cli, const dispwire_font_file *file, const char *path,
                       const char *preview)
{
    if (preview) {
        dispwire_image *chart;
        dispwire_status status = dispwire_font_preview(cli->assets, file, &chart);

        if (status == DISPWIRE_OK)
            status = dispwire_assets_write_png(cli->assets, preview, chart);
        dispwire_assets_free_data(chart);
        CLI_TRY(cli_check_assets(cli, status));
    }
    if (path)
        CLI_TRY(cli_check_assets(
            cli, dispwire_assets_write_file(cli->assets, path, file->bytes, file->size)));
    cli_say("%s: %d characters of %s%dx%d pixels, %zu bytes", path ? path : cli->operands[1],
            file->count, file->format == DISPWIRE_FONT_FORMAT_ORBITAL ? "up to " : "", file->width,
            file->height, file->size);
    if (file->missing > 0)
        cli_say("%s lacks %d of them, which show '?'", cli->operands[1], file->missing);
    if (file->format > DISPWIRE_FONT_FORMAT_OGUS_GB2312)
        cli_say("the order of glyphs in %s is unconfirmed", formats[file->format]);
    return CLI_OK;
}

static cli_result run(cli_context *cli)
{
    const char *path = cli->operand_count > 2 ? cli->operands[2] : NULL;
    const char *preview = cli_value(cli, "--preview");
    dispwire_font_options options = {.size = sizeof options};
    dispwire_font_file *file = NULL;
    dispwire_font *font;
    int pixels = 0;

    CLI_TRY(read_options(cli, &options));
    CLI_TRY(cli_number_value(cli, "--size", 1, &pixels));
    if (!path && !preview)
        return cli_fail(CLI_MISUSED, "nothing to write: give OUTPUT, --preview or both");
    if (path && preview && strcmp(path, preview) == 0)
        return cli_fail(CLI_MISUSED, "OUTPUT and --preview are both %s", path);
    CLI_TRY(check_target(cli, path));
    CLI_TRY(check_target(cli, preview));

    dispwire_status status = dispwire_font_read(cli->assets, cli->operands[1], pixels, &font);
    if (status == DISPWIRE_OK)
        status = dispwire_font_convert(cli->assets, font, &options, &file);
    dispwire_font_free(font);
    cli_result result = file ? save(cli, file, path, preview) : cli_check_assets(cli, status);
    dispwire_assets_free_data(file);
    return result;
}

const cli_command cli_font = {
    .name = "font",
    .usage = "font [OPTION...] FORMAT FONT [OUTPUT]",
    .summary = "convert a font file to a panel's own format",
    .details = "FONT is a TTF, OTF, BDF or PCF file, which may be gzipped. FORMAT is one of\n"
               "  " FORMAT_NAMES "\n"
               "To draw with a font file on any panel, no conversion is needed: see 'draw'.\n",
    .examples = "  dispwire font orbital --size 12 --range 32-126 DejaVuSans.ttf sans12.bin\n"
                "  dispwire font ogus --cell 12x24 --charset CP1251 DejaVuSansMono.ttf 40.DZK\n"
                "  dispwire font ogus-gb2312 --preview chart.png unifont.pcf.gz 41.HZK\n",
    .options = {CLI_SIZE_OPTION,
                {"--range", "FIRST-LAST", "orbital: the codes; by default, the font's of 32-255",
                 NULL},
                {"--cell", "WxH", "ogus: the size of a character, with an even height", NULL},
                {"--charset", "NAME", "what 8-bit codes mean; Latin-1 by default", NULL},
                {"--preview", "FILE", "save a PNG chart of the converted characters", NULL},
                {"--force", NULL, "replace files that exist", NULL}},
    .min_operands = 2,
    .max_operands = 3,
    .run = run,
};
