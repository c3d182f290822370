#include "ogus/project/dump.h"
#include "assets/context.h"
#include "base/text.h"
#include "ogus/project/decode.h"
#include "ogus/project/print.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* So that what we write stays within the limits of what we read. */
    MAX_DISPLAY_RECORDS = 16384,
    WORDS_A_LINE = 12,
    MIN_TEXT_BYTES = 3,
    NAME_BYTES = 3 * MAX_FILE_NAME_BYTES,
    PATH_BYTES = NAME_BYTES + 32,
};

/* These take their value, and any argument may be null: a failure is noted, and told at the end. */
static json_t *set(dumper *dump, json_t *object, const char *key, json_t *value)
{
    bool failed = json_object_set_new(object, key, value) != 0;

    dump->out_of_memory |= failed;
    return failed ? NULL : value;
}

static json_t *member(dumper *dump, json_t *object, const char *key, json_t *(*make)(void))
{
    json_t *found = json_object_get(object, key);

    return found ? found : set(dump, object, key, make());
}

static json_t *append(dumper *dump, json_t *object, const char *key, json_t *value)
{
    bool failed = json_array_append_new(member(dump, object, key, json_array), value) != 0;

    dump->out_of_memory |= failed;
    return failed ? NULL : value;
}

static json_t *find_page(dumper *dump, int id, bool create)
{
    json_t *pages = member(dump, dump->project, "pages", json_object);
    char key[16];

    (void)snprintf(key, sizeof key, "%d", id);
    json_t *page = json_object_get(pages, key);
    return page || !create ? page : set(dump, pages, key, json_pack("{si}", "id", id));
}

/* JSON holds only Unicode, but cards have names in GBK. The panel reads only their numbers. */
static void clean_name(const char *name, char clean[NAME_BYTES])
{
    size_t used = 0;

    for (const char *next = name; *name && used + 5 < NAME_BYTES; name = next) {
        uint32_t character = dw_utf8_next(&next);

        if (character == DW_REPLACEMENT_CHARACTER || character < ' ' || character == '\\') {
            used += (size_t)snprintf(clean + used, 4, "%%%02X", (uint8_t)*name);
        } else {
            memcpy(clean + used, name, (size_t)(next - name));
            used += (size_t)(next - name);
        }
    }
    clean[used] = '\0';
}

static dispwire_status copy_file(dumper *dump, const dw_file *file, int font)
{
    char name[NAME_BYTES];
    char path[PATH_BYTES];

    clean_name(file->name, name);
    (void)snprintf(path, sizeof path, "%s/%s", font < 0 ? "files" : "fonts", name);
    if (font < 0)
        append(dump, dump->project, "files", json_string(path));
    else
        append(dump, dump->project, "fonts", json_pack("{siss}", "id", font, "file", path));
    return dump->sink.take(dump->sink.context, &(dw_file){path, file->bytes, file->size});
}

static dispwire_status dump_picture(dumper *dump, const dw_file *file, int id)
{
    json_t *page = find_page(dump, id, true);
    char name[NAME_BYTES];
    char path[PATH_BYTES];
    dispwire_image *image;

    clean_name(file->name, name);
    const char *suffix = strrchr(name, '.');
    (void)snprintf(path, sizeof path, "pages/%.*s.png", (int)(suffix - name), name);
    set(dump, page, "picture", json_string(path));
    if (strcmp(suffix, ".bmp") != 0)
        set(dump, page, "card_name", json_string(name));
    DW_TRY(dispwire_assets_decode_image(dump->assets, file->name, file->bytes, file->size,
                                        DISPWIRE_BLACK, &image));
    dispwire_status status = dump->take_image(dump->sink.context, path, image);
    free(image);
    return status;
}

static dispwire_status dump_icon(dumper *dump, const dw_file *file, const card_icon *icon,
                                 const char *path)
{
    size_t count = (size_t)icon->width * (size_t)icon->height;
    uint16_t *pixels = malloc(count * sizeof *pixels);
    dispwire_image image =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB565, icon->width, icon->height, 0, pixels);

    if (!pixels)
        return dw_out_of_memory(&dump->assets->error);
    for (size_t i = 0; i < count; i++)
        pixels[i] = dw_get_be16(file->bytes + icon->offset + 2 * i);
    dispwire_status status = dump->take_image(dump->sink.context, path, &image);
    free(pixels);
    return status;
}

