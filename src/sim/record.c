/* What a simulator notes down for its user. */
#include "sim/machine.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void dw_sim_note(dispwire_sim *sim, const char *format, ...)
{
    char note[DW_SIM_NOTE_BYTES];
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < sim->note_count; i++)
        if (strcmp(sim->notes[i], note) == 0)
            return;
    if (sim->note_count < DW_SIM_MAX_NOTES)
        memcpy(sim->notes[sim->note_count++], note, sizeof note);
    else
        (void)snprintf(sim->notes[DW_SIM_MAX_NOTES - 1], sizeof note, "further notes are left out");
}

const char *dispwire_sim_get_note(const dispwire_sim *sim, size_t index)
{
    return sim && index < sim->note_count ? sim->notes[index] : NULL;
}

void dw_sim_count_write(dispwire_sim *sim)
{
    sim->report.lasting_writes += sim->built;
}

void dw_sim_violation(dispwire_sim *sim, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(sim->last_violation.message, sizeof sim->last_violation.message, format,
                    arguments);
    va_end(arguments);
    if (sim->report.violations++ == 0)
        sim->first_violation = sim->last_violation;
}
