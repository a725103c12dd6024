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

static struct buffer *begin(struct fst_writer *w, enum fst_section_type type)
{
    w->block.at = w->block.start;
    buffer_byte(&w->block, type);
    buffer_u64(&w->block, 0);
    return &w->block;
}

static void end(struct fst_writer *w)
{
    const size_t size = buffer_size(&w->block);
    buffer_set_u64(&w->block, SIZE_AT, size - SIZE_AT);
    if (!w->failure && fwrite(w->block.start, 1, size, w->file) != size)
        w->failure = errno ? errno : EIO;
}

void fst_put_header(struct fst_writer *writer)
{
    const double tells_byte_order = 2.7182818284590452354;
    char version_and_date[VERSION_BYTES + DATE_BYTES] = "";
    snprintf(version_and_date, VERSION_BYTES, "panelsim %s%s", pnl_version(),
             writer->mark ? writer->mark : "");
    struct buffer *block = begin(writer, FST_SECTION_HEADER);
    buffer_u64(block, writer->first_time);
    buffer_u64(block, writer->time);
    buffer_bytes(block, &tells_byte_order, sizeof tells_byte_order);
    buffer_u64(block, FST_BLOCK_SIZE);
    buffer_u64(block, writer->scopes);
    buffer_u64(block, writer->variables);
    buffer_u64(block, writer->signal_count);
    buffer_u64(block, writer->blocks);
    buffer_byte(block, (uint8_t)writer->unit_exponent);
    buffer_bytes(block, version_and_date, sizeof version_and_date);
    buffer_byte(block, FST_LANGUAGE_VERILOG);
    buffer_u64(block, 0); /* An offset to all times. */
    end(writer);
}

/* Returns the compressed size, or 0 if that is more than `room`. */
typedef size_t compress_fn(uint8_t *compressed, size_t room, uint8_t *bytes, size_t size);

static size_t compress_lz4(uint8_t *compressed, size_t room, uint8_t *bytes, size_t size)
{
    return (size_t)LZ4_compress_default((char *)bytes, (char *)compressed, (int)size, (int)room);
}

static size_t compress_zlib_best(uint8_t *compressed, size_t room, uint8_t *bytes, size_t size)
{
    uLongf written = room;
    return compress2(compressed, &written, bytes, size, Z_BEST_COMPRESSION) == Z_OK ? written : 0;
}

static size_t compress_zlib_default(uint8_t *compressed, size_t room, uint8_t *bytes, size_t size)
{
    uLongf written = room;
    return compress(compressed, &written, bytes, size) == Z_OK ? written : 0;
}

/* How a block of changes is compressed. Its times always use zlib. */
struct codec {
    enum fst_compression type; /* Tells readers the compression of the chains. */
    compress_fn *chains, *times;
};

/* Adds the bytes compressed if that is shorter. Otherwise adds nothing and returns false. */
static bool add_compressed(struct buffer *block, const struct buffer *bytes, compress_fn *pack)
{
    const size_t size = buffer_size(bytes);
    const size_t written =
        size > 32 ? pack(buffer_room(block, size), size - 1, bytes->start, size) : 0;
    block->at += written;
    return written;
}

/* Returns the stored size, by which readers tell whether it is compressed. */
static size_t add_compressed_or_plain(struct buffer *block, const struct buffer *bytes,
                                      compress_fn *zlib)
{
    const size_t before = buffer_size(block);
    if (!add_compressed(block, bytes, zlib))
        buffer_bytes(block, bytes->start, buffer_size(bytes));
    return buffer_size(block) - before;
}

static void add_first_values(struct fst_writer *w)
{
    struct buffer compressed = {0};
    buffer_varint(&w->block, buffer_size(&w->values));
    buffer_varint(&w->block, add_compressed_or_plain(&compressed, &w->values, deflate_buffer));
    buffer_varint(&w->block, w->signal_count);
    buffer_bytes(&w->block, compressed.start, buffer_size(&compressed));
    free(compressed.start);
}

/* A chain starts with its decompressed size, or with 0 if it is not compressed. */
static void add_chain(struct buffer *block, const struct buffer *changes, compress_fn *pack)
{
    const size_t before = buffer_size(block);
    buffer_varint(block, buffer_size(changes));
    if (add_compressed(block, changes, pack))
        return;
    block->at = block->start + before;
    buffer_byte(block, 0);
    buffer_bytes(block, changes->start, buffer_size(changes));
}

/* The first of the nearby signals that has the same chain as this one, or the signal itself. */
static size_t first_identical(const struct fst_writer *w, size_t signal)
{
    enum { NEIGHBOURS = 16 };
    const struct buffer *own = &w->signals[signal].changes;
    size_t other = signal > NEIGHBOURS ? signal - NEIGHBOURS : 0;
    while (other < signal &&
           (buffer_size(&w->signals[other].changes) != buffer_size(own) ||
            memcmp(w->signals[other].changes.start, own->start, buffer_size(own)) != 0))
        other++;
    return other;
}

