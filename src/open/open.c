/* The one file that knows every family, simulator and transport. */
#include "open/open.h"

#include "base/sized.h"
#include "config.h"
#include "core/driver.h"
#include "core/handle.h"
#include "open/share.h"
#include "sim/machine.h"
#include "transport/config.h"
#include "transport/echo.h"
#include "transport/folder.h"
#include "transport/kind.h"

#if DISPWIRE_WITH_FOLDERS
#define READ_FOLDER dw_read_folder
#else
#define READ_FOLDER NULL
#endif

#if DISPWIRE_WITH_SIM
#define DECLARE(name)                                                                              \
    extern const dw_family dw_##name##_family;                                                     \
    extern const dw_sim_firmware dw_##name##_firmware;
#define ROW(name) {&dw_##name##_family, &dw_##name##_firmware},
#else
#define DECLARE(name) extern const dw_family dw_##name##_family;
#define ROW(name) {&dw_##name##_family, NULL},
#endif

DW_FAMILIES(DECLARE)

typedef struct entry {
    const dw_family *family;
    const dw_sim_firmware *firmware;
} entry;

static const entry ENTRIES[] = {DW_FAMILIES(ROW){NULL, NULL}};

const char *dispwire_family_name(size_t index)
{
    for (const entry *known = ENTRIES; known->family; known++)
        if (index-- == 0)
            return known->family->name;
    return NULL;
}

static dispwire_status parse(const char *text, dw_error *error, dw_spec *spec, const entry **found)
{
    DW_TRY(dw_spec_parse(spec, text, error));
    for (*found = ENTRIES; (*found)->family; (*found)++)
        if (dw_same_word((*found)->family->name, spec->family))
            return DISPWIRE_OK;
    dw_error_set(error, "unknown family \"%s\"; expected FAMILY:TARGET with one of", spec->family);
    for (const entry *known = ENTRIES; known->family; known++)
        dw_error_append(error, "%s %s", known == ENTRIES ? "" : ",", known->family->name);
    return DISPWIRE_ERROR_ARGUMENT;
}

dispwire_status dw_find_family(const char *text, dw_error *error, dw_spec *spec,
                               const dw_family **family)
{
    const entry *found;

    DW_TRY(parse(text, error, spec, &found));
    *family = found->family;
    return DISPWIRE_OK;
}

#if DISPWIRE_WITH_SIM

dispwire_status dispwire_sim_new(const char *spec, dispwire_sim **sim)
{
    const entry *found;
    dw_spec parsed;

    if (!sim)
        return DISPWIRE_ERROR_ARGUMENT;
    *sim = dw_sim_allocate(READ_FOLDER);
    if (!*sim)
        return DISPWIRE_ERROR_NO_MEMORY;
    DW_TRY(parse(spec, dw_sim_error(*sim), &parsed, &found));
    if (*parsed.target && !dw_same_word(parsed.target, "sim"))
        return dw_fail(parsed.error, DISPWIRE_ERROR_ARGUMENT,
                       "a simulator has no target, \"%s\"; expected FAMILY[,option=value...]",
                       parsed.target);
    DW_TRY(dw_sim_build(*sim, found->firmware, &parsed));
    return dw_spec_finish(&parsed);
}

static void close_sim(void *sim)
{
    dispwire_sim_free(sim);
}

static dispwire_status attach_sim(dispwire_display *display, const entry *found, dw_spec *spec)
{
    dispwire_status status;

    display->sim = dw_sim_allocate(READ_FOLDER);
    if (!display->sim)
        return dw_out_of_memory(&display->error);
    status = dw_sim_build(display->sim, found->firmware, spec);
    if (status != DISPWIRE_OK && spec->status == DISPWIRE_OK)
        display->error = *dw_sim_error(display->sim);
    *dw_link_transport(display->link) = *dispwire_sim_get_transport(display->sim);
    dw_link_transport(display->link)->close = close_sim;
    return status;
}

dispwire_sim *dispwire_get_sim(const dispwire_display *display)
{
    return display && display->opened ? display->sim : NULL;
}

#else

static dispwire_status attach_sim(dispwire_display *display, const entry *found, dw_spec *spec)
{
    (void)found;
    (void)spec;
    return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "this build has no simulators; it needs DISPWIRE_WITH_SIM");
}

#endif

/* Copies the caller's options and transport. `options->transport` then points to `line`. */
static bool read_options(const dispwire_open_options *given, dispwire_open_options *options,
                         dispwire_transport *line)
{
    if (!dw_sized_read(options, given))
        return false;
    if (!options->transport)
        return true;
    if (!dw_sized_read(line, options->transport))
        return false;
    options->transport = line;
    return true;
}

