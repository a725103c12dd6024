#include "block.h"

#include <stdlib.h>

#include "support/process.h"

enum { LONGEST_NUMBERS = 64 /* Bytes that hold those before the frame, or those after it. */ };

static const char BLOCK[] = "a block of its changes", INDEX[] = "the index of a block";

/* The index gives each chain's distance from the one before. */
struct index_reader {
    struct fst_block *block;
    struct fst_bytes bytes;
    size_t count;           /* Of the signals that are done. */
    uint64_t at, end;       /* Where the last chain begins, and where all of them end. */
    struct fst_place *last; /* Or NULL. */
    uint64_t last_like;
};

static bool add_chain(struct index_reader *r, uint64_t distance)
{
    if (!distance || distance >= r->end - r->at)
        return false;
    r->at += distance;
    if (r->last)
        r->last->end = r->at;
    r->last = &r->block->places[r->count++];
    *r->last = (struct fst_place){.at = r->at, .end = r->end};
    return true;
}

static bool add_like(struct index_reader *r, uint64_t id)
{
    struct fst_place *places = r->block->places;
    if (!id || id > r->count)
        return false;
    places[r->count++].like = places[id - 1].like ? places[id - 1].like : (size_t)id;
    r->last_like = id;
    return true;
}

static bool skip_signals(struct index_reader *r, uint64_t count)
{
    if (count > r->block->place_count - r->count)
        return false;
    r->count += (size_t)count;
    return true;
}

static bool take_entry(struct index_reader *r, int type)
{
    if (type == FST_SECTION_CHANGES_SIGNED && *r->bytes.at & 1) {
        const int64_t number = (fst_take_signed_varint(&r->bytes) - 1) / 2;
        return number > 0 ? add_chain(r, (uint64_t)number)
                          : add_like(r, number ? (uint64_t)-number : r->last_like);
    }
    const uint64_t number = fst_take_varint(&r->bytes);
    return number & 1 ? add_chain(r, number / 2)
           : number   ? skip_signals(r, number / 2)
                      : add_like(r, fst_take_varint(&r->bytes));
}

/* The chains come after `at`, and then the index and its size, up to `end`. */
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
    while (ok && r.count < block->place_count)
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
        const uint64_t packed_size = fst_take_varint(&bytes);
        fst_take_varint(&bytes); /* The signals in the frame. */
        block->frame_at = at + (uint64_t)(bytes.at - bytes.start);
        block->frame_end = block->frame_at + packed_size;
        ok = (!bytes.overrun && packed_size < end - block->frame_at) || fst_damaged(file, BLOCK);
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
        const int packing = fst_take_byte(&bytes);
        block->packing = packing == FST_LZ4 || packing == FST_FASTLZ ? packing : FST_ZLIB;
        block->time_count = block->times.left;
        block->place_count = count <= signal_count ? (size_t)count : 0;
        block->places = must_allocate(block->place_count, sizeof *block->places);
        ok = read_index(block, file, section->type, at, end);
    }
    free(bytes.start);
    return ok;
}

void fst_block_close(struct fst_block *block)
{
    for (size_t i = 0; i < block->place_count; i++)
        free(block->places[i].chain.start);
    free(block->places);
    block->places = NULL;
    block->place_count = block->loaded_size = 0;
    fst_times_close(&block->times);
}

bool fst_block_frame(const struct fst_block *block, const struct fst_file *file,
                     struct fst_bytes *frame)
{
    return fst_load(file, block->frame_at, block->frame_end, frame) &&
           fst_unpack_if_packed(file, frame, block->frame_size, BLOCK);
}

/* It begins with its unpacked size, or with 0 if it is not packed. */
static bool load_chain(struct fst_block *block, const struct fst_file *file,
                       struct fst_place *place)
{
    if (!fst_load(file, place->at, place->end, &place->chain))
        return false;
    const uint64_t size = fst_take_varint(&place->chain);
    if (size && !fst_unpack(file, &place->chain, block->packing, size, BLOCK))
        return false;
    block->loaded_size += size;
    return block->loaded_size <= FST_MOST_UNPACKED ||
           PNL_FAIL(file->error, "a block of %s is past the limit of 2000 MiB", file->name);
}

bool fst_block_chain(struct fst_block *block, const struct fst_file *file, size_t id,
                     struct fst_bytes *chain)
{
    *chain = (struct fst_bytes){0};
    if (id > block->place_count)
        return true;
    struct fst_place *place = &block->places[id - 1];
    place = place->like ? &block->places[place->like - 1] : place;
    if (place->at && !place->chain.start && !load_chain(block, file, place))
        return false;
    *chain = place->chain;
    return true;
}
