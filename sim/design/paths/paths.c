#include "paths.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/text.h"
#include "support/text.h"

enum { LARGEST_SOURCE = 64 << 20 };

const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_folder(struct pool *pool, const char *path)
{
    const char *slash = strrchr(path, '/');
    return !slash          ? "."
           : slash == path ? "/"
                           : pool_format(pool, "%.*s", (int)(slash - path), path);
}

const char *path_stem(struct pool *pool, const char *path)
{
    const char *base = path_base(path);
    const char *dot = strrchr(base, '.');
    return dot ? pool_format(pool, "%.*s", (int)(dot - base), base) : base;
}

const char *path_in(struct pool *pool, const char *folder, const char *name)
{
    return *name == '/' ? name : pool_format(pool, "%s/%s", folder, name);
}

const char *path_with_slashes(struct pool *pool, const char *path)
{
    char *copy = pool_zeroed(pool, strlen(path) + 1);
    for (char *end = copy; *path; path++)
        if (!strchr("/\\", *path))
            *end++ = *path;
        else if (end == copy || end[-1] != '/')
            *end++ = '/';
    return copy;
}

const char *path_without_dots(const char *path)
{
    while (pnl_starts_with(path, "../") || pnl_starts_with(path, "./"))
        path = strchr(path, '/') + 1;
    return path;
}

const char *path_real(struct pool *pool, const char *path)
{
    return pool_keep(pool, realpath(path, NULL));
}

/* The length of the common folder prefix of two real paths. */
static size_t shared_length(const char *a, const char *b)
{
    size_t shared = 0;
    for (size_t i = 0;; i++) {
        if ((!a[i] || a[i] == '/') && (!b[i] || b[i] == '/'))
            shared = i;
        if (!a[i] || a[i] != b[i])
            return shared;
    }
}

static unsigned levels(const char *path)
{
    unsigned count = 0;
    for (; *path; path++)
        count += *path == '/' && path[1];
    return count;
}

const char *path_shown(struct pool *pool, const char *path)
{
    const char *here = path_real(pool, ".");
    if (!here)
        return path;
    const size_t shared = shared_length(here, path);
    const char *shown = path[shared] ? path + shared + 1 : ".";
    for (unsigned up = levels(here + shared); up; up--)
        shown = strcmp(shown, ".") == 0 ? ".." : pool_format(pool, "../%s", shown);
    return shared && strlen(shown) < strlen(path) ? shown : path;
}

unsigned path_distance(const char *a, const char *b)
{
    const size_t shared = shared_length(a, b);
    return levels(a + shared) + levels(b + shared);
}

bool path_has_extension(const char *path, const char *extensions)
{
    const char *dot = strrchr(path_base(path), '.');
    char extension[16] = "";
    for (size_t i = 0; dot && dot[i + 1] && i + 1 < sizeof extension; i++)
        extension[i] = pnl_lower(dot[i + 1]);
    return word_is_in(extension, extensions);
}

bool path_ends_in(const char *path, const char *tail)
{
    const size_t length = strlen(path), part = strlen(tail);
    return length > part && path[length - part - 1] == '/' && !strcmp(path + length - part, tail);
}

bool path_ends_in_any_case(const char *path, const char *tail)
{
    const size_t length = strlen(path), part = strlen(tail);
    return length > part && path[length - part - 1] == '/' &&
           !strcasecmp(path + length - part, tail);
}

bool path_is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *path_text(struct pool *pool, const char *path, struct pnl_error *error)
{
    struct bytes bytes;
    if (!bytes_read(path, LARGEST_SOURCE, &bytes, error))
        return NULL;
    char *text = text_decode(&bytes);
    free(bytes.data);
    return pool_keep(pool, text);
}

static bool list(struct pool *pool, const char *folder, unsigned depth, struct names *files,
                 size_t *seen)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.' && ++*seen <= MAX_LISTED_FILES) {
            const char *path = path_in(pool, folder, entries[i]->d_name);
            if (entries[i]->d_type == DT_REG || path_is_file(path))
                names_add(pool, files, path);
            else if (depth && path_is_folder(path))
                list(pool, path, entries[i]->d_type == DT_LNK ? depth / 4 : depth - 1, files, seen);
        }
        free(entries[i]);
    }
    free(entries);
    return *seen <= MAX_LISTED_FILES;
}

bool path_list(struct pool *pool, const char *folder, unsigned depth, struct names *files)
{
    size_t seen = 0;
    return list(pool, folder, depth, files, &seen);
}

static bool holds_many_projects(struct pool *pool, const char *folder)
{
    const char *home = getenv("HOME") ? path_real(pool, getenv("HOME")) : NULL;
    struct stat status;
    return levels(folder) < 2 || (home && strcmp(home, folder) == 0) ||
           stat(folder, &status) != 0 || (status.st_mode & S_ISVTX);
}

struct names path_list_project(struct pool *pool, const char *folder)
{
    struct names roots = {0}, files = {0};
    struct stat status;
    bool in_repository = false;
    for (const char *at = folder; !in_repository && !holds_many_projects(pool, at);
         at = path_folder(pool, at)) {
        names_add(pool, &roots, at);
        in_repository = stat(path_in(pool, at, ".git"), &status) == 0;
    }
    for (size_t count = in_repository || roots.count < 4 ? roots.count : 4; count; count--) {
        files = (struct names){0};
        if (path_list(pool, roots.items[count - 1], 12, &files))
            return files;
    }
    files = (struct names){0};
    path_list(pool, folder, 0, &files);
    return files;
}
