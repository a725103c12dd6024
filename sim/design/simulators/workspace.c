#include "workspace.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/platform.h"
#include "support/process.h"
#include "support/text.h"

#define LINK_PREFIX "pnl_src"

static bool is_plain(struct pool *pool, const char *name)
{
    return strcmp(name, pool_keep(pool, text_identifier(name, "/.-"))) == 0;
}

bool workspace_open(struct workspace *workspace, struct pnl_error *error)
{
    *workspace = (struct workspace){0};
    struct pool *pool = &workspace->pool;
    const char *given = getenv("TMPDIR") ? path_real(pool, getenv("TMPDIR")) : NULL;
    char *folder =
        pool_format(pool, "%s/panelsim-XXXXXX", given && is_plain(pool, given) ? given : "/tmp");
    if (!mkdtemp(folder))
        return PNL_FAIL(error, "cannot make %s: %s", folder, strerror(errno));
    workspace->folder = folder;
    /* A parent make passes its variables, which may hold any user text, through these. */
    unsetenv("MAKEFLAGS");
    unsetenv("MFLAGS");
    workspace->data_folder = pool_keep(pool, platform_data_folder());
    return workspace->data_folder ||
           PNL_FAIL(error, "cannot find the folder share/panelsim beside the program");
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void workspace_close(struct workspace *workspace)
{
    if (workspace->folder)
        nftw(workspace->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    pool_free(&workspace->pool);
}

const char *workspace_path(struct workspace *workspace, const char *name)
{
    return path_in(&workspace->pool, workspace->folder, name);
}

static const char *new_name(struct workspace *w, const char *target)
{
    const char *dot = path_is_folder(target) ? NULL : strrchr(path_base(target), '.');
    const char *link = pool_format(&w->pool, LINK_PREFIX "%zu_%s", w->links.count,
                                   dot && is_plain(&w->pool, dot) ? dot : "");
    names_add(&w->pool, &w->targets, pool_format(&w->pool, "%s", target));
    names_add(&w->pool, &w->links, link);
    return link;
}

const char *workspace_link(struct workspace *workspace, const char *target)
{
    for (size_t i = 0; i < workspace->targets.count; i++)
        if (strcmp(workspace->targets.items[i], target) == 0 &&
            !names_have(&workspace->copies, workspace->links.items[i]))
            return workspace->links.items[i];
    const char *link = new_name(workspace, target);
    return symlink(target, workspace_path(workspace, link)) != 0 ? "pnl_no_link" : link;
}

const char *workspace_copy(struct workspace *workspace, const char *path, const char *text)
{
    const char *copy = new_name(workspace, path);
    names_add(&workspace->pool, &workspace->copies, copy);
    workspace_write(workspace, copy, text, NULL);
    return copy;
}

static bool has_plain_encoding(const char *path)
{
    unsigned char start[2] = {' ', ' '};
    FILE *file = fopen(path, "rb");
    const bool whole = file && fread(start, 1, 2, file) == 2;
    if (file)
        fclose(file);
    return !whole || (start[0] && start[1] && start[0] < 0xef);
}

const char *workspace_source(struct workspace *workspace, const struct hdl_file *file)
{
    struct pool *pool = &workspace->pool;
    if (file->is_rewritten || !has_plain_encoding(file->path))
        return workspace_copy(workspace, file->path, file->text);
    if (!is_plain(pool, path_base(file->path)))
        return workspace_link(workspace, file->path);
    return path_in(pool, workspace_link(workspace, path_folder(pool, file->path)),
                   path_base(file->path));
}

bool workspace_write(struct workspace *workspace, const char *name, const char *text,
                     struct pnl_error *error)
{
    const char *path = workspace_path(workspace, name);
    FILE *file = fopen(path, "w");
    const bool written = file && fputs(text, file) >= 0;
    return (file && fclose(file) == 0 && written) ||
           PNL_FAIL(error, "cannot write %s: %s", path, strerror(errno));
}

char *workspace_translate(struct workspace *workspace, const char *message)
{
    struct pool scratch = {0};
    const char *const dropped[] = {"TOP.pnl_board.", "pnl_board.", WORKSPACE_LINK "/",
                                   path_in(&scratch, workspace->folder, "")};
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    for (const char *at = message, *start = NULL; *at; start = at) {
        for (size_t i = 0; i < PNL_COUNT(dropped) && !pnl_starts_with(at, "pnl_board.sv:"); i++)
            at += strncmp(at, dropped[i], strlen(dropped[i])) ? 0 : strlen(dropped[i]);
        for (size_t i = 0; pnl_starts_with(at, LINK_PREFIX) && i < workspace->links.count; i++)
            if (pnl_starts_with(at, workspace->links.items[i])) {
                const char *shown = path_shown(&scratch, workspace->targets.items[i]);
                at += strlen(workspace->links.items[i]);
                if (strcmp(shown, ".") == 0 && *at == '/')
                    at++;
                else
                    fputs(shown, file);
            }
        if (at == (start ? start : message))
            fputc(*at++, file);
    }
    fclose(file);
    pool_free(&scratch);
    return text;
}
