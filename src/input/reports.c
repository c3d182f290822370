/* Keeps the panel reporting: the set-up, polling, and the warning that reports may be missing. */
#include "input/private.h"

enum {
    LULL_US = 20000, /* by then, a sound report that follows damage has come */
    RECHECK_US = 1000000,
};

static uint64_t count_faults(const dispwire_display *display)
{
    return display->stats.bad_frames + display->stats.timeouts + display->stats.reconnects;
}

bool dw_input_is_listening(const dispwire_display *display)
{
    return display->input->reports != DW_REPORTS_OFF;
}

void dw_input_listen(dispwire_display *display)
{
    if (dw_input_is_listening(display))
        return;
    display->input->reports = DW_REPORTS_WANTED;
    display->input->faults_told = count_faults(display);
}

void dw_input_restarted(dispwire_display *display)
{
    if (display->input->reports > DW_REPORTS_LOST)
        display->input->reports = DW_REPORTS_LOST;
}

void dw_input_doubt(dispwire_display *display)
{
    if (display->input->reports == DW_REPORTS_ON && display->family->listen &&
        !(display->info.capabilities & DISPWIRE_CAN_DETECT_DAMAGE))
        display->input->reports = DW_REPORTS_DOUBTED;
}

void dw_input_hand_over(dispwire_display *display)
{
    if (dw_input_is_listening(display))
        display->input->reports = DW_REPORTS_HANDED_OVER;
}

uint64_t dw_input_set_up_due_us(const dispwire_display *display)
{
    dw_reports reports = display->input->reports;

    return reports == DW_REPORTS_WANTED || reports == DW_REPORTS_LOST ||
                   reports == DW_REPORTS_DOUBTED
               ? 0
               : DW_NEVER;
}

dispwire_status dw_input_set_up(dispwire_display *display, dw_task *task)
{
    dw_input *input = display->input;
    dispwire_status status = DISPWIRE_OK;

    DW_BEGIN(task);
    task->value = (int)input->reports;
    input->reports = DW_REPORTS_ON; /* first, so that a restart on the way has the last word */
    if (display->family->listen)
        DW_CATCH(task, status,
                 display->family->listen(display, task + 1, task->value == DW_REPORTS_DOUBTED));
    if (status == DISPWIRE_OK)
        return status;
    if (task->value == DW_REPORTS_DOUBTED) {
        /* On such a line a refusal means damage. Each fault brings the doubt back. */
        display->stats.bad_frames += status == DISPWIRE_ERROR_REFUSED;
        return status == DISPWIRE_ERROR_REFUSED ? DISPWIRE_OK : status;
    }
    if (status != DISPWIRE_ERROR_REFUSED)
        input->reports = DW_REPORTS_LOST;
    else if (task->value == DW_REPORTS_WANTED)
        input->reports = DW_REPORTS_OFF;
    return status;
    DW_END(task);
}

uint64_t dw_input_poll_due_us(const dispwire_display *display)
{
    const dw_input *input = display->input;

    return display->family->poll && input->reports >= DW_REPORTS_ON ? input->next_poll_us
                                                                    : DW_NEVER;
}

dispwire_status dw_input_poll(dispwire_display *display, dw_task *task)
{
    dw_input *input = display->input;
    uint64_t interval_us = display->family->poll_ms * 1000ULL;
    dispwire_status status;

    DW_BEGIN(task);
    input->next_poll_us = dw_now(display) + interval_us;
    DW_CATCH(task, status, display->family->poll(display, task + 1));
    if (status == DISPWIRE_ERROR_REFUSED) { /* by damage, unless it happens again */
        display->stats.bad_frames++;
        DW_CATCH(task, status, display->family->poll(display, task + 1));
    }
    /* On a slow line, polling must still leave time for drawing. */
    input->next_poll_us = dw_later(input->next_poll_us, dw_now(display) + interval_us * 3 / 4);
    return status;
    DW_END(task);
}

uint64_t dw_input_warning_due_us(const dispwire_display *display)
{
    const uint32_t inputs = DISPWIRE_CAN_TOUCH | DISPWIRE_CAN_KEYS | DISPWIRE_CAN_CONTROLS;
    const dw_input *input = display->input;

    if (!dw_input_is_listening(display) || input->queue.count ||
        !(display->info.capabilities & inputs))
        return DW_NEVER;
    if (input->faults_told != count_faults(display))
        return dw_link_last_byte_us(display->link) + LULL_US;
    return input->recheck_us ? input->recheck_us : DW_NEVER;
}

void dw_input_warn(dispwire_display *display)
{
    dw_input *input = display->input;
    bool after_fault = input->faults_told != count_faults(display);

    if (dw_input_warning_due_us(display) == DW_NEVER ||
        (!after_fault && dw_now(display) < input->recheck_us))
        return;
    input->faults_told = count_faults(display);
    dw_input_doubt(display);
    /* Reports that are set up amid faults may be spoilt in turn, and only a touch can tell. */
    input->recheck_us =
        after_fault && input->reports == DW_REPORTS_DOUBTED && !display->family->poll
            ? dw_now(display) + RECHECK_US
            : 0;
    dw_post_event(display, (dispwire_event){.type = DISPWIRE_EVENT_LOST, .x = -1, .y = -1});
}
