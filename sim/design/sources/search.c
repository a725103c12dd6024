#include "search.h"

#include <stdlib.h>

#include "files.h"
#include "support/text.h"
#include "tokens.h"

#define DECLARING_WORDS "module entity package interface primitive of body"

enum { FARTHEST_FLOW = 2, LARGEST_SEARCHED = 8 << 20 };

void search_scan(struct design *design, struct hdl_file *file)
{
    file->units = NULL;
    file->unit_count = 0;
    (file->is_vhdl ? vhdl_scan : verilog_scan)(design, file);
}

/* Whether the text has one of the keywords followed by the name. */
static bool declares(const char *text, const char *keywords, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = text; (at = strcasestr(at, name)); at += length) {
        const char *end = at, *start;
        while (end > text && pnl_is_space(end[-1]))
            end--;
        for (start = end; start > text && pnl_is_letter(start[-1]);)
            start--;
        char word[16] = "";
        for (size_t i = 0; start + i < end && i + 1 < sizeof word; i++)
            word[i] = pnl_lower(start[i]);
        if (end < at && word_is_in(word, keywords) && at[length] != '_' &&
            !pnl_is_letter(at[length]) && !pnl_is_digit(at[length]))
            return true;
    }
    return false;
}

static bool file_declares(const char *path, const char *keywords, const char *name)
{
    struct bytes bytes;
    if (!bytes_read(path, LARGEST_SEARCHED, &bytes, NULL))
        return false;
    const bool found = declares((const char *)bytes.data, keywords, name);
    free(bytes.data);
    return found;
}

static struct hdl_file *bring_in(struct design *design, const char *path, enum origin origin)
{
    const size_t known = design->file_count;
    struct hdl_file *file = files_read(design, path, origin, NULL);
    if (design->file_count > known)
        search_scan(design, file);
    return file;
}

static void bring_in_declaring(struct design *design, const struct names *paths, const char *name,
                               enum origin origin)
{
    for (size_t i = 0; i < paths->count; i++)
        if (path_has_ending(paths->items[i], SOURCE_ENDINGS) &&
            file_declares(paths->items[i], DECLARING_WORDS, name))
            bring_in(design, paths->items[i], origin);
}

static void bring_in_ours(struct design *design, const char *name)
{
    struct pool *pool = &design->pool;
    const char *data = design->settings->data_folder;
    struct names cells = {0};
    path_list(pool, path_in(pool, data, "cells"), 1, &cells);
    const char *common = path_real(pool, path_in(pool, data, "cells/common"));
    for (size_t i = 0; common && i < cells.count; i++)
        if (strcasecmp(path_base(cells.items[i]), pool_format(pool, "%s.sv", name)) == 0) {
            names_add_once(pool, &design->include_folders, common);
            struct hdl_file *file = bring_in(design, cells.items[i], ORIGIN_OURS);
            if (file)
                file->is_cell = true;
        }
    const size_t known = design->file_count;
    if (pnl_starts_with(name, "pnl_") && !pnl_starts_with(name, "pnl_cell_"))
        files_add(design, path_in(pool, data, "rtl/files.f"), ORIGIN_OURS, NULL);
    for (size_t i = known; i < design->file_count; i++)
        search_scan(design, design->files[i]);
}

/* Scores how clearly a build script near the top names this file: first by the script's nearness,
 * then by how much of the path it spells out. 0 if none does. */
static unsigned mention(struct design *design, const char *path)
{
    struct pool *pool = &design->pool;
    const struct names *project = files_of_project(design);
    unsigned best = 0;
    for (size_t i = 0; i < project->count; i++) {
        const char *flow = project->items[i];
        const unsigned distance = path_distance(design->top->file->folder, flow) - 1;
        const char *text =
            distance <= FARTHEST_FLOW && files_is_flow(flow) ? path_text(pool, flow, NULL) : NULL;
        unsigned parts = 0;
        for (const char *at = path + strlen(path); text && at-- > path && parts < 9;)
            parts += *at == '/' && strstr(text, at + 1);
        const unsigned score = parts ? 10 * (FARTHEST_FLOW - distance) + parts : 0;
        best = score > best ? score : best;
    }
    return best;
}

static bool pins_fit(const struct hdl_unit *unit, const struct hdl_instance *instance, bool vhdl)
{
    for (size_t i = 0; instance && i < instance->pins.count; i++) {
        bool found = false;
        for (size_t p = 0; p < unit->port_count; p++)
            found |= !(vhdl || unit->file->is_vhdl ? strcasecmp : strcmp)(unit->ports[p].name,
                                                                          instance->pins.items[i]);
        if (!found)
            return false;
    }
    return true;
}

