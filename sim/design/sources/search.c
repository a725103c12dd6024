#include "search.h"

#include <stdlib.h>

#include "choice.h"
#include "files.h"
#include "ip.h"
#include "listed.h"
#include "support/text.h"
#include "tokens.h"
#include "translate_off.h"

#define DECLARING_WORDS "module entity package interface primitive of body context"

enum { FARTHEST_HEADER = 3, LARGEST_SEARCHED = 8 << 20 };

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
        if (end < at && word_is_in(word, keywords) && !is_identifier_char(at[length]))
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

static struct hdl_file *load(struct design *design, const char *path, enum origin origin)
{
    const size_t known = design->file_count;
    struct hdl_file *file = files_read(design, path, origin, NULL);
    if (design->file_count > known)
        search_scan(design, file);
    return file;
}

static void load_declaring(struct design *design, const struct names *paths, const char *name,
                           enum origin origin)
{
    for (size_t i = 0; i < paths->count; i++)
        if (path_has_extension(paths->items[i], SOURCE_EXTENSIONS) &&
            file_declares(paths->items[i], DECLARING_WORDS, name) &&
            !listed_leaves_out(design, paths->items[i]))
            load(design, paths->items[i], origin);
}

static void load_ours(struct design *design, const char *name)
{
    struct pool *pool = &design->pool;
    const char *data = design->settings->data_folder;
    struct names cells = {0};
    path_list(pool, path_in(pool, data, "cells"), 1, &cells);
    const char *common = path_real(pool, path_in(pool, data, "cells/common"));
    for (size_t i = 0; common && i < cells.count; i++)
        if (strcasecmp(path_base(cells.items[i]), pool_format(pool, "%s.sv", name)) == 0) {
            names_add_once(pool, &design->include_folders, common);
            struct hdl_file *file = load(design, cells.items[i], ORIGIN_OURS);
            if (file)
                file->is_cell = true;
        }
    const size_t known = design->file_count;
    if (pnl_starts_with(name, "pnl_") && !pnl_starts_with(name, "pnl_cell_"))
        files_add(design, path_in(pool, data, "rtl/files.f"), ORIGIN_OURS, NULL);
    for (size_t i = known; i < design->file_count; i++)
        search_scan(design, design->files[i]);
}

/* Whether the search can stop after looking as far as `searched`. */
static bool is_settled(const struct query *q, const struct hdl_unit *unit, enum origin searched)
{
    if (!unit || unit->file->origin > searched || choice_is_last_resort(unit))
        return false;
    return unit->file->origin == ORIGIN_NAMED ||
           (unit->file->is_cell ? choice_has_pins(q, unit) : choice_fits(q, unit));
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
    return is_nearer && choice_script_score(q->design, found->file->path) <=
                            choice_script_score(q->design, path);
}

static bool is_named_after(const char *path, const char *name)
{
    const char *base = path_base(path);
    return pnl_starts_with(base, name) && base[strlen(name)] == '.' &&
           path_has_extension(path, SOURCE_EXTENSIONS);
}

/* Describes what is wrong with a file that ought to define the unit, or returns NULL. */
static const char *fault_in(const struct query *q, const struct hdl_file *file)
{
    struct pool *pool = &q->design->pool;
    for (size_t u = 0; u < file->unit_count; u++) {
        const struct hdl_unit *unit = file->units[u];
        if (choice_is_candidate(q, unit) && !unit->is_empty && !choice_fits(q, unit))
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

bool search_unit(struct design *design, const struct hdl_file *from, const char *name,
                 const struct hdl_instance *instance, struct hdl_unit **found,
                 struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    const struct query q = {design, from, name, instance};
    struct hdl_unit *tie = NULL;
    *found = choice_best(&q, &tie);
    if (!is_settled(&q, *found, ORIGIN_BESIDE)) {
        /* A project's own copy of our RTL may lie in a folder below. */
        const unsigned depth = pnl_starts_with(name, "pnl_") && !pnl_starts_with(name, "pnl_cell_");
        struct names beside = {0};
        for (size_t i = 0; i < design->file_count; i++)
            if (design->files[i]->origin == ORIGIN_NAMED && from->origin != ORIGIN_OURS &&
                (!i || strcmp(design->files[i]->folder, design->files[i - 1]->folder) != 0))
                path_list(pool, design->files[i]->folder, depth, &beside);
        load_declaring(design, &beside, name, ORIGIN_BESIDE);
        load_ours(design, name);
        *found = choice_best(&q, &tie);
    }
    if (!is_settled(&q, *found, ORIGIN_OURS)) {
        load_declaring(design, files_of_project(design), name, ORIGIN_PROJECT);
        *found = choice_best(&q, &tie);
    }
    bool by_ip = false;
    if (!ip_search(&q, found, &by_ip, error))
        return false;
    if (by_ip)
        return true;
    /* The project's own tool would see neither, so the module may not matter. */
    if (tie && instance && design->project_count && tie->file->origin > ORIGIN_FOLDER) {
        *found = NULL;
        return true;
    }
    if (tie)
        return PNL_FAIL(error, "%s is in %s and in %s; name the right file with another --dut",
                        name, path_shown(pool, (*found)->file->path),
                        path_shown(pool, tie->file->path));
    if (*found && (*found)->file->is_listed && !(*found)->needed)
        choice_note(&q, *found);
    if (!*found || (*found)->needed || (*found)->file->origin == ORIGIN_NAMED ||
        (*found)->file->origin == ORIGIN_OURS)
        return true;
    choice_note(&q, *found);
    return replaces_no_broken_file(&q, *found, error);
}

const char *search_why_unknown(struct design *design, const char *name)
{
    const char *why = ip_why_unknown(design, name);
    if (!why && names_have(&design->hollow, name))
        why = "The sources only declare it, with no body";
    return why ? why : listed_gaps(design, name);
}

void search_add_notes(struct design *design)
{
    listed_add_notes(design);
    translate_off_add_note(design);
    for (size_t i = 0; i < design->unknown.count; i++) {
        const char *why = ip_why_unknown(design, design->unknown.items[i]);
        if (why)
            names_add(&design->pool, &design->notes, pool_format(&design->pool, "%s.", why));
    }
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
        if (path_has_extension(project->items[i], VERILOG_EXTENSIONS " " HEADER_EXTENSIONS) &&
            !listed_leaves_out(design, project->items[i]) &&
            path_distance(design->top->file->folder, project->items[i]) <= FARTHEST_HEADER &&
            strcmp(project->items[i], from->path) != 0 &&
            file_declares(project->items[i], "define", name))
            names_add(&design->pool, others, project->items[i]);
    return others->count == 1 ? load(design, others->items[0], ORIGIN_PROJECT) : NULL;
}
