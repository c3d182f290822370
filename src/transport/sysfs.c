#include "transport/sysfs.h"

#include "base/util.h"
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    TEXT_BYTES = 256
};

typedef struct entry_name {
    char text[NAME_MAX + 1];
} entry_name;

typedef struct device_class {
    const char *kind;
    const char *folder;
    /* False for an entry that is no candidate. */
    bool (*describe)(const char *entry, char description[TEXT_BYTES]);
} device_class;

static bool join(char path[PATH_MAX], const char *folder, const char *name)
{
    return snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX;
}

static bool read_attribute(const char *entry, const char *name, char text[TEXT_BYTES])
{
    char path[PATH_MAX];
    FILE *file = join(path, entry, name) ? fopen(path, "re") : NULL;
    bool has_line = file && fgets(text, TEXT_BYTES, file);

    text[has_line ? strcspn(text, "\n") : 0] = '\0';
    if (file)
        fclose(file);
    return has_line;
}

static bool describe_port(const char *entry, char description[TEXT_BYTES])
{
    /* A modem's device is its USB interface; an adapter's is one further down. */
    static const char *const products[] = {"device/../product", "device/../../product"};
    char path[PATH_MAX], type[TEXT_BYTES];

    /* A console has no device, and the ports that a UART driver only reserves have type 0. */
    if (!join(path, entry, "device") || access(path, F_OK) != 0 ||
        (read_attribute(entry, "type", type) && strcmp(type, "0") == 0))
        return false;
    for (size_t i = 0; i < DW_COUNT(products); i++)
        if (read_attribute(entry, products[i], description))
            break;
    return true;
}

static bool describe_bus(const char *entry, char description[TEXT_BYTES])
{
    read_attribute(entry, "name", description);
    return true;
}

/* Adds to `names`, which the caller frees whatever the status. */
static dispwire_status read_names(DIR *folder, entry_name **names, size_t *count)
{
    for (;;) {
        errno = 0;

        const struct dirent *entry = readdir(folder);

        if (!entry)
            return errno ? DISPWIRE_ERROR_IO : DISPWIRE_OK;
        if (entry->d_name[0] == '.')
            continue;

        entry_name *more = realloc(*names, (*count + 1) * sizeof *more);

        if (!more)
            return DISPWIRE_ERROR_NO_MEMORY;
        *names = more;
        snprintf(more[(*count)++].text, sizeof more->text, "%s", entry->d_name);
    }
}

/* ttyS2 comes before ttyS10. */
static int compare_names(const void *a, const void *b)
{
    return strverscmp(((const entry_name *)a)->text, ((const entry_name *)b)->text);
}

static dispwire_status list_class(const device_class *devices, dispwire_device_fn found,
                                  void *context)
{
    DIR *folder = opendir(devices->folder);
    entry_name *names = NULL;
    size_t count = 0;

    if (!folder)
        return errno == ENOENT ? DISPWIRE_OK : DISPWIRE_ERROR_IO;

    dispwire_status status = read_names(folder, &names, &count);

    closedir(folder);
    if (names)
        qsort(names, count, sizeof *names, compare_names);
    for (size_t i = 0; i < count; i++) {
        char entry[PATH_MAX], target[PATH_MAX], description[TEXT_BYTES];

        if (join(entry, devices->folder, names[i].text) && join(target, "/dev", names[i].text) &&
            devices->describe(entry, description))
            found(context, &(dispwire_device){devices->kind, target, description});
    }
    free(names);
    return status;
}

dispwire_status dw_sysfs_list_serial(dispwire_device_fn found, void *context)
{
    return list_class(&(device_class){"serial", "/sys/class/tty", describe_port}, found, context);
}

dispwire_status dw_sysfs_list_i2c(dispwire_device_fn found, void *context)
{
    return list_class(&(device_class){"i2c", "/sys/class/i2c-dev", describe_bus}, found, context);
}
