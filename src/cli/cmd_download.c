#include "arguments.h"
#include "commands.h"
#include "panel.h"
#include "transfer.h"
#include "words.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static cli_result download(cli_context *cli, dispwire_transfer transfer, const char *path,
                           void *buffer)
{
    CLI_TRY(cli_open(cli));
    CLI_TRY(cli_run_transfer(cli, transfer, buffer));
    if (path)
        return cli_check_assets(
            cli, dispwire_assets_write_file(cli->assets, path, buffer, transfer.data_size));
    fwrite(buffer, 1, transfer.data_size, stdout);
    return cli_flush_output();
}

static cli_result run(cli_context *cli)
{
    const char *path = strcmp(cli->operands[3], "-") == 0 ? NULL : cli->operands[3];
    dispwire_transfer transfer;
    struct stat about;
    int size;

    CLI_TRY(cli_parse_transfer(cli, &transfer));
    if (!words_parse_number(cli->operands[2], 1, CLI_MAX_TRANSFER_BYTES, &size))
        return cli_fail(CLI_MISUSED, "BYTES '%s': expected a whole number from 1 to %d",
                        cli->operands[2], CLI_MAX_TRANSFER_BYTES);
    if (path && !cli_value(cli, "--force") && stat(path, &about) == 0 && S_ISREG(about.st_mode))
        return cli_fail(CLI_FAILED, "%s exists; --force replaces it", path);
    CLI_TRY(cli_check_writable(path));
    transfer.data_size = (size_t)size;

    void *buffer = malloc(transfer.data_size);
    cli_result result =
        buffer ? download(cli, transfer, path, buffer) : cli_fail(CLI_FAILED, "out of memory");

    free(buffer);
    return result;
}

const cli_command cli_download = {
    .name = "download",
    .usage = "-d SPEC download [OPTION...] data SLOT BYTES FILE|-",
    .summary = "read data back from the panel",
    .details = "Reads BYTES bytes from the address SLOT: of a variable on ogus, or in the EEPROM\n"
               "on ilcd. FILE is written only once all of them have come.\n",
    .examples = "  dispwire -d ilcd:/dev/ttyUSB0 download data 0 240 eeprom.bin\n"
                "  dispwire -d ogus:/dev/ttyUSB0 download --database data 0x10000 512 - | xxd\n",
    .options = {CLI_DATABASE_OPTIONS, {"--force", NULL, "replace FILE if it exists", NULL}},
    .min_operands = 4,
    .max_operands = 4,
    .has_screen = true,
    .run = run,
};
