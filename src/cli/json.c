#include "json.h"

#include <stdio.h>
#include <string.h>

/* A device's name can be any bytes, and JSON must be UTF-8: the decoder mends what is not. */
void cli_print_json_member(const cli_context *cli, const char *name, const char *value,
                           const char *after)
{
    char *mended;

    dispwire_assets_decode_text(cli->assets, name, value, strlen(value), &mended);
    printf("\"%s\": \"", name);
    for (const char *at = mended ? mended : value; *at; at++) {
        if ((unsigned char)*at < ' ')
            printf("\\u%04x", (unsigned)*at);
        else
            printf("%s%c", *at == '"' || *at == '\\' ? "\\" : "", *at);
    }
    printf("\"%s", after);
    dispwire_assets_free_data(mended);
}
