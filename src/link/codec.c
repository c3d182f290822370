#include "link/codec.h"

dw_scan dw_scan_byte(dw_scan_kind kind, const char *text)
{
    return (dw_scan){.kind = kind, .length = 1, .text = text};
}
