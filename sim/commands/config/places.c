#include "places.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "catalogue/catalogue.h"
#include "design/paths/paths.h"
#include "keys.h"
#include "support/process.h"

bool key_is_path(const char *key)
{
    const struct pnl_option *option = key_option(key, UINT64_MAX);
    return option ? word_is_in(option->value, "FILE FILE... DIR") : strcmp(key, "dump") == 0;
}

bool panel_is_path(const char *panel)
{
    return pnl_starts_with(panel, "./") || pnl_starts_with(panel, "../");
}

bool panel_is_builtin(const char *name)
{
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    const bool found = !strchr(name, '/') && pnl_builtin_find(name, panel, NULL);
    free(panel);
    return found;
}

bool place_is_fixed(const char *path)
{
    return *path == '/' || strcmp(path, "-") == 0;
}

static bool starts_with_part(const char *path, const char *part)
{
    const size_t length = strlen(part);
    return strncmp(path, part, length) == 0 && (!path[length] || path[length] == '/');
}

static const char *after_first_part(const char *path)
{
    path += strcspn(path, "/");
    return path + strspn(path, "/");
}

const char *place_from(struct pool *pool, const char *folder, const char *path)
{
    if (*path == '/')
        return path;
    for (; starts_with_part(path, ".") || starts_with_part(path, "..");
         path = after_first_part(path))
        if (path[1] == '.')
            folder = path_folder(pool, folder);
    return *path ? path_in(pool, folder[1] ? folder : "", path) : folder;
}

const char *place_between(struct pool *pool, const char *folder, const char *path)
{
    const char *up = "";
    for (; folder[1] && !starts_with_part(path, folder); folder = path_folder(pool, folder))
        up = pool_format(pool, "../%s", up);
    const char *down = path + strlen(folder);
    down += strspn(down, "/");
    if (*down)
        return pool_format(pool, "%s%s", up, down);
    return *up ? pool_format(pool, "%.*s", (int)strlen(up) - 1, up) : ".";
}

const char *place_missing(struct pool *pool, const char *folder, const struct names *paths)
{
    for (size_t i = 0; i < paths->count; i++)
        if (access(place_from(pool, folder, paths->items[i]), F_OK) != 0)
            return paths->items[i];
    return NULL;
}

const char *place_above(struct pool *pool, const char *folder, const struct names *paths)
{
    for (; place_missing(pool, folder, paths); folder = path_folder(pool, folder))
        if (!folder[1] || access(path_in(pool, folder, ".git"), F_OK) == 0)
            return NULL;
    return folder;
}
