/* The canvas project, onto a card. It needs no JSON. */
#include "assets/context.h"
#include <dispwire/ogus_project.h>

#if DISPWIRE_WITH_OGUS

#include "base/text.h"
#include "ogus/project/folder.h"
#include <dispwire/ogus.h>

#include <stdio.h>
#include <string.h>

static dispwire_status check_model(const char *model, dw_error *error)
{
    char known[128] = "";

    for (size_t i = 0; dispwire_ogus_model_name(i); i++) {
        size_t used = strlen(known);

        if (dw_same_word(model, dispwire_ogus_model_name(i)))
            return DISPWIRE_OK;
        (void)snprintf(known + used, sizeof known - used, "%s%s", i ? ", " : "",
                       dispwire_ogus_model_name(i));
    }
    return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "unknown model '%s'; expected %s", model, known);
}

static dispwire_status write_file(void *context, const char *name, const uint8_t *bytes,
                                  size_t size)
{
    return dw_ogus_draft_write(context, &(dw_file){name, bytes, size});
}

static dispwire_status write_files(folder_draft *draft, const char *model, const char *card)
{
    DW_TRY(dw_ogus_draft_open_card(draft, card));
    dispwire_status status = dispwire_ogus_make_canvas(model, write_file, draft);
    return status == DISPWIRE_ERROR_NO_MEMORY ? dw_out_of_memory(&draft->assets->error) : status;
}

dispwire_status dispwire_ogus_write_canvas(dispwire_assets *assets, const char *model,
                                           const char *card,
                                           const dispwire_ogus_project_options *options)
{
    dispwire_ogus_project_options taken = {0};
    folder_draft draft = {.assets = assets, .options = &taken};

    DW_TRY(dw_assets_enter(assets, model && card));
    DW_TRY(check_model(model, &assets->error));
    DW_TRY(dw_ogus_take_options(options, &taken, &assets->error));
    DW_TRY(dw_ogus_check_path(card, &assets->error));
    return dw_ogus_draft_close(&draft, write_files(&draft, model, card));
}

#else

dispwire_status dispwire_ogus_write_canvas(dispwire_assets *assets, const char *model,
                                           const char *card,
                                           const dispwire_ogus_project_options *options)
{
    (void)options;
    DW_TRY(dw_assets_enter(assets, model && card));
    return dw_fail(&assets->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "this build has no ogus family; build with DISPWIRE_WITH_OGUS");
}

#endif
