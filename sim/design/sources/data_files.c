#include "data_files.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "design/projects/locate.h"
#include "files.h"
#include "listed.h"

enum { MAX_LEVELS_UP = 6, MIRRORED_LEVELS = 3, MOST_NAMES = 1000, MOST_PREFIXES = 16 };

/* The design's strings that may be part of a path. */
struct strings {
    struct names files;
    struct names prefixes; /* Folders, which the design may join to a file's name. */
    struct names suffixes; /* Names of files after a slash. */
};

/* What a working directory must have. */
struct plan {
    struct design *design;
    struct pool *pool;
    const char *best;
    struct names names, targets;
    struct names by_name, by_project; /* The targets that `best` does not give, as shown. */
};

static void sort_strings(struct pool *pool, const struct names *texts, struct strings *strings)
{
    for (size_t i = 0; i < texts->count; i++) {
        const char *name = texts->items[i];
        const char *path = path_with_slashes(pool, name);
        const char *base = path_base(path), *dot = strrchr(base, '.');
        /* A drive is a folder like any other here. */
        const bool has_drive = pnl_is_letter(*path) && pnl_starts_with(path + 1, ":/");
        const bool is_file = dot && dot != base && pnl_is_letter(dot[1]) && strlen(dot) < 8;
        if (!*name || strpbrk(has_drive ? path + 2 : path, "%:") ||
            strings->files.count == MOST_NAMES)
            continue;
        if (is_file && *name != '/')
            names_add_once(pool, &strings->files, name);
        else if (is_file && base == path + 1)
            names_add_once(pool, &strings->suffixes, base);
        else if (*path == '/' || strings->prefixes.count == MOST_PREFIXES)
            continue;
        else if (!*base)
            names_add_once(pool, &strings->prefixes, name);
        else if (has_drive || path_without_dots(path) != path)
            names_add_once(pool, &strings->prefixes, path_in(pool, name, ""));
    }
}

static size_t count_found(struct pool *pool, const char *folder, const struct names *names)
{
    size_t count = 0;
    for (size_t i = 0; i < names->count; i++)
        count += path_is_file(path_in(pool, folder, names->items[i]));
    return count;
}

static const char *best_folder(struct design *design, const struct names *names)
{
    struct pool *pool = &design->pool;
    const char *home = design->top->file->folder, *best = ".";
    struct names folders = {0};
    names_add(pool, &folders, home);
    names_add(pool, &folders, path_folder(pool, home));
    for (size_t i = 0; i < design->order_count; i++)
        names_add_once(pool, &folders, design->order[i]->folder);
    const struct names *project = files_of_project(design);
    for (size_t i = 0; i < project->count; i++)
        if (files_is_build_script(project->items[i]) && path_distance(home, project->items[i]) <= 3)
            names_add_once(pool, &folders, path_folder(pool, project->items[i]));
    for (size_t i = 0; i < folders.count; i++)
        if (count_found(pool, folders.items[i], names) > count_found(pool, best, names))
            best = folders.items[i];
    return best;
}

static bool is_own_folder(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* Links `folder`/`name` to `target`, but never through another link. */
static void link_name(struct pool *pool, const char *folder, const char *name, const char *target)
{
    unsigned up = 0;
    for (const char *slash = name; (slash = strchr(slash, '/')); slash++) {
        const char *parent = pool_format(pool, "%s/%.*s", folder, (int)(slash - name), name);
        up += slash - name >= 2 && !strncmp(slash - 2, "..", 2);
        if (up > MAX_LEVELS_UP || (mkdir(parent, 0700) != 0 && !is_own_folder(parent)))
            return;
    }
    if (symlink(target, pool_format(pool, "%s/%s", folder, name)) != 0)
        return; /* The simulator will report the missing file. */
}

/* Links each entry of `folder` into `mirror`, for file names that the design builds at run time. */
static void mirror_folder(struct pool *pool, const char *folder, const char *mirror)
{
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        const char *name = entry->d_name;
        if (word_is_in(name, ". .."))
            continue;
        if (is_own_folder(path_in(pool, mirror, name)))
            mirror_folder(pool, path_in(pool, folder, name), path_in(pool, mirror, name));
        else
            link_name(pool, mirror, name, path_in(pool, folder, name));
    }
    if (listing)
        closedir(listing);
}

/* The value of a Verilog string. An unknown escape stands for its letter. */
static const char *unescaped(struct pool *pool, const char *text)
{
    char *value = pool_zeroed(pool, strlen(text) + 1);
    for (char *end = value; *text; text++) {
        const bool is_escape = *text == '\\' && text[1];
        text += is_escape;
        *end++ = (char)(is_escape && *text == 'n'   ? '\n'
                        : is_escape && *text == 't' ? '\t'
                                                    : *text);
    }
    return value;
}

/* The file that Windows would open, or else the nearest one whose path ends in the same way. */
static const char *search(const struct plan *plan, const char *path, const char **tie)
{
    struct design *design = plan->design;
    const char *home = design->top->file->folder;
    const char *const tails[] = {path, path_base(path)};
    const char *found = locate_in(plan->pool, plan->best, path);
    for (size_t i = 0; !found && i < PNL_COUNT(tails); i++) {
        const char *other = NULL;
        found = files_nearest(design, home, tails[i], tie);
        if (!found)
            found = files_nearest_in_any_case(design, home, tails[i], &other);
        if (other)
            return NULL; /* The string may be no file's name, so this is no error. */
    }
    return found;
}

