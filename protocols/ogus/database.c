#include "ogus/database.h"

#include "ogus/signature.h"

/* The manual's M and T, and its database sizes of 51.75 and 179.5 MB. */
static const struct {
    int blocks_ahead, pages_a_block, pages;
} versions[] = {[OGUS_FLASH_A] = {252, 1, 414}, [OGUS_FLASH_B] = {124, 2, 1436}};

/* The manual's K is the blocks that a picture of a word a pixel takes. */
static int64_t start_in(ogus_flash flash, int pixels, int pictures)
{
    int block_words = versions[flash].pages_a_block * OGUS_DATABASE_PAGE_WORDS;
    int blocks = (pixels + block_words - 1) / block_words;

    return (int64_t)dw_max(pictures * blocks - versions[flash].blocks_ahead, 0) * block_words;
}

int64_t dw_ogus_database_start(ogus_flash flash, int pixels, int pictures)
{
    int64_t a = start_in(OGUS_FLASH_A, pixels, pictures);
    int64_t b = start_in(OGUS_FLASH_B, pixels, pictures);

    return flash == OGUS_FLASH_A || (flash == OGUS_EITHER_FLASH && a > b) ? a : b;
}

static dispwire_status check_pictures(dispwire_display *display, const char *call, int64_t offset)
{
    const ogus_state *state = display->state;
    const ogus_model *model = dw_ogus_signed_model(state);

    if (state->pictures == OGUS_UNSTATED) {
        /* A write over the signature, or a restart, has made the driver forget it. */
        if (!model)
            DW_TRY(dw_run(display, dw_ogus_read_signature));
        if (dw_ogus_signed_model(state))
            return DISPWIRE_OK; /* the canvas's pictures lie far ahead of the database */
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: the database shares the flash with the project's pictures; add "
                       "pictures=N to the connection string, with the highest picture number "
                       "plus 1",
                       call);
    }
    if (!model)
        model = state->model_is_stated ? state->model : &dw_ogus_models[OGUS_MODEL_COUNT - 1];

    int64_t start =
        dw_ogus_database_start(state->flash, model->width * model->height, state->pictures);

    if (offset >= start)
        return DISPWIRE_OK;
    return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                   "%s: offset 0x%08llX would land on a picture; behind %d pictures of %dx%d the "
                   "database starts at 0x%08llX",
                   call, (long long)offset, state->pictures, model->width, model->height,
                   (long long)start);
}

dispwire_status dw_ogus_check_database(dispwire_display *display, const char *call, int64_t offset,
                                       uint64_t count, bool writing)
{
    const ogus_state *state = display->state;
    /* The manual does not say where a write past the end goes. */
    bool cautious = state->flash == OGUS_EITHER_FLASH && writing;
    ogus_flash flash = cautious || state->flash == OGUS_FLASH_A ? OGUS_FLASH_A : OGUS_FLASH_B;
    int64_t end = (int64_t)versions[flash].pages * OGUS_DATABASE_PAGE_WORDS;

    if (offset < 0 || offset >= end || count > (uint64_t)(end - offset))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: %llu words at offset %lld do not lie in the database, 0 to 0x%08llX%s",
                       call, (unsigned long long)count, (long long)offset, (long long)end - 1,
                       cautious ? "; for a panel with 256 MB, add flash=b to the connection string"
                                : "");
    return writing ? check_pictures(display, call, offset) : DISPWIRE_OK;
}
