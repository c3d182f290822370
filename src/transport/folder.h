#ifndef DW_TRANSPORT_FOLDER_H
#define DW_TRANSPORT_FOLDER_H

#include "base/folder.h"

/* A dw_folder_fn for the file system. Gives regular files in the order of their names. */
dispwire_status dw_read_folder(const char *path, const dw_file_sink *sink);

#endif
