/* catalogue.c: the panel files in builtin/, which the build turns into a table. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "builder/builder.h"
#include "catalogue.h"

static const struct entry {
    unsigned panel;
    const char *section, *key, *value;
} entries[] = {
#include "builtin_panels.inc"
};

unsigned pnl_builtin_count(void)
{
    return entries[PNL_COUNT(entries) - 1].panel + 1;
}

bool pnl_builtin_at(unsigned index, struct pnl_panel *panel, struct pnl_error *error)
{
    if (index >= pnl_builtin_count())
        return PNL_FAIL(error, "there is no built-in panel %u", index);
    struct pnl_panel_builder *builder = malloc(sizeof *builder);
    if (!builder)
        return PNL_FAIL(error, "out of memory");
    pnl_panel_builder_init(builder);
    bool ok = true;
    for (const struct entry *e = entries; ok && e < entries + PNL_COUNT(entries); e++)
        ok = e->panel != index ||
             pnl_panel_builder_set(builder, e->section, e->key, e->value, error);
    ok = ok && pnl_panel_builder_finish(builder, error);
    if (ok)
        *panel = builder->panel;
    free(builder);
    return ok;
}

/* Whether `typed` is the name, or the name without its suffix ".2" or " V2". */
static bool matches(const char *typed, const char *name)
{
    char stem[64] = "";
    pnl_append(stem, sizeof stem, "%.*s", (int)strcspn(name, ". "), name);
    return pnl_same_name(typed, name) || pnl_same_name(typed, stem);
}

bool pnl_builtin_find(const char *name, struct pnl_panel *panel, struct pnl_error *error)
{
    const char *nearest = NULL;
    for (const struct entry *e = entries; e < entries + PNL_COUNT(entries); e++) {
        if (strcmp(e->key, "name") != 0 && strcmp(e->key, "full_name") != 0)
            continue;
        if (matches(name, e->value))
            return pnl_builtin_at(e->panel, panel, error);
        if (!nearest || pnl_name_distance(name, e->value) < pnl_name_distance(name, nearest))
            nearest = e->value;
    }
    return PNL_FAIL(error, "unknown panel '%.80s'; the nearest built-in one is %s", name, nearest);
}
