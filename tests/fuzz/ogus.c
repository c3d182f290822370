/* What OGUS keeps: the canvas in a panel's RAM, the files of a card, and project.json. */
#include "fuzz/fuzz.h"

#include "assets/context.h"
#include "ogus/layout.h"
#include "ogus/project/build.h"
#include "ogus/project/check.h"
#include "ogus/project/dump.h"
#include "ogus/project/records.h"
#include <dispwire/upload.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CARD "OD_GUI"
#define SMALL_PICTURE "P1 2 2 0 1 1 0"

enum {
    MOST_LISTS = 16,
    LISTED_ICON_BYTES = 4 * 8,
    CARD_SEEDS = 24,
    RECORDS_A_SEED = 3,
    SMALL = 60, /* a coordinate on any screen, and an address that the initial values reach */
    TOUCHES = 3,
    TOUCH_MS = 250,
};

static dispwire_display *open_on(dispwire_sim *sim)
{
    const dispwire_open_options options = {sizeof options,
                                           .transport = dispwire_sim_get_transport(sim)};
    dispwire_display *lcd;

    FUZZ_CHECK(dispwire_open_with("ogus", &options, &lcd) == DISPWIRE_OK);
    return lcd;
}

static void write_ram(dispwire_display *lcd, int address, fuzz_input data)
{
    const dispwire_transfer job = {sizeof job, .slot = address, .data = data.bytes,
                                   .data_size = data.size};

    (void)dispwire_upload(lcd, &job);
}

/*
 * One handle leaves lists in the RAM, each as: variable, address, count of words, words. The next
 * reads them back to draw on them, and whatever they were, it can paint over them.
 */
void fuzz_canvas(const char *family, fuzz_input input)
{
    const dispwire_color blue = DISPWIRE_RGB(0, 0, 255);
    dispwire_sim *sim;

    (void)family;
    FUZZ_CHECK(dispwire_sim_new("ogus,model=agn320240,timing=off", &sim) == DISPWIRE_OK);
    dispwire_display *lcd = open_on(sim);

    for (int i = 0; i < MOST_LISTS && input.size; i++) {
        int variable = (int)fuzz_number(&input, 0, OGUS_VARIABLES - 1);
        fuzz_input pointer = fuzz_take(&input, 2);
        fuzz_input list = fuzz_take(&input, 2 * (size_t)fuzz_byte(&input));

        write_ram(lcd, ogus_description(variable), pointer);
        if (list.size && dw_get_be16(pointer.bytes) >= OGUS_HEAP &&
            dw_get_be16(pointer.bytes) < OGUS_HEAP_END)
            write_ram(lcd, dw_get_be16(pointer.bytes), list);
    }
    dispwire_close(lcd);

    lcd = open_on(sim);
    (void)dispwire_draw_pixel(lcd, 3, 3);
    (void)dispwire_flush(lcd);
    FUZZ_CHECK(dispwire_clear(lcd, blue) == DISPWIRE_OK && dispwire_flush(lcd) == DISPWIRE_OK);
    dispwire_close(lcd);
    dispwire_sim_advance(sim, TOUCH_MS);
    const dispwire_image *screen = dispwire_sim_get_screen(sim);
    const uint32_t *pixels = screen->pixels;

    FUZZ_CHECK(dispwire_sim_get_pixel(sim, 0, 0) == blue);
    FUZZ_CHECK(memcmp(pixels, pixels + 1, (screen->width * screen->height - 1) * sizeof *pixels) ==
               0);
    dispwire_sim_free(sim);
}

bool fuzz_seed_canvas(const char *family, size_t index, fuzz_seed *seed)
{
    static const fuzz_input samples[] = {
        FUZZ_LITERAL("\0\x04\0\x07\0\x04\0\x01\0\x01\0\x02\0\x30\0\x09\xF8\0"),
        FUZZ_LITERAL("\1\x04\0\x08\0\x01\0\x02\0\x01\0\x02\0\x1F\xFE\x01\0\x02\0\x1F"
                     "\2\x05\0\x06\0\x09\0\x01\0\x1F\0\x05\0\x02\0\x08"),
        FUZZ_LITERAL("\3\x6E\xF0\x0A\0\x0E\0\x01\0\x01\0\x02\0\x09\0\x02\0\0\xFF\xFF\xAA\x80\x55\0"
                     "\4\x03\x10\x08\0\x0F\0\x01\0\x01\0\x20\0\x02\0\x01\x12\x34\x56\x78"),
        FUZZ_LITERAL("\x3C\x04\0\x06\x18\x07\0\x02\0\x01\0\x02\0\x01\xFF\0"),
    };

    (void)family;
    return FUZZ_SEED_FROM(samples, index, seed);
}

