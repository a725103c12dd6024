/* writer.h: writes an FST, GTKWave's format, in bounded memory and with no temporary file.
 *
 * The file is a header, blocks of changes, the signals' widths and their hierarchy. A block holds a
 * table of times, and for each signal a chain of changes that refer to that table. */
#pragma once
#include <stdbool.h>
#include <stdio.h>

#include "buffer.h"
#include "formats/dump/fst_format.h"

struct fst_signal {
    struct buffer changes;
    uint8_t *latest;     /* The last change. */
    uint32_t time_index; /* Its index in the block's times. */
    uint32_t width;      /* 0 for a real. */
};

struct fst_writer {
    struct fst_signal *signals;
    struct buffer times; /* Differences from the time before; a block's first is from 0. */
    uint32_t time_count; /* In `times`. */
    uint64_t time;
    const char *mark;  /* Follows our version in the header. May be NULL. */
    size_t block_size; /* Approximate, in bytes. */

    FILE *file;
    int failure; /* An errno. */
    int unit_exponent;
    size_t signal_count;
    uint64_t scopes, variables, blocks, first_time, block_time;
    struct buffer hierarchy;
    struct buffer values; /* Of all signals at the start of the block, as text or doubles. */
    struct buffer block;  /* As it goes into the file. */
};

/* A block of this size ends at the next time step. */
enum { FST_BLOCK_SIZE = 8 << 20 };

/* The file must be seekable. The unit is 1 ps until `unit_exponent` is set. */
struct fst_writer *fst_writer_start(FILE *file);

void fst_writer_comment(struct fst_writer *writer, const char *text);
void fst_writer_scope(struct fst_writer *writer, enum fst_scope_type type, const char *name);
void fst_writer_upscope(struct fst_writer *writer);

/* A vector's name ends with its range, as in "x [7:0]". A `width` of 0 declares a real. Returns the
 * signal's number, from 0. All are declared before the first time. */
uint32_t fst_writer_declare(struct fst_writer *writer, enum fst_variable_type type,
                            const char *name, uint32_t width);

/* Adds another name for a signal. */
void fst_writer_alias(struct fst_writer *writer, enum fst_variable_type type, const char *name,
                      uint32_t signal);

/* Call it before the first change. A time that is not later than the last is ignored. */
void fst_writer_time(struct fst_writer *writer, uint64_t time);

/* `levels` has one of "01xzhuwl-" for each bit, the highest first. */
void fst_writer_levels(struct fst_writer *writer, uint32_t signal, const char *levels);
void fst_writer_real(struct fst_writer *writer, uint32_t signal, double value);

/* These return false once a write has failed, and set errno. The file stays open. */
bool fst_writer_is_ok(const struct fst_writer *writer);
bool fst_writer_finish(struct fst_writer *writer);

void fst_writer_free(struct fst_writer *writer);
