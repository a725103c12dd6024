/* buffer.h: a growing byte buffer, with FST's two number formats. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#include "formats/dump/fst_format.h"

/* Zero is empty. Free `start` with free(). */
struct buffer {
    uint8_t *at, *end, *start;
};

static inline size_t buffer_size(const struct buffer *buffer)
{
    return (size_t)(buffer->at - buffer->start);
}

/* Makes room for `size` more bytes, and returns `at`. */
uint8_t *buffer_room(struct buffer *buffer, size_t size);

void buffer_bytes(struct buffer *buffer, const void *bytes, size_t size);
void buffer_byte(struct buffer *buffer, unsigned byte);

/* With its NUL. */
void buffer_text(struct buffer *buffer, const char *text);

/* Seven bits a byte, the lowest first. */
void buffer_varint(struct buffer *buffer, uint64_t number);

/* Eight bytes, the highest first. */
void buffer_u64(struct buffer *buffer, uint64_t number);
void buffer_set_u64(struct buffer *buffer, size_t offset, uint64_t number);

/* Empties the buffer. It keeps its memory unless that was mostly unused. */
void buffer_restart(struct buffer *buffer);
