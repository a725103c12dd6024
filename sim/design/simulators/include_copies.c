#include "include_copies.h"

#include <stdlib.h>
#include <string.h>

struct include_site {
    const struct hdl_include *include;
    bool varies;         /* A macro names another file here at another time. */
    bool needs_new_name; /* Also if an include below it does. */
    const char *name;    /* In the workspace, or NULL so far. */
};

static void add_sites(struct include_copies *c, const struct hdl_file *file)
{
    for (const struct hdl_include *i = file->includes; i < file->includes + file->include_count;
         i++) {
        if (!i->from || !i->path)
            continue;
        size_t at = 0;
        while (at < c->count && (c->sites[at].include->start != i->start ||
                                 strcmp(c->sites[at].include->from, i->from) != 0))
            at++;
        if (at == c->count)
            POOL_APPEND(&c->workspace->pool, c->sites, c->count,
                        ((struct include_site){.include = i}));
        else if (!file->needed)
            continue;
        c->sites[at].varies |= strcmp(c->sites[at].include->path, i->path) != 0;
        c->sites[at].needs_new_name |= i->is_rewritten || i->is_respelled;
        if (file->needed && i->is_respelled)
            names_add_once(&c->design->pool, &c->design->notes,
                           pool_format(&c->design->pool, "The include %s is taken to be %s.",
                                       i->name, path_shown(&c->design->pool, i->path)));
    }
}

static bool needs_copy(const struct include_copies *c, const char *path)
{
    for (size_t i = 0; i < c->count; i++)
        if (c->sites[i].needs_new_name && strcmp(c->sites[i].include->from, path) == 0)
            return true;
    return false;
}

static int by_place(const void *a, const void *b)
{
    const size_t start_a = ((const struct include_site *)a)->include->start;
    const size_t start_b = ((const struct include_site *)b)->include->start;
    return (start_a > start_b) - (start_a < start_b);
}

/* Behind a guard, only the first file to read a header sees its includes, and that file may not be
 * needed. So all files count. */
struct include_copies include_copies_start(struct workspace *workspace, struct design *design)
{
    struct include_copies c = {.workspace = workspace, .design = design};
    for (size_t i = 0; i < design->order_count; i++)
        add_sites(&c, design->order[i]);
    for (size_t i = 0; i < design->file_count; i++)
        if (!design->files[i]->needed)
            add_sites(&c, design->files[i]);
    if (c.count)
        qsort(c.sites, c.count, sizeof *c.sites, by_place);
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < c.count; i++)
            if (!c.sites[i].needs_new_name && needs_copy(&c, c.sites[i].include->path))
                grew = c.sites[i].needs_new_name = true;
    }
    return c;
}

static const char *rewritten(struct include_copies *c, const char *path, const char *text);

static const char *name_of(struct include_copies *c, struct include_site *site)
{
    const struct hdl_include *i = site->include;
    if (site->name)
        return site->name;
    if (!i->is_rewritten && !needs_copy(c, i->path))
        return site->name = workspace_source(c->workspace,
                                             &(struct hdl_file){.path = i->path, .text = i->text});
    /* The name comes before the text, since headers may include each other. */
    site->name = workspace_copy(c->workspace, i->path, "");
    workspace_write(c->workspace, site->name, rewritten(c, i->path, i->text), NULL);
    return site->name;
}

/* A copy has nothing beside it, so all its directives are rewritten. */
static const char *rewritten(struct include_copies *c, const char *path, const char *text)
{
    struct pool *pool = &c->workspace->pool;
    struct names parts = {0};
    size_t done = 0;
    for (struct include_site *site = c->sites; site < c->sites + c->count; site++) {
        const struct hdl_include *i = site->include;
        if (strcmp(i->from, path) != 0 || i->start < done)
            continue;
        if (site->varies && site->needs_new_name)
            names_add_once(&c->design->pool, &c->design->notes,
                           pool_format(&c->design->pool,
                                       "One `include in %s names several files, so any code under "
                                       "translate_off stays in them.",
                                       path_shown(pool, path)));
        if (site->varies)
            continue;
        names_add(
            pool, &parts,
            pool_format(pool, "%.*s\"%s\"", (int)(i->start - done), text + done, name_of(c, site)));
        done = i->start + i->length;
    }
    names_add(pool, &parts, text + done);
    return names_joined(pool, &parts, "");
}

const char *include_copies_apply(struct include_copies *copies, const struct hdl_file *file)
{
    return needs_copy(copies, file->path) ? rewritten(copies, file->path, file->text) : file->text;
}
