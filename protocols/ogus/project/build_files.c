#include "ogus/project/build_files.h"
#include "assets/picture.h"
#include "base/bmp.h"
#include "base/text.h"
#include "gfx/surface.h"
#include "ogus/project/encode.h"
#include <dispwire/font.h>

#include <stdlib.h>
#include <string.h>

#define MAX_CARD_BYTES ((uint64_t)2 << 30)

/* Puts the place in the project before the message of a failure. */
static dispwire_status placed(const node *place, dispwire_status status)
{
    if (status != DISPWIRE_OK)
        dw_node_blame(place, "%s", place->error->message);
    return status == DISPWIRE_ERROR_ARGUMENT ? DISPWIRE_ERROR_FORMAT : status;
}

static dispwire_status claim_name(builder *build, const node *owner, const char *name)
{
    char folded[MAX_FILE_NAME_BYTES] = "";
    size_t length = strlen(name);

    if (length >= sizeof folded || length == strspn(name, ".") || strpbrk(name, "/\\"))
        return dw_node_fail(owner, "'%.80s' is not a plain file name", name);
    for (size_t i = 0; i < length; i++)
        folded[i] = (char)(name[i] == '-' ? '-' : dw_fold(name[i]));
    if (json_object_get(build->emitted, folded))
        return dw_node_fail(owner, "the card has a file named %s already", name);
    if (json_object_set_new(build->emitted, folded, json_null()) != 0)
        return dw_out_of_memory(owner->error);
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_emit(builder *build, const node *owner, const char *usual,
                             const uint8_t *bytes, size_t size)
{
    node given = dw_node_get(owner, "card_name");
    const char *name = usual;
    int number;
    int usual_number;
    file_role role = dw_ogus_role(usual, &usual_number);

    if (given.json)
        DW_TRY(dw_node_string(&given, &name));
    DW_TRY(claim_name(build, owner, name));
    if (dw_ogus_role(name, &number) != role || number != usual_number)
        return dw_node_fail(&given, "the number and suffix must be those of %s", usual);
    build->total_bytes += size;
    if (build->total_bytes > MAX_CARD_BYTES || json_object_size(build->emitted) > MAX_CARD_FILES)
        return dw_node_fail(owner, "the card passes the limit of 2 GiB or of %d files",
                            MAX_CARD_FILES);
    DW_TRY(placed(owner, dw_file_check_size(name, size, dw_ogus_size_limit(role), owner->error)));
    return build->sink.take(build->sink.context, &(dw_file){name, bytes, size});
}

/* The caller frees `bytes`. */
static dispwire_status load(builder *build, const node *path, size_t limit, uint8_t **bytes,
                            dw_file *file)
{
    *bytes = NULL;
    DW_TRY(dw_node_string(path, &file->name));
    DW_TRY(placed(path, build->load(build->sink.context, file->name, limit, bytes, &file->size)));
    file->bytes = *bytes;
    return DISPWIRE_OK;
}

static dispwire_status load_image(builder *build, const node *path, dispwire_color background,
                                  dispwire_image **image)
{
    uint8_t *bytes;
    dw_file file;
    dispwire_status status = load(build, path, dw_ogus_size_limit(ROLE_PICTURE), &bytes, &file);

    if (status == DISPWIRE_OK)
        status = placed(path, dispwire_assets_decode_image(build->assets, file.name, bytes,
                                                           file.size, background, image));
    free(bytes);
    return status;
}

static const char *base_name(const char *path)
{
    const char *base = path + strlen(path);

    while (base > path && base[-1] != '/' && base[-1] != '\\')
        base--;
    return base;
}

/* The name of the source, led by the number unless it is already. */
static void name_after(const node *source, int id, const char *suffix,
                       char name[MAX_FILE_NAME_BYTES])
{
    const char *base = base_name(json_string_value(source->json));
    const char *dot = strrchr(base, '.');
    int length = (int)(dot ? (size_t)(dot - base) : strlen(base));
    int number;

    (void)dw_ogus_role(base, &number);
    if (number == id)
        (void)snprintf(name, MAX_FILE_NAME_BYTES, "%.*s.%s", length, base, suffix);
    else
        (void)snprintf(name, MAX_FILE_NAME_BYTES, "%d_%.*s.%s", id, length, base, suffix);
}

static dispwire_status emit_bmp(builder *build, const node *page, const char *name,
                                dispwire_image *image)
{
    size_t stride = dw_bmp_stride(image->width);
    size_t size = dw_bmp_size(image->width, image->height);

    DW_TRY(placed(page,
                  dw_file_check_size(name, size, dw_ogus_size_limit(ROLE_PICTURE), page->error)));
    uint8_t *bytes = calloc(1, size);
    if (!bytes)
        return dw_out_of_memory(page->error);
    dw_bmp_start(bytes, image->width, image->height);
    for (int y = 0; y < image->height; y++) {
        const uint8_t *from = dw_picture_row(image, y);
        uint8_t *to = bytes + size - stride * (size_t)(y + 1);

        for (int i = 0; i < image->width * DW_RGB_BYTES; i++)
            to[i] = from[i + 2 - 2 * (i % DW_RGB_BYTES)];
    }
    dispwire_status status = dw_ogus_emit(build, page, name, bytes, size);
    free(bytes);
    return status;
}

dispwire_status dw_ogus_build_picture(builder *build, const node *page, int id)
{
    node path = dw_node_get(page, "picture");
    char name[MAX_FILE_NAME_BYTES];
    dispwire_image *image;

    if (!path.json)
        return DISPWIRE_OK;
    DW_TRY(load_image(build, &path, DISPWIRE_BLACK, &image));
    name_after(&path, id, "bmp", name);
    dispwire_status status = emit_bmp(build, page, name, image);
    free(image);
    return status;
}

typedef struct icon_file {
    uint8_t *bytes;
    size_t size;
    int64_t last_id;
} icon_file;

static dispwire_status append_icon(icon_file *file, const node *entry, dispwire_image *image,
                                   uint16_t transparent)
{
    size_t size = file->size + 2 * (size_t)image->width * (size_t)image->height;

    if (image->width > MAX_ICON_SIDE || image->height > MAX_ICON_SIDE)
        return dw_node_fail(entry, "%dx%d pixels, but an icon's sides are at most %d", image->width,
                            image->height, MAX_ICON_SIDE);
    DW_TRY(placed(entry, dw_file_check_size("the library", size, FLASH_BYTES, entry->error)));
    uint8_t *grown = realloc(file->bytes, size);
    if (!grown)
        return dw_out_of_memory(entry->error);
    file->bytes = grown;
    dw_ogus_icon_set(grown, (int)file->last_id,
                     &(card_icon){image->width, image->height, transparent, file->size});
    for (int y = 0; y < image->height; y++) {
        const uint8_t *rgb = dw_picture_row(image, y);

        for (int x = 0; x < image->width; x++, rgb += DW_RGB_BYTES, file->size += 2)
            dw_put_be16(grown + file->size, dw_to_rgb565(DISPWIRE_RGB(rgb[0], rgb[1], rgb[2])));
    }
    return DISPWIRE_OK;
}

static dispwire_status add_icon(builder *build, const node *entry, icon_file *file)
{
    node id = dw_node_get(entry, "id");
    node path = dw_node_get(entry, "picture");
    node color = dw_node_get(entry, "transparent");
    int64_t transparent = 0;
    dispwire_image *image;

    DW_TRY(dw_node_object(entry, "id picture transparent"));
    if (id.json || ++file->last_id == ICON_COUNT)
        DW_TRY(dw_node_integer(&id, 0, ICON_COUNT - 1, &file->last_id));
    if (dw_ogus_icon_get(file->bytes, (int)file->last_id).width)
        return dw_node_fail(entry, "there is an icon %d already", (int)file->last_id);
    if (color.json)
        DW_TRY(dw_ogus_encode_color(&color, &transparent));
    DW_TRY(load_image(build, &path, dw_from_rgb565((dw_pixel)transparent), &image));
    dispwire_status status = append_icon(file, entry, image, (uint16_t)transparent);
    free(image);
    return status;
}

dispwire_status dw_ogus_build_icons(builder *build, const node *library)
{
    node id = dw_node_get(library, "id");
    node icons = dw_node_get(library, "icons");
    char name[MAX_FILE_NAME_BYTES];
    int64_t slot;

    DW_TRY(dw_node_object(library, "id card_name icons"));
    DW_TRY(dw_node_integer(&id, 0, SLOT_COUNT - 1, &slot));
    DW_TRY(dw_node_list(&icons));
    icon_file file = {calloc(1, ICON_DIRECTORY_BYTES), ICON_DIRECTORY_BYTES, -1};
    dispwire_status status = file.bytes ? DISPWIRE_OK : dw_out_of_memory(library->error);
    for (size_t i = 0; i < json_array_size(icons.json) && status == DISPWIRE_OK; i++) {
        node entry = dw_node_at(&icons, i);

        status = add_icon(build, &entry, &file);
    }
    (void)snprintf(name, sizeof name, "%d_icons.ICO", (int)slot);
    if (status == DISPWIRE_OK)
        status = dw_ogus_emit(build, library, name, file.bytes, file.size);
    free(file.bytes);
    return status;
}

static dispwire_status read_font_options(const node *font, dispwire_font_options *options)
{
    node width = dw_node_get(font, "width");
    node height = dw_node_get(font, "height");
    node encoding = dw_node_get(font, "encoding");
    node charset = dw_node_get(font, "charset");
    const char *name = "8bit";
    dw_choice choice;
    int64_t pixels;

    DW_TRY(dw_node_object(font, "id card_name source width height encoding charset"));
    DW_TRY(dw_node_integer(&width, 1, UINT8_MAX, &pixels));
    options->width = (int)pixels;
    DW_TRY(dw_node_integer(&height, 1, UINT8_MAX, &pixels));
    options->height = (int)pixels;
    if (encoding.json)
        DW_TRY(dw_node_string(&encoding, &name));
    if (!dw_choice_by_name(TEXT_ENCODINGS, name, &choice))
        return dw_node_fail(&encoding, "expected one of: " TEXT_ENCODINGS);
    options->format = (dispwire_font_format)(DISPWIRE_FONT_FORMAT_OGUS_8BIT + choice.value);
    return charset.json ? dw_node_string(&charset, &options->charset) : DISPWIRE_OK;
}

static dispwire_status convert_font(builder *build, const node *font, const node *source, int slot)
{
    dispwire_font_options options = {.size = sizeof options};
    dispwire_font *face = NULL;
    dispwire_font_file *converted = NULL;
    char name[MAX_FILE_NAME_BYTES];
    uint8_t *bytes;
    dw_file file;

    DW_TRY(read_font_options(font, &options));
    dispwire_status status = load(build, source, DISPWIRE_FONT_MAX_BYTES, &bytes, &file);
    if (status == DISPWIRE_OK)
        status = placed(source, dispwire_font_decode(build->assets, file.name, bytes, file.size,
                                                     options.height, &face));
    if (status == DISPWIRE_OK)
        status = placed(font, dispwire_font_convert(build->assets, face, &options, &converted));
    if (status == DISPWIRE_OK) {
        name_after(source, slot, "dzk", name);
        status = dw_ogus_emit(build, font, name, converted->bytes, converted->size);
    }
    free(converted);
    dispwire_font_free(face);
    free(bytes);
    return status;
}

dispwire_status dw_ogus_build_font(builder *build, const node *font)
{
    node id = dw_node_get(font, "id");
    node path = dw_node_get(font, "file");
    node source = dw_node_get(font, "source");
    char name[MAX_FILE_NAME_BYTES];
    int64_t slot;
    uint8_t *bytes;
    dw_file file;
    int number;

    DW_TRY(dw_node_object(font, NULL));
    DW_TRY(dw_node_integer(&id, 0, SLOT_COUNT - 1, &slot));
    if (source.json)
        return convert_font(build, font, &source, (int)slot);
    DW_TRY(dw_node_object(font, "id card_name file source"));
    dispwire_status status = load(build, &path, FLASH_BYTES, &bytes, &file);
    if (status == DISPWIRE_OK) {
        const char *base = base_name(file.name);
        bool fits = dw_ogus_role(base, &number) == ROLE_FONT && number == slot;

        name_after(&path, (int)slot, "dzk", name);
        status = dw_ogus_emit(build, font, fits ? base : name, bytes, file.size);
    }
    free(bytes);
    return status;
}

dispwire_status dw_ogus_build_copy(builder *build, const node *entry)
{
    uint8_t *bytes;
    dw_file file;
    dispwire_status status = load(build, entry, dw_ogus_size_limit(ROLE_OTHER), &bytes, &file);

    if (status == DISPWIRE_OK)
        status = dw_ogus_emit(build, entry, base_name(file.name), bytes, file.size);
    free(bytes);
    return status;
}
