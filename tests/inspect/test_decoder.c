#include "support/rig.h"

#include <dispwire/command.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct listing {
    byte_log words;
    byte_log bytes[2];
} listing;

static void note(void *context, const dispwire_frame *frame)
{
    listing *into = context;
    char line[DISPWIRE_REPLY_CAPACITY + 128];
    int length =
        snprintf(line, sizeof line, "%s%s%s%s%s|", dispwire_frame_kind_name(frame->kind),
                 *frame->name ? " " : "", frame->name, *frame->text ? " " : "", frame->text);

    byte_log_add(&into->words, (const uint8_t *)line, (size_t)length);
    byte_log_add(&into->bytes[frame->direction], frame->bytes, frame->size);
}

static void free_listing(listing *self)
{
    free(self->words.bytes);
    free(self->bytes[0].bytes);
    free(self->bytes[1].bytes);
}

static dispwire_decoder *start(const char *spec, listing *into)
{
    dispwire_decoder *decoder;

    if (dispwire_decoder_new(spec, note, into, &decoder) == DISPWIRE_OK)
        return decoder;
    assert_contains(dispwire_decoder_error_message(decoder), "unknown family");
    dispwire_decoder_free(decoder);
    skip();
    return NULL;
}

static const char *finish(dispwire_decoder *decoder, listing *into)
{
    assert_int_equal(dispwire_decoder_flush(decoder), DISPWIRE_OK);
    dispwire_decoder_free(decoder);
    byte_log_add(&into->words, (const uint8_t *)"", 1);
    return (const char *)into->words.bytes;
}

static void check_decoding(const char *spec, const char *wanted, const char *const *lines)
{
    listing got = {0};
    dispwire_decoder *decoder = start(spec, &got);
    uint8_t bytes[512];

    for (; *lines; lines++)
        assert_int_equal(dispwire_decoder_feed(decoder,
                                               **lines == '>' ? DISPWIRE_SENT : DISPWIRE_RECEIVED,
                                               bytes, parse_hex(*lines + 1, bytes, sizeof bytes)),
                         DISPWIRE_OK);
    assert_contains(finish(decoder, &got), wanted);
    free_listing(&got);
}

#define assert_decodes(spec, wanted, ...)                                                          \
    check_decoding((spec), (wanted), (const char *[]){__VA_ARGS__, NULL})

static void replies_follow_the_commands_in_flight(void **state)
{
    (void)state;
    assert_decodes("ilcd",
                   "reply erase_display|reply get_display_size width=320 height=240|"
                   "refusal set_font NACK|",
                   "> AA 'DE' AA 'C?D' AA 'AF' 00 09", "< 06 06 01 40 00 F0 06 15");
}

static void a_command_goes_on_after_the_panel_has_spoken(void **state)
{
    (void)state;
    assert_decodes("ilcd", "reply erase_display|command set_cursor x=1 y=2|reply set_cursor|",
                   "> AA 'DE' AA 'CK' 00", "< 06", "> 01 00 02", "< 06");
}

static void a_reply_of_another_shape_makes_up_for_a_lost_one(void **state)
{
    (void)state;
    assert_decodes("ilcd",
                   "reply get_display_size width=320 height=240|command erase_display|"
                   "reply erase_display|",
                   "> AA 'DE' AA 'C?D'", "< 06 01 40 00 F0 06", "> AA 'DE'", "< 06");
}

static void a_new_command_gives_up_the_last_in_lockstep(void **state)
{
    (void)state;
    assert_decodes("glcm21,id=1", "|reply set_brightness|", "> 01 02 15 00 18", "> 01 02 16 00 19",
                   "< 01 06 00 07");
}

static void a_question_is_given_up_once_the_buffer_has_turned_over(void **state)
{
    char text[256] = "> '";

    (void)state;
    memset(text + 3, 'a', 200);
    assert_decodes("orbital", "|reply read_version version=0x10|", "> FE 37", text, "> FE 36",
                   "< 10");
}

static void a_reply_without_its_command_is_named_by_its_shape(void **state)
{
    (void)state;
    assert_decodes("ogus,header=0x5AA5", "reply read_registers register=0xF0 data=0007|",
                   "< 5A A5 05 81 F0 02 00 07");
}

static void damage_is_one_frame_in_the_codecs_words(void **state)
{
    (void)state;
    assert_decodes("ogus,header=0x5AA5,crc=on", "damage bad CRC|", "< 5A A5 06 81 00 01 47 00 00");
    assert_decodes("ogus,header=0x5AA5", "damage a cut-off frame|", "< 5A A5 05 81 03");
}

static void every_byte_is_reported_once_however_the_input_is_split(void **state)
{
    static const uint8_t telling[] = {0x00, 0x01, 0x06, 0x15, 0xAA, 0xFE, 0x5A, 0xA5};
    static uint8_t wire[3 * 5000];
    const size_t turn = sizeof wire / 3;
    uint32_t seed = 1;

    (void)state;
    for (size_t i = 0; i < sizeof wire; i++) {
        uint32_t dice = next_random(&seed);

        wire[i] = dice & 0x100 ? (uint8_t)dice : telling[dice % sizeof telling];
    }
    for (size_t family = 0; dispwire_family_name(family); family++) {
        listing got[2] = {0};

        for (size_t way = 0; way < 2; way++) {
            dispwire_decoder *decoder = start(dispwire_family_name(family), &got[way]);
            size_t step = way ? 1 : turn;

            for (size_t at = 0; at < sizeof wire; at += step)
                (void)dispwire_decoder_feed(
                    decoder, at / turn == 1 ? DISPWIRE_RECEIVED : DISPWIRE_SENT, wire + at, step);
            (void)finish(decoder, &got[way]);
        }
        assert_string_equal((char *)got[0].words.bytes, (char *)got[1].words.bytes);
        assert_int_equal(got[0].bytes[DISPWIRE_SENT].size, 2 * turn);
        assert_int_equal(got[0].bytes[DISPWIRE_RECEIVED].size, turn);
        assert_memory_equal(got[0].bytes[DISPWIRE_RECEIVED].bytes, wire + turn, turn);
        free_listing(&got[0]);
        free_listing(&got[1]);
    }
}

static void a_decoder_that_was_not_made_takes_nothing(void **state)
{
    dispwire_decoder *decoder;

    (void)state;
    assert_int_equal(dispwire_decoder_new("ilcd", NULL, NULL, &decoder), DISPWIRE_ERROR_ARGUMENT);
    assert_contains(dispwire_decoder_error_message(decoder), "callback");
    assert_int_equal(dispwire_decoder_feed(decoder, DISPWIRE_SENT, NULL, 0),
                     DISPWIRE_ERROR_ARGUMENT);
    dispwire_decoder_free(decoder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(replies_follow_the_commands_in_flight),
        cmocka_unit_test(a_command_goes_on_after_the_panel_has_spoken),
        cmocka_unit_test(a_reply_of_another_shape_makes_up_for_a_lost_one),
        cmocka_unit_test(a_new_command_gives_up_the_last_in_lockstep),
        cmocka_unit_test(a_question_is_given_up_once_the_buffer_has_turned_over),
        cmocka_unit_test(a_reply_without_its_command_is_named_by_its_shape),
        cmocka_unit_test(damage_is_one_frame_in_the_codecs_words),
        cmocka_unit_test(every_byte_is_reported_once_however_the_input_is_split),
        cmocka_unit_test(a_decoder_that_was_not_made_takes_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
