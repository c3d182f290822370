#include "cli.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static int status_width;

void cli_set_status(const char *text)
{
    if (!*text && status_width == 0)
        return;
    fprintf(stderr, *text ? "\r%-*s" : "\r%-*s\r", status_width, text);
    fflush(stderr);
    status_width = (int)strlen(text);
}

void cli_keep_status(void)
{
    if (status_width > 0)
        fputc('\n', stderr);
    status_width = 0;
}

void cli_say(const char *format, ...)
{
    va_list arguments;

    cli_set_status("");
    va_start(arguments, format);
    fputs("dispwire: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

cli_result cli_result_of(dispwire_status status)
{
    if (status == DISPWIRE_OK)
        return CLI_OK;
    return status == DISPWIRE_ERROR_ARGUMENT ? CLI_MISUSED : CLI_FAILED;
}

cli_result cli_check(const cli_context *cli, dispwire_status status)
{
    if (status != DISPWIRE_OK)
        cli_say("%s", dispwire_error_message(cli->lcd));
    return cli_result_of(status);
}

cli_result cli_check_assets(const cli_context *cli, dispwire_status status)
{
    if (status != DISPWIRE_OK)
        cli_say("%s", dispwire_assets_error_message(cli->assets));
    return cli_result_of(status);
}

cli_result cli_flush_output(void)
{
    if (fflush(stdout) != 0 || ferror(stdout))
        return cli_fail(CLI_FAILED, "cannot write to standard output: %s", strerror(errno));
    return CLI_OK;
}
