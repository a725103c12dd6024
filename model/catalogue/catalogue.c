/* catalogue.c: the panel files in builtin/ and linux/, embedded as strings by the build. They are
 * regular enough for a simple line parser, which a test compares with the panel file reader. */
#include "catalogue.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "builder/builder.h"
#include "mode/standard.h"

#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Woverlength-strings"
#endif

enum { SUGGESTIONS = 3 };

struct file {
    const char *name, *text;
};
static const struct file builtin_files[] = {
#include "builtin_panels.inc"
};
static const struct file linux_files[] = {
#include "linux_panels.inc"
};

unsigned pnl_builtin_count(void)
{
    return PNL_COUNT(builtin_files);
}

unsigned pnl_catalogue_count(void)
{
    return PNL_COUNT(builtin_files) + PNL_COUNT(linux_files);
}

void pnl_catalogue_begin(struct pnl_catalogue_walk *walk, unsigned index)
{
    const unsigned first = pnl_builtin_count();
    walk->at = index < first ? builtin_files[index].text : linux_files[index - first].text;
    *walk->section = '\0';
}

static void copy_until(char *buffer, size_t size, const char *text, const char *ends)
{
    snprintf(buffer, size, "%.*s", (int)strcspn(text, ends), text);
}

bool pnl_catalogue_next(struct pnl_catalogue_walk *walk)
{
    while (walk->at) {
        const char *line = walk->at;
        walk->at = pnl_next_line(line);
        if (*line == '[')
            copy_until(walk->section, sizeof walk->section, line + 1, "]");
        if (!pnl_is_letter(*line))
            continue;
        copy_until(walk->key, sizeof walk->key, line, " ");
        copy_until(walk->value, sizeof walk->value, line + strlen(walk->key) + strlen(" = "), "\n");
        char *comment = strstr(walk->value, " ;");
        walk->origin = comment ? pnl_origin_in_comment(comment + 2) : PNL_STATED;
        if (comment)
            *comment = '\0';
        return true;
    }
    return false;
}

bool pnl_catalogue_at(unsigned index, struct pnl_panel *panel, struct pnl_error *error)
{
    if (index >= pnl_catalogue_count())
        return PNL_FAIL(error, "there is no panel %u in the catalogue", index);
    struct pnl_panel_builder *builder = pnl_allocate(sizeof *builder, error);
    if (!builder)
        return false;
    struct pnl_catalogue_walk w;
    bool ok = true;
    pnl_panel_builder_init(builder);
    for (pnl_catalogue_begin(&w, index); ok && pnl_catalogue_next(&w);)
        ok = pnl_panel_builder_set(builder, w.section, w.key, w.value, w.origin, error);
    ok = ok && pnl_panel_builder_finish(builder, error);
    if (ok)
        *panel = builder->panel;
    free(builder);
    return ok;
}

struct pnl_normalized_name pnl_normalize_name(const char *name)
{
    struct pnl_normalized_name normalized = {""};
    for (size_t length = 0; *name && length + 1 < sizeof normalized.text; name++)
        if (pnl_is_letter(*name) || pnl_is_digit(*name) || *name & 0x80)
            normalized.text[length++] = pnl_lower(*name);
    return normalized;
}

/* The name, then the full name. */
struct names {
    char text[2][64];
};

static struct names names_at(unsigned index)
{
    struct names names = {{"", ""}};
    struct pnl_catalogue_walk w;
    for (pnl_catalogue_begin(&w, index); pnl_catalogue_next(&w) && !strcmp(w.section, "panel");)
        if (!strcmp(w.key, "name") || !strcmp(w.key, "full_name"))
            snprintf(names.text[*w.key == 'f'], sizeof names.text[0], "%.63s", w.value);
    return names;
}

bool pnl_catalogue_compatible(const char *compatible, unsigned *index)
{
    /* Each file is named after its `compatible` string, so none needs to be parsed. */
    char name[80] = "";
    pnl_append(name, sizeof name, "%s.ini", compatible);
    if (!strchr(name, ','))
        return false;
    *strchr(name, ',') = '-';
    for (unsigned i = 0; i < PNL_COUNT(linux_files); i++)
        if (strcmp(linux_files[i].name, name) == 0) {
            *index = pnl_builtin_count() + i;
            return true;
        }
    return false;
}

/* A built-in panel's name may lack its suffix, ".2" or " V2". */
static bool matches(const char *typed, const char *name, bool suffix_optional)
{
    char stem[64];
    copy_until(stem, sizeof stem, name, ". ");
    return *name && (!strcmp(pnl_normalize_name(typed).text, pnl_normalize_name(name).text) ||
                     (suffix_optional && pnl_same_name(typed, stem)));
}

/* If one name contains the other, they count as closer than names that are two edits apart. */
static unsigned distance(const char *typed, const char *name)
{
    const struct pnl_normalized_name a = pnl_normalize_name(typed), b = pnl_normalize_name(name);
    const unsigned edits = pnl_name_distance(a.text, b.text);
    const bool contains = strlen(a.text) > 3 && (strstr(a.text, b.text) || strstr(b.text, a.text));
    return !*name ? UINT16_MAX : contains ? 64 + edits : 64 * edits;
}

static bool find_among(unsigned count, const char *name, struct pnl_panel *panel,
                       struct pnl_error *error)
{
    struct suggestion {
        unsigned distance;
        struct names names;
    } nearest[SUGGESTIONS + 1];
    for (size_t i = 0; i < SUGGESTIONS; i++)
        nearest[i] = (struct suggestion){.distance = UINT16_MAX};
    for (unsigned index = 0; index < count; index++) {
        struct suggestion next = {UINT16_MAX, names_at(index)};
        for (int i = 0; i < 2; i++) {
            const unsigned far = error ? distance(name, next.names.text[i]) : 0;
            if (matches(name, next.names.text[i], index < pnl_builtin_count()))
                return pnl_catalogue_at(index, panel, error);
            next.distance = far < next.distance ? far : next.distance;
        }
        size_t place = SUGGESTIONS;
        for (; place && next.distance < nearest[place - 1].distance; place--)
            nearest[place] = nearest[place - 1];
        nearest[place] = next;
    }
    return PNL_FAIL(error, "unknown panel '%.80s'; the nearest built-in one is %s, then %s and %s",
                    name, nearest[0].names.text[0], nearest[1].names.text[0],
                    nearest[2].names.text[0]);
}

bool pnl_builtin_find(const char *name, struct pnl_panel *panel, struct pnl_error *error)
{
    return find_among(pnl_builtin_count(), name, panel, error);
}

bool pnl_builtin_has_finding(const struct pnl_panel *panel, const struct pnl_finding *finding)
{
    struct pnl_panel *builtin = malloc(sizeof *builtin);
    bool found = false;
    if (builtin && pnl_builtin_find(panel->name, builtin, NULL))
        for (const struct pnl_finding *f = builtin->findings.items;
             f < builtin->findings.items + builtin->findings.count; f++)
            found |= !strcmp(f->code, finding->code) && !strcmp(f->message, finding->message);
    free(builtin);
    return found;
}

bool pnl_catalogue_find(const char *name, struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_standard_mode standard;
    if (!pnl_standard_find(name, &standard))
        return find_among(pnl_catalogue_count(), name, panel, error);
    pnl_panel_from_standard(&standard, panel);
    return true;
}
