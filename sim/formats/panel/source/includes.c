#include "includes.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "support/process.h"

char *next_folder(const char **list)
{
    if (!*list || !*(*list += strspn(*list, ":")))
        return NULL;
    const size_t length = strcspn(*list, ":");
    *list += length;
    return must_format("%.*s", (int)length, *list - length);
}

static char *if_regular(char *path)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
        return path;
    free(path);
    return NULL;
}

static char *find_in_tree(const char *root, const char *name)
{
    static const char *const places[] = {"scripts/dtc/include-prefixes",
                                         "include",
                                         "dts",
                                         "dts/common",
                                         "dts/arm",
                                         "dts/riscv",
                                         "dts/xtensa"};
    char *found = NULL;
    for (size_t i = 0; !found && i < PNL_COUNT(places); i++)
        found = if_regular(must_format("%s/%s/%s", root, places[i], name));
    /* Follow Linux's include-prefixes links by hand, for a copy of the tree that lacks them. */
    const char *slash = strchr(name, '/');
    if (!found && slash)
        found = if_regular(
            must_format("%s/arch/%.*s/boot/dts%s", root, (int)(slash - name), name, slash));
    return found;
}

char *include_find(const char *from, const char *name)
{
    if (*name == '/')
        return if_regular(must_format("%s", name));
    const char *slash = from ? strrchr(from, '/') : NULL;
    char *beside = slash ? must_format("%.*s", (int)(slash - from + 1), from) : must_format("./");
    char *found = if_regular(must_format("%s%s", beside, name));
    char *root = found ? NULL : realpath(beside, NULL);
    for (char *end; !found && root && (end = strrchr(root, '/')); *end = '\0')
        found = strcmp(root, "/usr") != 0 ? find_in_tree(root, name) : NULL;
    const char *list = getenv("PANELSIM_PATH");
    for (char *folder; !found && (folder = next_folder(&list)); free(folder))
        found = if_regular(must_format("%s/%s", folder, name));
    free(root);
    free(beside);
    return found;
}
