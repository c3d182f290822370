/* libdispwire-assets when memory runs out. The tests work in a folder of their own. */
#include "memory/shortage.h"

#include <dispwire/font.h>
#include <dispwire/ogus_project.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SANS "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf"
#define with_assets(call) attempt(call, dispwire_assets_error_message(assets), (void)0)

static const char PPM[] = "P3 2 2 9  9 0 0  0 9 0  0 0 9  4 4 4";
static const char BDF[] = "STARTFONT 2.1\nFONT x\nSIZE 3 72 72\nFONTBOUNDINGBOX 3 3 0 0\n"
                          "STARTPROPERTIES 2\nFONT_ASCENT 3\nFONT_DESCENT 0\nENDPROPERTIES\n"
                          "CHARS 1\nSTARTCHAR f\nENCODING 102\nSWIDTH 500 0\nDWIDTH 3 0\n"
                          "BBX 3 3 0 0\nBITMAP\nE0\nC0\n80\nENDCHAR\nENDFONT\n";
static const char PROJECT[] =
    "{\"version\": 1, \"config\": {\"R1\": \"07\"}, \"initial\": {\"level\": 7},"
    " \"variables\": {\"level\": \"0x0010\"},"
    " \"pages\": [{\"name\": \"home\", \"picture\": \"dot.ppm\","
    "   \"touch\": [{\"type\": \"button\", \"area\": [0, 0, 1, 1], \"goto\": \"home\"}],"
    "   \"display\": [{\"type\": \"icon\", \"variable\": \"level\", \"at\": [0, 0], \"max\": 1,"
    "                  \"library\": 24, \"first_icon\": 0, \"last_icon\": 1}]}],"
    " \"icon_libraries\": [{\"id\": 24, \"icons\": [{\"id\": 0, \"picture\": \"dot.ppm\"},"
    "                                               {\"picture\": \"dot.ppm\"}]}]}";

static char folder[] = "/tmp/dispwire-XXXXXX";
static dispwire_assets *assets;

static void put_file(const char *path, const char *text)
{
    assert_int_equal(dispwire_assets_write_file(assets, path, text, strlen(text)), DISPWIRE_OK);
}

static int remove_one(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about;
    (void)kind;
    (void)place;
    return remove(path);
}

static int remove_tree(const char *path)
{
    return nftw(path, remove_one, 8, FTW_DEPTH | FTW_PHYS);
}

static void take_image(dispwire_image *image)
{
    assert_image_unaffected(image);
    dispwire_assets_free_data(image);
}

static void assert_file_unaffected(const char *path)
{
    uint8_t *bytes;
    size_t size;

    assert_int_equal(dispwire_assets_read_file(assets, path, 1 << 20, &bytes, &size), DISPWIRE_OK);
    assert_unaffected(bytes, size);
    dispwire_assets_free_data(bytes);
}

static void convert_pictures(const void *path)
{
    dispwire_image *source;
    dispwire_image *image;

    with_assets(dispwire_assets_read_image(assets, path, DISPWIRE_WHITE, &source));
    with_assets(dispwire_assets_scale_image(assets, source, 5, 3, DISPWIRE_FIT_COVER, &image));
    take_image(image);
    with_assets(dispwire_assets_center_image(assets, source, 4, 4, DISPWIRE_BLACK, &image));
    take_image(image);
    with_assets(dispwire_assets_dither_image(assets, source, DISPWIRE_DITHER_DIFFUSION, &image));
    take_image(image);
    with_assets(dispwire_assets_write_png(assets, "dot.png", source));
    with_assets(dispwire_assets_read_image(assets, "dot.png", DISPWIRE_WHITE, &image));
    take_image(image);
    take_image(source);
}

static dispwire_status read_text_anew(const char *path, char **text)
{
    dispwire_assets_free(assets);
    assets = dispwire_assets_new();
    return dispwire_assets_read_text(assets, path, text);
}

