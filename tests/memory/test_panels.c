/* The core library and the simulators, when memory runs out. */
#include "base/util.h"
#include "memory/shortage.h"
#include "support/progress.h"

#include <dispwire/command.h>
#include <dispwire/ilcd.h>
#include <dispwire/ogus.h>
#include <dispwire/ogus_drawing.h>
#include <dispwire/ogus_variables.h>
#include <string.h>

/* A flush takes the failure that drawing has left. */
#define on_panel(lcd, call) attempt(call, dispwire_error_message(lcd), (void)dispwire_flush(lcd))

typedef struct panel {
    const char *spec;
    const char *query;
    dispwire_transfer_kind upload;
    int slot; /* 0 if it takes no uploads */
} panel;

static const panel PANELS[] = {
    {"glcm21:sim", "get_module_info", DISPWIRE_TRANSFER_DATA, 0},
    {"segcx:sim,picturebox=5", "get_product_number", DISPWIRE_TRANSFER_BITMAP, 5},
    {"ogus:sim,model=agn320240", "get_version", DISPWIRE_TRANSFER_DATA, 0x1000},
    {"ilcd:sim,model=dpc20xx,size=240x64", "get_firmware_info", DISPWIRE_TRANSFER_DATA, 0x40},
    {"orbital:sim", "read_version", DISPWIRE_TRANSFER_BITMAP, 3},
};

static const uint8_t GREYS[] = {0, 255, 40, 200, 255, 0, 90, 160, 0, 0, 255, 255, 10, 250, 0, 255};
static const dispwire_image PICTURE = DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, 4, 4, 0, GREYS);

static dispwire_display *open_panel(const char *spec)
{
    dispwire_display *lcd;

    attempt(dispwire_open(spec, &lcd), dispwire_error_message(lcd), dispwire_close(lcd));
    return lcd;
}

static void close_panel(dispwire_display *lcd)
{
    dispwire_sim *sim = dispwire_get_sim(lcd);
    const dispwire_image *screen;

    on_panel(lcd, dispwire_flush(lcd));
    screen = dispwire_sim_get_screen(sim);
    assert_image_unaffected(screen);
    assert_string_equal(dispwire_sim_get_report(sim)->first_violation, "");
    dispwire_close(lcd);
}

static void draw(const void *context)
{
    dispwire_display *lcd = open_panel(((const panel *)context)->spec);

    on_panel(lcd, dispwire_set_dither(lcd, DISPWIRE_DITHER_DIFFUSION));
    on_panel(lcd, dispwire_draw_line(lcd, -3, 2, 20, 9));
    on_panel(lcd, dispwire_fill_circle(lcd, 30, 10, 4));
    on_panel(lcd, dispwire_draw_text(lcd, 40, 8, "Hi"));
    on_panel(lcd, dispwire_draw_image(lcd, 3, 20, &PICTURE));
    on_panel(lcd, dispwire_draw_stencil(lcd, 13, 20, &PICTURE));
    on_panel(lcd, dispwire_present_rect(lcd, 23, 20, &PICTURE));
    on_panel(lcd, dispwire_present_rect(lcd, 24, 21, &PICTURE));
    close_panel(lcd);
}

static void converse(const void *context)
{
    const panel *which = context;
    dispwire_display *lcd = open_panel(which->spec);
    dispwire_transfer transfer = data_transfer(which->slot, GREYS, sizeof GREYS, NULL);
    char reply[DISPWIRE_REPLY_CAPACITY];
    const dispwire_event *event;

    on_panel(lcd, dispwire_call(lcd, which->query, NULL, 0, DISPWIRE_NOTATION_JSON, reply,
                                sizeof reply));
    assert_unaffected(reply, strlen(reply));
    transfer.kind = which->upload;
    transfer.image = &PICTURE;
    if (which->slot)
        on_panel(lcd, dispwire_upload(lcd, &transfer));
    if (which->slot && which->upload == DISPWIRE_TRANSFER_DATA) {
        on_panel(lcd, dispwire_download(lcd, &transfer, reply, transfer.data_size));
        assert_memory_equal(reply, GREYS, sizeof GREYS);
    }
    if (dispwire_sim_touch(dispwire_get_sim(lcd), 300, true, 50, 30) == DISPWIRE_OK) {
        on_panel(lcd, dispwire_next_event(lcd, 1000, &event));
        assert_int_equal(event->type, DISPWIRE_EVENT_PRESS);
    }
    close_panel(lcd);
}

static void note_frame(void *context, const dispwire_frame *frame)
{
    *(size_t *)context += frame->size;
}

