/*
 * Structs that carry their size. Each is in a heap block of exactly that size, so that
 * AddressSanitizer sees a byte too many.
 */
#include "base/sized.h"
#include "base/util.h"
#include "memory/shortage.h"

#include <stdlib.h>
#include <string.h>

enum {
    FILLER = 0xA5,
    LATER_BYTES = 24
};

/* As a program of another release has it: `size` bytes, of which the first `known` are ours. */
static void *block(const void *ours, size_t known, size_t size)
{
    uint8_t *bytes = malloc(size);

    assert_non_null(bytes);
    memset(bytes, FILLER, size);
    memcpy(bytes, ours, known < size ? known : size);
    memcpy(bytes, &size, sizeof size);
    return bytes;
}

#define resized(ours, size) block(&(ours), sizeof(ours), (size))

typedef struct old_struct {
    size_t size;
    int first;
} old_struct;

typedef struct grown_struct {
    size_t size;
    int first;
    const char *second;
} grown_struct;

static void a_struct_that_has_grown_reads_and_writes_its_old_size(void **state)
{
    const old_struct old = {.first = 7};
    old_struct *theirs = resized(old, sizeof old);
    grown_struct ours = {.second = "stale"};

    (void)state;
    assert_int_equal(DW_SIZE_THROUGH(grown_struct, first), sizeof old);
    dw_sized_copy_in(&ours, sizeof ours, theirs);
    assert_int_equal(ours.size, sizeof ours);
    assert_int_equal(ours.first, 7);
    assert_null(ours.second);

    dw_sized_copy_out(theirs, &(grown_struct){0, 9, "new"}, sizeof ours);
    assert_int_equal(theirs->size, sizeof old);
    assert_int_equal(theirs->first, 9);
    free(theirs);
}

static void half_of_a_member_is_not_read(void **state)
{
    const grown_struct whole = {0, 7, "whole"};
    void *theirs = resized(whole, sizeof whole - 1);
    grown_struct ours;

    (void)state;
    dw_sized_copy_in(&ours, sizeof ours, theirs);
    assert_int_equal(ours.first, 7);
    assert_null(ours.second);
    free(theirs);
}

/* The figures are sizeof in release 1.0.0, on a 64-bit host. */
static void the_first_sizes_are_those_of_release_1_0(void **state)
{
#define assert_first_size(type, bytes) assert_int_equal(DW_FIRST_SIZE((type *)NULL), bytes)
    (void)state;
    if (sizeof(size_t) != 8)
        skip();
    assert_first_size(dispwire_font_options, 40);
    assert_first_size(dispwire_glcm21_calibration, 24);
    assert_first_size(dispwire_glcm21_module_info, 32);
    assert_first_size(dispwire_glcm21_object_touch, 32);
    assert_first_size(dispwire_glcm21_touch, 32);
    assert_first_size(dispwire_ilcd_touch, 24);
    assert_first_size(dispwire_image, 40);
    assert_first_size(dispwire_ogus_project_options, 56);
    assert_first_size(dispwire_ogus_touch, 24);
    assert_first_size(dispwire_open_options, 40 - 8);
    assert_first_size(dispwire_probe_options, 40);
    assert_first_size(dispwire_segcx_calibration, 40);
    assert_first_size(dispwire_segcx_touch, 24);
    assert_first_size(dispwire_segcx_ui_message, 40);
    assert_first_size(dispwire_sim_item, 72);
    assert_first_size(dispwire_transfer, 80);
    assert_first_size(dispwire_transport, 104);
}

static void open_is_refused(const void *options)
{
    dispwire_display *lcd;
    dispwire_status status;

    shortage_begin();
    status = dispwire_open_with("ilcd:sim", options, &lcd);
    (void)shortage_end(DISPWIRE_OK, "", __FILE__, __LINE__);
    assert_int_equal(status, lcd ? DISPWIRE_ERROR_ARGUMENT : DISPWIRE_ERROR_NO_MEMORY);
    assert_contains(dispwire_error_message(lcd), lcd ? "size member" : "memory");
    dispwire_close(lcd);
}

static void open_reads_only_the_size_of_a_short_struct_even_without_memory(void **state)
{
    size_t *tiny = block("", 0, sizeof *tiny);

    (void)state;
    fail_each_allocation(open_is_refused, tiny);
    fail_each_allocation(open_is_refused, &(dispwire_open_options){sizeof(dispwire_open_options),
                                                                   .transport = (void *)tiny});
    free(tiny);
}

