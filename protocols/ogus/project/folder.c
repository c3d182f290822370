#include "ogus/project/folder.h"
#include "assets/context.h"
#include "base/sized.h"
#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    OPEN_FOLDERS = 8,
    /* Room for our own names after the user's. */
    MAX_GIVEN_PATH_BYTES = MAX_PATH_BYTES - 2 * MAX_FILE_NAME_BYTES,
};

typedef struct listing {
    struct dirent **entries;
    int count;
} listing;

static dispwire_status join(char path[MAX_PATH_BYTES], const char *folder, const char *name,
                            dw_error *error)
{
    if (snprintf(path, MAX_PATH_BYTES, "%s/%s", folder, name) >= MAX_PATH_BYTES)
        return dw_file_failure("use", name, ENAMETOOLONG, error);
    return DISPWIRE_OK;
}

bool dw_ogus_exists(const char *path)
{
    struct stat about;

    return lstat(path, &about) == 0;
}

static bool is_a(mode_t kind, const char *path)
{
    struct stat about;

    return stat(path, &about) == 0 && (about.st_mode & S_IFMT) == kind;
}

static int is_named(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* The count is -1 after a failure. */
static listing list(const char *folder)
{
    listing found = {0};

    found.count = scandir(folder, &found.entries, is_named, by_name);
    return found;
}

static void release(listing *found)
{
    for (int i = 0; i < found->count; i++)
        free(found->entries[i]);
    free(found->entries);
}

/* Projects made on Windows are careless of letter case. `path` may be `folder`. */
static bool find_entry(const char *folder, const char *name, char path[MAX_PATH_BYTES])
{
    char candidate[MAX_PATH_BYTES];
    dw_error ignored;

    if (join(candidate, folder, name, &ignored) != DISPWIRE_OK)
        return false;
    if (!dw_ogus_exists(candidate)) {
        listing found = list(folder);

        for (int i = 0; i < found.count; i++) {
            if (strcasecmp(found.entries[i]->d_name, name) == 0)
                (void)join(candidate, folder, found.entries[i]->d_name, &ignored);
        }
        release(&found);
    }
    memcpy(path, candidate, strlen(candidate) + 1);
    return dw_ogus_exists(path);
}

static const char *const card_folders[] = {"OD_GUI", "NP_GUI", "DWIN_SET"};

static bool is_card_folder(const char *name)
{
    bool found = false;

    for (size_t i = 0; i < sizeof card_folders / sizeof *card_folders; i++)
        found = found || strcasecmp(name, card_folders[i]) == 0;
    return found;
}

dispwire_status dw_ogus_check_path(const char *path, dw_error *error)
{
    if (!*path || strlen(path) > MAX_GIVEN_PATH_BYTES)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "a path must have 1 to %d bytes",
                       MAX_GIVEN_PATH_BYTES);
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_take_options(const dispwire_ogus_project_options *given,
                                     dispwire_ogus_project_options *options, dw_error *error)
{
    if (given && !dw_sized_read(options, given))
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "the options' size is not set");
    if (options->slots && options->slots != FEW_SLOTS && options->slots != MANY_SLOTS)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "a page has 64 or 128 slots, not %d",
                       options->slots);
    if (options->folder && !is_card_folder(options->folder))
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "the folder is OD_GUI, NP_GUI or DWIN_SET, not '%s'", options->folder);
    return DISPWIRE_OK;
}

static dispwire_status find_card(const char *path, char folder[MAX_PATH_BYTES], dw_error *error)
{
    char candidate[MAX_PATH_BYTES];
    bool found = false;

    (void)snprintf(folder, MAX_PATH_BYTES, "%s", path);
    for (size_t i = 0; i < sizeof card_folders / sizeof *card_folders; i++) {
        if (!find_entry(path, card_folders[i], candidate) || !is_a(S_IFDIR, candidate))
            continue;
        if (found)
            return dw_fail(error, DISPWIRE_ERROR_FORMAT, "both %s and %s exist; name one of them",
                           folder, candidate);
        memcpy(folder, candidate, strlen(candidate) + 1);
        found = true;
    }
    return DISPWIRE_OK;
}

static dispwire_status pass_file(const char *folder, const char *name, const file_sink *sink,
                                 const dispwire_ogus_project_options *options, dw_error *error)
{
    char path[MAX_PATH_BYTES];
    uint8_t *bytes;
    size_t size;
    int number;

    DW_TRY(join(path, folder, name, error));
    if (!is_a(S_IFREG, path)) {
        dw_ogus_say(options, DISPWIRE_OGUS_SEVERITY_WARNING, "%s is not a file, and is left out",
                    path);
        return DISPWIRE_OK;
    }
    dispwire_status status =
        dw_file_read(path, dw_ogus_size_limit(dw_ogus_role(name, &number)), &bytes, &size, error);
    if (status == DISPWIRE_OK)
        status = sink->take(sink->context, &(dw_file){name, bytes, size});
    free(bytes);
    return status;
}

