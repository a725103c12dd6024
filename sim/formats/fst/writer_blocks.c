#include "writer_blocks.h"

#include <errno.h>
#include <lz4.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "panelsim/panelsim.h"
#include "support/deflate.h"
#include "support/process.h"

enum { VERSION_BYTES = 128, DATE_BYTES = 119, SIZE_AT = 1 };

static struct chain *begin(struct fst_writer *w, enum fst_section_type type)
{
    w->block.at = w->block.start;
    chain_byte(&w->block, type);
    chain_u64(&w->block, 0);
    return &w->block;
}

static void end(struct fst_writer *w)
{
    const size_t size = chain_size(&w->block);
    chain_set_u64(&w->block, SIZE_AT, size - SIZE_AT);
    if (!w->failure && fwrite(w->block.start, 1, size, w->file) != size)
        w->failure = errno ? errno : EIO;
}

void fst_put_header(struct fst_writer *writer)
{
    const double tells_byte_order = 2.7182818284590452354;
    char version_and_date[VERSION_BYTES + DATE_BYTES] = "";
    snprintf(version_and_date, VERSION_BYTES, "panelsim %s", pnl_version());
    struct chain *block = begin(writer, FST_SECTION_HEADER);
    chain_u64(block, writer->first_time);
    chain_u64(block, writer->time);
    chain_bytes(block, &tells_byte_order, sizeof tells_byte_order);
    chain_u64(block, FST_BLOCK_LOAD);
    chain_u64(block, writer->scopes);
    chain_u64(block, writer->variables);
    chain_u64(block, writer->signal_count);
    chain_u64(block, writer->blocks);
    chain_byte(block, (uint8_t)writer->unit_exponent);
    chain_bytes(block, version_and_date, sizeof version_and_date);
    chain_byte(block, FST_LANGUAGE_VERILOG);
    chain_u64(block, 0); /* An offset to all times. */
    end(writer);
}

/* Returns the size that the bytes are packed to, or 0 if that is more than `room`. */
typedef size_t pack_fn(uint8_t *packed, size_t room, uint8_t *bytes, size_t size);

static size_t pack_lz4(uint8_t *packed, size_t room, uint8_t *bytes, size_t size)
{
    return (size_t)LZ4_compress_default((char *)bytes, (char *)packed, (int)size, (int)room);
}

static size_t pack_zlib_best(uint8_t *packed, size_t room, uint8_t *bytes, size_t size)
{
    uLongf made = room;
    return compress2(packed, &made, bytes, size, Z_BEST_COMPRESSION) == Z_OK ? made : 0;
}

static size_t pack_zlib_well(uint8_t *packed, size_t room, uint8_t *bytes, size_t size)
{
    uLongf made = room;
    return compress(packed, &made, bytes, size) == Z_OK ? made : 0;
}

/* How a block of changes is packed. Its times are always a zlib stream. */
struct effort {
    enum fst_packing mark; /* Tells readers how the chains are. */
    pack_fn *chains, *times;
};

/* Adds the bytes packed if that is shorter, and else nothing. */
static bool add_packed(struct chain *block, const struct chain *bytes, pack_fn *pack)
{
    const size_t size = chain_size(bytes);
    const size_t made = size > 32 ? pack(chain_room(block, size), size - 1, bytes->start, size) : 0;
    block->at += made;
    return made;
}

/* Readers tell the two apart by the size, which this returns. */
static size_t add_packed_or_plain(struct chain *block, const struct chain *bytes, pack_fn *zlib)
{
    const size_t before = chain_size(block);
    if (!add_packed(block, bytes, zlib))
        chain_bytes(block, bytes->start, chain_size(bytes));
    return chain_size(block) - before;
}

static void add_first_values(struct fst_writer *w)
{
    struct chain packed = {0};
    chain_varint(&w->block, chain_size(&w->values));
    chain_varint(&w->block, add_packed_or_plain(&packed, &w->values, deflate_buffer));
    chain_varint(&w->block, w->signal_count);
    chain_bytes(&w->block, packed.start, chain_size(&packed));
    free(packed.start);
}

/* Its size unpacked comes first, or 0 where it is plain. */
static void add_chain(struct chain *block, const struct chain *changes, pack_fn *pack)
{
    const size_t before = chain_size(block);
    chain_varint(block, chain_size(changes));
    if (add_packed(block, changes, pack))
        return;
    block->at = block->start + before;
    chain_byte(block, 0);
    chain_bytes(block, changes->start, chain_size(changes));
}