static dispwire_status dump_icons(dumper *dump, const dw_file *file, int slot)
{
    char name[NAME_BYTES];
    char path[PATH_BYTES];

    clean_name(file->name, name);
    json_t *library = append(dump, dump->project, "icon_libraries",
                             json_pack("{siss}", "id", slot, "card_name", name));
    for (int id = 0; id < ICON_COUNT; id++) {
        card_icon icon = dw_ogus_icon_get(file->bytes, id);

        if (!icon.width)
            continue;
        (void)snprintf(path, sizeof path, "icons/%d/%d.png", slot, id);
        append(dump, library, "icons",
               json_pack("{sissso}", "id", id, "picture", path, "transparent",
                         dw_ogus_decode_color(icon.transparent)));
        DW_TRY(dump_icon(dump, file, &icon, path));
    }
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_dump_file(dumper *dump, const dw_file *file)
{
    int number;
    file_role role = dw_ogus_role(file->name, &number);
    bool first;

    if (!dump->project)
        dump->project = json_object();
    DW_TRY(dw_ogus_survey_take(dump->card, file, &first));
    if (!first || role == ROLE_OTHER)
        return copy_file(dump, file, -1);
    if (role == ROLE_FONT)
        return copy_file(dump, file, number);
    if (role == ROLE_PICTURE)
        return dump_picture(dump, file, number);
    return role == ROLE_ICONS ? dump_icons(dump, file, number) : DISPWIRE_OK;
}

static void dump_config(dumper *dump, const card_config *config)
{
    json_t *object = set(dump, dump->project, "config", json_object());
    char key[16];

    for (int i = 0; i < REGISTER_COUNT; i++) {
        (void)snprintf(key, sizeof key, "R%X", (unsigned)i);
        if (config->registers[i] >= 0)
            set(dump, object, key, json_sprintf("%02X", (unsigned)config->registers[i]));
    }
    for (size_t i = 0; i < config->directive_count; i++)
        append(dump, object, "directives", json_string(config->directives[i]));
}

/* Returns null, and says so in the project, if the card has no such file. */
static json_t *describe(dumper *dump, const char *key, const dw_file *file)
{
    char name[NAME_BYTES];

    if (!file->name) {
        set(dump, dump->project, key, json_false());
        return NULL;
    }
    clean_name(file->name, name);
    return set(dump, dump->project, key, json_pack("{ss}", "card_name", name));
}

/* Records go into their pages for as long as that keeps their order. */
static void dump_touch(dumper *dump, const dw_file *file)
{
    json_t *about = describe(dump, "touch_file", file);
    size_t at = 0;
    int last_page = 0;

    if (!about)
        return;
    for (size_t size; (size = dw_ogus_touch_size(file->bytes + at, file->size - at)); at += size) {
        json_t *record = dw_ogus_decode(&dw_ogus_touch, file->bytes + at, size);
        int page = dw_get_be16(file->bytes + at);

        last_page = page < last_page ? PAGE_COUNT : page;
        if (last_page == PAGE_COUNT)
            set(dump, append(dump, dump->project, "touch", record), "page", json_integer(page));
        else
            append(dump, find_page(dump, page, true), "touch", record);
    }
    if (file->size - at != 2 || dw_get_be16(file->bytes + at) != TOUCH_END)
        set(dump, about, "end", dw_ogus_decode_bytes(file->bytes + at, file->size - at));
}

/* Pads the last one with zeros. False for an empty slot. */
static bool get_display(const dw_file *file, int index, uint8_t record[DISPLAY_BYTES])
{
    int at = index * DISPLAY_BYTES;

    memset(record, 0, DISPLAY_BYTES);
    memcpy(record, file->bytes + at, (size_t)dw_min(DISPLAY_BYTES, (int)file->size - at));
    return memcmp(record, (const uint8_t[DISPLAY_BYTES]){0}, DISPLAY_BYTES) != 0;
}

static dispwire_status dump_display(dumper *dump, const dw_file *file)
{
    int slots = dw_ogus_survey_slots(dump->card);
    int count = ((int)file->size + DISPLAY_BYTES - 1) / DISPLAY_BYTES;
    uint8_t record[DISPLAY_BYTES];
    int used = 0;
    int next = 0;

    for (int i = 0; i < count; i++)
        used += get_display(file, i, record);
    if (used > MAX_DISPLAY_RECORDS || dw_ogus_is_second_generation(file)) {
        dw_ogus_survey_report(dump->card, DISPWIRE_OGUS_SEVERITY_WARNING,
                              "%s is kept as it is, in files/", file->name);
        describe(dump, "display_file", &(dw_file){0});
        return copy_file(dump, file, -1);
    }
    json_t *about = describe(dump, "display_file", file);
    if (!about)
        return DISPWIRE_OK;
    for (int i = 0; i < count; i++) {
        if (!get_display(file, i, record))
            continue;
        json_t *object = append(dump, find_page(dump, i / slots, true), "display",
                                dw_ogus_decode(&dw_ogus_display, record, DISPLAY_BYTES));
        if (i != next && i % slots != 0)
            set(dump, object, "slot", json_integer(i % slots));
        next = i + 1;
    }
    if ((int)file->size != dw_max(1, (next + slots - 1) / slots) * slots * DISPLAY_BYTES)
        set(dump, about, "size", json_integer((json_int_t)file->size));
    if (slots != dw_ogus_config_slots(&dump->card->config))
        set(dump, about, "slots", json_integer(slots));
    return DISPWIRE_OK;
}

static unsigned word_at(const dw_file *file, size_t at)
{
    return at + 1 < file->size ? dw_get_be16(file->bytes + at)
           : at < file->size   ? (unsigned)file->bytes[at] << 8
                               : 0;
}

/* Takes text, or a run of words that are not zero, and moves past it. */
static json_t *take_values(dumper *dump, const dw_file *file, size_t *at)
{
    const char *text = (const char *)file->bytes + *at;
    size_t length = 0;

    while (*at + length < file->size && text[length] >= ' ' && text[length] <= '~')
        length++;
    if (length % 2 && (word_at(file, *at + length - 1) & 0xFF))
        length--;
    if (length >= MIN_TEXT_BYTES) {
        *at += length + length % 2;
        return json_pack("{ss%}", "text", text, length);
    }
    if (!word_at(file, *at + 2)) {
        *at += 2;
        return json_integer(word_at(file, *at - 2));
    }
    json_t *words = json_array();
    for (int i = 0; i < WORDS_A_LINE && word_at(file, *at); i++, *at += 2)
        dump->out_of_memory |= json_array_append_new(words, json_integer(word_at(file, *at))) != 0;
    return words;
}

static void dump_initial(dumper *dump, const dw_file *file)
{
    json_t *about = describe(dump, "initial_file", file);
    char key[32];

    for (size_t at = 0; at < file->size;) {
        if (!word_at(file, at)) {
            at += 2;
            continue;
        }
        (void)snprintf(key, sizeof key, "0x%04zX", at / 2);
        json_t *values = take_values(dump, file, &at);
        set(dump, member(dump, dump->project, "initial", json_object), key, values);
    }
    if (about && file->size != USUAL_INITIAL_BYTES)
        set(dump, about, "size", json_integer((json_int_t)file->size));
}

/* What people edit comes first. */
static json_t *put_in_order(dumper *dump)
{
    static const char *const keys[] = {"config",     "variables",      "initial",     "pages",
                                       "touch",      "icon_libraries", "fonts",       "files",
                                       "touch_file", "display_file",   "initial_file"};
    json_t *ordered = json_pack("{si}", "version", PROJECT_VERSION);

    member(dump, dump->project, "variables", json_object);
    member(dump, dump->project, "pages", json_object);
    for (size_t i = 0; i < DW_COUNT(keys); i++) {
        json_t *value = json_object_get(dump->project, keys[i]);

        if (value)
            set(dump, ordered, keys[i], json_incref(value));
    }
    set(dump, ordered, "pages", json_array());
    for (int id = 0; id < PAGE_COUNT; id++) {
        json_t *page = find_page(dump, id, false);

        if (page)
            append(dump, ordered, "pages", json_incref(page));
    }
    return ordered;
}

dispwire_status dw_ogus_dump_finish(dumper *dump)
{
    const dw_file *files = dump->card->singles;
    size_t size;

    if (files[ROLE_CONFIG].name)
        dump_config(dump, &dump->card->config);
    dump_touch(dump, &files[ROLE_TOUCH]);
    DW_TRY(dump_display(dump, &files[ROLE_DISPLAY]));
    dump_initial(dump, &files[ROLE_INITIAL]);

    json_t *project = put_in_order(dump);
    char *text = dump->out_of_memory ? NULL : dw_ogus_print_json(project, &size);
    json_decref(project);
    if (!text)
        return dw_out_of_memory(&dump->assets->error);
    dispwire_status status = dw_file_check_size(PROJECT_FILE, size, DISPWIRE_ASSETS_MAX_TEXT_BYTES,
                                                &dump->assets->error);
    if (status == DISPWIRE_OK)
        status = dump->sink.take(dump->sink.context,
                                 &(dw_file){PROJECT_FILE, (const uint8_t *)text, size});
    free(text);
    return status;
}

void dw_ogus_dumper_clear(dumper *dump)
{
    json_decref(dump->project);
}
