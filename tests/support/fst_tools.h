/* fst_tools.h: GTKWave's converters, as a writer and a reader of FST that share nothing with ours,
 * and an FST in parts, for the files that they cannot make. */
#pragma once
#include "formats/fst/buffer.h"

/* Ends the test as skipped if the program is not installed. Call it before allocating anything. */
void skip_without(const char *program);

/* vcd2fst takes only one command or change on a line. */
void run_vcd2fst(const char *vcd, const char *options, const char *path);

/* Returns the VCD. Free it with free(). */
char *run_fst2vcd(const char *path);

enum { FST_PARTS_MAX_BLOCKS = 20 };

/* Offsets of numbers in the header. */
enum {
    FST_PARTS_END_TIME_AT = 17,
    FST_PARTS_VARIABLE_COUNT_AT = 49,
    FST_PARTS_SIGNAL_COUNT_AT = 57,
    FST_PARTS_BLOCK_COUNT_AT = 65
};

enum { FST_PARTS_BEGIN_TIME_AT = 9 }; /* In a block. */

/* The sections of a file that is not wrapped, each with its type and its length. */
struct fst_parts {
    struct buffer header, blocks[FST_PARTS_MAX_BLOCKS], others, hierarchy;
    size_t block_count;
};

struct fst_parts fst_parts_load(const char *path);

/* It puts `block_count` into the header. */
void fst_parts_save(struct fst_parts *parts, const char *path);
void fst_parts_free(struct fst_parts *parts);

/* Eight bytes, the highest first. */
uint64_t fst_parts_number(const struct buffer *part, size_t at);