static void every_call_refuses_a_struct_that_is_only_its_size(void **state)
{
    void *tiny = block("", 0, sizeof(size_t));
    rig *self = rig_open("segcx:sim");
    dispwire_transfer picture = {sizeof picture, DISPWIRE_TRANSFER_BITMAP, .slot = 5,
                                 .image = tiny};
    dispwire_probe_options probe = {sizeof probe, .transport = tiny};
    dispwire_assets *assets = dispwire_assets_new();
    char text[128];

    (void)state;
    assert_status(self->lcd, dispwire_present(self->lcd, tiny), DISPWIRE_ERROR_ARGUMENT);
    assert_status(self->lcd, dispwire_upload(self->lcd, tiny), DISPWIRE_ERROR_ARGUMENT);
    assert_status(self->lcd, dispwire_upload(self->lcd, &picture), DISPWIRE_ERROR_ARGUMENT);
    assert_status(self->lcd, dispwire_download(self->lcd, tiny, text, 1), DISPWIRE_ERROR_ARGUMENT);
    assert_status(self->lcd, dispwire_segcx_get_touch(self->lcd, tiny), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_sim_add_item(self->sim, tiny), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_probe("", tiny, text, sizeof text), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_probe("", &probe, text, sizeof text), DISPWIRE_ERROR_ARGUMENT);
    assert_int_equal(dispwire_ogus_check_project(assets, ".", tiny), DISPWIRE_ERROR_ARGUMENT);
    dispwire_assets_free(assets);
    rig_close(self);
    free(tiny);
}

static void open_takes_earlier_and_later_sizes(void **state)
{
    const size_t sizes[][2] = {
        {offsetof(dispwire_open_options, share_line), DW_FIRST_SIZE((dispwire_transport *)NULL)},
        {sizeof(dispwire_open_options), sizeof(dispwire_transport)},
        {sizeof(dispwire_open_options) + LATER_BYTES, sizeof(dispwire_transport) + LATER_BYTES},
    };

    (void)state;
    for (size_t i = 0; i < DW_COUNT(sizes); i++) {
        dispwire_sim *sim = sim_new("ilcd");
        void *line = resized(*dispwire_sim_get_transport(sim), sizes[i][1]);
        dispwire_open_options ours = {.transport = line};
        void *options = resized(ours, sizes[i][0]);
        dispwire_display *lcd;

        assert_int_equal(dispwire_open_with("ilcd:", options, &lcd), DISPWIRE_OK);
        free(options);
        free(line);
        assert_ok(lcd, dispwire_fill_rect(lcd, 0, 0, 4, 4));
        assert_ok(lcd, dispwire_flush(lcd));
        dispwire_close(lcd);
        dispwire_sim_free(sim);
    }
}

static void a_transfer_from_a_later_release_is_taken(void **state)
{
    rig *self = rig_open("ogus:sim");
    dispwire_transfer ours = {.slot = 0x100, .data = "data", .data_size = 4};
    void *later = resized(ours, sizeof ours + LATER_BYTES);
    char back[4];

    (void)state;
    assert_ok(self->lcd, dispwire_upload(self->lcd, later));
    assert_ok(self->lcd, dispwire_download(self->lcd, later, back, sizeof back));
    assert_memory_equal(back, "data", sizeof back);
    free(later);
    rig_close(self);
}

static void an_output_from_a_later_release_keeps_its_size_and_its_new_members(void **state)
{
    rig *self = rig_open("segcx:sim,sample=on");
    dispwire_segcx_ui_message *message = block("", 0, sizeof *message + LATER_BYTES);

    (void)state;
    assert_ok(self->lcd, dispwire_segcx_load_screen(self->lcd, 0));
    assert_ok(self->lcd, dispwire_segcx_get_ui_message(self->lcd, message));
    assert_false(message->valid);
    assert_int_equal(message->size, sizeof *message + LATER_BYTES);
    for (size_t i = 0; i < LATER_BYTES; i++)
        assert_int_equal(((uint8_t *)(message + 1))[i], FILLER);
    free(message);
    rig_close(self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_struct_that_has_grown_reads_and_writes_its_old_size),
        cmocka_unit_test(half_of_a_member_is_not_read),
        cmocka_unit_test(the_first_sizes_are_those_of_release_1_0),
        cmocka_unit_test(open_reads_only_the_size_of_a_short_struct_even_without_memory),
        cmocka_unit_test(every_call_refuses_a_struct_that_is_only_its_size),
        cmocka_unit_test(open_takes_earlier_and_later_sizes),
        cmocka_unit_test(a_transfer_from_a_later_release_is_taken),
        cmocka_unit_test(an_output_from_a_later_release_keeps_its_size_and_its_new_members),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
