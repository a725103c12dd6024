/* workspace.h: a temporary folder where the tools work. They and make read file names as syntax, so
 * they see only links with plain names. Those also make a build the same wherever its files lie. */
#pragma once
#include "design/sources/design.h"

struct workspace {
    struct pool pool;
    const char *folder;
    const char *data_folder; /* Ours, with cells/, rtl/, dpi/ and stage/. */
    struct names targets, links;
};

/* Close it also after a failure. */
bool workspace_open(struct workspace *workspace, struct pnl_error *error);
void workspace_close(struct workspace *workspace);

const char *workspace_path(struct workspace *workspace, const char *name);

/* The name by which a tool finds a real folder or file. A link that cannot be made shows as a file
 * that the tool cannot read. */
const char *workspace_link(struct workspace *workspace, const char *target);

/* The same for a source, which is copied if it is in an encoding that tools refuse. */
const char *workspace_source(struct workspace *workspace, const struct hdl_file *file);

bool workspace_write(struct workspace *workspace, const char *name, const char *text,
                     struct pnl_error *error);

/* A tool's message with the user's own paths, and without our wrapper. Free it with free(). */
char *workspace_translate(struct workspace *workspace, const char *message);
