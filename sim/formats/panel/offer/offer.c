#include "offer.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "builder/builder.h"
#include "support/process.h"

enum { MOST_NOTES = 24 };

/* Formats the variable arguments after `last` into the array `buffer`. */
#define FORMAT_INTO(buffer, last)                                                                  \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, last);                                                                 \
        vsnprintf(buffer, sizeof(buffer), last, arguments);                                        \
        va_end(arguments);                                                                         \
    } while (0)

void offer_free(struct offer *offer)
{
    pool_free(&offer->pool);
    free(offer);
}

void offers_take(struct offers *offers, struct offer *offer)
{
    if (offers_full(offers))
        offer_free(offers->items[--offers->count]);
    offers->items[offers->count++] = offer;
}

struct offer *offers_add(struct offers *offers, enum offer_rank rank, const char *label, ...)
{
    struct offer *offer = must_allocate(1, sizeof *offer);
    offer->rank = rank;
    FORMAT_INTO(offer->label, label);
    offers_take(offers, offer);
    return offer;
}

void offers_clear(struct offers *offers)
{
    while (offers->count)
        offer_free(offers->items[--offers->count]);
}

void offer_line(struct offer *offer, const char *section, const char *key, const char *value,
                enum pnl_origin origin, unsigned line)
{
    struct pool *pool = &offer->pool;
    const struct offer_key added = {pool_format(pool, "%s", section), pool_format(pool, "%s", key),
                                    pool_format(pool, "%s", value), origin, line};
    POOL_APPEND(pool, offer->keys, offer->key_count, added);
}

static struct offer_key *find_key(const struct offer *offer, const char *section, const char *key)
{
    for (size_t i = 0; i < offer->key_count; i++)
        if (!strcmp(offer->keys[i].key, key) && !strcmp(offer->keys[i].section, section))
            return &offer->keys[i];
    return NULL;
}

const char *offer_get(const struct offer *offer, const char *section, const char *key)
{
    const struct offer_key *found = find_key(offer, section, key);
    return found ? found->value : NULL;
}

void offer_set(struct offer *offer, const char *section, const char *key, enum pnl_origin origin,
               const char *value, ...)
{
    char text[160];
    FORMAT_INTO(text, value);
    struct offer_key *earlier = find_key(offer, section, key);
    if (!earlier) {
        offer_line(offer, section, key, text, origin, 0);
        return;
    }
    earlier->value = pool_format(&offer->pool, "%s", text);
    earlier->origin = origin;
}

void offer_name(struct offer *offer, const char *name)
{
    if (*name)
        offer_set(offer, "panel", "name", PNL_STATED, "%.63s", name);
}

void offer_size_mm(struct offer *offer, double width, double height)
{
    if (width < 1 || height < 1 || width > 100000 || height > 100000)
        return;
    offer_set(offer, "panel", "width_mm", PNL_STATED, "%.0f", width);
    offer_set(offer, "panel", "height_mm", PNL_STATED, "%.0f", height);
}

void offer_edid(struct offer *offer, const uint8_t *bytes, size_t size)
{
    char *hex = must_allocate(2 * size + 1, 1);
    for (size_t i = 0; i < size; i++)
        snprintf(hex + 2 * i, 3, "%02x", bytes[i]);
    offer_line(offer, "edid", "hex", hex, PNL_STATED, 0);
    free(hex);
}

void offer_note(struct offer *offer, enum pnl_code code, const char *format, ...)
{
    const struct pnl_code_row *row = pnl_code_row(code);
    char section[64], text[480];
    if (offer->note_count == MOST_NOTES)
        return;
    FORMAT_INTO(text, format);
    snprintf(section, sizeof section, "note %s %u", row->code, offer->note_count++);
    offer_line(offer, section, "severity", pnl_severity_name(row->severity), PNL_STATED, 0);
    offer_line(offer, section, "text", text, PNL_STATED, 0);
}

bool offer_fail(struct offer *offer, const char *format, ...)
{
    if (!offer_failed(offer))
        FORMAT_INTO(offer->failure.message, format);
    return false;
}

static size_t skip_notes(const struct offer *offer, size_t at)
{
    while (at < offer->key_count && pnl_starts_with(offer->keys[at].section, "note"))
        at++;
    return at;
}

bool offer_same_keys(const struct offer *a, const struct offer *b)
{
    size_t i = skip_notes(a, 0), j = skip_notes(b, 0);
    for (; i < a->key_count && j < b->key_count; i = skip_notes(a, i + 1), j = skip_notes(b, j + 1))
        if (strcmp(a->keys[i].key, b->keys[j].key) != 0 ||
            strcmp(a->keys[i].value, b->keys[j].value) != 0)
            return false;
    return i == a->key_count && j == b->key_count && offer_failed(a) == offer_failed(b);
}

bool offer_build(const struct offer *offer, struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_panel_builder *builder = must_allocate(1, sizeof *builder);
    struct pnl_error cause;
    bool ok = true;
    pnl_panel_builder_init(builder);
    builder->lists_any_mode = offer->lists_any_mode;
    for (size_t i = 0; ok && i < offer->key_count; i++) {
        const struct offer_key *k = &offer->keys[i];
        if (offer_failed(offer) && !k->line)
            continue;
        ok = pnl_panel_builder_set(builder, k->section, k->key, k->value, k->origin, &cause) ||
             (k->line ? PNL_FAIL(error, "line %u: %s", k->line, cause.message)
                      : PNL_FAIL(error, "%s", cause.message));
    }
    ok = ok && (!offer_failed(offer) || PNL_FAIL(error, "%s", offer->failure.message)) &&
         pnl_panel_builder_finish(builder, error);
    if (ok)
        *panel = builder->panel;
    free(builder);
    return ok;
}