/* The first signal whose chain is that of this one. Only some neighbours are tried. */
static size_t first_alike(const struct fst_writer *w, size_t signal)
{
    enum { NEIGHBOURS = 16 };
    const struct chain *own = &w->signals[signal].changes;
    size_t other = signal > NEIGHBOURS ? signal - NEIGHBOURS : 0;
    while (other < signal &&
           (chain_size(&w->signals[other].changes) != chain_size(own) ||
            memcmp(w->signals[other].changes.start, own->start, chain_size(own)) != 0))
        other++;
    return other;
}

/* After the chains, an index has for each signal one of: an odd number, twice the way from the last
 * chain to its own; 0 and another signal, from 1; an even number, twice a run that has no changes.
 */
static void add_chains(struct fst_writer *w, struct effort effort)
{
    struct chain *block = &w->block, index = {0};
    /* wellen follows only one step to another signal. */
    size_t *owners = must_allocate(w->signal_count + 1, sizeof *owners);
    chain_varint(block, w->signal_count);
    size_t last_chain = chain_size(block), idle = 0;
    chain_byte(block, (uint8_t)effort.mark);
    for (size_t i = 0; i < w->signal_count; i++) {
        if (!chain_size(&w->signals[i].changes)) {
            idle++;
            continue;
        }
        if (idle)
            chain_varint(&index, 2 * idle);
        idle = 0;
        const size_t alike = first_alike(w, i);
        owners[i] = alike < i ? owners[alike] : i;
        if (alike < i) {
            chain_varint(&index, 0);
            chain_varint(&index, owners[i] + 1);
        } else {
            chain_varint(&index, 2 * (chain_size(block) - last_chain) + 1);
            last_chain = chain_size(block);
            add_chain(block, &w->signals[i].changes, effort.chains);
        }
    }
    if (idle)
        chain_varint(&index, 2 * idle);
    chain_bytes(block, index.start, chain_size(&index));
    chain_u64(block, chain_size(&index));
    free(index.start);
    free(owners);
}

struct times_job {
    const struct chain *times;
    pack_fn *zlib;
    struct chain packed;
};

static void *pack_times(void *context)
{
    struct times_job *job = context;
    add_packed_or_plain(&job->packed, job->times, job->zlib);
    return NULL;
}

/* The times can be as much work as the chains, so another thread packs them meanwhile. */
static void make_changes(struct fst_writer *w, size_t unpacked, struct effort effort)
{
    struct times_job job = {.times = &w->times, .zlib = effort.times};
    pthread_t thread;
    const bool threaded = pthread_create(&thread, NULL, pack_times, &job) == 0;
    struct chain *block = begin(w, FST_SECTION_CHANGES_SHARED);
    chain_u64(block, w->block_time);
    chain_u64(block, w->time);
    chain_u64(block, unpacked);
    add_first_values(w);
    add_chains(w, effort);
    if (threaded)
        pthread_join(thread, NULL);
    else
        pack_times(&job);
    chain_bytes(block, job.packed.start, chain_size(&job.packed));
    chain_u64(block, chain_size(&w->times));
    chain_u64(block, chain_size(&job.packed));
    chain_u64(block, w->moments);
    free(job.packed.start);
}

/* Changes that repeat a lot are packed again by zlib, which is quick enough with just those, and
 * makes them many times smaller still. */
void fst_put_changes(struct fst_writer *writer)
{
    enum { REPEATS_A_LOT = 12 };
    size_t unpacked = 0;
    for (size_t i = 0; i < writer->signal_count; i++)
        unpacked += chain_size(&writer->signals[i].changes);
    make_changes(writer, unpacked, (struct effort){FST_LZ4, pack_lz4, deflate_buffer});
    if (chain_size(&writer->block) < (unpacked + chain_size(&writer->times)) / REPEATS_A_LOT)
        make_changes(writer, unpacked, (struct effort){FST_ZLIB, pack_zlib_well, pack_zlib_best});
    end(writer);
}

void fst_put_widths(struct fst_writer *writer)
{
    struct chain *block = begin(writer, FST_SECTION_GEOMETRY), widths = {0};
    for (size_t i = 0; i < writer->signal_count; i++)
        chain_varint(&widths, writer->signals[i].width);
    chain_u64(block, chain_size(&widths));
    chain_u64(block, writer->signal_count);
    add_packed_or_plain(block, &widths, deflate_buffer);
    free(widths.start);
    end(writer);
}

void fst_put_hierarchy(struct fst_writer *writer)
{
    struct chain *block = begin(writer, FST_SECTION_HIERARCHY_LZ4);
    const size_t size = chain_size(&writer->hierarchy), room = (size_t)LZ4_compressBound((int)size);
    chain_u64(block, size);
    uint8_t *packed = chain_room(block, room);
    block->at += pack_lz4(packed, room, writer->hierarchy.start, size);
    end(writer);
}
