/* workspace.h: the temporary folder where the tools run. The tools and make treat some characters
 * in file names as syntax, so they see only symbolic links with plain names. The links also make a
 * build independent of where its sources are. */
#pragma once
#include "design/sources/design.h"

struct workspace {
    struct pool pool;
    const char *folder;
    const char *data_folder; /* See platform_data_folder(). */
    struct names targets, links;
    struct names copies; /* Those of `links` that are files of their own. */
};

/* Close it even after a failure. */
bool workspace_open(struct workspace *workspace, struct pnl_error *error);
void workspace_close(struct workspace *workspace);

const char *workspace_path(struct workspace *workspace, const char *name);

/* Links a folder or file into the workspace, and returns the link's name. If the link cannot be
 * made, the tool will report a missing file. */
const char *workspace_link(struct workspace *workspace, const char *target);

/* The same for a source file. One in an encoding that tools reject is copied as UTF-8. */
const char *workspace_source(struct workspace *workspace, const struct hdl_file *file);

/* Writes a changed text of the file `path`, and returns its name. Messages still show `path`. */
const char *workspace_copy(struct workspace *workspace, const char *path, const char *text);

/* A link to the workspace, in a folder where a tool runs. Messages do not show it. */
#define WORKSPACE_LINK "pnl_workspace"

bool workspace_write(struct workspace *workspace, const char *name, const char *text,
                     struct pnl_error *error);

/* Rewrites a tool's message to use the user's paths and hide our wrapper. The caller frees it. */
char *workspace_translate(struct workspace *workspace, const char *message);
