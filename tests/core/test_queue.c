/* The bounded event queue. */
#include "input/queue.h"
#include "support/rig.h"

static bool push(dw_queue *queue, dispwire_event_type type, int x)
{
    return dw_queue_push(queue, &(dispwire_event){.type = type, .x = x});
}

static void a_full_queue_gives_up_old_moves_and_nothing_else(void **state)
{
    dw_queue queue = {0};
    const dispwire_event *event;
    int last_x = 0;

    (void)state;
    assert_true(push(&queue, DISPWIRE_EVENT_PRESS, 0));
    for (int x = 1; x <= 500; x++)
        assert_true(push(&queue, DISPWIRE_EVENT_MOVE, x));
    assert_true(push(&queue, DISPWIRE_EVENT_RELEASE, 500));

    assert_int_equal(dw_queue_pop(&queue)->type, DISPWIRE_EVENT_PRESS);
    while ((event = dw_queue_pop(&queue))->type == DISPWIRE_EVENT_MOVE) {
        assert_true(event->x > last_x);
        last_x = event->x;
    }
    assert_int_equal(last_x, 500);
    assert_int_equal(event->type, DISPWIRE_EVENT_RELEASE);
    assert_null(dw_queue_pop(&queue));
}

static void a_loss_is_reported_where_it_happened(void **state)
{
    const int kept = DW_QUEUE_EVENTS - 1;
    const dispwire_event *event;
    dw_queue queue = {0};

    (void)state;
    for (int i = 0; i < 100; i++)
        assert_int_equal(push(&queue, DISPWIRE_EVENT_KEY, i), i < kept);
    for (int i = 0; i < kept; i++)
        assert_int_equal(dw_queue_pop(&queue)->x, i);
    assert_true(push(&queue, DISPWIRE_EVENT_KEY, 100));
    event = dw_queue_pop(&queue);
    assert_int_equal(event->type, DISPWIRE_EVENT_LOST);
    assert_int_equal(event->value, 100 - kept);
    assert_int_equal(dw_queue_pop(&queue)->x, 100);
}

static void data_stays_with_its_event_until_the_next_is_taken(void **state)
{
    dispwire_event first = {.data = (const uint8_t *)"abc", .data_size = 3};
    dispwire_event second = {.data = (const uint8_t *)"de", .data_size = 2};
    const dispwire_event *event;
    dw_queue queue = {0};

    (void)state;
    assert_true(dw_queue_push(&queue, &first));
    event = dw_queue_pop(&queue);
    assert_true(dw_queue_push(&queue, &second));
    assert_memory_equal(event->data, "abc", 3);
    assert_memory_equal(dw_queue_pop(&queue)->data, "de", 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_queue_gives_up_old_moves_and_nothing_else),
        cmocka_unit_test(a_loss_is_reported_where_it_happened),
        cmocka_unit_test(data_stays_with_its_event_until_the_next_is_taken),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
