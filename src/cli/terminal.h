/* A raw pseudo-terminal behind a symbolic link, which clients may open and close at will. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "cli.h"

typedef struct terminal {
    int master;
    char device[64];
    const char *link;
    bool has_client; /* as of the last read; without one, `master` cannot be waited on */
} terminal;

/* Close it after a failure too. */
cli_result terminal_open(terminal *port, const char *link);
void terminal_close(terminal *port);

/* Neither blocks. As on a real port, what nobody is there to read is lost. */
size_t terminal_read(terminal *port, uint8_t *bytes, size_t capacity);
void terminal_write(const terminal *port, const uint8_t *bytes, size_t size);

/* For any terminal. Leaves its speed as it is, and errno set after a failure. */
bool terminal_make_raw(int fd);

#endif