/* The chains are followed by an index, with these entries in the order of the signals:
 *   2 d + 1   the signal's chain starts d bytes after the previous chain;
 *   0, n      it has the same chain as signal n, counted from 1;
 *   2 n       the next n signals have no changes. */
static void add_chains(struct fst_writer *w, struct codec codec)
{
    struct buffer *block = &w->block, index = {0};
    /* wellen does not follow an alias of an alias. */
    size_t *owners = must_allocate(w->signal_count + 1, sizeof *owners);
    buffer_varint(block, w->signal_count);
    size_t last_chain = buffer_size(block), unchanged = 0;
    buffer_byte(block, (uint8_t)codec.type);
    for (size_t i = 0; i < w->signal_count; i++) {
        if (!buffer_size(&w->signals[i].changes)) {
            unchanged++;
            continue;
        }
        if (unchanged)
            buffer_varint(&index, 2 * unchanged);
        unchanged = 0;
        const size_t identical = first_identical(w, i);
        owners[i] = identical < i ? owners[identical] : i;
        if (identical < i) {
            buffer_varint(&index, 0);
            buffer_varint(&index, owners[i] + 1);
        } else {
            buffer_varint(&index, 2 * (buffer_size(block) - last_chain) + 1);
            last_chain = buffer_size(block);
            add_chain(block, &w->signals[i].changes, codec.chains);
        }
    }
    if (unchanged)
        buffer_varint(&index, 2 * unchanged);
    buffer_bytes(block, index.start, buffer_size(&index));
    buffer_u64(block, buffer_size(&index));
    free(index.start);
    free(owners);
}

struct times_job {
    const struct buffer *times;
    compress_fn *zlib;
    struct buffer compressed;
};

static void *compress_times(void *context)
{
    struct times_job *job = context;
    add_compressed_or_plain(&job->compressed, job->times, job->zlib);
    return NULL;
}

/* The times can take as long as the chains, so another thread compresses them meanwhile. */
static void make_changes(struct fst_writer *w, size_t plain_size, struct codec codec)
{
    struct times_job job = {.times = &w->times, .zlib = codec.times};
    pthread_t thread;
    const bool threaded = pthread_create(&thread, NULL, compress_times, &job) == 0;
    struct buffer *block = begin(w, FST_SECTION_CHANGES_SHARED);
    buffer_u64(block, w->block_time);
    buffer_u64(block, w->time);
    buffer_u64(block, plain_size);
    add_first_values(w);
    add_chains(w, codec);
    if (threaded)
        pthread_join(thread, NULL);
    else
        compress_times(&job);
    buffer_bytes(block, job.compressed.start, buffer_size(&job.compressed));
    buffer_u64(block, buffer_size(&w->times));
    buffer_u64(block, buffer_size(&job.compressed));
    buffer_u64(block, w->time_count);
    free(job.compressed.start);
}

/* If LZ4 does very well, the block is redone with zlib. On such repetitive data zlib is fast
 * enough, and its output is many times smaller. */
void fst_put_changes(struct fst_writer *writer)
{
    enum { HIGH_RATIO = 12 };
    size_t plain_size = 0;
    for (size_t i = 0; i < writer->signal_count; i++)
        plain_size += buffer_size(&writer->signals[i].changes);
    make_changes(writer, plain_size, (struct codec){FST_LZ4, compress_lz4, deflate_buffer});
    if (buffer_size(&writer->block) < (plain_size + buffer_size(&writer->times)) / HIGH_RATIO)
        make_changes(writer, plain_size,
                     (struct codec){FST_ZLIB, compress_zlib_default, compress_zlib_best});
    end(writer);
}

void fst_put_widths(struct fst_writer *writer)
{
    struct buffer *block = begin(writer, FST_SECTION_GEOMETRY), widths = {0};
    for (size_t i = 0; i < writer->signal_count; i++)
        buffer_varint(&widths, writer->signals[i].width);
    buffer_u64(block, buffer_size(&widths));
    buffer_u64(block, writer->signal_count);
    add_compressed_or_plain(block, &widths, deflate_buffer);
    free(widths.start);
    end(writer);
}

void fst_put_hierarchy(struct fst_writer *writer)
{
    struct buffer *block = begin(writer, FST_SECTION_HIERARCHY_LZ4);
    const size_t size = buffer_size(&writer->hierarchy),
                 room = (size_t)LZ4_compressBound((int)size);
    buffer_u64(block, size);
    uint8_t *compressed = buffer_room(block, room);
    block->at += compress_lz4(compressed, room, writer->hierarchy.start, size);
    end(writer);
}
