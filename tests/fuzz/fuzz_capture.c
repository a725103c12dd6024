/* Analysers' files, through their readers alone. An input that starts with ZIP is zipped first, so
 * that a session's contents get past the checksums: its members' names and bytes lie between form
 * feeds. Reading a file again must give the same changes. */
#include <string.h>
#include <zip.h>

#include "formats/dump/dump.h"
#include "memory_file.h"
#include "support/process.h"

static const char *pack(const uint8_t *at, const uint8_t *end)
{
    static uint8_t bytes[1 << 20];
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    zip_source_keep(memory);
    for (const uint8_t *body, *next; at < end && (body = memchr(at, '\f', (size_t)(end - at)));
         at = next + (next < end)) {
        char *name = must_format("%.*s", (int)(body++ - at), at);
        next = memchr(body, '\f', (size_t)(end - body));
        next = next ? next : end;
        zip_source_t *member = zip_source_buffer(zip, body, (size_t)(next - body), 0);
        const zip_int64_t index = zip_file_add(zip, name, member, 0);
        if (index < 0)
            zip_source_free(member);
        else
            zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        free(name);
    }
    if (zip_close(zip) != 0)
        zip_discard(zip);
    const zip_int64_t size =
        zip_source_open(memory) == 0 ? zip_source_read(memory, bytes, sizeof bytes) : 0;
    zip_source_close(memory);
    zip_source_free(memory);
    return memory_file(bytes, size > 0 ? (size_t)size : 0);
}

struct digest {
    uint64_t sum;
    int64_t time_ps;
};

static void take_step(void *context, const struct changes *changes)
{
    struct digest *digest = context;
    if (changes->time_ps < digest->time_ps || changes->time_ps > LATEST_DUMP_PS)
        abort();
    digest->time_ps = changes->time_ps;
    for (size_t i = 0; i < changes->changed_count; i++)
        digest->sum = 31 * digest->sum + changes->channels[changes->changed[i]].value +
                      (uint64_t)changes->time_ps;
}

static bool read_all(struct dump *dump, struct digest *digest)
{
    struct changes changes;
    struct pnl_error error;
    bool ok = true;
    changes_init(&changes, dump->signals.net_count, take_step, digest);
    for (size_t i = 0; i < dump->signals.net_count; i++) {
        const struct net *net = &dump->signals.nets[i];
        const unsigned width = net->width < 64 ? net->width : 64;
        changes_watch(&changes, (struct tap){net, net->width - width, width}, i, 0);
    }
    for (bool more = true; ok && more;)
        ok = dump_read(dump, &changes, &more, &error);
    changes_free(&changes);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct dump dump;
    struct pnl_error error;
    struct digest first = {0}, second = {0};
    const char *path = size > 3 && memcmp(data, "ZIP", 3) == 0 ? pack(data + 3, data + size)
                                                               : memory_file(data, size);
    if (dump_open_file(&dump, path, (struct dump_hints){.sample_hz = size % 2 ? 0 : 25175000},
                       &error) &&
        read_all(&dump, &first) &&
        (!dump_rewind(&dump, true, &error) || !read_all(&dump, &second) || first.sum != second.sum))
        abort();
    dump_close(&dump);
    return 0;
}
