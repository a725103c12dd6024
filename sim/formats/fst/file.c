#include "file.h"

#include <errno.h>
#include <lz4.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "fastlz.h"
#include "support/process.h"

enum { BEST_RATIO = 1040 /* No compressor achieves a higher ratio. */ };

bool fst_damaged(const struct fst_file *file, const char *part)
{
    return PNL_FAIL(file->error, "%s is a damaged FST: %s cannot be read", file->name, part);
}

static bool cut_off(const struct fst_file *file)
{
    return PNL_FAIL(file->error,
                    "%s is an FST that is cut off or damaged; one that its simulator did not close "
                    "is unusable",
                    file->name);
}

bool fst_read(const struct fst_file *file, uint64_t at, void *into, size_t size)
{
    if (at > file->size || size > file->size - at)
        return cut_off(file);
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            pread(file->descriptor, (char *)into + done, size - done, (off_t)(at + done));
        if (count < 0)
            return PNL_FAIL(file->error, "cannot read %s: %s", file->name, strerror(errno));
        if (count == 0)
            return cut_off(file);
        done += (size_t)count;
    }
    return true;
}

bool fst_section_at(const struct fst_file *file, uint64_t at, struct fst_section *section)
{
    uint8_t start[FST_SECTION_START];
    if (!fst_read(file, at, start, sizeof start))
        return false;
    const uint64_t length = fst_u64_at(start + 1); /* It includes its own 8 bytes. */
    *section = (struct fst_section){start[0], at + sizeof start, at + 1 + length};
    return (length >= 8 && length < file->size - at && start[0] != FST_SECTION_UNFINISHED) ||
           cut_off(file);
}

bool fst_section_has_changes(const struct fst_section *section)
{
    return section->type == FST_SECTION_CHANGES || section->type == FST_SECTION_CHANGES_SHARED ||
           section->type == FST_SECTION_CHANGES_SIGNED;
}

static bool make_room(const struct fst_file *file, uint64_t size, struct fst_bytes *bytes)
{
    if (size > FST_MAX_DECOMPRESSED)
        return PNL_FAIL(file->error, "a part of %s is past the limit of 2000 MiB", file->name);
    uint8_t *start = must_resize(NULL, (size_t)size + FST_PADDING, 1);
    memset(start + size, 0, FST_PADDING);
    *bytes = (struct fst_bytes){start, start, start + size, false};
    return true;
}

bool fst_load(const struct fst_file *file, uint64_t at, uint64_t end, struct fst_bytes *bytes)
{
    *bytes = (struct fst_bytes){0};
    if (at > end || end > file->size)
        return cut_off(file);
    return make_room(file, end - at, bytes) && fst_read(file, at, bytes->start, (size_t)(end - at));
}

static int inflate_all(const uint8_t *compressed, int compressed_size, uint8_t *into, int size)
{
    enum { ZLIB_OR_GZIP = 32 };
    z_stream stream = {.next_in = (Bytef *)compressed,
                       .avail_in = (uInt)compressed_size,
                       .next_out = into,
                       .avail_out = (uInt)size};
    if (inflateInit2(&stream, MAX_WBITS + ZLIB_OR_GZIP) != Z_OK)
        return -1;
    const int result = inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    return result == Z_STREAM_END ? (int)stream.total_out : -1;
}

static bool decompress_all(enum fst_compression compression, const uint8_t *compressed,
                           int compressed_size, uint8_t *into, int size)
{
    if (compression == FST_FASTLZ)
        return fastlz_decompress(compressed, (size_t)compressed_size, into, (size_t)size);
    if (compression == FST_LZ4)
        return LZ4_decompress_safe((const char *)compressed, (char *)into, compressed_size, size) ==
               size;
    return inflate_all(compressed, compressed_size, into, size) == size;
}

bool fst_decompress(const struct fst_file *file, struct fst_bytes *bytes,
                    enum fst_compression compression, uint64_t size, const char *part)
{
    const struct fst_bytes compressed = *bytes;
    const int compressed_size = (int)(compressed.end - compressed.at);
    if (compressed.overrun || compressed_size <= 0 || size / BEST_RATIO > (uint64_t)compressed_size)
        return fst_damaged(file, part);
    if (!make_room(file, size, bytes))
        return false;
    const bool ok =
        decompress_all(compression, compressed.at, compressed_size, bytes->start, (int)size);
    free(compressed.start);
    return ok || fst_damaged(file, part);
}

bool fst_decompress_if_needed(const struct fst_file *file, struct fst_bytes *bytes, uint64_t size,
                              const char *part)
{
    return (!bytes->overrun && size == (uint64_t)(bytes->end - bytes->at)) ||
           fst_decompress(file, bytes, FST_ZLIB, size, part);
}

static void move_to(struct fst_bytes *bytes, const uint8_t *at)
{
    bytes->overrun |= at > bytes->end;
    bytes->at = at > bytes->end ? bytes->end : at;
}

uint8_t fst_take_byte(struct fst_bytes *bytes)
{
    const uint8_t byte = *bytes->at;
    move_to(bytes, bytes->at + 1);
    return byte;
}

uint64_t fst_take_u64(struct fst_bytes *bytes)
{
    const uint64_t number = fst_u64_at(bytes->at);
    move_to(bytes, bytes->at + 8);
    return number;
}

uint64_t fst_take_varint(struct fst_bytes *bytes)
{
    uint64_t number = 0;
    move_to(bytes, fst_varint_at(bytes->at, &number));
    return number;
}

int64_t fst_take_signed_varint(struct fst_bytes *bytes)
{
    const uint8_t *from = bytes->at;
    const uint64_t number = fst_take_varint(bytes), bits = 7 * (uint64_t)(bytes->at - from),
                   sign = bits && bits < 64 ? 1ULL << (bits - 1) : 0;
    return (int64_t)((number ^ sign) - sign);
}

const char *fst_take_string(struct fst_bytes *bytes)
{
    const char *text = (const char *)bytes->at;
    move_to(bytes, bytes->at + strlen(text) + 1);
    return text;
}
