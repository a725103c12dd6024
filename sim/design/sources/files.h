/* files.h: adds files to a design, from the user's arguments and from the surrounding project. */
#pragma once
#include "design.h"
#include "design/paths/extensions.h"

/* Reads a file, unless the design already has it. NULL on failure. */
struct hdl_file *files_read(struct design *design, const char *path, enum origin origin,
                            struct pnl_error *error);

/* Reads a file, the sources in a folder, or those of a file list or a project file. */
bool files_add(struct design *design, const char *path, enum origin origin,
               struct pnl_error *error);

/* The files of the project around the design, listed on first use. */
const struct names *files_of_project(struct design *design);

/* The text of a project file, which is read on first use. NULL if it cannot be read. */
const char *files_text(struct design *design, const char *path);

/* The project file nearest to `folder` whose path ends in `name`, or NULL. Sets `tie` to an equally
 * near file with different content, or to NULL. */
const char *files_nearest(struct design *design, const char *folder, const char *name,
                          const char **tie);
const char *files_nearest_in_any_case(struct design *design, const char *folder, const char *name,
                                      const char **tie);

/* Whether files_add() takes this as a file list, a project file or an IP core. */
bool files_is_list_or_project(const char *path);

/* Whether this is a build script or an IDE's project file. */
bool files_is_build_script(const char *path);
