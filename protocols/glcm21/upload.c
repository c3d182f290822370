#include "upload/uploader.h"

extern const dw_family dw_glcm21_family;

const dw_uploader dw_glcm21_uploader = {
    .family = &dw_glcm21_family,
    .limits = "the vendor has not published how its EEPROM is programmed",
};
