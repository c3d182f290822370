/* The public calls: each joins a source of files to a sink. */
#include "assets/context.h"
#include <dispwire/ogus_project.h>

#if DISPWIRE_WITH_JSON

#include "ogus/project/build.h"
#include "ogus/project/check.h"
#include "ogus/project/dump.h"
#include "ogus/project/folder.h"
#include "ogus/project/records.h"

#include <stdlib.h>

typedef struct task {
    dispwire_assets *assets;
    dispwire_ogus_project_options options;
    survey *card;
    folder_draft draft; /* never opened by a check */
    builder build;
    dumper dump;
    char project_folder[MAX_PATH_BYTES];
} task;

static dispwire_status begin(task *work, const char *from, const char *to,
                             const dispwire_ogus_project_options *given,
                             dispwire_ogus_severity worst)
{
    dispwire_ogus_project_options *options = &work->options;

    DW_TRY(dw_assets_enter(work->assets, from && to));
    dw_error *error = &work->assets->error;
    DW_TRY(dw_ogus_take_options(given, options, error));
    DW_TRY(dw_ogus_check_path(from, error));
    DW_TRY(dw_ogus_check_path(to, error));
    if (options->prefix && !dw_ogus_is_identifier(options->prefix))
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "the prefix '%s' cannot start a C name",
                       options->prefix);
    work->draft.assets = work->assets;
    work->draft.options = options;
    work->card = dw_ogus_survey_new(options, worst, error);
    return work->card ? DISPWIRE_OK : dw_out_of_memory(error);
}

static dispwire_status end(task *work, dispwire_status status)
{
    dw_ogus_builder_clear(&work->build);
    dw_ogus_dumper_clear(&work->dump);
    dw_ogus_survey_free(work->card);
    return status;
}

static dispwire_status write_file(void *context, const dw_file *file)
{
    task *work = context;

    return dw_ogus_draft_write(&work->draft, file);
}

static dispwire_status write_image(void *context, const char *name, const dispwire_image *image)
{
    task *work = context;
    char path[MAX_PATH_BYTES];

    DW_TRY(dw_ogus_draft_place(&work->draft, name, path));
    return dispwire_assets_write_png(work->assets, path, image);
}

static dispwire_status dump_file(void *context, const dw_file *file)
{
    return dw_ogus_dump_file(context, file);
}

static dispwire_status dump(task *work, const char *card, const char *project)
{
    work->dump = (dumper){.assets = work->assets,
                          .card = work->card,
                          .sink = {write_file, work},
                          .take_image = write_image};
    DW_TRY(dw_ogus_draft_open(&work->draft, project));
    DW_TRY(dw_ogus_read_card(card, &(file_sink){dump_file, &work->dump}, &work->options,
                             &work->assets->error));
    DW_TRY(dw_ogus_check(work->card));
    return dw_ogus_dump_finish(&work->dump);
}

dispwire_status dispwire_ogus_dump_project(dispwire_assets *assets, const char *card,
                                           const char *project,
                                           const dispwire_ogus_project_options *options)
{
    task work = {.assets = assets};

    DW_TRY(begin(&work, card, project, options, DISPWIRE_OGUS_SEVERITY_WARNING));
    return end(&work, dw_ogus_draft_close(&work.draft, dump(&work, card, project)));
}

static dispwire_status take_built(void *context, const dw_file *file)
{
    task *work = context;

    DW_TRY(dw_ogus_survey_take(work->card, file, &(bool){false}));
    return *work->draft.path ? write_file(work, file) : DISPWIRE_OK;
}

static dispwire_status load(void *context, const char *name, size_t limit, uint8_t **bytes,
                            size_t *size)
{
    task *work = context;

    return dw_ogus_read_within(work->project_folder, name, limit, bytes, size,
                               &work->assets->error);
}

static dispwire_status build_and_check(task *work, const char *path)
{
    uint8_t *bytes;
    size_t size;
    dispwire_status status =
        dw_file_read(path, DISPWIRE_ASSETS_MAX_TEXT_BYTES, &bytes, &size, &work->assets->error);

    work->build = (builder){.assets = work->assets, .sink = {take_built, work}, .load = load};
    if (status == DISPWIRE_OK)
        status = dw_ogus_build(&work->build, &(dw_file){path, bytes, size});
    free(bytes);
    DW_TRY(status);
    work->card->slots = work->build.slots;
    return dw_ogus_check(work->card);
}

