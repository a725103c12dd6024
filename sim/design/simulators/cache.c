#include "cache.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "design/paths/paths.h"
#include "support/platform.h"
#include "support/text.h"

enum { MAX_ENTRIES = 400, MAX_BYTES = 512 << 20, KEY_DIGITS = 32 };

static void add_bytes(struct cache_key *key, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i <= size; i++) {
        const uint64_t value = i < size ? bytes[i] + 1U : 0x9e3779b97f4a7c15U + size;
        key->a = (key->a ^ value) * 0x100000001b3U;
        key->b = (key->b + value + (key->a >> 32)) * 0xff51afd7ed558ccdU;
        key->b ^= key->b >> 29;
    }
}

void cache_key_add(struct cache_key *key, const char *text)
{
    add_bytes(key, (const uint8_t *)text, text ? strlen(text) : 0);
}

void cache_key_add_file(struct cache_key *key, const char *path)
{
    struct bytes bytes = {0};
    const bool found = bytes_read(path, MAX_BYTES, &bytes, NULL);
    add_bytes(key, bytes.data, found ? bytes.size : 0);
    if (found)
        free(bytes.data);
}

static const char *entry_path(struct pool *pool, struct cache_key key, const char *name)
{
    const char *folder = pool_keep(pool, platform_cache_folder());
    return folder ? pool_format(pool, "%s/%016llx%016llx.%s", folder, (unsigned long long)key.a,
                                (unsigned long long)key.b, name)
                  : NULL;
}

/* An entry ends with a CRC of its content, so that a damaged entry is a cache miss. */
static bool copy(const char *from, const char *to, bool storing)
{
    struct bytes bytes;
    if (!bytes_read(from, MAX_BYTES, &bytes, NULL))
        return false;
    const size_t size = storing ? bytes.size : bytes.size < 4 ? 0 : bytes.size - 4;
    const uint32_t crc = (uint32_t)crc32_z(0, bytes.data, size);
    const bool intact = storing || (bytes.size >= 4 && memcmp(bytes.data + size, &crc, 4) == 0);
    const int file = intact ? open(to, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0700) : -1;
    const bool written = file >= 0 && write(file, bytes.data, size) == (ssize_t)size &&
                         (!storing || write(file, &crc, 4) == 4);
    free(bytes.data);
    return file >= 0 && close(file) == 0 && written;
}

bool cache_fetch(struct pool *pool, struct cache_key key, const char *name, const char *path)
{
    const char *entry = entry_path(pool, key, name);
    if (!entry || !copy(entry, path, false))
        return false;
    utimensat(AT_FDCWD, entry, NULL, 0);
    return true;
}

static bool drop_oldest(struct pool *pool, const char *folder)
{
    struct names files = {0};
    const char *oldest = NULL;
    int64_t bytes = 0, count = 0;
    struct stat status, oldest_status = {0};
    path_list(pool, folder, 0, &files);
    for (size_t i = 0; i < files.count; i++) {
        if (strspn(path_base(files.items[i]), "0123456789abcdef") != KEY_DIGITS ||
            path_base(files.items[i])[KEY_DIGITS] != '.' || stat(files.items[i], &status) != 0)
            continue;
        bytes += status.st_size;
        if (!count++ || status.st_mtime < oldest_status.st_mtime) {
            oldest = files.items[i];
            oldest_status = status;
        }
    }
    return oldest && (count > MAX_ENTRIES || bytes > MAX_BYTES) && unlink(oldest) == 0;
}

void cache_store(struct pool *pool, struct cache_key key, const char *name, const char *path)
{
    const char *entry = entry_path(pool, key, name);
    if (!entry)
        return;
    const char *temporary = pool_format(pool, "%s.%ld", entry, (long)getpid());
    if (!copy(path, temporary, true) || rename(temporary, entry) != 0)
        unlink(temporary);
    while (drop_oldest(pool, path_folder(pool, entry)))
        ;
}
