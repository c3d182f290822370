/*
 * Transfers on a non-blocking descriptor, under one deadline that signals neither shorten nor
 * extend. Each returns 0, also when the time ran out, or an errno value: EPIPE for a hang-up.
 */
#ifndef DW_TRANSPORT_STREAM_H
#define DW_TRANSPORT_STREAM_H

#include <stddef.h>
#include <stdint.h>

/* 0 once poll()'s `events` can happen, and unlike the rest ETIMEDOUT at `deadline`. */
int dw_stream_await(int fd, short events, uint64_t deadline);

int dw_stream_read(int fd, uint8_t *bytes, size_t capacity, uint32_t timeout_us, size_t *received);
int dw_stream_write(int fd, const uint8_t *bytes, size_t size, uint32_t timeout_us,
                    size_t *written);
/* dw_stream_write() for a socket, where a write after a hang-up would raise SIGPIPE. */
int dw_stream_send(int fd, const uint8_t *bytes, size_t size, uint32_t timeout_us, size_t *written);

#endif