/* In the input each is a 16-bit size and its bytes, and is absent if it has none. */
static const char *const card_paths[] = {CARD "/CONFIG.txt", CARD "/13.bin", CARD "/14.bin",
                                         CARD "/22.bin",     CARD "/24.ico", CARD "/0.bmp"};

enum {
    CARD_FILES = DW_COUNT(card_paths),
    ICONS = 4 /* those between CONFIG.txt and this keep every byte */
};

typedef struct trip {
    dispwire_assets assets;
    dispwire_ogus_project_options options;
    survey *card;
    dw_file files[CARD_FILES]; /* with no name if absent */
    uint8_t *icons;
    int owed; /* files that a build has yet to give back */
    fuzz_seed *seed;
} trip;

static void begin_trip(trip *self, fuzz_input *input)
{
    self->card =
        dw_ogus_survey_new(&self->options, DISPWIRE_OGUS_SEVERITY_WARNING, &self->assets.error);
    FUZZ_CHECK(self->card);
    for (size_t i = 0; i < CARD_FILES; i++) {
        fuzz_input part = fuzz_take(input, (size_t)fuzz_number(input, 0, UINT16_MAX));

        if (part.size)
            self->files[i] = (dw_file){strchr(card_paths[i], '/') + 1, part.bytes, part.size};
    }
    if (!self->files[ICONS].name)
        return;
    /* The input has only the first entries of the long directory, and then the pixels. */
    fuzz_input pixels = {self->files[ICONS].bytes, self->files[ICONS].size};
    fuzz_input listed = fuzz_take(&pixels, LISTED_ICON_BYTES);

    self->icons = calloc(1, ICON_DIRECTORY_BYTES + pixels.size);
    FUZZ_CHECK(self->icons);
    memcpy(self->icons, listed.bytes, listed.size);
    memcpy(self->icons + ICON_DIRECTORY_BYTES, pixels.bytes, pixels.size);
    self->files[ICONS].bytes = self->icons;
    self->files[ICONS].size = ICON_DIRECTORY_BYTES + pixels.size;
}

static void end_trip(trip *self)
{
    dw_ogus_survey_free(self->card);
    free(self->icons);
}

static dispwire_status load_anything(void *context, const char *name, size_t limit, uint8_t **bytes,
                                     size_t *size)
{
    (void)context;
    (void)name;
    (void)limit;
    *bytes = (uint8_t *)fuzz_string((fuzz_input)FUZZ_LITERAL(SMALL_PICTURE));
    *size = strlen(SMALL_PICTURE);
    return DISPWIRE_OK;
}

static dispwire_status build(trip *self, const dw_file *project,
                             dispwire_status (*take)(void *, const dw_file *))
{
    builder work = {.assets = &self->assets, .sink = {take, self}, .load = load_anything};
    dispwire_status status = dw_ogus_build(&work, project);

    self->card->slots = work.slots;
    dw_ogus_builder_clear(&work);
    return status;
}

static dispwire_status compare(void *context, const dw_file *file)
{
    trip *self = context;

    for (const dw_file *old = &self->files[1]; old < &self->files[ICONS]; old++) {
        if (old->name && strcmp(old->name, file->name) == 0) {
            FUZZ_CHECK(file->size == old->size && memcmp(file->bytes, old->bytes, old->size) == 0);
            self->owed--;
        }
    }
    return DISPWIRE_OK;
}