struct query {
    struct design *design;
    const struct hdl_file *from;
    const char *name;
    const struct hdl_instance *instance;
};

static bool is_candidate(const struct query *q, const struct hdl_unit *unit)
{
    return unit->kind == (q->instance ? UNIT_MODULE : UNIT_PACKAGE) &&
           unit_is_named(unit, q->name, q->from->is_vhdl);
}

/* What the user named always counts. A stub that is only there for a linter counts last. */
static unsigned rank(const struct query *q, const struct hdl_unit *unit)
{
    const enum origin origin = unit->file->origin;
    if (origin == ORIGIN_NAMED)
        return 100;
    return 20U * !unit->is_empty + 10U * pins_fit(unit, q->instance, q->from->is_vhdl) +
           ORIGIN_PROJECT + 1U - origin;
}

/* Between equals: the build scripts, then the user's own folder, then words that the folders share,
 * such as the family's. */
static uint64_t closeness(const struct query *q, const struct hdl_unit *unit)
{
    struct pool *pool = &q->design->pool;
    const char *home = q->design->top->file->folder, *folder = unit->file->folder;
    uint64_t shared = 0;
    uint64_t for_bench = 0;
    char word[LONGEST_WORD];
    for (const char *at = folder; name_next_word(&at, word);)
        if (name_has_word(home, word))
            shared++;
        else if (word_is_in(word, "sim tb test tests testbench old null"))
            for_bench = 1;
    const uint64_t like_file =
        pnl_starts_with(path_base(unit->file->path), pool_format(pool, "%s.", unit->name));
    return (uint64_t)(unit->file->needed || unit->file == q->from) << 56 |
           (uint64_t)(unit->file->is_vhdl == q->from->is_vhdl) << 48 |
           (uint64_t)mention(q->design, unit->file->path) << 40 |
           (uint64_t)!strcmp(folder, q->from->folder) << 36 | (for_bench ^ 1) << 32 | shared << 16 |
           (255 - (path_distance(home, folder) & 255)) << 8 | like_file;
}

/* Sets `rival` to another that is as good. */
static struct hdl_unit *best_known(const struct query *q, struct hdl_unit **rival)
{
    const struct design *design = q->design;
    struct hdl_unit *best = NULL;
    *rival = NULL;
    for (size_t f = 0; f < design->file_count; f++)
        for (size_t u = 0; u < design->files[f]->unit_count; u++) {
            struct hdl_unit *unit = design->files[f]->units[u];
            if (!is_candidate(q, unit) || (best && rank(q, unit) < rank(q, best)))
                continue;
            if (best && rank(q, unit) == rank(q, best)) {
                if (unit->file->origin == ORIGIN_NAMED || unit->file == best->file ||
                    unit->file->is_cell || closeness(q, unit) < closeness(q, best))
                    continue;
                if (closeness(q, unit) == closeness(q, best)) {
                    *rival = strcmp(unit->file->text, best->file->text) != 0 ? unit : *rival;
                    continue;
                }
            }
            best = unit;
            *rival = NULL;
        }
    return best;
}

static bool is_settled(const struct query *q, const struct hdl_unit *unit, enum origin searched)
{
    return unit && unit->file->origin <= searched && (rank(q, unit) > 30 || unit->file->is_cell);
}

/* Whether `path` is a likelier place for the unit than `found`: beside the file that uses it, or in
 * a folder that the user gave. A build script that names `found` more clearly overrides this. */
static bool is_expected_place(const struct query *q, const char *path, enum origin origin,
                              const struct hdl_unit *found)
{
    const char *folder = path_folder(&q->design->pool, path);
    const bool is_nearer =
        (!strcmp(folder, q->from->folder) && strcmp(found->file->folder, folder) != 0) ||
        (origin <= ORIGIN_FOLDER && found->file->origin == ORIGIN_PROJECT);
    return is_nearer && mention(q->design, found->file->path) <= mention(q->design, path);
}

static bool is_named_after(const char *path, const char *name)
{
    const char *base = path_base(path);
    return pnl_starts_with(base, name) && base[strlen(name)] == '.' &&
           path_has_ending(path, SOURCE_ENDINGS);
}

/* Describes what is wrong with a file that ought to define the unit, or returns NULL. */
static const char *fault_in(const struct query *q, const struct hdl_file *file)
{
    struct pool *pool = &q->design->pool;
    for (size_t u = 0; u < file->unit_count; u++) {
        const struct hdl_unit *unit = file->units[u];
        if (is_candidate(q, unit) && !unit->is_empty &&
            !pins_fit(unit, q->instance, q->from->is_vhdl))
            return pool_format(pool, "%s in %s lacks a port that %s connects", q->name,
                               path_shown(pool, file->path), path_shown(pool, q->from->path));
    }
    if (is_named_after(file->path, q->name) && !file_declares(file->path, DECLARING_WORDS, q->name))
        return pool_format(pool, "%s does not declare %s", path_shown(pool, file->path), q->name);
    return NULL;
}

