#include "candidate.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "builder/builder.h"
#include "support/process.h"

enum { MAX_NOTES = 24 };

/* Formats the variable arguments after `last` into the array `buffer`. */
#define FORMAT_INTO(buffer, last)                                                                  \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, last);                                                                 \
        vsnprintf(buffer, sizeof(buffer), last, arguments);                                        \
        va_end(arguments);                                                                         \
    } while (0)

void candidate_free(struct candidate *candidate)
{
    pool_free(&candidate->pool);
    free(candidate);
}

void candidates_append(struct candidates *candidates, struct candidate *candidate)
{
    if (candidates_full(candidates))
        candidate_free(candidates->items[--candidates->count]);
    candidates->items[candidates->count++] = candidate;
}

struct candidate *candidates_add(struct candidates *candidates, enum candidate_rank rank,
                                 const char *label, ...)
{
    struct candidate *candidate = must_allocate(1, sizeof *candidate);
    candidate->rank = rank;
    FORMAT_INTO(candidate->label, label);
    candidates_append(candidates, candidate);
    return candidate;
}

void candidates_clear(struct candidates *candidates)
{
    while (candidates->count)
        candidate_free(candidates->items[--candidates->count]);
}

void candidate_add_line(struct candidate *candidate, const char *section, const char *key,
                        const char *value, enum pnl_origin origin, unsigned line)
{
    struct pool *pool = &candidate->pool;
    const struct candidate_key added = {pool_format(pool, "%s", section),
                                        pool_format(pool, "%s", key),
                                        pool_format(pool, "%s", value), origin, line};
    POOL_APPEND(pool, candidate->keys, candidate->key_count, added);
}

static struct candidate_key *find_key(const struct candidate *candidate, const char *section,
                                      const char *key)
{
    for (size_t i = 0; i < candidate->key_count; i++)
        if (!strcmp(candidate->keys[i].key, key) && !strcmp(candidate->keys[i].section, section))
            return &candidate->keys[i];
    return NULL;
}

const char *candidate_get(const struct candidate *candidate, const char *section, const char *key)
{
    const struct candidate_key *found = find_key(candidate, section, key);
    return found ? found->value : NULL;
}

void candidate_set(struct candidate *candidate, const char *section, const char *key,
                   enum pnl_origin origin, const char *value, ...)
{
    char text[160];
    FORMAT_INTO(text, value);
    struct candidate_key *earlier = find_key(candidate, section, key);
    if (!earlier) {
        candidate_add_line(candidate, section, key, text, origin, 0);
        return;
    }
    earlier->value = pool_format(&candidate->pool, "%s", text);
    earlier->origin = origin;
}

void candidate_set_name(struct candidate *candidate, const char *name)
{
    if (*name)
        candidate_set(candidate, "panel", "name", PNL_STATED, "%.63s", name);
}

void candidate_set_size_mm(struct candidate *candidate, double width, double height)
{
    if (width < 1 || height < 1 || width > 100000 || height > 100000)
        return;
    candidate_set(candidate, "panel", "width_mm", PNL_STATED, "%.0f", width);
    candidate_set(candidate, "panel", "height_mm", PNL_STATED, "%.0f", height);
}

void candidate_set_edid(struct candidate *candidate, const uint8_t *bytes, size_t size)
{
    char *hex = must_allocate(2 * size + 1, 1);
    for (size_t i = 0; i < size; i++)
        snprintf(hex + 2 * i, 3, "%02x", bytes[i]);
    candidate_add_line(candidate, "edid", "hex", hex, PNL_STATED, 0);
    free(hex);
}

void candidate_note(struct candidate *candidate, enum pnl_code code, const char *format, ...)
{
    const struct pnl_code_row *row = pnl_code_row(code);
    char section[64], text[480];
    if (candidate->note_count == MAX_NOTES)
        return;
    FORMAT_INTO(text, format);
    snprintf(section, sizeof section, "note %s %u", row->code, candidate->note_count++);
    candidate_add_line(candidate, section, "severity", pnl_severity_name(row->severity), PNL_STATED,
                       0);
    candidate_add_line(candidate, section, "text", text, PNL_STATED, 0);
}

bool candidate_fail(struct candidate *candidate, const char *format, ...)
{
    if (!candidate_failed(candidate))
        FORMAT_INTO(candidate->failure.message, format);
    return false;
}

static size_t skip_notes(const struct candidate *candidate, size_t at)
{
    while (at < candidate->key_count && pnl_starts_with(candidate->keys[at].section, "note"))
        at++;
    return at;
}

bool candidate_same_keys(const struct candidate *a, const struct candidate *b)
{
    size_t i = skip_notes(a, 0), j = skip_notes(b, 0);
    for (; i < a->key_count && j < b->key_count; i = skip_notes(a, i + 1), j = skip_notes(b, j + 1))
        if (strcmp(a->keys[i].key, b->keys[j].key) != 0 ||
            strcmp(a->keys[i].value, b->keys[j].value) != 0)
            return false;
    return i == a->key_count && j == b->key_count && candidate_failed(a) == candidate_failed(b);
}

bool candidate_build(const struct candidate *candidate, struct pnl_panel *panel,
                     struct pnl_error *error)
{
    struct pnl_panel_builder *builder = must_allocate(1, sizeof *builder);
    struct pnl_error cause;
    bool ok = true;
    pnl_panel_builder_init(builder);
    builder->lists_any_mode = candidate->lists_any_mode;
    for (size_t i = 0; ok && i < candidate->key_count; i++) {
        const struct candidate_key *k = &candidate->keys[i];
        if (candidate_failed(candidate) && !k->line)
            continue;
        ok = pnl_panel_builder_set(builder, k->section, k->key, k->value, k->origin, &cause) ||
             (k->line ? PNL_FAIL(error, "line %u: %s", k->line, cause.message)
                      : PNL_FAIL(error, "%s", cause.message));
    }
    ok = ok &&
         (!candidate_failed(candidate) || PNL_FAIL(error, "%s", candidate->failure.message)) &&
         pnl_panel_builder_finish(builder, error);
    if (ok)
        *panel = builder->panel;
    free(builder);
    return ok;
}
