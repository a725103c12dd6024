#include "testing.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "link/choice.h"
#include "mode/modeline.h"
#include "support/process.h"

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("\"%s\" lacks \"%s\"", text, part);
}

void assert_findings(const struct pnl_findings *findings, const char *codes)
{
    static const char *const marks[] = {".", "?", ""};
    char seen[1024] = "";
    for (size_t i = 0; i < findings->count; i++)
        pnl_append(seen, sizeof seen, "%s%s%s", i ? " " : "", findings->items[i].code,
                   marks[findings->items[i].severity]);
    for (size_t i = 0; i < findings->count && strcmp(seen, codes) != 0; i++)
        print_error("%s: %s\n", findings->items[i].code, findings->items[i].message);
    assert_string_equal(seen, codes);
}

struct pnl_signal signal_of(const char *modeline, const char *settings, const char *pattern)
{
    struct pnl_signal signal;
    struct pnl_link_request given = {0}, request = {0};
    struct pnl_error error = {""};
    char *words = must_format("%s", settings), *rest = words;
    for (char *key; (key = strsep(&rest, "=")) && rest;) {
        int index = 0;
        assert_true(pnl_choose("key", key, pnl_link_keys(), &index, NULL));
        assert_true(
            pnl_link_request_set(&given, (enum pnl_link_key)index, strsep(&rest, " "), NULL));
    }
    free(words);
    if (!pnl_modeline_parse(modeline, &signal.mode, &error) ||
        !pnl_link_request_merge(&request, &given, &error) ||
        !pnl_link_choose(&request, &signal.mode, &signal.link, NULL, &error) ||
        !pnl_content_parse(pattern, &signal.content, &error))
        fail_msg("%s", error.message);
    return signal;
}

int32_t random_between(uint64_t *seed, int32_t low, int32_t high)
{
    *seed = *seed * 6364136223846793005 + 1442695040888963407;
    return low + (int32_t)((*seed >> 33) % (uint64_t)(high - low + 1));
}

uint64_t *stream_rows(enum pnl_stream_kind kind, const struct pnl_signal *signal, unsigned frames,
                      size_t *count)
{
    struct pnl_stream *stream = pnl_stream_new(kind, signal, NULL);
    const size_t size = sizeof(uint64_t) * pnl_stream_row_values(kind, &signal->link);
    char *values = NULL;
    size_t bytes = 0;
    FILE *file = must_open_text(&values, &bytes);
    assert_non_null(stream);
    while (frames) {
        const struct pnl_rows rows = pnl_stream_line(stream);
        fwrite(rows.values, size, rows.count, file);
        frames -= rows.ends_frame;
    }
    fclose(file);
    pnl_stream_free(stream);
    *count = bytes / size;
    return (uint64_t *)(void *)values;
}

int case_count(int full)
{
#ifdef UNDER_SANITIZERS
    return (full + 4) / 5;
#else
    return full;
#endif
}
