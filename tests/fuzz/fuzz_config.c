/* run.ini: as --config reads it, and that what is written reads back the same. */
#include <string.h>

#include "commands/config/replay.h"
#include "memory_file.h"
#include "support/process.h"

static void replay(const char *command, const char *path)
{
    const char *const words[] = {command, "--config", path, "--signal", "r=a", "--bpc", "6", NULL};
    struct pnl_options options;
    struct pnl_error error;
    if (!pnl_options_parse(words, UINT64_MAX, &options, &error))
        abort();
    replay_open(&options, UINT64_MAX, &error);
    replay_close();
}

/* Any bytes can be a value. */
static void write_and_read(const uint8_t *data, size_t size)
{
    struct pool pool = {0};
    struct entry entry = {
        .key = "dump",
        .value = pool_format(&pool, "%.*s", (int)size, size ? (const char *)data : "")};
    struct entries read = {0};
    struct pnl_error error;
    char *text = NULL;
    size_t length = 0;
    FILE *file = must_open_text(&text, &length);
    entries_write(file, &(struct entries){&entry, 1});
    fclose(file);
    if (!entries_read(&pool, memory_file((uint8_t *)text, length), &read, &error) ||
        read.count != 1 || strcmp(read.items[0].value, entry.value) != 0)
        abort();
    free(text);
    pool_free(&pool);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = memory_file(data, size);
    replay("check", path);
    replay("sim", path);
    write_and_read(data, size);
    return 0;
}
