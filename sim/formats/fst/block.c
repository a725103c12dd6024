#include "block.h"

#include <stdlib.h>

#include "support/process.h"

enum { LONGEST_NUMBERS = 64 /* Bytes, of the numbers before the frame or of those after it. */ };

static const char BLOCK[] = "a block of its changes", INDEX[] = "the index of a block";

/* The index gives each chain's distance from the one before. */
struct index_reader {
    struct fst_block *block;
    struct fst_bytes bytes;
    size_t count;                 /* Of the signals that are done. */
    uint64_t at, end;             /* Where the last chain begins, and where all of them end. */
    struct fst_chain_entry *last; /* Or NULL. */
    uint64_t last_alias;
};

static bool add_chain(struct index_reader *r, uint64_t distance)
{
    if (!distance || distance >= r->end - r->at)
        return false;
    r->at += distance;
    if (r->last)
        r->last->end = r->at;
    r->last = &r->block->entries[r->count++];
    *r->last = (struct fst_chain_entry){.at = r->at, .end = r->end};
    return true;
}

static bool add_alias(struct index_reader *r, uint64_t id)
{
    struct fst_chain_entry *entries = r->block->entries;
    if (!id || id > r->count)
        return false;
    entries[r->count++].alias = entries[id - 1].alias ? entries[id - 1].alias : (size_t)id;
    r->last_alias = id;
    return true;
}

static bool skip_signals(struct index_reader *r, uint64_t count)
{
    if (count > r->block->entry_count - r->count)
        return false;
    r->count += (size_t)count;
    return true;
}

static bool take_entry(struct index_reader *r, int type)
{
    if (type == FST_SECTION_CHANGES_SIGNED && *r->bytes.at & 1) {
        const int64_t number = (fst_take_signed_varint(&r->bytes) - 1) / 2;
        return number > 0 ? add_chain(r, (uint64_t)number)
                          : add_alias(r, number ? (uint64_t)-number : r->last_alias);
    }
    const uint64_t number = fst_take_varint(&r->bytes);
    return number & 1 ? add_chain(r, number / 2)
           : number   ? skip_signals(r, number / 2)
                      : add_alias(r, fst_take_varint(&r->bytes));
}

/* From `at` to `end` come the chains, the index, and the size of the index. */
static bool read_index(struct fst_block *block, const struct fst_file *file, int type, uint64_t at,
                       uint64_t end)
{
    uint8_t trailer[8];
    if (at + sizeof trailer >= end)
        return fst_damaged(file, INDEX);
    end -= sizeof trailer;
    if (!fst_read(file, end, trailer, sizeof trailer))
        return false;
    if (fst_u64_at(trailer) >= end - at)
        return fst_damaged(file, INDEX);
    struct index_reader r = {.block = block, .at = at, .end = end - fst_u64_at(trailer)};
    bool ok = fst_load(file, r.end, end, &r.bytes);
    while (ok && r.count < block->entry_count)
        ok = (take_entry(&r, type) && !r.bytes.overrun) || fst_damaged(file, INDEX);
    ok = ok && (r.bytes.at == r.bytes.end || fst_damaged(file, INDEX));
    free(r.bytes.start);
    return ok;
}

static bool load_numbers(const struct fst_file *file, uint64_t at, uint64_t end,
                         struct fst_bytes *bytes)
{
    return fst_load(file, at, end - at > LONGEST_NUMBERS ? at + LONGEST_NUMBERS : end, bytes);
}

static bool read_start(struct fst_block *block, const struct fst_file *file, uint64_t at,
                       uint64_t end)
{
    struct fst_bytes bytes;
    bool ok = load_numbers(file, at, end, &bytes);
    if (ok) {
        block->begin_ticks = fst_take_u64(&bytes);
        block->end_ticks = fst_take_u64(&bytes);
        fst_take_u64(&bytes); /* The size of all chains. */
        block->frame_size = fst_take_varint(&bytes);
        const uint64_t compressed_size = fst_take_varint(&bytes);
        fst_take_varint(&bytes); /* The signals in the frame. */
        block->frame_at = at + (uint64_t)(bytes.at - bytes.start);
        block->frame_end = block->frame_at + compressed_size;
        ok =
            (!bytes.overrun && compressed_size < end - block->frame_at) || fst_damaged(file, BLOCK);
    }
    free(bytes.start);
    return ok;
}

bool fst_block_open(struct fst_block *block, const struct fst_file *file,
                    const struct fst_section *section, size_t signal_count)
{
    uint64_t end = 0;
    struct fst_bytes bytes = {0};
    bool ok = fst_times_open(&block->times, file, section, &end) &&
              read_start(block, file, section->at, end) &&
              load_numbers(file, block->frame_end, end, &bytes);
    const uint64_t count = ok ? fst_take_varint(&bytes) : 0;
    if (ok) {
        const uint64_t at = block->frame_end + (uint64_t)(bytes.at - bytes.start);
        const int compression = fst_take_byte(&bytes);
        block->compression =
            compression == FST_LZ4 || compression == FST_FASTLZ ? compression : FST_ZLIB;
        block->time_count = block->times.left;
        block->entry_count = count <= signal_count ? (size_t)count : 0;
        block->entries = must_allocate(block->entry_count, sizeof *block->entries);
        ok = read_index(block, file, section->type, at, end);
    }
    free(bytes.start);
    return ok;
}

void fst_block_close(struct fst_block *block)
{
    for (size_t i = 0; i < block->entry_count; i++)
        free(block->entries[i].chain.start);
    free(block->entries);
    block->entries = NULL;
    block->entry_count = block->loaded_size = 0;
    fst_times_close(&block->times);
}

bool fst_block_frame(const struct fst_block *block, const struct fst_file *file,
                     struct fst_bytes *frame)
{
    return fst_load(file, block->frame_at, block->frame_end, frame) &&
           fst_decompress_if_needed(file, frame, block->frame_size, BLOCK);
}

/* A chain begins with its decompressed size, or with 0 if it is not compressed. */
static bool load_chain(struct fst_block *block, const struct fst_file *file,
                       struct fst_chain_entry *entry)
{
    if (!fst_load(file, entry->at, entry->end, &entry->chain))
        return false;
    const uint64_t size = fst_take_varint(&entry->chain);
    if (size && !fst_decompress(file, &entry->chain, block->compression, size, BLOCK))
        return false;
    block->loaded_size += size;
    return block->loaded_size <= FST_MAX_DECOMPRESSED ||
           PNL_FAIL(file->error, "a block of %s is past the limit of 2000 MiB", file->name);
}

bool fst_block_chain(struct fst_block *block, const struct fst_file *file, size_t id,
                     struct fst_bytes *chain)
{
    *chain = (struct fst_bytes){0};
    if (id > block->entry_count)
        return true;
    struct fst_chain_entry *entry = &block->entries[id - 1];
    entry = entry->alias ? &block->entries[entry->alias - 1] : entry;
    if (entry->at && !entry->chain.start && !load_chain(block, file, entry))
        return false;
    *chain = entry->chain;
    return true;
}
