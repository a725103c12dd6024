#include "written.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/crc32.h"
#include "platform.h"
#include "process.h"

enum { BLOCK_SIZE = 1 << 17, MAX_CACHED_ENTRIES = 5000 };

/* Returns -1 unless it is a regular file, so that it never blocks on a pipe. */
static int open_regular(const char *path, int flags)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return -1;
    return open(path, flags | O_CLOEXEC, 0666);
}

struct fingerprint fingerprint_of(const char *path)
{
    struct fingerprint fingerprint = {""};
    const int file = open_regular(path, O_RDONLY);
    if (file < 0)
        return fingerprint;
    uint8_t *block = must_resize(NULL, BLOCK_SIZE, 1);
    struct pnl_crc32 crc32;
    pnl_crc32_init(&crc32);
    uint32_t crc = 0;
    long long size = 0;
    ssize_t count;
    for (; (count = read(file, block, BLOCK_SIZE)) > 0; size += count)
        crc = pnl_crc32_add(&crc32, crc, block, (size_t)count);
    if (count == 0)
        snprintf(fingerprint.text, sizeof fingerprint.text, "%08x %lld", crc, size);
    free(block);
    close(file);
    return fingerprint;
}

bool fingerprint_equal(struct fingerprint a, struct fingerprint b)
{
    return *a.text && strcmp(a.text, b.text) == 0;
}

/* A line is a fingerprint, a tab and a name. It is not JSON, as a name need not be UTF-8. */
static void read_entries(struct written *written)
{
    char *line = NULL;
    size_t room = 0;
    while (getline(&line, &room, written->file) > 0) {
        line[strcspn(line, "\r\n")] = '\0';
        const char *tab = strchr(line, '\t');
        if (tab)
            json_object_set_new_nocheck(written->entries, tab + 1,
                                        json_stringn(line, (size_t)(tab - line)));
    }
    free(line);
}

void written_open(struct written *written, const char *folder)
{
    char *cache = folder ? NULL : platform_cache_folder();
    char *path = folder  ? must_format("%s/" WRITTEN_RECORD, folder)
                 : cache ? must_format("%s/written", cache)
                         : NULL;
    const int file = path ? open_regular(path, O_RDWR | O_CREAT | O_NOFOLLOW) : -1;
    *written = (struct written){json_object(), folder ? SIZE_MAX : MAX_CACHED_ENTRIES,
                                file >= 0 ? fdopen(file, "r+") : NULL};
    if (written->file) {
        flock(file, LOCK_EX); /* Without locks, a race at worst loses entries. */
        read_entries(written);
    } else if (file >= 0) {
        close(file);
    }
    free(path);
    free(cache);
}

struct fingerprint written_get(const struct written *written, const char *name)
{
    struct fingerprint fingerprint;
    const char *text = json_string_value(json_object_get(written->entries, name));
    snprintf(fingerprint.text, sizeof fingerprint.text, "%s", text ? text : "");
    return fingerprint;
}

void written_set(struct written *written, const char *name, struct fingerprint fingerprint)
{
    json_object_del(written->entries, name);
    if (*fingerprint.text && !strpbrk(name, "\r\n"))
        json_object_set_new_nocheck(written->entries, name, json_string(fingerprint.text));
}

void written_close(struct written *written)
{
    FILE *file = written->file;
    if (file) {
        size_t left = json_object_size(written->entries);
        rewind(file);
        for (void *entry = json_object_iter(written->entries); entry;
             entry = json_object_iter_next(written->entries, entry))
            if (left-- <= written->limit)
                fprintf(file, "%s\t%s\n", json_string_value(json_object_iter_value(entry)),
                        json_object_iter_key(entry));
        /* If this fails, old lines remain, which is harmless: they also describe files that
         * panelsim wrote. */
        (void)(fflush(file) == 0 && ftruncate(fileno(file), ftello(file)) == 0);
        fclose(file);
    }
    json_decref(written->entries);
    *written = (struct written){0};
}
