#include "arguments.h"
#include "commands.h"
#include "panel.h"
#include "transfer.h"

#include <dispwire/font.h>
#include <string.h>

typedef struct source {
    const char *name;
    uint8_t *bytes;
    size_t size;
    dispwire_dither dither;
    int font_pixels;
} source;

/* Matrix Orbital's files start with a placeholder, as no ordinary picture or font does. */
static bool is_in_panel_format(const source *file)
{
    return file->size >= 2 && file->bytes[0] == 0xFF && file->bytes[1] == 0xFF;
}

static cli_result send_bytes(cli_context *cli, dispwire_transfer transfer, const void *bytes,
                             size_t size)
{
    transfer.data = bytes;
    transfer.data_size = size;
    CLI_TRY(cli_open(cli));
    return cli_run_transfer(cli, transfer, NULL);
}

static cli_result send_image(cli_context *cli, dispwire_transfer transfer, const source *file,
                             const dispwire_image *image)
{
    dispwire_image *smaller = NULL;
    int width;
    int height;

    CLI_TRY(cli_open(cli));
    CLI_TRY(cli_check(cli, dispwire_set_dither(cli->lcd, file->dither)));
    CLI_TRY(cli_check(cli, dispwire_get_bitmap_room(cli->lcd, transfer.slot, &width, &height)));
    if (image->width > width || image->height > height) {
        CLI_TRY(cli_check_assets(cli, dispwire_assets_scale_image(cli->assets, image, width, height,
                                                                  DISPWIRE_FIT_SHRINK, &smaller)));
        cli_say("%s is %dx%d and there is room for %dx%d, so it goes as %dx%d", file->name,
                image->width, image->height, width, height, smaller->width, smaller->height);
    }
    transfer.image = smaller ? smaller : image;

    cli_result result = cli_run_transfer(cli, transfer, NULL);

    dispwire_assets_free_data(smaller);
    return result;
}

static cli_result send_picture(cli_context *cli, dispwire_transfer transfer, const source *file)
{
    dispwire_image *image;

    CLI_TRY(
        cli_check_assets(cli, dispwire_assets_decode_image(cli->assets, file->name, file->bytes,
                                                           file->size, DISPWIRE_WHITE, &image)));

    cli_result result = send_image(cli, transfer, file, image);

    dispwire_assets_free_data(image);
    return result;
}

static cli_result send_font(cli_context *cli, dispwire_transfer transfer, const source *file)
{
    const dispwire_font_options options = {.size = sizeof options,
                                           .format = DISPWIRE_FONT_FORMAT_ORBITAL};
    dispwire_font_file *converted;
    dispwire_font *font;

    CLI_TRY(cli_check_assets(cli, dispwire_font_decode(cli->assets, file->name, file->bytes,
                                                       file->size, file->font_pixels, &font)));

    dispwire_status status = dispwire_font_convert(cli->assets, font, &options, &converted);

    dispwire_font_free(font);
    CLI_TRY(cli_check_assets(cli, status));

    cli_result result = send_bytes(cli, transfer, converted->bytes, converted->size);

    dispwire_assets_free_data(converted);
    return result;
}

static cli_result send_file(cli_context *cli, dispwire_transfer transfer, const source *file)
{
    if (file->size == 0)
        return cli_fail(CLI_FAILED, "%s is empty", file->name);
    if (transfer.kind == DISPWIRE_TRANSFER_DATA || is_in_panel_format(file))
        return send_bytes(cli, transfer, file->bytes, file->size);
    return transfer.kind == DISPWIRE_TRANSFER_FONT ? send_font(cli, transfer, file)
                                                   : send_picture(cli, transfer, file);
}

static cli_result run(cli_context *cli)
{
    static const size_t limits[] = {[DISPWIRE_TRANSFER_DATA] = CLI_MAX_TRANSFER_BYTES,
                                    [DISPWIRE_TRANSFER_BITMAP] = DISPWIRE_ASSETS_MAX_IMAGE_BYTES,
                                    [DISPWIRE_TRANSFER_FONT] = DISPWIRE_FONT_MAX_BYTES};
    source file = {.name = strcmp(cli->operands[2], "-") == 0 ? "/dev/stdin" : cli->operands[2]};
    dispwire_transfer transfer;

    CLI_TRY(cli_parse_transfer(cli, &transfer));
    transfer.force = cli_value(cli, "--yes") != NULL;
    CLI_TRY(cli_dither_value(cli, &file.dither));
    CLI_TRY(cli_number_value(cli, "--size", 1, &file.font_pixels));
    CLI_TRY(cli_check_assets(cli, dispwire_assets_read_file(cli->assets, file.name,
                                                            limits[transfer.kind], &file.bytes,
                                                            &file.size)));

    cli_result result = send_file(cli, transfer, &file);

    dispwire_assets_free_data(file.bytes);
    return result;
}

const cli_command cli_upload = {
    .name = "upload",
    .usage = "-d SPEC upload [OPTION...] bitmap|font|data SLOT FILE|-",
    .summary = "store a picture, a font or data in the panel",
    .details = "Stores FILE and verifies it. Ctrl-C cancels, and leaves the panel usable.\n"
               "\n"
               "  orbital  bitmap, font  SLOT is the file's id, 0 to 255\n"
               "  segcx    bitmap        SLOT is a picture box of the loaded screen\n"
               "  ogus     data          SLOT is a variable's address\n"
               "  ilcd     data          SLOT is an address in the EEPROM\n"
               "\n"
               "A picture that is too large is scaled down. A TTF, OTF, BDF or PCF font is\n"
               "converted. A file that is already in the panel's format goes as it is.\n",
    .examples = "  dispwire -d orbital:/dev/ttyUSB0 upload bitmap 1 logo.png\n"
                "  dispwire -d orbital:/dev/ttyUSB0 upload font 2 DejaVuSans.ttf --size 12\n"
                "  dispwire -d ogus:/dev/ttyUSB0,pictures=20 upload --database data 0 table.bin\n",
    .options = {CLI_DITHER_OPTION,
                CLI_SIZE_OPTION,
                CLI_DATABASE_OPTIONS,
                {"--yes", NULL, "iLCD: allow changing the start-up settings", NULL}},
    .min_operands = 3,
    .max_operands = 3,
    .has_screen = true,
    .run = run,
};