/* A file that the dump keeps as it is has thereby come back. */
static dispwire_status take_dumped(void *context, const dw_file *file)
{
    trip *self = context;
    const char *slash = strrchr(file->name, '/');

    if (slash) {
        for (size_t i = 1; i < ICONS; i++) {
            if (self->files[i].name && strcmp(self->files[i].name, slash + 1) == 0) {
                (void)compare(self, &(dw_file){slash + 1, file->bytes, file->size});
                self->files[i].name = NULL;
            }
        }
    } else if (self->seed) {
        fuzz_append(self->seed, file->bytes, file->size);
    } else {
        FUZZ_CHECK(build(self, file, compare) == DISPWIRE_OK && self->owed == 0);
    }
    return DISPWIRE_OK;
}

static dispwire_status drop_image(void *context, const char *name, const dispwire_image *image)
{
    (void)context;
    FUZZ_CHECK(*name && image->width > 0 && image->height > 0);
    return DISPWIRE_OK;
}

/* Whatever can be dumped can be built, and gives the files 13, 14 and 22 back byte for byte. */
static void dump(trip *self)
{
    dumper work = {&self->assets, self->card, {take_dumped, self}, .take_image = drop_image};
    dispwire_status status = DISPWIRE_OK;

    for (size_t i = 0; i < CARD_FILES && status == DISPWIRE_OK; i++) {
        if (!self->files[i].name)
            continue;
        self->owed += i > 0 && i < ICONS;
        status = dw_ogus_dump_file(&work, &self->files[i]);
    }
    if (status == DISPWIRE_OK && work.project && dw_ogus_check(self->card) == DISPWIRE_OK)
        FUZZ_CHECK(dw_ogus_dump_finish(&work) == DISPWIRE_OK);
    dw_ogus_dumper_clear(&work);
}

static void run_card(const trip *self, fuzz_input touches)
{
    dispwire_sim *sim;

    fuzz_enter_folder(CARD);
    fuzz_enter_folder("..");
    for (size_t i = 0; i < CARD_FILES; i++) {
        (void)unlink(card_paths[i]);
        if (self->files[i].name)
            fuzz_write_file(card_paths[i], self->files[i].bytes, self->files[i].size);
    }
    if (dispwire_sim_new("ogus,model=agn320240,timing=off,project=" CARD, &sim) == DISPWIRE_OK) {
        for (int i = 0; i < 2 * TOUCHES; i++) {
            int x = fuzz_byte(&touches) % SMALL;

            (void)dispwire_sim_touch(sim, 0, i % 2 == 0, x, fuzz_byte(&touches) % SMALL);
            dispwire_sim_advance(sim, TOUCH_MS);
        }
        FUZZ_CHECK(dispwire_sim_get_screen(sim)->pixels);
    } else {
        FUZZ_CHECK(*dispwire_sim_error_message(sim));
    }
    dispwire_sim_free(sim);
}

void fuzz_card(const char *family, fuzz_input input)
{
    trip self = {0};

    (void)family;
    begin_trip(&self, &input);
    run_card(&self, input);
    dump(&self);
    end_trip(&self);
}

static void append_part(fuzz_seed *seed, const void *bytes, size_t size)
{
    fuzz_append(seed, (uint8_t[]){(uint8_t)(size >> 8), (uint8_t)size}, 2);
    fuzz_append(seed, bytes, size);
}

static void fill_field(const record_field *field, uint8_t *record, fuzz_input *noise)
{
    if (field->kind == FIELD_AREA) {
        memcpy(record + field->at, (uint8_t[]){0, 1, 0, 1, 0, SMALL, 0, SMALL}, field->size);
    } else if (field->kind < FIELD_POINT) {
        uint32_t value = fuzz_byte(noise) % (field->kind == FIELD_NUMBER ? SMALL : 2);

        dw_ogus_field_set(field, record,
                          field->kind == FIELD_LIBRARY ? FIRST_USER_SLOT
                          : field->required            ? value
                                                       : field->fallback);
    }
}