/* Adds the name, if its file is found. If there are two, returns both in words; else NULL. */
static const char *add_name(struct plan *plan, const char *name)
{
    struct pool *pool = plan->pool;
    const char *path = path_with_slashes(pool, name);
    const char *usual = path_real(pool, path_in(pool, plan->best, name));
    const char *tie = NULL;
    const char *listed = listed_data_file(plan->design, path, usual, &tie);
    const char *target = listed ? listed : usual ? usual : search(plan, path, &tie);
    if (tie)
        return pool_format(pool, "%s is in %s and in %s", name, path_shown(pool, target),
                           path_shown(pool, tie));
    if (!target)
        return NULL;
    if (!usual || strcmp(target, usual) != 0)
        names_add_once(pool, listed ? &plan->by_project : &plan->by_name, path_shown(pool, target));
    names_add(pool, &plan->names, name);
    names_add(pool, &plan->targets, target);
    return NULL;
}

/* A name such as {"../../src/", FILE} is in no one string, so each pair is tried. Behind a folder
 * that is there, only files that are there count. */
static void add_joined_names(struct plan *plan, const struct names *prefixes,
                             const struct names *files)
{
    struct pool *pool = plan->pool;
    for (size_t p = 0; p < prefixes->count; p++) {
        const bool is_there = path_is_folder(path_in(pool, plan->best, prefixes->items[p]));
        for (size_t f = 0; f < files->count; f++) {
            const char *name = pool_format(pool, "%s%s", prefixes->items[p], files->items[f]);
            if (!is_there || locate_in(pool, plan->best, name))
                add_name(plan, name);
        }
    }
}

/* Each call makes a new tree, so an earlier one stays as it is. */
static const char *make_mirror(const struct plan *plan, const char *scratch,
                               struct pnl_error *error)
{
    struct pool *pool = plan->pool;
    char *root = pool_format(pool, "%s/pnl_data_XXXXXX", scratch);
    const char *folder = mkdtemp(root);
    if (!folder) {
        pnl_error_set(error, "cannot make %s: %s", root, strerror(errno));
        return NULL;
    }
    for (int level = 0; level < MAX_LEVELS_UP; level++)
        mkdir(folder = path_in(pool, folder, "pnl_data"), 0700);
    for (size_t i = 0; i < plan->names.count; i++) {
        const char *name = plan->names.items[i];
        link_name(pool, folder, name, plan->targets.items[i]);
        if (strchr(name, '\\'))
            link_name(pool, folder, unescaped(pool, name), plan->targets.items[i]);
    }
    const char *original = path_real(pool, plan->best);
    const char *mirror = folder;
    for (int level = 0; original && level < MIRRORED_LEVELS; level++) {
        mirror_folder(pool, original, mirror);
        original = path_folder(pool, original);
        mirror = path_folder(pool, mirror);
    }
    return folder;
}

static void note(struct design *design, const char *start, const struct names *paths)
{
    struct pool *pool = &design->pool;
    if (paths->count)
        names_add_once(pool, &design->notes,
                       pool_format(pool, "%s: %s.", start, names_joined(pool, paths, ", ")));
}

static const char *choose_folder(struct design *design, const struct names *more,
                                 const char *scratch, bool mirrors, struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    struct strings strings = {0};
    const struct names *files = &strings.files;
    sort_strings(pool, more, &strings);
    for (size_t i = 0; i < design->order_count; i++)
        if (!design->order[i]->is_library)
            sort_strings(pool, &design->order[i]->strings, &strings);
    struct plan plan = {.design = design, .pool = pool};
    plan.best = count_found(pool, ".", files) == files->count ? "." : best_folder(design, files);
    for (size_t i = 0; i < files->count; i++) {
        const char *both = add_name(&plan, files->items[i]);
        if (both) {
            pnl_error_set(error, "%s; run in the folder that its name is relative to", both);
            return NULL;
        }
    }
    add_joined_names(&plan, &strings.prefixes, files);
    add_joined_names(&plan, &strings.prefixes, &strings.suffixes);
    if (strcmp(plan.best, ".") != 0 && !plan.by_project.count)
        names_add_once(
            pool, &design->notes,
            pool_format(pool, "Memory files are read from %s.", path_shown(pool, plan.best)));
    note(design, "Memory files found by name", &plan.by_name);
    note(design, "Memory files given by the project", &plan.by_project);
    return mirrors || plan.by_name.count || plan.by_project.count
               ? make_mirror(&plan, scratch, error)
               : plan.best;
}

const char *data_files_folder(struct design *design, const struct names *more, const char *scratch,
                              struct pnl_error *error)
{
    return choose_folder(design, more, scratch, false, error);
}

const char *data_files_mirror(struct design *design, const struct names *more, const char *scratch,
                              struct pnl_error *error)
{
    return choose_folder(design, more, scratch, true, error);
}