dispwire_status dw_ogus_read_card(const char *path, const file_sink *sink,
                                  const dispwire_ogus_project_options *options, dw_error *error)
{
    char folder[MAX_PATH_BYTES];
    dispwire_status status = DISPWIRE_OK;
    bool is_card = false;
    int number;

    DW_TRY(find_card(path, folder, error));
    listing found = list(folder);
    if (found.count < 0)
        return dw_file_failure("read", folder, errno, error);
    for (int i = 0; i < found.count; i++)
        is_card = is_card || dw_ogus_role(found.entries[i]->d_name, &number) != ROLE_OTHER;
    if (!is_card)
        status = dw_fail(error, DISPWIRE_ERROR_FORMAT,
                         "%s is not a card: it has no OD_GUI, NP_GUI or DWIN_SET, and no file such "
                         "as 13*.bin, 14*.bin or CONFIG.txt",
                         folder);
    else if (found.count > MAX_CARD_FILES)
        status = dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: more than the limit of %d files",
                         folder, MAX_CARD_FILES);
    for (int i = 0; i < found.count && status == DISPWIRE_OK; i++)
        status = pass_file(folder, found.entries[i]->d_name, sink, options, error);
    release(&found);
    return status;
}

bool dw_ogus_find_project(const char *path, char folder[MAX_PATH_BYTES], char file[MAX_PATH_BYTES])
{
    (void)snprintf(folder, MAX_PATH_BYTES, "%s", path);
    if (!is_a(S_IFREG, path))
        return find_entry(path, PROJECT_FILE, file) && is_a(S_IFREG, file);
    (void)snprintf(file, MAX_PATH_BYTES, "%s", path);
    char *slash = strrchr(folder, '/');
    if (slash)
        slash[slash == folder] = '\0';
    else
        memcpy(folder, ".", 2);
    return true;
}

dispwire_status dw_ogus_read_within(const char *folder, const char *name, size_t limit,
                                    uint8_t **bytes, size_t *size, dw_error *error)
{
    char path[MAX_PATH_BYTES];
    char part[MAX_FILE_NAME_BYTES];
    struct stat about = {0};

    *bytes = NULL;
    (void)snprintf(path, sizeof path, "%s", folder);
    for (const char *at = name; *at;) {
        size_t length = strcspn(at, "/\\");

        (void)snprintf(part, sizeof part, "%.*s", (int)length, at);
        if (length == 0 || strcmp(part, "..") == 0)
            return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                           "'%s' reaches outside the project's folder", name);
        if (length >= sizeof part || !find_entry(path, part, path) || lstat(path, &about) != 0)
            return dw_file_failure("read", name, ENOENT, error);
        if (S_ISLNK(about.st_mode))
            return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                           "%s is a symbolic link, which could reach outside the project", path);
        at += length + (at[length] != '\0');
    }
    if (!S_ISREG(about.st_mode))
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "'%s' is not a file", name);
    return dw_file_read(path, limit, bytes, size, error);
}

/* Notes the length of the first one that it makes, unless one is noted. */
static dispwire_status make_parents(char *path, size_t from, size_t *first, dw_error *error)
{
    for (char *slash = path + from; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        int code = is_a(S_IFDIR, path) ? -1 : mkdir(path, 0777) == 0 ? 0 : errno;
        dispwire_status status =
            code > 0 ? dw_file_failure("create", path, code, error) : DISPWIRE_OK;
        *slash = '/';
        DW_TRY(status);
        if (code == 0 && *first == 0)
            *first = (size_t)(slash - path);
    }
    return DISPWIRE_OK;
}