static dispwire_status write_header(task *work)
{
    const dispwire_ogus_project_options *options = &work->options;
    char *text = NULL;
    size_t size = 0;
    FILE *to = open_memstream(&text, &size);

    if (to)
        dw_ogus_print_header(to, &work->build.names, options->prefix ? options->prefix : "");
    dispwire_status status =
        to && fclose(to) == 0
            ? dispwire_assets_write_file(work->assets, options->header, text, size)
            : dw_out_of_memory(&work->assets->error);
    free(text);
    return status;
}

static dispwire_status build(task *work, const char *project, const char *card)
{
    const dispwire_ogus_project_options *options = &work->options;
    dw_error *error = &work->assets->error;
    char file[MAX_PATH_BYTES];

    if (!dw_ogus_find_project(project, work->project_folder, file))
        return dw_fail(error, DISPWIRE_ERROR_IO, "there is no " PROJECT_FILE " in %s", project);
    if (options->header && !options->force && dw_ogus_exists(options->header))
        return dw_fail(error, DISPWIRE_ERROR_IO, "%s exists; --force replaces it", options->header);
    DW_TRY(dw_ogus_draft_open_card(&work->draft, card));
    DW_TRY(build_and_check(work, file));
    return options->header ? write_header(work) : DISPWIRE_OK;
}

dispwire_status dispwire_ogus_build_project(dispwire_assets *assets, const char *project,
                                            const char *card,
                                            const dispwire_ogus_project_options *options)
{
    task work = {.assets = assets};

    DW_TRY(begin(&work, project, card, options, DISPWIRE_OGUS_SEVERITY_WARNING));
    return end(&work, dw_ogus_draft_close(&work.draft, build(&work, project, card)));
}

static dispwire_status check_file(void *context, const dw_file *file)
{
    task *work = context;
    dispwire_image *image = NULL;
    dispwire_status status = dw_ogus_survey_take(work->card, file, &(bool){false});

    if (status == DISPWIRE_OK && dw_ogus_role(file->name, &(int){0}) == ROLE_PICTURE)
        status = dispwire_assets_decode_image(work->assets, file->name, file->bytes, file->size,
                                              DISPWIRE_BLACK, &image);
    free(image);
    return status;
}

static dispwire_status check(task *work, const char *path)
{
    dw_error *error = &work->assets->error;
    char file[MAX_PATH_BYTES];

    if (dw_ogus_find_project(path, work->project_folder, file)) {
        DW_TRY(build_and_check(work, file));
    } else {
        DW_TRY(dw_ogus_read_card(path, &(file_sink){check_file, work}, &work->options, error));
        DW_TRY(dw_ogus_check(work->card));
    }
    if (work->card->errors)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s has %d error%s", path, work->card->errors,
                       work->card->errors == 1 ? "" : "s");
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_check_project(dispwire_assets *assets, const char *path,
                                            const dispwire_ogus_project_options *options)
{
    task work = {.assets = assets};

    DW_TRY(begin(&work, path, path, options, DISPWIRE_OGUS_SEVERITY_ERROR));
    return end(&work, check(&work, path));
}

dispwire_status dispwire_ogus_describe_records(dispwire_assets *assets, char **text)
{
    size_t size;

    if (text)
        *text = NULL;
    DW_TRY(dw_assets_enter(assets, text));
    FILE *to = open_memstream(text, &size);
    if (to)
        dw_ogus_print_records(to);
    if (to && fclose(to) == 0)
        return DISPWIRE_OK;
    free(*text);
    *text = NULL;
    return dw_out_of_memory(&assets->error);
}

#else

static dispwire_status switched_off(dispwire_assets *assets, bool given)
{
    DW_TRY(dw_assets_enter(assets, given));
    return dw_fail(&assets->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "this build has no OGUS projects; build with Jansson and DISPWIRE_WITH_JSON");
}

dispwire_status dispwire_ogus_dump_project(dispwire_assets *assets, const char *card,
                                           const char *project,
                                           const dispwire_ogus_project_options *options)
{
    (void)options;
    return switched_off(assets, card && project);
}

dispwire_status dispwire_ogus_build_project(dispwire_assets *assets, const char *project,
                                            const char *card,
                                            const dispwire_ogus_project_options *options)
{
    (void)options;
    return switched_off(assets, project && card);
}

dispwire_status dispwire_ogus_check_project(dispwire_assets *assets, const char *path,
                                            const dispwire_ogus_project_options *options)
{
    (void)options;
    return switched_off(assets, path);
}

dispwire_status dispwire_ogus_describe_records(dispwire_assets *assets, char **text)
{
    if (text)
        *text = NULL;
    return switched_off(assets, text);
}

#endif
