#include "ogus/project/build.h"
#include "assets/context.h"
#include "base/text.h"
#include "ogus/project/build_files.h"
#include "ogus/project/encode.h"

#include <stdlib.h>
#include <string.h>

/* One of the files 13, 14 and 22 as it grows, in a buffer of zeros. */
typedef struct draft_file {
    uint8_t *bytes;
    size_t used;
} draft_file;

typedef struct job {
    builder *build;
    const node *root;
    draft_file touch, display, initial;
    uint8_t page_seen[PAGE_COUNT];
    uint8_t word_seen[SLOT_BYTES / 2];
    card_config config;
} job;

static dispwire_status read_version(const node *root)
{
    node version = dw_node_get(root, "version");
    int64_t number;

    DW_TRY(dw_node_object(root, NULL));
    if (dw_node_is_integer(&version, &number) && number > PROJECT_VERSION)
        return dw_node_fail(root,
                            "version %lld is newer than this dispwire, which reads version %d; "
                            "upgrade dispwire",
                            (long long)number, PROJECT_VERSION);
    if (number != PROJECT_VERSION)
        return dw_node_fail(root, "expected \"version\": %d", PROJECT_VERSION);
    return dw_node_object(root, "version config variables initial pages touch icon_libraries fonts "
                                "files touch_file display_file initial_file");
}

static dispwire_status print_directives(const node *list, FILE *to)
{
    const char *text;

    DW_TRY(dw_node_list(list));
    for (size_t i = 0; i < json_array_size(list->json); i++) {
        node item = dw_node_at(list, i);

        DW_TRY(dw_node_string(&item, &text));
        for (; *text; text++) {
            if (*text < ' ' || *text > '~')
                return dw_node_fail(&item, "a directive is one line of ASCII");
            fputc(*text >= 'a' && *text <= 'z' ? *text - 'a' + 'A' : *text, to);
        }
        fputs(";\r\n", to);
    }
    return DISPWIRE_OK;
}

static dispwire_status print_config(const node *config, FILE *to)
{
    node directives = dw_node_get(config, "directives");
    const char *key;
    json_t *value;
    uint8_t byte;
    size_t count;

    DW_TRY(dw_node_object(config, NULL));
    json_object_foreach(config->json, key, value)
    {
        node item = {value, config, key, 0, config->error};
        int number = dw_ogus_register_number(key, strlen(key));

        if (dw_same_word(key, "directives") || dw_same_word(key, "comment"))
            continue;
        if (number < 0)
            return dw_node_fail(config, "unknown key '%.64s'; the keys are: R0 to RF, directives",
                                key);
        /* Never a number: 40 could mean the manual's R6=40, which is hexadecimal. */
        if (dw_node_bytes(&item, &byte, 1, &count) != DISPWIRE_OK || count != 1)
            return dw_node_fail(&item, "expected two hexadecimal digits in quotes, such as \"07\"");
        fprintf(to, "R%X=%02X\r\n", (unsigned)number, byte);
    }
    return print_directives(&directives, to);
}

static dispwire_status build_config(job *work)
{
    node config = dw_node_get(work->root, "config");
    char *text = NULL;
    size_t size = 0;

    dw_ogus_config_clear(&work->config);
    if (!config.json)
        return DISPWIRE_OK;
    FILE *to = open_memstream(&text, &size);
    dispwire_status status = to ? print_config(&config, to) : dw_out_of_memory(config.error);
    if (to && fclose(to) != 0)
        status = dw_out_of_memory(config.error);
    dw_file file = {"CONFIG.txt", (const uint8_t *)text, size};
    if (status == DISPWIRE_OK)
        status = dw_ogus_config_parse(&file, &work->config, config.error);
    if (status == DISPWIRE_OK)
        status = dw_ogus_emit(work->build, &config, file.name, file.bytes, size);
    free(text);
    return status;
}

