/* file.h: low-level reading of an FST: sections, compressed data and numbers. No length that is
 * read from the file is trusted. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "formats/dump/fst_format.h"

#define FST_MAX_DECOMPRESSED (2000ULL << 20)

enum { FST_PADDING = 16, FST_SECTION_START = 9 /* Bytes: its type and its length. */ };

struct fst_file {
    int descriptor;
    uint64_t size;
    const char *name;
    struct pnl_error *error; /* Set by any function that fails. */
};

struct fst_section {
    int type;
    uint64_t at, end; /* Of the contents, after the length. */
};

/* Bytes in memory, followed by FST_PADDING zeros. Reading past the end gives zeros and sets
 * `overrun`. Release them with free(start). */
struct fst_bytes {
    uint8_t *start;
    const uint8_t *at, *end;
    bool overrun;
};

/* Sets an error that names the damaged part. Returns false. */
bool fst_damaged(const struct fst_file *file, const char *part);

bool fst_section_at(const struct fst_file *file, uint64_t at, struct fst_section *section);
bool fst_section_has_changes(const struct fst_section *section);

/* These fail if the range is outside the file. */
bool fst_read(const struct fst_file *file, uint64_t at, void *into, size_t size);
bool fst_load(const struct fst_file *file, uint64_t at, uint64_t end, struct fst_bytes *bytes);

/* Replaces the rest of `bytes` with exactly `size` decompressed ones. `part` is for the error. */
bool fst_decompress(const struct fst_file *file, struct fst_bytes *bytes,
                    enum fst_compression compression, uint64_t size, const char *part);

/* The same for zlib data that is stored plain if its size equals `size`. */
bool fst_decompress_if_needed(const struct fst_file *file, struct fst_bytes *bytes, uint64_t size,
                              const char *part);

uint8_t fst_take_byte(struct fst_bytes *bytes);
uint64_t fst_take_u64(struct fst_bytes *bytes);
uint64_t fst_take_varint(struct fst_bytes *bytes);
int64_t fst_take_signed_varint(struct fst_bytes *bytes);
const char *fst_take_string(struct fst_bytes *bytes);

/* The highest byte comes first. */
static inline uint64_t fst_u64_at(const uint8_t *at)
{
    return (uint64_t)at[0] << 56 | (uint64_t)at[1] << 48 | (uint64_t)at[2] << 40 |
           (uint64_t)at[3] << 32 | (uint64_t)at[4] << 24 | (uint64_t)at[5] << 16 |
           (uint64_t)at[6] << 8 | at[7];
}

/* Seven bits a byte, the lowest first. It takes at most ten bytes, and returns their end. */
static inline const uint8_t *fst_varint_at(const uint8_t *at, uint64_t *number)
{
    *number = *at & 127;
    for (unsigned shift = 7; *at++ > 127 && shift < 64; shift += 7)
        *number |= (uint64_t)(*at & 127) << shift;
    return at;
}
