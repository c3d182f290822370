#include "ogus/canvas/survey.h"

enum {
    /* A list that is not read may be as long as the room before the next. Only this much room is
     * worth the reading. */
    WORTH_MEASURING_WORDS = OGUS_HEAP_WORDS / 4,
};

static bool knows(ogus_survey *survey, const ogus_heap *heap, int address, int64_t count)
{
    for (survey->wanted = address; survey->wanted < address + count; survey->wanted++) {
        if (!ogus_set_has(&heap->ram.known, survey->wanted))
            return false;
    }
    return true;
}

static int pointer_of(const ogus_heap *heap, int variable)
{
    return heap->ram.words[ogus_description(variable)];
}

static ogus_span room_from(const ogus_heap *heap, int start)
{
    int end = OGUS_HEAP_END;

    for (int i = 0; i < OGUS_VARIABLES; i++) {
        if (pointer_of(heap, i) > start)
            end = dw_min(end, pointer_of(heap, i));
    }
    return (ogus_span){start, end - start};
}

static bool paint_cut(const ogus_survey *survey, const uint16_t *packet)
{
    dw_rect to = dw_rect_intersect(survey->picture->area, dw_ogus_packet_rect(OGUS_CUTS, packet));

    if (packet[0] == OGUS_CANVAS_PAGE || packet[0] > survey->backgrounds->count)
        return false;

    const dw_surface *from = &survey->backgrounds->at[packet[0] - 1];

    for (int y = 0; y < dw_min(to.height, from->area.height - packet[2]); y++) {
        for (int x = 0; x < dw_min(to.width, from->area.width - packet[1]); x++)
            dw_surface_set(survey->picture, to.x + x, to.y + y,
                           dw_surface_get(from, packet[1] + x, packet[2] + y));
    }
    return true;
}

static ogus_survey_result paint(const ogus_survey *survey, unsigned command, const uint16_t *packet)
{
    if (command == OGUS_CUTS)
        return paint_cut(survey, packet) ? OGUS_SURVEY_DONE : OGUS_SURVEY_NO_CARD;
    dw_ogus_packet_paint(command, packet, survey->picture);
    if (ogus_is_icons(command) &&
        !dw_ogus_icons_add(survey->icons,
                           (ogus_icon){packet[0], packet[1], packet[2], (uint8_t)(command >> 8)}))
        return OGUS_SURVEY_BROKEN;
    return OGUS_SURVEY_DONE;
}

/* Goes through the packets of the list at `start`. */
static ogus_survey_result walk(ogus_survey *survey, const ogus_heap *heap, int start)
{
    const uint16_t *ram = heap->ram.words;

    if (start + OGUS_LIST_HEAD_WORDS > OGUS_HEAP_END)
        return OGUS_SURVEY_BROKEN;
    if (!knows(survey, heap, start, OGUS_LIST_HEAD_WORDS))
        return OGUS_SURVEY_READ;

    unsigned command = ram[start];
    int head = dw_ogus_packet_head_words(command);

    if (survey->at == 0) {
        survey->at = start + OGUS_LIST_HEAD_WORDS;
        survey->left = ram[start + 1];
    }
    for (; survey->left > 0; survey->left--) {
        const uint16_t *packet = &ram[survey->at];

        if (head == 0 || survey->at + head > OGUS_HEAP_END)
            return OGUS_SURVEY_BROKEN;
        if (!knows(survey, heap, survey->at, head))
            return OGUS_SURVEY_READ;

        unsigned condition = dw_ogus_packet_condition(command, packet);
        int64_t words =
            condition == OGUS_END_OF_LIST ? head : dw_ogus_packet_words(command, packet);
        ogus_survey_result result = OGUS_SURVEY_DONE;

        if (survey->at + words > OGUS_HEAP_END)
            return OGUS_SURVEY_BROKEN;
        if (survey->picture && !knows(survey, heap, survey->at, words))
            return OGUS_SURVEY_READ;
        if (survey->picture && condition < OGUS_SKIP_PACKET)
            result = paint(survey, command, packet);
        survey->at += (int)words;
        if (result != OGUS_SURVEY_DONE || condition == OGUS_END_OF_LIST)
            return result;
    }
    return head > 0 ? OGUS_SURVEY_DONE : OGUS_SURVEY_BROKEN;
}

static ogus_survey_result survey_variable(ogus_survey *survey, ogus_heap *heap)
{
    int start = pointer_of(heap, survey->variable);
    ogus_shown_list *shown = &heap->shown[survey->variable];

    *shown = (ogus_shown_list){0};
    if (start < OGUS_HEAP || start >= OGUS_HEAP_END)
        return start == OGUS_EMPTY_LIST ? OGUS_SURVEY_DONE : OGUS_SURVEY_BROKEN;
    *shown = (ogus_shown_list){room_from(heap, start), 0, heap->height, .unread = true};
    if (!survey->picture && shown->span.size < WORTH_MEASURING_WORDS)
        return OGUS_SURVEY_DONE;

    ogus_survey_result result = walk(survey, heap, start);

    if (result != OGUS_SURVEY_DONE)
        return result;
    shown->span.size = survey->at - start;
    /* One that ends early counts packets that were not read, so it cannot be patched in place. */
    if (survey->picture && survey->left == 0)
        dw_ogus_heap_show(heap, survey->variable, shown->span, true);
    return result;
}

ogus_survey_result dw_ogus_survey(ogus_survey *survey, ogus_heap *heap)
{
    if (!knows(survey, heap, OGUS_SIGNATURE, OGUS_PREAMBLE_WORDS))
        return OGUS_SURVEY_READ;
    while (survey->variable < OGUS_VARIABLES) {
        ogus_survey_result result = survey_variable(survey, heap);

        if (result == OGUS_SURVEY_READ)
            return result;
        survey->variable++;
        survey->at = 0;
        if (result != OGUS_SURVEY_DONE)
            return result;
    }
    return OGUS_SURVEY_DONE;
}