static dispwire_status read_slots(job *work)
{
    node file = dw_node_get(work->root, "display_file");
    node slots = dw_node_get(&file, "slots");
    int64_t count = dw_ogus_config_slots(&work->config);

    if (slots.json &&
        (!dw_node_is_integer(&slots, &count) || (count != FEW_SLOTS && count != MANY_SLOTS)))
        return dw_node_fail(&slots, "expected %d or %d", FEW_SLOTS, MANY_SLOTS);
    work->build->slots = (int)count;
    return DISPWIRE_OK;
}

static dispwire_status name_variables(job *work)
{
    node variables = dw_node_get(work->root, "variables");
    const char *name;
    json_t *value;
    int64_t address;

    DW_TRY(dw_node_object(&variables, NULL));
    json_object_foreach(variables.json, name, value)
    {
        node item = {value, &variables, name, 0, variables.error};
        json_t *table = work->build->names.variables;

        DW_TRY(dw_ogus_resolve(table, "variable", &item, UINT16_MAX, &address));
        DW_TRY(dw_ogus_define(table, &item, name, address));
    }
    return DISPWIRE_OK;
}

static dispwire_status name_page(job *work, const node *page, int id)
{
    node name = dw_node_get(page, "name");
    const char *text;

    DW_TRY(dw_node_object(page, "id name picture card_name touch display"));
    if (work->page_seen[id]++)
        return dw_node_fail(page, "there is a page %d already", id);
    if (!name.json)
        return DISPWIRE_OK;
    DW_TRY(dw_node_string(&name, &text));
    return dw_ogus_define(work->build->names.pages, &name, text, id);
}

/* With a page of -1, each record names its own. */
static dispwire_status add_touch(job *work, const node *owner, int page)
{
    const project_names *names = &work->build->names;
    node list = dw_node_get(owner, "touch");
    uint8_t record[MAX_RECORD_BYTES];
    size_t size;

    DW_TRY(dw_node_list(&list));
    for (size_t i = 0; i < json_array_size(list.json); i++) {
        node item = dw_node_at(&list, i);
        node own_page = dw_node_get(&item, "page");
        int64_t id = page;

        DW_TRY(dw_ogus_encode(&dw_ogus_touch, &item, page < 0 ? "page" : "", names, record, &size));
        if (page < 0)
            DW_TRY(dw_ogus_resolve(names->pages, "page", &own_page, TOUCH_END - 1, &id));
        if (id == TOUCH_END || size > SLOT_BYTES - work->touch.used)
            return dw_node_fail(&item, "the touch file holds 256 KiB, for pages up to 65534");
        dw_put_be16(record, (unsigned)id);
        memcpy(work->touch.bytes + work->touch.used, record, size);
        work->touch.used += size;
    }
    return DISPWIRE_OK;
}

static dispwire_status add_displays(job *work, const node *page, int id)
{
    node list = dw_node_get(page, "display");
    int slots = work->build->slots;
    int page_limit = MAX_DISPLAY_FILE_BYTES / DISPLAY_BYTES / slots;
    uint8_t record[MAX_RECORD_BYTES];
    int64_t slot = -1;
    size_t size;

    DW_TRY(dw_node_list(&list));
    for (size_t i = 0; i < json_array_size(list.json); i++) {
        node item = dw_node_at(&list, i);
        node own_slot = dw_node_get(&item, "slot");

        DW_TRY(dw_ogus_encode(&dw_ogus_display, &item, "slot", &work->build->names, record, &size));
        if (id >= page_limit)
            return dw_node_fail(&list, "only pages below %d can have display records", page_limit);
        if (++slot == slots)
            return dw_node_fail(&item, "a page has %d slots; bit 4 of RC chooses 64 or 128", slots);
        if (own_slot.json)
            DW_TRY(dw_node_integer(&own_slot, slot, slots - 1, &slot));
        size_t at = (size_t)(id * slots + slot) * DISPLAY_BYTES;
        memcpy(work->display.bytes + at, record, DISPLAY_BYTES);
        work->display.used = (size_t)dw_max((int)work->display.used, (int)at + DISPLAY_BYTES);
    }
    return DISPWIRE_OK;
}