static void inspect(const void *context)
{
    const panel *which = context;
    const dispwire_command *command;
    dispwire_catalog *catalog;
    dispwire_decoder *decoder;
    size_t decoded = 0;

    attempt(dispwire_catalog_new(which->spec, &catalog), dispwire_catalog_error_message(catalog),
            dispwire_catalog_free(catalog));
    attempt(dispwire_catalog_check(catalog, which->query, NULL, 0, &command),
            dispwire_catalog_error_message(catalog), (void)0);
    assert_string_equal(command->name, which->query);
    dispwire_catalog_free(catalog);

    attempt(dispwire_decoder_new(which->spec, note_frame, &decoded, &decoder),
            dispwire_decoder_error_message(decoder), dispwire_decoder_free(decoder));
    attempt(dispwire_decoder_feed(decoder, DISPWIRE_SENT, GREYS, sizeof GREYS), "", (void)0);
    attempt(dispwire_decoder_flush(decoder), "", (void)0);
    assert_int_equal(decoded, sizeof GREYS);
    dispwire_decoder_free(decoder);
}

static void use_ogus_memory(const void *spec)
{
    dispwire_display *lcd = open_panel(spec);
    dispwire_transfer transfer = data_transfer(0x200, GREYS, sizeof GREYS, NULL);
    char text[sizeof GREYS];

    on_panel(lcd, dispwire_ogus_write_text(lcd, 0x100, DISPWIRE_OGUS_ENCODING_8BIT, "Hi"));
    on_panel(lcd, dispwire_ogus_read_text(lcd, 0x100, DISPWIRE_OGUS_ENCODING_8BIT, 4, text,
                                          sizeof text));
    assert_string_equal(text, "Hi");
    on_panel(lcd, dispwire_ogus_draw_text(lcd, 0x200, 1, 1, 0, 8, 16, DISPWIRE_BLACK,
                                          DISPWIRE_OGUS_ENCODING_8BIT, "Hi"));
    transfer.memory = DISPWIRE_MEMORY_DATABASE;
    on_panel(lcd, dispwire_upload(lcd, &transfer));
    on_panel(lcd, dispwire_download(lcd, &transfer, text, transfer.data_size));
    assert_memory_equal(text, GREYS, sizeof GREYS);
    close_panel(lcd);
}

static dispwire_status save_screen(dispwire_display *lcd)
{
    dispwire_status status = dispwire_ilcd_save_screen(lcd, 0);

    return status == DISPWIRE_OK ? dispwire_flush(lcd) : status;
}

static void use_ilcd_screen_memory(const void *spec)
{
    dispwire_display *lcd = open_panel(spec);

    on_panel(lcd, dispwire_fill_rect(lcd, 1, 1, 9, 9));
    on_panel(lcd, save_screen(lcd));
    on_panel(lcd, dispwire_clear(lcd, DISPWIRE_WHITE));
    on_panel(lcd, dispwire_ilcd_restore_screen(lcd, 0));
    close_panel(lcd);
}

static void stock_a_simulator(const void *spec)
{
    const dispwire_sim_item item = {
        .size = sizeof item, .kind = DISPWIRE_SIM_ITEM_BITMAP, .id = 1, .image = &PICTURE};
    dispwire_sim *sim;

    attempt(dispwire_sim_new(spec, &sim), dispwire_sim_error_message(sim), dispwire_sim_free(sim));
    for (int replaced = 0; replaced < 2; replaced++)
        attempt(dispwire_sim_add_item(sim, &item), dispwire_sim_error_message(sim), (void)0);
    dispwire_sim_free(sim);
}

static void on_each_panel(void (*scenario)(const void *context))
{
    for (size_t i = 0; i < DW_COUNT(PANELS); i++) {
        print_message("%s\n", PANELS[i].spec);
        fail_each_allocation(scenario, &PANELS[i]);
    }
}

static void drawing_and_presenting_end_with_the_same_picture(void **state)
{
    (void)state;
    on_each_panel(draw);
}

static void calls_uploads_and_events_go_on(void **state)
{
    (void)state;
    on_each_panel(converse);
}

static void catalogs_and_decoders_can_be_made_again(void **state)
{
    (void)state;
    on_each_panel(inspect);
}

static void a_panels_own_memories_keep_what_they_were_given(void **state)
{
    (void)state;
    fail_each_allocation(use_ogus_memory, "ogus:sim,model=agn320240,pictures=1");
    fail_each_allocation(use_ilcd_screen_memory, "ilcd:sim,model=dpc20xx,size=240x64");
}

static void a_simulator_can_be_made_and_stocked_again(void **state)
{
    (void)state;
    fail_each_allocation(stock_a_simulator, "orbital");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(drawing_and_presenting_end_with_the_same_picture),
        cmocka_unit_test(calls_uploads_and_events_go_on),
        cmocka_unit_test(catalogs_and_decoders_can_be_made_again),
        cmocka_unit_test(a_panels_own_memories_keep_what_they_were_given),
        cmocka_unit_test(a_simulator_can_be_made_and_stocked_again),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
