/* What the glass shows of the memory: nothing with the LCD off, and the inverse if reversed. */
#include "glcm21/sim/module.h"

void dw_m21_render(dispwire_sim *sim)
{
    m21_module *module = dw_sim_state(sim);

    if (module->veiled || (module->lcd_on && !(module->active.flags & M21_REVERSED)))
        return;
    for (int y = 0; y < M21_ROWS; y++)
        for (int x = 0; x < M21_COLUMNS; x++)
            module->memory[y][x] = dw_sim_peek(sim, x, y) == DISPWIRE_BLACK;
    module->veiled = true;
    if (module->lcd_on)
        dw_sim_invert(sim, dw_sim_screen(sim));
    else
        dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
}

void dw_m21_unveil(dispwire_sim *sim)
{
    m21_module *module = dw_sim_state(sim);

    for (int y = 0; module->veiled && y < M21_ROWS; y++)
        for (int x = 0; x < M21_COLUMNS; x++)
            dw_sim_plot(sim, x, y, module->memory[y][x] ? DISPWIRE_BLACK : DISPWIRE_WHITE);
    module->veiled = false;
}
