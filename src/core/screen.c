#include "core/screen.h"

#include "core/engine.h"
#include "gfx/convert.h"
#include <stdlib.h>

void dw_screen_free(dispwire_display *display)
{
    dw_screen *screen = display->screen;

    if (!screen)
        return;
    dw_surface_free(&screen->want);
    dw_surface_free(&screen->shown);
    dw_surface_free(&screen->known);
    if (screen->planner)
        display->family->painter->planning->destroy(screen->planner);
    free(screen->errors);
    free(screen);
    display->screen = NULL;
}

static void confirmed(dispwire_display *display)
{
    if (display->screen)
        display->screen->unconfirmed = display->screen->painting;
}

static void lost(dispwire_display *display)
{
    if (display->screen && !dw_is_retained(display))
        dw_mark_unknown(display, display->screen->unconfirmed);
    confirmed(display);
}

static void blanked(dispwire_display *display)
{
    dw_mark_unknown(display, dw_whole_screen(display));
}

static const dw_picture_hooks HOOKS = {confirmed, lost, blanked, dw_screen_free};

static dispwire_status allocate(dispwire_display *display)
{
    dw_rect area = dw_whole_screen(display);
    dw_screen *screen = display->screen = calloc(1, sizeof *screen);

    if (!screen)
        return dw_out_of_memory(&display->error);
    dw_session_set_picture_hooks(display, &HOOKS);
    screen->errors = calloc(dw_converter_errors(area.width), sizeof *screen->errors);
    if (!dw_is_retained(display))
        screen->planner = display->family->painter->planning->create(area.width, area.height,
                                                                     dw_is_mono(display), false);
    if (screen->errors && (screen->planner || dw_is_retained(display)) &&
        dw_surface_init(&screen->want, area, dw_is_mono(display)) &&
        dw_surface_init(&screen->shown, area, dw_is_mono(display)) &&
        dw_surface_init(&screen->known, area, true))
        return DISPWIRE_OK;
    dw_screen_free(display);
    return dw_out_of_memory(&display->error);
}

static dispwire_status load(dispwire_display *display, bool covering)
{
    dw_screen *screen = display->screen;

    dw_surface_fill(&screen->want, screen->want.area,
                    dw_to_pixel(DISPWIRE_WHITE, screen->want.mono));
    if (!covering)
        DW_TRY(display->family->retainer->load(display, &screen->want));
    dw_surface_copy(&screen->shown, &screen->want, screen->want.area);
    screen->astray = covering;
    screen->loaded = true;
    return DISPWIRE_OK;
}

dispwire_status dw_screen_prepare(dispwire_display *display, bool covering)
{
    const dw_retainer *retainer = display->family->retainer;

    if (!display->screen)
        DW_TRY(allocate(display));
    if (!dw_is_retained(display))
        return DISPWIRE_OK;
    if (!display->screen->checked)
        DW_TRY(retainer->check(display));
    display->screen->checked = true;
    if (!display->screen->loaded)
        DW_TRY(load(display, covering));
    if (covering && retainer->covered)
        retainer->covered(display);
    return DISPWIRE_OK;
}

void dw_mark_unknown(dispwire_display *display, dw_rect rect)
{
    if (!display->screen || dw_rect_is_empty(rect))
        return;
    dw_surface_fill(&display->screen->known, rect, 0);
    display->screen->astray = true;
    display->screen->checked = false;
    if (dw_is_retained(display))
        display->family->retainer->invalidate(display);
}

dispwire_status dw_screen_commit(dispwire_display *display)
{
    dw_screen *screen = display->screen;
    dispwire_status status;

    if (!dw_is_retained(display) || !screen || dw_rect_is_empty(screen->changed))
        return DISPWIRE_OK;
    status = display->family->retainer->commit(display, &screen->want, &screen->shown);
    if (status == DISPWIRE_OK)
        dw_surface_copy(&screen->shown, &screen->want, screen->changed);
    if (status != DISPWIRE_ERROR_NO_SPACE)
        screen->astray = status != DISPWIRE_OK;
    if (status == DISPWIRE_ERROR_NO_SPACE) {
        dw_surface_copy(&screen->want, &screen->shown, screen->changed);
        screen->loaded = !screen->astray; /* the picture that stays may never have been read */
    }
    if (status == DISPWIRE_OK || status == DISPWIRE_ERROR_NO_SPACE)
        screen->changed = (dw_rect){0};
    return status;
}

dispwire_status dw_set_canvas_aside(dispwire_display *display)
{
    DW_TRY(dw_screen_commit(display));
    if (display->screen)
        display->screen->checked = false;
    return DISPWIRE_OK;
}

dispwire_status dw_screen_commit_idle(dispwire_display *display)
{
    if (display->screen && !dw_rect_is_empty(display->screen->changed))
        dw_engine_finish_job(display);
    return dw_screen_commit(display);
}
