/* Reading traces. */
#include "inspect/reader.h"

#include "glcm21/codec.h"
#include "glcm21/commands.h"

extern const dw_family dw_glcm21_family;

static void describe_touch(void *state, const dw_scan *event, dw_error *words)
{
    dw_values touch;

    (void)state;
    dw_fields_decode(dw_glcm21_commands[GLCM21_GET_TOUCH_DATA].reply, event->data, event->size,
                     &touch);
    dw_error_set(words, "touch x=%d y=%d z1=%d z2=%d status=0x%02X", (int)touch.number[0],
                 (int)touch.number[1], (int)touch.number[2], (int)touch.number[3],
                 (unsigned)touch.number[4]);
}

const dw_reader dw_glcm21_reader = {
    .family = &dw_glcm21_family, .unwrap = dw_glcm21_unwrap, .describe = describe_touch};