static dispwire_status build_page(job *work, const node *page, int id)
{
    DW_TRY(add_touch(work, page, id));
    DW_TRY(add_displays(work, page, id));
    return dw_ogus_build_picture(work->build, page, id);
}

static dispwire_status each_page(job *work, dispwire_status (*visit)(job *, const node *, int))
{
    node pages = dw_node_get(work->root, "pages");
    int64_t id = -1;

    DW_TRY(dw_node_list(&pages));
    for (size_t i = 0; i < json_array_size(pages.json); i++) {
        node page = dw_node_at(&pages, i);
        node given = dw_node_get(&page, "id");

        if (given.json || ++id == PAGE_COUNT)
            DW_TRY(dw_node_integer(&given, 0, PAGE_COUNT - 1, &id));
        DW_TRY(visit(work, &page, (int)id));
    }
    return DISPWIRE_OK;
}

static dispwire_status put_values(const node *item, uint8_t *bytes, size_t room, size_t *size)
{
    bool listed = json_is_array(item->json);
    node text = dw_node_get(item, "text");
    int64_t word;

    if (json_is_object(item->json)) {
        DW_TRY(dw_node_object(item, "text"));
        return dw_node_latin1(&text, bytes, room, size);
    }
    *size = listed ? 2 * json_array_size(item->json) : 2;
    if (*size > room)
        return dw_node_fail(item, "there is room for only %zu words", room / 2);
    for (size_t i = 0; i < *size / 2; i++) {
        node value = listed ? dw_node_at(item, i) : *item;

        DW_TRY(dw_node_integer(&value, INT16_MIN, UINT16_MAX, &word));
        dw_put_be16(bytes + 2 * i, (unsigned)word);
    }
    return DISPWIRE_OK;
}

static dispwire_status add_initial_values(job *work)
{
    node initial = dw_node_get(work->root, "initial");
    const char *key;
    json_t *value;
    int64_t address;
    size_t size;

    DW_TRY(dw_node_object(&initial, NULL));
    json_object_foreach(initial.json, key, value)
    {
        node item = {json_string(key), &initial, key, 0, initial.error};
        dispwire_status status = dw_ogus_resolve(work->build->names.variables, "variable", &item,
                                                 SLOT_BYTES / 2 - 1, &address);

        json_decref(item.json);
        item.json = value;
        DW_TRY(status);
        size_t at = 2 * (size_t)address;
        DW_TRY(put_values(&item, work->initial.bytes + at, SLOT_BYTES - at, &size));
        for (size_t word = at / 2; 2 * word < at + size; word++) {
            if (work->word_seen[word]++)
                return dw_node_fail(&item, "0x%04zX has a value already", word);
        }
        work->initial.used = (size_t)dw_max((int)work->initial.used, (int)(at + size));
    }
    return DISPWIRE_OK;
}

/* `false` says that the card has no such file. */
static dispwire_status open_file(const node *about, const char *keys, const draft_file *file,
                                 bool *wanted)
{
    *wanted = !json_is_false(about->json);
    if (!*wanted && file->used)
        return dw_node_fail(about, "false, but the project has something to put in that file");
    return *wanted ? dw_node_object(about, keys) : DISPWIRE_OK;
}

static dispwire_status emit_touch(job *work)
{
    node about = dw_node_get(work->root, "touch_file");
    node end = dw_node_get(&about, "end");
    draft_file *file = &work->touch;
    size_t size = 2;
    bool wanted;

    DW_TRY(open_file(&about, "card_name end", file, &wanted));
    if (!wanted)
        return DISPWIRE_OK;
    dw_put_be16(file->bytes + file->used, TOUCH_END);
    if (end.json)
        DW_TRY(dw_node_bytes(&end, file->bytes + file->used, SLOT_BYTES - file->used, &size));
    return dw_ogus_emit(work->build, &about, "13_touch.bin", file->bytes, file->used + size);
}

