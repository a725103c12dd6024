#include "locate.h"

#include <dirent.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "readers.h"

/* The only entry of a folder that has this name in any letter case, or NULL. */
static const char *entry_named(struct pool *pool, const char *folder, const char *name)
{
    const char *found = path_real(pool, path_in(pool, folder, name));
    DIR *listing = found ? NULL : opendir(folder);
    if (!listing)
        return found;
    unsigned count = 0;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (strcasecmp(entry->d_name, name) == 0 && !count++)
            found = path_real(pool, path_in(pool, folder, entry->d_name));
    closedir(listing);
    return count == 1 ? found : NULL;
}

const char *locate_in(struct pool *pool, const char *folder, const char *written)
{
    const char *path = path_with_slashes(pool, written);
    const struct names parts = project_split(pool, path, "/");
    const char *found = path_real(pool, path_in(pool, folder, path));
    if (found)
        return found;
    found = *path == '/' ? "/" : folder;
    for (size_t i = 0; found && i < parts.count; i++)
        found = entry_named(pool, found, parts.items[i]);
    return found;
}

/* How many of their last parts two paths share. */
static unsigned shared_parts(const char *a, const char *b)
{
    unsigned count = 0;
    size_t i = strlen(a);
    size_t j = strlen(b);
    while (i && j && pnl_lower(a[i - 1]) == pnl_lower(b[j - 1])) {
        i--;
        j--;
        count += a[i] == '/';
    }
    return count;
}

static bool is_same_text(struct pool *pool, const char *a, const char *b)
{
    const char *text_a = path_text(pool, a, NULL);
    const char *text_b = path_text(pool, b, NULL);
    return !strcmp(a, b) || (text_a && text_b && !strcmp(text_a, text_b));
}

/* The longest shared end wins, then a file below the project's folder. A tie finds nothing. A bare
 * name is too little for a file that was to be in the project's folder: that would be a stray
 * copy. */
static const char *by_tail(struct project *project, const char *written, bool is_folder)
{
    struct pool *pool = project->pool;
    const char *path = path_with_slashes(pool, written);
    const char *wanted = pool_format(pool, "/%s", path);
    const char *home = path_in(pool, project->folder, "");
    const bool is_outside = strchr("/$", *path) || strchr(path, ':') || strstr(path, "../");
    const char *best = NULL;
    unsigned best_score = 0;
    bool tied = false;
    if (!project->nearby.count)
        project->nearby = path_list_project(pool, project->folder);
    for (size_t i = 0; i < project->nearby.count; i++) {
        const char *file = project->nearby.items[i];
        const char *candidate = is_folder ? path_folder(pool, file) : file;
        const unsigned parts = shared_parts(wanted, candidate);
        const unsigned score = 2 * parts + !strncmp(candidate, home, strlen(home));
        if (parts < (is_outside ? 1U : 2U) || score < best_score ||
            (!is_folder && (project_uses(project, file) || project_leaves_out(project, file))))
            continue;
        if (best && score == best_score) {
            tied |= !is_same_text(pool, best, candidate);
            continue;
        }
        best = candidate;
        best_score = score;
        tied = false;
    }
    return best && !tied ? path_real(pool, best) : NULL;
}

static const char *elsewhere(struct project *project, const char *written, bool is_folder)
{
    const char *path = by_tail(project, written, is_folder);
    names_add_once(project->pool, path ? &project->moved : &project->missing,
                   path ? path : written);
    return path;
}

/* Backslashes need no note, but another letter case does. */
static const char *in_place(struct project *project, const char *folder, const char *written)
{
    struct pool *pool = project->pool;
    const char *path = locate_in(pool, folder, written);
    if (path && !path_real(pool, path_in(pool, folder, path_with_slashes(pool, written))))
        names_add_once(pool, &project->moved, path);
    return path;
}

const char *locate_file(struct project *project, const char *folder, const char *written)
{
    const char *path = in_place(project, folder, written);
    return path ? path : elsewhere(project, written, false);
}

void locate_entries(struct project *project)
{
    struct project_entry *const end = project->entries + project->entry_count;
    for (struct project_entry *e = project->entries; e < end; e++)
        e->path = e->role == ENTRY_LEFT_OUT ? locate_in(project->pool, e->folder, e->written)
                                            : in_place(project, e->folder, e->written);
    for (struct project_entry *e = project->entries; e < end; e++)
        if (!e->path && e->role != ENTRY_LEFT_OUT && e->role != ENTRY_UNREAD)
            e->path = elsewhere(project, e->written,
                                e->role == ENTRY_INCLUDE_FOLDER || e->role == ENTRY_SOURCE_FOLDER);
    for (struct project_entry *e = project->entries; e < end; e++)
        if (!e->path && e->role == ENTRY_LEFT_OUT)
            e->path = by_tail(project, e->written, false);
}
