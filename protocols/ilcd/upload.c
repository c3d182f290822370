/* Data to and from the EEPROM, a byte a command. */
#include "ilcd/driver.h"
#include "ilcd/hooks.h"
#include "upload/uploader.h"
#include <dispwire/ilcd_io.h>

/* Contrast, backlight intensity and backlight mode; a colour controller adds gamma. */
enum {
    MONO_SETTINGS = 3,
    COLOR_SETTINGS = 4,
};

static dispwire_status read_byte(const dw_job *job, size_t index, uint8_t *byte)
{
    return dispwire_ilcd_read_eeprom(job->display, job->transfer->slot + (int)index, byte, 1);
}

static dispwire_status put_byte(const dw_job *job, size_t index)
{
    const uint8_t *wanted = (const uint8_t *)job->transfer->data + index;
    uint8_t found;

    DW_TRY(read_byte(job, index, &found));
    if (found == *wanted)
        return DISPWIRE_OK;
    DW_TRY(dispwire_ilcd_write_eeprom(job->display, job->transfer->slot + (int)index, wanted, 1));
    DW_TRY(read_byte(job, index, &found));
    return dw_job_verify(job, index, &found, 1);
}

static dispwire_status move(dw_job *job)
{
    dispwire_display *display = job->display;
    const dispwire_transfer *transfer = job->transfer;
    int reserved = dw_is_mono(display) ? MONO_SETTINGS : COLOR_SETTINGS;

    DW_TRY(dw_ilcd_check_eeprom(display, transfer->slot, transfer->data_size));
    if (!job->buffer && transfer->slot < reserved && !transfer->force)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: EEPROM addresses 0 to %d are reserved for the panel's start-up "
                       "settings; start at %d, or force it (the tool's --yes)",
                       job->name, reserved - 1, reserved);
    DW_TRY(dw_job_start(job, transfer->data_size));
    for (size_t i = 0; i < transfer->data_size; i++) {
        DW_TRY(job->buffer ? read_byte(job, i, &job->buffer[i]) : put_byte(job, i));
        DW_TRY(dw_job_reach(job, i + 1));
    }
    return DISPWIRE_OK;
}

const dw_uploader dw_ilcd_uploader = {
    .family = &dw_ilcd_family,
    .limits = "the vendor has not published how its flash is loaded; only the EEPROM takes data",
    .put_data = move,
    .get_data = move,
};