/* A stated size holds only while it cuts off nothing but zeros, so that no edit is lost. */
static dispwire_status emit_padded(job *work, const char *key, const char *name,
                                   const draft_file *file, size_t usual_size)
{
    node about = dw_node_get(work->root, key);
    node stated = dw_node_get(&about, "size");
    int64_t size = (int64_t)usual_size;
    size_t needed = file->used;
    int number;
    file_role role = dw_ogus_role(name, &number);
    bool wanted;

    DW_TRY(open_file(&about, role == ROLE_DISPLAY ? "card_name size slots" : "card_name size", file,
                     &wanted));
    if (!wanted)
        return DISPWIRE_OK;
    if (stated.json)
        DW_TRY(dw_node_integer(&stated, 0, (int64_t)dw_ogus_size_limit(role), &size));
    while (needed > 0 && file->bytes[needed - 1] == 0)
        needed--;
    return dw_ogus_emit(work->build, &about, name, file->bytes,
                        needed <= (size_t)size ? (size_t)size : usual_size);
}

static dispwire_status each_item(job *work, const char *key,
                                 dispwire_status (*visit)(builder *, const node *))
{
    node list = dw_node_get(work->root, key);

    DW_TRY(dw_node_list(&list));
    for (size_t i = 0; i < json_array_size(list.json); i++) {
        node item = dw_node_at(&list, i);

        DW_TRY(visit(work->build, &item));
    }
    return DISPWIRE_OK;
}

static dispwire_status run(job *work)
{
    DW_TRY(read_version(work->root));
    DW_TRY(build_config(work));
    DW_TRY(read_slots(work));
    DW_TRY(name_variables(work));
    DW_TRY(each_page(work, name_page));
    DW_TRY(add_initial_values(work));
    DW_TRY(each_page(work, build_page));
    DW_TRY(add_touch(work, work->root, -1));

    int page_bytes = work->build->slots * DISPLAY_BYTES;
    int pages = dw_max(1, ((int)work->display.used + page_bytes - 1) / page_bytes);
    int initial_bytes = dw_max(USUAL_INITIAL_BYTES, ((int)work->initial.used + 1) / 2 * 2);
    DW_TRY(emit_touch(work));
    DW_TRY(emit_padded(work, "display_file", "14_variables.bin", &work->display,
                       (size_t)pages * (size_t)page_bytes));
    DW_TRY(emit_padded(work, "initial_file", "22_ram.bin", &work->initial, (size_t)initial_bytes));
    DW_TRY(each_item(work, "icon_libraries", dw_ogus_build_icons));
    DW_TRY(each_item(work, "fonts", dw_ogus_build_font));
    return each_item(work, "files", dw_ogus_build_copy);
}

dispwire_status dw_ogus_build(builder *build, const dw_file *project)
{
    dw_error *error = &build->assets->error;
    node root;

    DW_TRY(dw_node_parse(project, &root, error));
    job *work = calloc(1, sizeof *work);
    /* The touch file comes last, with room for an end mark that passes its limit. */
    uint8_t *bytes = calloc(1, MAX_DISPLAY_FILE_BYTES + 2 * SLOT_BYTES + 2);
    dispwire_status status;

    build->names = (project_names){json_object(), json_object()};
    build->emitted = json_object();
    if (work && bytes && build->names.pages && build->names.variables && build->emitted) {
        work->build = build;
        work->root = &root;
        work->display.bytes = bytes;
        work->initial.bytes = bytes + MAX_DISPLAY_FILE_BYTES;
        work->touch.bytes = work->initial.bytes + SLOT_BYTES;
        status = run(work);
    } else {
        status = dw_out_of_memory(error);
    }
    free(bytes);
    free(work);
    json_decref(root.json);
    return status;
}

void dw_ogus_builder_clear(builder *build)
{
    json_decref(build->names.pages);
    json_decref(build->names.variables);
    json_decref(build->emitted);
}