static dispwire_status take_options(dispwire_display *display, const dispwire_open_options *options)
{
    const dispwire_transport *line = options->transport;

    dw_link_set_trace(display->link, options->trace, options->trace_context);
    if (!line)
        return DISPWIRE_OK;
    *dw_link_transport(display->link) = *line;
    if (!line->write || !line->now || !line->sleep ||
        (!line->read && !(line->flags & DISPWIRE_TRANSPORT_WRITE_ONLY)))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "a transport needs write, read, now and sleep");
    return DISPWIRE_OK;
}

#if DISPWIRE_WITH_RS485

/* Last of the options, so that a wrong string leaves a shared line as it was. */
static dispwire_status finish_line(dispwire_display *display, dispwire_display *other,
                                   dw_spec *spec)
{
    dw_link *link = display->link;
    bool echoes = !other && !dw_link_has(link, DISPWIRE_TRANSPORT_WRITE_ONLY) &&
                  dw_spec_switch(spec, "echo", false);

    DW_TRY(dw_spec_finish(spec));
    if (echoes)
        return dw_echo_filter(dw_link_transport(link), dw_link_timeout_ms(link) * 1000 / 2,
                              &display->error);
    return other ? dw_share_line(display, other, spec) : DISPWIRE_OK;
}

#else

static dispwire_status finish_line(dispwire_display *display, dispwire_display *other,
                                   dw_spec *spec)
{
    if (other)
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "this build cannot share a line; it needs DISPWIRE_WITH_RS485");
    return dw_spec_finish(spec);
}

#endif

static dispwire_status suit_line(dispwire_display *display)
{
    const dw_family *family = display->family;

    if (dw_link_has(display->link, DISPWIRE_TRANSPORT_HALF_DUPLEX))
        dw_link_set_lockstep(display->link);
    if (!dw_link_has(display->link, DISPWIRE_TRANSPORT_WRITE_ONLY))
        return DISPWIRE_OK;
    if (family->check_write_only)
        return family->check_write_only(display);
    return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "%s needs a serial link: it has no I2C port, and cannot answer over %s",
                   family->name, display->info.target);
}

/* `other` is the handle whose line is to be shared, or null. */
static dispwire_status open_display(dispwire_display *display, const char *text,
                                    dispwire_display *other)
{
    bool own_transport = dw_link_transport(display->link)->write != NULL;
    const entry *found;
    dw_spec spec;

    DW_TRY(parse(text, &display->error, &spec, &found));
    if (other && (own_transport || !other->opened))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "share_line needs a handle that is open, and no transport beside it");
    if (other && !*spec.target)
        spec.target = other->info.target;
    if (!*spec.target && !own_transport)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "\"%s\" names no target; expected FAMILY:TARGET, as in %s:/dev/ttyUSB0 or "
                       "%s:sim",
                       text, found->family->name, found->family->name);
    if (!*spec.target)
        spec.target = "a custom transport";

    bool needs_line = !own_transport && !other;
    bool simulated = needs_line && dw_same_word(spec.target, "sim");

    /* A simulator comes first, since its project may imply options for the driver. */
    if (simulated)
        DW_TRY(attach_sim(display, found, &spec));
    display->read_folder = READ_FOLDER;
    DW_TRY(dw_display_configure(display, found->family, &spec));
    if (needs_line && !simulated)
        DW_TRY(dw_transport_create(&spec, dw_link_transport(display->link)));
    DW_TRY(finish_line(display, other, &spec));
    DW_TRY(suit_line(display));
    DW_TRY(dw_run(display, dw_session_connect));
    display->opened = true;
    display->error.message[0] = '\0';
    return DISPWIRE_OK;
}

dispwire_status dispwire_open_with(const char *spec, const dispwire_open_options *options,
                                   dispwire_display **display)
{
    dispwire_open_options taken = {0};
    dispwire_transport line = {0};
    bool sized = !options || read_options(options, &taken, &line);

    if (!display)
        return DISPWIRE_ERROR_ARGUMENT;
    *display = dw_display_new();
    if (!*display) {
        if (line.close)
            line.close(line.context);
        return DISPWIRE_ERROR_NO_MEMORY;
    }
    if (!sized)
        return dw_fail(&(*display)->error, DISPWIRE_ERROR_ARGUMENT,
                       "the size member of the options, or of their transport, is not set");
    DW_TRY(take_options(*display, &taken));
    return open_display(*display, spec, taken.share_line);
}

dispwire_status dispwire_open(const char *spec, dispwire_display **display)
{
    return dispwire_open_with(spec, NULL, display);
}