static void read_text(const void *path)
{
    char *text;

    with_assets(read_text_anew(path, &text));
    assert_string_equal(text, PPM);
    dispwire_assets_free_data(text);
}

static void use_font(const void *path)
{
    const dispwire_font_options options = {
        .size = sizeof options, .format = DISPWIRE_FONT_FORMAT_ORBITAL, .first = 'f', .last = 'f'};
    dispwire_font_file *file;
    dispwire_image *image;
    dispwire_font *font;
    int width;

    with_assets(dispwire_font_read(assets, path, 12, &font));
    with_assets(dispwire_font_measure(assets, font, "f", &width));
    assert_unaffected(&width, sizeof width);
    with_assets(dispwire_font_render(assets, font, "ff", &image, NULL, NULL));
    take_image(image);
    with_assets(dispwire_font_convert(assets, font, &options, &file));
    assert_unaffected(file->bytes, file->size);
    with_assets(dispwire_font_preview(assets, file, &image));
    take_image(image);
    dispwire_assets_free_data(file);
    dispwire_font_free(font);
}

/* A second try would fail if the first had left a folder or a header behind. */
static void build_project(const void *project)
{
    const dispwire_ogus_project_options options = {.size = sizeof options, .header = "names.h"};

    (void)remove_tree("card");
    (void)remove("names.h");
    with_assets(dispwire_ogus_build_project(assets, project, "card", &options));
    assert_file_unaffected("names.h");
}

static void dump_card(const void *card)
{
    with_assets(dispwire_ogus_dump_project(assets, card, "dumped", NULL));
    assert_file_unaffected("dumped/project.json");
    assert_int_equal(remove_tree("dumped"), 0);
}

static void check_project(const void *path)
{
    with_assets(dispwire_ogus_check_project(assets, path, NULL));
}

static void simulate_card(const void *spec)
{
    const dispwire_image *screen;
    dispwire_sim *sim;

    attempt(dispwire_sim_new(spec, &sim), dispwire_sim_error_message(sim), dispwire_sim_free(sim));
    screen = dispwire_sim_get_screen(sim);
    assert_image_unaffected(screen);
    dispwire_sim_free(sim);
}

static void pictures_and_texts_come_out_the_same(void **state)
{
    (void)state;
    fail_each_allocation(convert_pictures, "project/dot.ppm");
    fail_each_allocation(read_text, "project/dot.ppm");
}

static void a_bitmap_font_comes_out_the_same(void **state)
{
    (void)state;
    put_file("f.bdf", BDF);
    fail_each_allocation(use_font, "f.bdf");
}

static void an_outline_font_comes_out_the_same(void **state)
{
    (void)state;
    fail_each_allocation(use_font, SANS);
}

static void a_project_is_built_dumped_checked_and_simulated_whole_or_not_at_all(void **state)
{
    (void)state;
    put_file("project/project.json", PROJECT);
    fail_each_allocation(build_project, "project");
    fail_each_allocation(dump_card, "card");
    fail_each_allocation(check_project, "card");
    fail_each_allocation(simulate_card, "ogus,model=agn320240,project=card");
}

static int enter_folder(void **state)
{
    (void)state;
    assets = dispwire_assets_new();
    assert_true(mkdtemp(folder) && chdir(folder) == 0 && mkdir("project", S_IRWXU) == 0);
    put_file("project/dot.ppm", PPM);
    return 0;
}

static int leave_folder(void **state)
{
    (void)state;
    dispwire_assets_free(assets);
    return remove_tree(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pictures_and_texts_come_out_the_same),
        cmocka_unit_test(a_bitmap_font_comes_out_the_same),
        cmocka_unit_test(an_outline_font_comes_out_the_same),
        cmocka_unit_test(a_project_is_built_dumped_checked_and_simulated_whole_or_not_at_all),
    };

    return cmocka_run_group_tests(tests, enter_folder, leave_folder);
}
