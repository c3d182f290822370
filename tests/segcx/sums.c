#include "sums.h"

#include <stdio.h>
#include <string.h>

enum {
    RESULTS = 64,
    TEXT_BYTES = 2048,
};

const char *summed(const char *hex)
{
    static char results[RESULTS][TEXT_BYTES];
    static size_t calls;
    char *result = results[calls++ % RESULTS];
    char *frame = result;

    assert_true(snprintf(result, TEXT_BYTES, "%s", hex) < TEXT_BYTES);
    for (char *mark = strstr(frame, "CS"); mark; mark = strstr(frame, "CS")) {
        uint8_t bytes[TEXT_BYTES];
        unsigned sum = 0;

        mark[0] = '\0';
        for (size_t size = parse_hex(frame, bytes, sizeof bytes); size > 0; size--)
            sum += bytes[size - 1];
        mark[0] = "0123456789ABCDEF"[sum >> 4 & 15];
        mark[1] = "0123456789ABCDEF"[sum & 15];
        frame = mark + 2;
    }
    return result;
}
