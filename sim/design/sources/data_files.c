#include "data_files.h"

#include <dirent.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files.h"

enum { MAX_LEVELS_UP = 6 };

static void add_file_names(struct pool *pool, const struct names *strings, struct names *names)
{
    for (size_t i = 0; i < strings->count; i++) {
        const char *name = strings->items[i], *dot = strrchr(path_base(name), '.');
        /* Quartus writes names that start with a drive. Here that is a folder like any other. */
        const char *path =
            pnl_is_letter(*name) && pnl_starts_with(name + 1, ":/") ? name + 2 : name;
        if (dot && dot != path_base(name) && pnl_is_letter(dot[1]) && strlen(dot) < 8 &&
            *name != '/' && !strpbrk(path, "%\\:") && names->count < 1000)
            names_add_once(pool, names, name);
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

/* Links `folder`/`name` to `target`. It only creates folders of its own, so nothing is written
 * through a link. */
static void link_name(struct pool *pool, const char *folder, const char *name, const char *target)
{
    unsigned up = 0;
    for (const char *slash = name; (slash = strchr(slash, '/')); slash++) {
        up += slash - name >= 2 && !strncmp(slash - 2, "..", 2);
        if (up > MAX_LEVELS_UP)
            return;
        mkdir(pool_format(pool, "%s/%.*s", folder, (int)(slash - name), name), 0700);
    }
    if (symlink(target, path_in(pool, folder, name)) != 0)
        return; /* The simulator will report the missing file. */
}

/* Links each entry of `folder` into `mirror`, for file names that the design builds at run time. */
static void mirror_folder(struct pool *pool, const char *folder, const char *mirror)
{
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        link_name(pool, mirror, entry->d_name, path_in(pool, folder, entry->d_name));
    if (listing)
        closedir(listing);
}

static const char *choose_folder(struct design *design, const struct names *more,
                                 const char *scratch, bool mirrors, struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    struct names names = {0}, targets = {0}, found_by_name = {0};
    add_file_names(pool, more, &names);
    for (size_t i = 0; i < design->order_count; i++)
        if (!design->order[i]->is_library)
            add_file_names(pool, &design->order[i]->strings, &names);
    const char *best =
        count_found(pool, ".", &names) == names.count ? "." : best_folder(design, &names);
    const char *home = design->top->file->folder;
    for (size_t i = 0; i < names.count; i++) {
        const char *target = path_real(pool, path_in(pool, best, names.items[i]));
        if (!target) {
            const char *tie = NULL;
            target = files_nearest(design, home, names.items[i], &tie);
            if (!target)
                target = files_nearest(design, home, path_base(names.items[i]), &tie);
            if (tie) {
                pnl_error_set(
                    error, "%s is in %s and in %s; run in the folder that its name is relative to",
                    names.items[i], path_shown(pool, target), path_shown(pool, tie));
                return NULL;
            }
            if (target)
                names_add(pool, &found_by_name, path_shown(pool, target));
        }
        names_add(pool, &targets, target ? target : "");
    }
    if (strcmp(best, ".") != 0)
        names_add_once(pool, &design->notes,
                       pool_format(pool, "Memory files are read from %s.", path_shown(pool, best)));
    if (!found_by_name.count && !mirrors)
        return best;
    if (found_by_name.count)
        names_add_once(pool, &design->notes,
                       pool_format(pool, "Memory files found by name: %s.",
                                   names_joined(pool, &found_by_name, ", ")));
    struct names levels = {0};
    for (int level = 0; level <= MAX_LEVELS_UP; level++) {
        names_add(pool, &levels, scratch = path_in(pool, scratch, "pnl_data"));
        mkdir(scratch, 0700);
    }
    for (size_t i = 0; i < names.count; i++)
        if (*targets.items[i])
            link_name(pool, scratch, names.items[i], targets.items[i]);
    best = path_real(pool, best);
    for (size_t i = levels.count; best && i > levels.count - 3; i--, best = path_folder(pool, best))
        mirror_folder(pool, best, levels.items[i - 1]);
    return scratch;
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
