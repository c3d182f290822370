/* Cards and projects on disk. Nothing else here touches the file system. */
#ifndef DW_OGUS_PROJECT_FOLDER_H
#define DW_OGUS_PROJECT_FOLDER_H

#include "ogus/project/card.h"

enum {
    MAX_PATH_BYTES = 4096
};

/* These check what a public call was given. `given` may be null. */
dispwire_status dw_ogus_check_path(const char *path, dw_error *error);
dispwire_status dw_ogus_take_options(const dispwire_ogus_project_options *given,
                                     dispwire_ogus_project_options *options, dw_error *error);

/* Finds the card folder in `path`, if it is not one itself, and gives its files in order. */
dispwire_status dw_ogus_read_card(const char *path, const file_sink *sink,
                                  const dispwire_ogus_project_options *options, dw_error *error);

/* Takes a folder or a JSON file. False if there is no project. */
bool dw_ogus_find_project(const char *path, char folder[MAX_PATH_BYTES], char file[MAX_PATH_BYTES]);
/* Reads a file that a project names, if it is within `folder`. The caller frees `bytes`. */
dispwire_status dw_ogus_read_within(const char *folder, const char *name, size_t limit,
                                    uint8_t **bytes, size_t *size, dw_error *error);
bool dw_ogus_exists(const char *path);

/* A folder that is written under another name, and takes its own once it is whole. */
typedef struct folder_draft {
    dispwire_assets *assets;
    const dispwire_ogus_project_options *options;
    char target[MAX_PATH_BYTES];
    char path[MAX_PATH_BYTES]; /* empty unless there is something to discard */
    bool inside;               /* the target is an empty folder, which stays */
    size_t first_created;      /* the length of the first parent that we made, or 0 */
} folder_draft;

dispwire_status dw_ogus_draft_open(folder_draft *draft, const char *target);
/* The target is the options' folder in `card`, or `card` itself if it has such a name. */
dispwire_status dw_ogus_draft_open_card(folder_draft *draft, const char *card);
dispwire_status dw_ogus_draft_write(folder_draft *draft, const dw_file *file);
/* Makes the folders for a new file, and gives its path. */
dispwire_status dw_ogus_draft_place(folder_draft *draft, const char *name,
                                    char path[MAX_PATH_BYTES]);
/* Commits after success and discards after a failure. Returns the final status. */
dispwire_status dw_ogus_draft_close(folder_draft *draft, dispwire_status status);

#endif
