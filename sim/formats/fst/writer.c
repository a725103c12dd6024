#include "writer.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/process.h"
#include "writer_blocks.h"

enum { MAX_NAME = 511 };

/* A change starts with a varint. Its high bits are the time steps since the signal's last change.
 * Its low bits are:
 *   for a scalar, its level and 0; or its index in this string, in 3 bits, and 1;
 *   for a vector, 0 if its bits follow, eight to a byte; or 1 if its levels follow as text;
 *   for a real, 1. The double follows. */
static const char other_levels[] = FST_OTHER_LEVELS;

struct fst_writer *fst_writer_start(FILE *file)
{
    struct fst_writer *writer = must_allocate(1, sizeof *writer);
    writer->file = file;
    writer->unit_exponent = -12;
    fst_put_header(writer);
    return writer;
}

void fst_writer_comment(struct fst_writer *writer, const char *text)
{
    buffer_bytes(&writer->hierarchy,
                 (uint8_t[]){FST_TAG_ATTRIBUTE, FST_ATTRIBUTE_GENERAL, FST_ATTRIBUTE_COMMENT}, 3);
    buffer_text(&writer->hierarchy, text);
    buffer_varint(&writer->hierarchy, 0);
}

/* GTKWave cuts a longer name, and wellen refuses it. */
static void add_name(struct fst_writer *w, const char *name)
{
    buffer_bytes(&w->hierarchy, name, strnlen(name, MAX_NAME));
    buffer_byte(&w->hierarchy, 0);
}

void fst_writer_scope(struct fst_writer *writer, enum fst_scope_type type, const char *name)
{
    buffer_byte(&writer->hierarchy, FST_TAG_SCOPE);
    buffer_byte(&writer->hierarchy, type);
    add_name(writer, name);
    add_name(writer, ""); /* Of the module that it is an instance of. */
    writer->scopes++;
}

void fst_writer_upscope(struct fst_writer *writer)
{
    buffer_byte(&writer->hierarchy, FST_TAG_UPSCOPE);
}

static size_t value_size(uint32_t width)
{
    return width ? width : sizeof(double);
}

static void add_variable(struct fst_writer *w, enum fst_variable_type type, const char *name,
                         uint32_t width, uint32_t alias_from_1)
{
    buffer_byte(&w->hierarchy, type);
    buffer_byte(&w->hierarchy, FST_NO_DIRECTION);
    add_name(w, name);
    buffer_varint(&w->hierarchy, value_size(width));
    buffer_varint(&w->hierarchy, alias_from_1);
    w->variables++;
}

uint32_t fst_writer_declare(struct fst_writer *writer, enum fst_variable_type type,
                            const char *name, uint32_t width)
{
    add_variable(writer, type, name, width, 0);
    if (!width)
        buffer_bytes(&writer->values, &(double){NAN}, sizeof(double));
    for (uint32_t i = 0; i < width; i++)
        buffer_byte(&writer->values, 'x');
    writer->signals = must_grow(writer->signals, writer->signal_count, sizeof *writer->signals);
    writer->signals[writer->signal_count] = (struct fst_signal){.width = width};
    return (uint32_t)writer->signal_count++;
}

void fst_writer_alias(struct fst_writer *writer, enum fst_variable_type type, const char *name,
                      uint32_t signal)
{
    add_variable(writer, type, name, writer->signals[signal].width, signal + 1);
}

static void read_latest(const struct fst_signal *signal, uint8_t *value)
{
    const uint8_t *at = signal->latest, first = *at;
    while (*at++ >= 128) {
    }
    if (signal->width == 1)
        *value = (uint8_t)(first & 1 ? other_levels[first >> 1 & 7] : '0' + (first >> 1 & 1));
    else if (first & 1)
        memcpy(value, at, value_size(signal->width));
    else
        for (uint32_t i = 0; i < signal->width; i++)
            value[i] = (uint8_t)('0' + (at[i / 8] >> (7 - i % 8) & 1));
}

static void end_block(struct fst_writer *w)
{
    fst_put_changes(w);
    uint8_t *value = w->values.start;
    for (struct fst_signal *s = w->signals; s < w->signals + w->signal_count; s++) {
        if (buffer_size(&s->changes))
            read_latest(s, value);
        value += value_size(s->width);
        buffer_restart(&s->changes);
        s->time_index = 0;
    }
    buffer_restart(&w->times);
    w->time_count = 0;
    w->block_size = 0;
    w->blocks++;
}

void fst_writer_time(struct fst_writer *writer, uint64_t time)
{
    if (writer->time_count && time <= writer->time)
        return;
    if (writer->time_count && writer->block_size >= FST_BLOCK_SIZE)
        end_block(writer);
    if (!writer->time_count) {
        writer->first_time = writer->blocks ? writer->first_time : time;
        writer->block_time = time;
        writer->time = 0;
    }
    buffer_varint(&writer->times, time - writer->time);
    writer->time = time;
    writer->time_count++;
    writer->block_size += 2;
}

/* Returns room for the `size` bytes that follow the varint. */
static uint8_t *add_change(struct fst_writer *w, struct fst_signal *signal, unsigned tag_bits,
                           unsigned tag, size_t size)
{
    signal->latest = buffer_room(&signal->changes, FST_LONGEST_VARINT + size);
    buffer_varint(&signal->changes,
                  (uint64_t)(w->time_count - 1 - signal->time_index) << tag_bits | tag);
    signal->time_index = w->time_count - 1;
    signal->changes.at += size;
    w->block_size += 1 + size;
    return signal->changes.at - size;
}

void fst_writer_levels(struct fst_writer *writer, uint32_t signal, const char *levels)
{
    struct fst_signal *s = &writer->signals[signal];
    uint32_t binary = 0;
    while (binary < s->width && (levels[binary] | 1) == '1')
        binary++;
    if (s->width == 1 && binary) {
        add_change(writer, s, 2, (*levels & 1U) << 1, 0);
    } else if (s->width == 1) {
        const char *level = memchr(other_levels, *levels, sizeof other_levels - 1);
        add_change(writer, s, 4, (level ? (unsigned)(level - other_levels) : 0) << 1 | 1, 0);
    } else if (binary < s->width) {
        memcpy(add_change(writer, s, 1, 1, s->width), levels, s->width);
    } else {
        const size_t size = (s->width + 7) / 8;
        uint8_t *bytes = memset(add_change(writer, s, 1, 0, size), 0, size);
        for (uint32_t i = 0; i < s->width; i++)
            bytes[i / 8] |= (uint8_t)((levels[i] & 1) << (7 - i % 8));
    }
}

void fst_writer_real(struct fst_writer *writer, uint32_t signal, double value)
{
    memcpy(add_change(writer, &writer->signals[signal], 1, 1, sizeof value), &value, sizeof value);
}

bool fst_writer_is_ok(const struct fst_writer *writer)
{
    errno = writer->failure;
    return !writer->failure;
}

bool fst_writer_finish(struct fst_writer *writer)
{
    /* Readers need a block. */
    fst_writer_time(writer, 0);
    end_block(writer);
    fst_put_widths(writer);
    fst_put_hierarchy(writer);
    if (!writer->failure && fseek(writer->file, 0, SEEK_SET) != 0)
        writer->failure = errno;
    fst_put_header(writer);
    return fst_writer_is_ok(writer);
}

void fst_writer_free(struct fst_writer *writer)
{
    for (size_t i = 0; i < writer->signal_count; i++)
        free(writer->signals[i].changes.start);
    free(writer->signals);
    free(writer->times.start);
    free(writer->hierarchy.start);
    free(writer->values.start);
    free(writer->block.start);
    free(writer);
}
