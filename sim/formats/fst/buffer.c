#include "buffer.h"

#include <stdlib.h>
#include <string.h>

#include "support/process.h"

uint8_t *buffer_room(struct buffer *buffer, size_t size)
{
    if (!buffer->start || (size_t)(buffer->end - buffer->at) < size) {
        const size_t used = buffer_size(buffer), room = used + used / 2 + size + 16;
        buffer->start = must_resize(buffer->start, room, 1);
        buffer->at = buffer->start + used;
        buffer->end = buffer->start + room;
    }
    return buffer->at;
}

void buffer_bytes(struct buffer *buffer, const void *bytes, size_t size)
{
    if (size)
        buffer->at = (uint8_t *)memcpy(buffer_room(buffer, size), bytes, size) + size;
}

void buffer_byte(struct buffer *buffer, unsigned byte)
{
    *buffer_room(buffer, 1) = (uint8_t)byte;
    buffer->at++;
}

void buffer_text(struct buffer *buffer, const char *text)
{
    buffer_bytes(buffer, text, strlen(text) + 1);
}

void buffer_varint(struct buffer *buffer, uint64_t number)
{
    uint8_t *at = buffer_room(buffer, FST_LONGEST_VARINT);
    for (; number >= 128; number >>= 7)
        *at++ = (uint8_t)(number | 128);
    *at = (uint8_t)number;
    buffer->at = at + 1;
}

void buffer_set_u64(struct buffer *buffer, size_t offset, uint64_t number)
{
    for (size_t i = 0; i < 8; i++)
        buffer->start[offset + i] = (uint8_t)(number >> (56 - 8 * i));
}

void buffer_u64(struct buffer *buffer, uint64_t number)
{
    buffer->at = buffer_room(buffer, 8) + 8;
    buffer_set_u64(buffer, buffer_size(buffer) - 8, number);
}

void buffer_restart(struct buffer *buffer)
{
    if (buffer_size(buffer) < (size_t)(buffer->end - buffer->start) / 8) {
        free(buffer->start);
        *buffer = (struct buffer){0};
    }
    buffer->at = buffer->start;
}
