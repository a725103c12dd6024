#include "overrides.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/panel/load.h"
#include "keys.h"
#include "support/process.h"
#include "support/words.h"

/* PNL_LINK_KEYS if it is no link setting. */
static enum pnl_link_key link_key_of(const struct entry *entry)
{
    enum pnl_link_key key = 0;
    while (key < PNL_LINK_KEYS && strcmp(pnl_link_keys()[key], entry->key) != 0)
        key++;
    return key;
}

/* A mapping implies a depth, so the two give way to each other unless they agree. */
static bool depth_differs(const struct entry *entry, const struct pnl_link_request *link)
{
    const enum pnl_link_key key = link_key_of(entry);
    struct pnl_link_request own = {0};
    pnl_link_request_set(&own, key, entry->value, NULL);
    if (key == PNL_KEY_BPC && pnl_link_stated(link, PNL_KEY_MAPPING))
        return own.link.bpc != pnl_mapping_bpc(link->link.lvds.mapping);
    return key == PNL_KEY_MAPPING && pnl_link_stated(link, PNL_KEY_BPC) &&
           link->link.bpc != pnl_mapping_bpc(own.link.lvds.mapping);
}

static bool link_overrides(const struct pnl_link_request *link, const struct entry *entry)
{
    const enum pnl_link_key key = link_key_of(entry);
    if (key == PNL_LINK_KEYS)
        return false;
    return pnl_link_stated(link, key) || depth_differs(entry, link) ||
           (pnl_link_stated(link, PNL_KEY_LINK) && !pnl_link_has(link->link.kind, key));
}

/* `target` is the same input as `other`, or a part of it. */
static bool is_within(const char *target, const char *other)
{
    const size_t length = strlen(other);
    return strncmp(target, other, length) == 0 && (!target[length] || strchr("[(", target[length]));
}

/* A change at a time replaces only the other changes. The level from the start stays. */
static bool inputs_override(struct pool *pool, const struct pnl_texts *given, const char *value)
{
    for (size_t i = 0; i < given->count; i++)
        if (is_within(key_target(pool, value), key_target(pool, given->items[i])) &&
            (!strchr(given->items[i], '@') || strchr(value, '@')))
            return true;
    return false;
}

static bool signals_override(struct pool *pool, const struct pnl_texts *given, const char *value)
{
    const char *role = key_target(pool, value);
    for (size_t i = 0; i < given->count; i++) {
        const char *other = key_target(pool, given->items[i]);
        if (pnl_same_name(role, other) ||
            (pnl_same_name(role, "rgb") && word_is_in(other, "r g b R G B")) ||
            (pnl_same_name(other, "rgb") && word_is_in(role, "r g b R G B")))
            return true;
    }
    return false;
}

static bool is_overridden(struct pool *pool, const struct entry *entry,
                          const struct pnl_options *given, uint64_t groups)
{
    const struct pnl_option *option = key_option(entry->key, groups);
    if (!option)
        return given->operand;
    if (option->type == PNL_OPTION_LINK)
        return link_overrides(&given->link, entry);
    if (word_is_in(entry->key, "pattern image"))
        return given->pattern || given->image;
    if (word_is_in(entry->key, "clock drive"))
        return inputs_override(pool, &given->clocks, entry->value) ||
               inputs_override(pool, &given->drives, entry->value);
    if (strcmp(entry->key, "signal") == 0)
        return signals_override(pool, &given->signals, entry->value);

    const struct names values = key_values(pool, given, option);
    if (option->type != PNL_OPTION_LIST || word_is_in(entry->key, "dut sink"))
        return values.count;
    for (size_t i = 0; i < values.count; i++)
        if (strcmp(key_target(pool, values.items[i]), key_target(pool, entry->value)) == 0)
            return true;
    return false;
}

void overrides_apply(struct pool *pool, struct entries *entries, const struct pnl_options *given,
                     uint64_t groups)
{
    size_t kept = 0;
    for (size_t i = 0; i < entries->count; i++)
        if (!is_overridden(pool, &entries->items[i], given, groups))
            entries->items[kept++] = entries->items[i];
    entries->count = kept;
}

/* States nothing for a pipe, which can be read only once, or for a panel that does not load. */
static struct pnl_link_request link_of_panel(const char *name, unsigned pick)
{
    struct stat status;
    struct pnl_link_request link = {0};
    if (strcmp(name, "-") == 0 || (stat(name, &status) == 0 && !S_ISREG(status.st_mode)))
        return link;
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    struct pnl_error unused;
    if (panel_load(name, pick, panel, &unused)) {
        link = panel->link;
        link.stated &= ~panel->link_origins.guessed;
    }
    free(panel);
    return link;
}

void overrides_change_panel(struct entries *entries, const char *panel, unsigned pick)
{
    const struct pnl_link_request link = link_of_panel(panel, pick);
    size_t kept = 0;
    for (size_t i = 0; i < entries->count; i++)
        if (!word_is_in(entries->items[i].key, "pick mode") &&
            !link_overrides(&link, &entries->items[i]))
            entries->items[kept++] = entries->items[i];
    entries->count = kept;
}
