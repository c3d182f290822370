#include "ogus/writer.h"

#include "frame/frame.h"
#include "ogus/commands.h"
#include <string.h>

void dw_ogus_writer_add(ogus_writer *writer, ogus_span span)
{
    dw_ogus_set_mark(&writer->unsent, span, true);
    writer->has_unsent |= span.size > 0;
}

static void note_sent(ogus_writer *writer, ogus_span span)
{
    dw_ogus_set_mark(&writer->unsent, span, false);
    writer->has_unsent = dw_ogus_set_find(&writer->unsent, 0, 1).size > 0;
}

void dw_ogus_writer_confirmed(ogus_writer *writer)
{
    if (writer->has_in_flight)
        writer->earlier = writer->later = (ogus_word_set){{0}};
    writer->has_in_flight = false;
}

void dw_ogus_writer_lost(ogus_writer *writer)
{
    for (size_t i = 0; i < sizeof(writer->unsent.bits); i++)
        writer->unsent.bits[i] |= writer->earlier.bits[i] | writer->later.bits[i];
    writer->has_unsent |= writer->has_in_flight;
    dw_ogus_writer_confirmed(writer);
}

static const uint8_t *serialize(const ogus_ram *ram, ogus_span span, uint8_t *bytes)
{
    for (int i = 0; i < span.size; i++)
        dw_put_be16(&bytes[2 * i], ram->words[span.start + i]);
    return bytes;
}

static void note_in_flight(dispwire_display *display, ogus_writer *writer, ogus_span span)
{
    if (dw_link_confirmed(display->link) >= writer->divide) {
        if (writer->has_in_flight)
            dw_frame_progressed(display);
        writer->earlier = writer->later;
        writer->later = (ogus_word_set){{0}};
        writer->divide = display->stats.bytes_sent;
    }
    dw_ogus_set_mark(&writer->later, span, true);
    writer->has_in_flight = display->frame->unconfirmed = true;
    note_sent(writer, span);
}

static dispwire_status send_on_trust(dispwire_display *display, dw_task *task, ogus_writer *writer,
                                     const ogus_ram *ram)
{
    uint8_t bytes[2 * OGUS_MAX_WRITE_WORDS];
    ogus_span span = {task->value, task->count};

    DW_BEGIN(task);
    /* Lists go ahead of the pointers to them. */
    span = dw_ogus_set_find(&writer->unsent, OGUS_HEAP, ram->write_words);
    if (span.size == 0)
        span = dw_ogus_set_find(&writer->unsent, 0, ram->write_words);
    task->value = span.start;
    task->count = span.size;
    DW_AWAIT(task, dw_task_send(display, task + 1, OGUS_WRITE_CANVAS,
                                &(dw_values){.number = {span.start},
                                             .data = serialize(ram, span, bytes),
                                             .size = 2 * (size_t)span.size}));
    /* A restart that was noticed meanwhile has made the write void. */
    if (writer->has_unsent)
        note_in_flight(display, writer, span);
    DW_END(task);
}

static dispwire_status write_batch(dispwire_display *display, dw_task *task,
                                   const ogus_writer *writer, const ogus_ram *ram)
{
    const ogus_receipts *receipts = &((const ogus_state *)display->state)->receipts;
    uint8_t bytes[2 * OGUS_MAX_WRITE_WORDS];
    ogus_span span = {task->value, task->count};

    DW_BEGIN(task);
    while (!dw_ogus_batch_is_full(receipts)) {
        span = dw_ogus_set_find(&writer->unsent, ogus_end(span),
                                dw_ogus_batch_words(display, writer->fruitless));
        if (span.size == 0)
            break;
        task->value = span.start;
        task->count = span.size;
        DW_AWAIT(task, dw_ogus_batch_write(display, task + 1, span.start,
                                           serialize(ram, span, bytes), span.size));
    }
    DW_AWAIT(task, dw_ogus_batch_end(display, task + 1));
    DW_END(task);
}

static dispwire_status send_with_proof(dispwire_display *display, dw_task *task,
                                       ogus_writer *writer, const ogus_ram *ram)
{
    const ogus_receipts *receipts = &((const ogus_state *)display->state)->receipts;
    dispwire_status status;

    DW_BEGIN(task);
    DW_AWAIT(task, dw_ogus_batch_begin(display, task + 1));
    DW_CATCH(task, status, write_batch(display, task + 1, writer, ram));
    writer->fruitless++;
    for (int i = 0; i < receipts->count; i++) {
        if (receipts->frames[i].confirmed) {
            note_sent(writer, (ogus_span){receipts->frames[i].address, receipts->frames[i].count});
            writer->fruitless = 0;
            dw_frame_progressed(display);
        }
    }
    display->stats.retries += dw_is_line_fault(status);
    return status;
    DW_END(task);
}

dispwire_status dw_ogus_writer_send(dispwire_display *display, dw_task *task, ogus_writer *writer,
                                    const ogus_ram *ram)
{
    const ogus_state *state = display->state;

    return (state->framing.crc ? send_with_proof : send_on_trust)(display, task, writer, ram);
}