/* A typo in the user's own module must not silently select an old copy from elsewhere. */
static bool replaces_no_broken_file(const struct query *q, const struct hdl_unit *found,
                                    struct pnl_error *error)
{
    struct design *design = q->design;
    struct names beside = {0};
    path_list(&design->pool, q->from->folder, 0, &beside);
    for (size_t i = 0; i < design->file_count + beside.count; i++) {
        /* A file that does not declare the unit may never have been read. */
        const struct hdl_file file =
            i < design->file_count ? *design->files[i]
                                   : (struct hdl_file){.path = beside.items[i - design->file_count],
                                                       .origin = ORIGIN_BESIDE};
        const char *fault = fault_in(q, &file);
        if (fault && is_expected_place(q, file.path, file.origin, found))
            return PNL_FAIL(error, "%s; to use %s instead, name it with another --dut", fault,
                            path_shown(&design->pool, found->file->path));
    }
    return true;
}

/* Adds a note about the first different copy that would also have fitted. */
static void note_choice(const struct query *q, const struct hdl_unit *found)
{
    struct design *design = q->design;
    struct pool *pool = &design->pool;
    for (size_t f = 0; f < design->file_count; f++) {
        const struct hdl_file *file = design->files[f];
        for (size_t u = 0; u < file->unit_count; u++)
            if (is_candidate(q, file->units[u]) && rank(q, file->units[u]) == rank(q, found) &&
                strcmp(file->text, found->file->text) != 0) {
                names_add_once(pool, &design->notes,
                               pool_format(pool, "%s is taken from %s, not from %s.", q->name,
                                           path_shown(pool, found->file->path),
                                           path_shown(pool, file->path)));
                return;
            }
    }
}

bool search_unit(struct design *design, const struct hdl_file *from, const char *name,
                 const struct hdl_instance *instance, struct hdl_unit **found,
                 struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    const struct query q = {design, from, name, instance};
    struct hdl_unit *rival = NULL;
    *found = best_known(&q, &rival);
    if (!is_settled(&q, *found, ORIGIN_BESIDE)) {
        /* A project's own copy of our RTL may lie in a folder below. */
        const unsigned depth = pnl_starts_with(name, "pnl_") && !pnl_starts_with(name, "pnl_cell_");
        struct names beside = {0};
        for (size_t i = 0; i < design->file_count; i++)
            if (design->files[i]->origin == ORIGIN_NAMED && from->origin != ORIGIN_OURS &&
                (!i || strcmp(design->files[i]->folder, design->files[i - 1]->folder) != 0))
                path_list(pool, design->files[i]->folder, depth, &beside);
        bring_in_declaring(design, &beside, name, ORIGIN_BESIDE);
        bring_in_ours(design, name);
        *found = best_known(&q, &rival);
    }
    if (!is_settled(&q, *found, ORIGIN_OURS)) {
        bring_in_declaring(design, files_of_project(design), name, ORIGIN_PROJECT);
        *found = best_known(&q, &rival);
    }
    if (rival)
        return PNL_FAIL(error, "%s is in %s and in %s; name the right file with another --dut",
                        name, path_shown(pool, (*found)->file->path),
                        path_shown(pool, rival->file->path));
    if (!*found || (*found)->needed || (*found)->file->origin == ORIGIN_NAMED ||
        (*found)->file->origin == ORIGIN_OURS)
        return true;
    note_choice(&q, *found);
    return replaces_no_broken_file(&q, *found, error);
}

struct hdl_file *search_macro(struct design *design, const struct hdl_file *from, const char *name,
                              struct names *others)
{
    for (size_t i = 0; i < design->file_count; i++) {
        struct hdl_file *file = design->files[i];
        if (file != from && (file->needed || file->origin == ORIGIN_NAMED) &&
            declares(file->text, "define", name))
            return file;
    }
    const struct names *project = files_of_project(design);
    for (size_t i = 0; i < project->count; i++)
        if (path_has_ending(project->items[i], VERILOG_ENDINGS " vh svh h inc") &&
            path_distance(design->top->file->folder, project->items[i]) <= FARTHEST_FLOW + 1 &&
            strcmp(project->items[i], from->path) != 0 &&
            file_declares(project->items[i], "define", name))
            names_add(&design->pool, others, project->items[i]);
    return others->count == 1 ? bring_in(design, others->items[0], ORIGIN_PROJECT) : NULL;
}