static void append_records(fuzz_seed *seed, const record_family *family, size_t first,
                           fuzz_input *noise)
{
    uint8_t bytes[(RECORDS_A_SEED + 1) * MAX_RECORD_BYTES];
    const record_field *field;
    size_t count = 1;
    size_t size = 0;

    while (family->types[count].name)
        count++;
    for (size_t i = first; i < first + RECORDS_A_SEED; i++) {
        const record_type *type = &family->types[i % count];

        dw_ogus_blank_record(family, type, bytes + size);
        for (size_t k = 0; (field = dw_ogus_field(type, k)); k++)
            fill_field(field, bytes + size, noise);
        size += type->size;
    }
    dw_put_be16(bytes + size, TOUCH_END);
    append_part(seed, bytes, size + (family == &dw_ogus_touch ? 2 : 0));
}

/* Together they hold every type of record. */
bool fuzz_seed_card(const char *family, size_t index, fuzz_seed *seed)
{
    static const char config[] = "R1=07 ; baud\r\nR2=0C\r\nR3=5A\r\nRA=A5\r\nTP_CORRECT\r\n";
    fuzz_input noise = {seed->bytes + FUZZ_MAX_BYTES / 2, FUZZ_MAX_BYTES / 2};
    uint8_t icons[LISTED_ICON_BYTES + 8] = {0};
    fuzz_seed picture = *seed;

    (void)family;
    append_part(seed, config, strlen(config));
    append_records(seed, &dw_ogus_touch, index, &noise);
    append_records(seed, &dw_ogus_display, index, &noise);
    append_part(seed, "\0\1Hello\0\xFF\xFF", 10);
    for (int id = 0; id < 2; id++)
        dw_ogus_icon_set(icons, id, &(card_icon){2, 2, 1, ICON_DIRECTORY_BYTES});
    append_part(seed, icons, index % 3 ? 0 : sizeof icons);
    FUZZ_CHECK(fuzz_seed_picture(family, index / 2, &picture));
    append_part(seed, picture.bytes, index % 2 ? 0 : picture.size);
    seed->size += 4 * TOUCHES;
    return index < CARD_SEEDS;
}

static dispwire_status take_built(void *context, const dw_file *file)
{
    trip *self = context;

    FUZZ_CHECK(*file->name && !strpbrk(file->name, "/\\") && strcmp(file->name, "..") != 0);
    return dw_ogus_survey_take(self->card, file, &(bool){false});
}

void fuzz_project(const char *family, fuzz_input input)
{
    trip self = {0};

    (void)family;
    begin_trip(&self, &(fuzz_input){input.bytes, 0});
    if (build(&self, &(dw_file){PROJECT_FILE, input.bytes, input.size}, take_built) == DISPWIRE_OK)
        (void)dw_ogus_check(self.card);
    else
        FUZZ_CHECK(*dispwire_assets_error_message(&self.assets));
    end_trip(&self);
}

/* What only people write, and then the dumps of the cards' seeds. */
bool fuzz_seed_project(const char *family, size_t index, fuzz_seed *seed)
{
    static const fuzz_input samples[] = {
        FUZZ_LITERAL("{\"version\": 1, /* a */ \"variables\": {\"v\": \"0x10\"}, // b\n"
                     "\"initial\": {\"v\": [1, -2], \"v+4\": {\"text\": \"Hi\"}},\n"
                     "\"pages\": [{\"name\": \"p\", \"id\": 2, \"picture\": \"a.pbm\", \"touch\": "
                     "[{\"type\": \"button\", \"area\": [0, 0, 9, 9], \"goto\": \"p\"}], "
                     "\"display\": [{\"type\": \"raw\", \"slot\": 3, \"bytes\": \"5A 30\"}]}]}"),
        FUZZ_LITERAL("{\"version\": 1, \"files\": [\"a/30.bin\"], \"touch_file\": false, "
                     "\"fonts\": [{\"id\": 25, \"file\": \"f\", \"card_name\": \"25.dzk\"}, "
                     "{\"id\": 26, \"source\": \"s\", \"width\": 8, \"height\": 16, "
                     "\"encoding\": \"8bit\", \"charset\": \"CP1251\"}]}"),
    };
    fuzz_seed card = *seed;
    trip self = {.seed = seed};

    if (FUZZ_SEED_FROM(samples, index, seed))
        return true;
    if (!fuzz_seed_card(family, index - DW_COUNT(samples), &card))
        return false;
    begin_trip(&self, &(fuzz_input){card.bytes, card.size});
    dump(&self);
    end_trip(&self);
    return true;
}