static dispwire_status find_free_name(const char *target, const char *suffix,
                                      char path[MAX_PATH_BYTES], dw_error *error)
{
    int number = 1;

    do {
        if (snprintf(path, MAX_PATH_BYTES, "%s%s%d", target, suffix, number++) >= MAX_PATH_BYTES)
            return dw_file_failure("create", "the folder", ENAMETOOLONG, error);
    } while (dw_ogus_exists(path));
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_draft_open(folder_draft *draft, const char *target)
{
    dw_error *error = &draft->assets->error;
    char path[MAX_PATH_BYTES];
    size_t length = strlen(target);
    listing found = list(target);

    draft->inside = found.count == 0;
    release(&found);
    while (length > 1 && target[length - 1] == '/')
        length--;
    (void)snprintf(draft->target, sizeof draft->target, "%.*s", (int)length, target);
    if (!draft->inside && dw_ogus_exists(draft->target) && !draft->options->force)
        return dw_fail(error, DISPWIRE_ERROR_IO, "%s exists; --force moves it aside", target);
    DW_TRY(find_free_name(draft->target, draft->inside ? "/.part" : ".part", path, error));
    DW_TRY(make_parents(path, 0, &draft->first_created, error));
    if (mkdir(path, 0777) != 0)
        return dw_file_failure("create", draft->target, errno, error);
    memcpy(draft->path, path, strlen(path) + 1);
    return DISPWIRE_OK;
}

static bool names_card_folder(const char *path)
{
    char name[MAX_FILE_NAME_BYTES];
    size_t stop = strlen(path);

    while (stop > 0 && path[stop - 1] == '/')
        stop--;
    size_t start = stop;
    while (start > 0 && path[start - 1] != '/')
        start--;
    (void)snprintf(name, sizeof name, "%.*s", (int)(stop - start), path + start);
    return is_card_folder(name);
}

dispwire_status dw_ogus_draft_open_card(folder_draft *draft, const char *card)
{
    char target[MAX_PATH_BYTES];

    (void)snprintf(target, sizeof target, "%s%s%s", card, card[strlen(card) - 1] == '/' ? "" : "/",
                   draft->options->folder ? draft->options->folder : card_folders[0]);
    return dw_ogus_draft_open(draft, names_card_folder(card) ? card : target);
}

dispwire_status dw_ogus_draft_place(folder_draft *draft, const char *name,
                                    char path[MAX_PATH_BYTES])
{
    dw_error *error = &draft->assets->error;

    DW_TRY(join(path, draft->path, name, error));
    if (dw_ogus_exists(path))
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "two files would be named %s", name);
    return make_parents(path, strlen(draft->path), &(size_t){0}, error);
}

dispwire_status dw_ogus_draft_write(folder_draft *draft, const dw_file *file)
{
    char path[MAX_PATH_BYTES];

    DW_TRY(dw_ogus_draft_place(draft, file->name, path));
    return dispwire_assets_write_file(draft->assets, path, file->bytes, file->size);
}

static dispwire_status move(const char *from, const char *to, dw_error *error)
{
    return rename(from, to) == 0 ? DISPWIRE_OK : dw_file_failure("move", from, errno, error);
}

static dispwire_status move_entries(const char *from, const char *to, dw_error *error)
{
    char old[MAX_PATH_BYTES];
    char new[MAX_PATH_BYTES];
    listing found = list(from);
    dispwire_status status =
        found.count < 0 ? dw_file_failure("read", from, errno, error) : DISPWIRE_OK;

    for (int i = 0; i < found.count && status == DISPWIRE_OK; i++) {
        status = join(old, from, found.entries[i]->d_name, error);
        if (status == DISPWIRE_OK)
            status = join(new, to, found.entries[i]->d_name, error);
        if (status == DISPWIRE_OK)
            status = move(old, new, error);
    }
    release(&found);
    return status;
}

static dispwire_status commit(folder_draft *draft)
{
    dw_error *error = &draft->assets->error;
    char aside[MAX_PATH_BYTES];

    if (draft->inside)
        return move_entries(draft->path, draft->target, error);
    if (draft->options->force && dw_ogus_exists(draft->target)) {
        DW_TRY(find_free_name(draft->target, ".old", aside, error));
        DW_TRY(move(draft->target, aside, error));
        dw_ogus_say(draft->options, DISPWIRE_OGUS_SEVERITY_NOTE, "the old folder is now %s", aside);
    }
    return move(draft->path, draft->target, error);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about;
    (void)kind;
    (void)place;
    (void)remove(path);
    return 0;
}

dispwire_status dw_ogus_draft_close(folder_draft *draft, dispwire_status status)
{
    if (status == DISPWIRE_OK)
        status = commit(draft);
    if (*draft->path)
        (void)nftw(draft->path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    if (status == DISPWIRE_OK) {
        dw_ogus_say(draft->options, DISPWIRE_OGUS_SEVERITY_NOTE, "wrote %s", draft->target);
        return status;
    }
    for (char *slash; draft->first_created && (slash = strrchr(draft->target, '/')) &&
                      slash >= draft->target + draft->first_created;) {
        *slash = '\0';
        (void)rmdir(draft->target);
    }
    return status;
}
