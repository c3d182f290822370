#include "arguments.h"
#include "commands.h"

#if CLI_WITH_OGUS

#include <dispwire/ogus.h>

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#define PROJECT_FOLDER "OD_GUI"

enum {
    /* Room for our own names after the user's. */
    MAX_CARD_BYTES = CLI_MAX_PATH_BYTES - 256
};

/* The project is written under another name, and takes its own once it is whole. */
typedef struct draft {
    const cli_context *cli;
    char folder[CLI_MAX_PATH_BYTES];
    dispwire_status written;
} draft;

static cli_result find_model(const char *given, const char **model)
{
    char known[256] = "";

    for (size_t i = 0; (*model = dispwire_ogus_model_name(i)); i++) {
        size_t used = strlen(known);

        if (given && strcasecmp(given, *model) == 0)
            return CLI_OK;
        snprintf(known + used, sizeof known - used, "%s%s", i ? ", " : "", *model);
    }
    if (!given)
        return cli_fail(CLI_MISUSED, "--model is missing; expected %s", known);
    return cli_fail(CLI_MISUSED, "unknown model '%s'; expected %s", given, known);
}

static bool exists(const char *path)
{
    struct stat about;

    return lstat(path, &about) == 0;
}

static void find_free_name(const char *card, const char *suffix, char *path)
{
    int number = 1;

    do
        snprintf(path, CLI_MAX_PATH_BYTES, "%s/" PROJECT_FOLDER ".%s%d", card, suffix, number++);
    while (exists(path));
}

static cli_result make_folders(const char *path)
{
    char part[CLI_MAX_PATH_BYTES];

    for (int length = 1; path[length - 1]; length++) {
        if (path[length] && path[length] != '/')
            continue;
        snprintf(part, sizeof part, "%.*s", length, path);
        if (mkdir(part, 0777) != 0 && errno != EEXIST)
            return cli_fail(CLI_FAILED, "cannot create %s: %s", part, strerror(errno));
    }
    return CLI_OK;
}

static dispwire_status write_file(void *context, const char *name, const uint8_t *bytes,
                                  size_t size)
{
    draft *to = context;
    char path[2 * CLI_MAX_PATH_BYTES];

    snprintf(path, sizeof path, "%s/%s", to->folder, name);
    to->written = dispwire_assets_write_file(to->cli->assets, path, bytes, size);
    return to->written;
}

static void discard(const draft *unfinished)
{
    DIR *folder = opendir(unfinished->folder);

    if (folder) {
        for (const struct dirent *entry; (entry = readdir(folder));)
            unlinkat(dirfd(folder), entry->d_name, 0);
        closedir(folder);
    }
    rmdir(unfinished->folder);
}

static cli_result move(const char *from, const char *to)
{
    if (rename(from, to) != 0)
        return cli_fail(CLI_FAILED, "cannot rename %s to %s: %s", from, to, strerror(errno));
    return CLI_OK;
}

static cli_result complete(draft *project, const char *model, const char *card, const char *folder)
{
    dispwire_status status = dispwire_ogus_make_canvas(model, write_file, project);
    char aside[CLI_MAX_PATH_BYTES];

    CLI_TRY(cli_check_assets(project->cli, project->written));
    if (status != DISPWIRE_OK)
        return cli_fail(CLI_FAILED, "cannot make the project: %s", dispwire_status_name(status));
    if (exists(folder)) {
        find_free_name(card, "old", aside);
        CLI_TRY(move(folder, aside));
        cli_say("the old project is now %s", aside);
    }
    return move(project->folder, folder);
}

static cli_result run(cli_context *cli)
{
    const char *card = cli->operands[0];
    const char *model;
    char folder[CLI_MAX_PATH_BYTES];
    draft project = {.cli = cli};

    CLI_TRY(find_model(cli_value(cli, "--model"), &model));
    if (!*card || strlen(card) > MAX_CARD_BYTES)
        return cli_fail(CLI_MISUSED, "DIR must have 1 to %d bytes", MAX_CARD_BYTES);
    snprintf(folder, sizeof folder, "%s/" PROJECT_FOLDER, card);
    rmdir(folder); /* an empty one holds nothing to lose */
    if (exists(folder) && !cli_value(cli, "--force"))
        return cli_fail(CLI_FAILED, "%s exists; --force moves it aside", folder);

    find_free_name(card, "part", project.folder);
    CLI_TRY(make_folders(project.folder));
    cli_result result = complete(&project, model, card, folder);
    if (result == CLI_OK)
        cli_say("wrote %s: put it at the top of an SD card, and start the panel with it", folder);
    else
        discard(&project);
    return result;
}

#else

static cli_result run(cli_context *cli)
{
    (void)cli;
    return cli_fail(CLI_FAILED, "this build has no ogus family; build with DISPWIRE_WITH_OGUS");
}

#endif

const cli_command cli_ogus_canvas = {
    .name = "ogus canvas",
    .usage = "ogus canvas --model MODEL [--force] DIR",
    .summary = "write the SD card project that lets an OGUS panel be drawn on",
    .details = "Writes DIR/OD_GUI. An OGUS panel shows only what its project describes, so load\n"
               "this one from an SD card, once, before drawing. It replaces the panel's own.\n",
    .examples = "  dispwire ogus canvas --model agn480272 /media/card\n",
    .options = {{"--model", "MODEL", "agn320240, agn480272 or agn800480", NULL},
                {"--force", NULL, "move an existing OD_GUI aside, to OD_GUI.old1", NULL}},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
