/* The canvas project, onto a card. It needs no JSON. */
#include "assets/context.h"
#include <dispwire/ogus_project.h>

#if DISPWIRE_WITH_OGUS

#include "ogus/canvas_check.h"
#include "ogus/project/folder.h"

static dispwire_status write_file(void *context, const char *name, const uint8_t *bytes,
                                  size_t size)
{
    return dw_ogus_draft_write(context, &(dw_file){name, bytes, size});
}

static dispwire_status write_files(folder_draft *draft, const dispwire_ogus_canvas *canvas,
                                   const char *card)
{
    DW_TRY(dw_ogus_draft_open_card(draft, card));
    dispwire_status status = dispwire_ogus_make_canvas_with(canvas, write_file, draft);
    return status == DISPWIRE_ERROR_NO_MEMORY ? dw_out_of_memory(&draft->assets->error) : status;
}

dispwire_status dispwire_ogus_write_canvas_with(dispwire_assets *assets,
                                                const dispwire_ogus_canvas *canvas,
                                                const char *card,
                                                const dispwire_ogus_project_options *options)
{
    dispwire_ogus_project_options taken = {0};
    dispwire_ogus_canvas checked;
    folder_draft draft = {.assets = assets, .options = &taken};

    DW_TRY(dw_assets_enter(assets, canvas && card));
    DW_TRY(dw_ogus_check_canvas(canvas, &checked, &assets->error));
    DW_TRY(dw_ogus_take_options(options, &taken, &assets->error));
    DW_TRY(dw_ogus_check_path(card, &assets->error));
    return dw_ogus_draft_close(&draft, write_files(&draft, &checked, card));
}

#else

dispwire_status dispwire_ogus_write_canvas_with(dispwire_assets *assets,
                                                const dispwire_ogus_canvas *canvas,
                                                const char *card,
                                                const dispwire_ogus_project_options *options)
{
    (void)options;
    DW_TRY(dw_assets_enter(assets, canvas && card));
    return dw_fail(&assets->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "this build has no ogus family; build with DISPWIRE_WITH_OGUS");
}

#endif

dispwire_status dispwire_ogus_write_canvas(dispwire_assets *assets, const char *model,
                                           const char *card,
                                           const dispwire_ogus_project_options *options)
{
    dispwire_ogus_canvas canvas = {.size = sizeof(canvas), .model = model};

    return dispwire_ogus_write_canvas_with(assets, model ? &canvas : NULL, card, options);
}
