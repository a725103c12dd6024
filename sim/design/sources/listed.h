/* listed.h: applies project files to a design. */
#pragma once
#include "design.h"

/* Adds the sources, macros and include folders of a project file. */
bool listed_add(struct design *design, const char *path, struct pnl_error *error);

/* If there is one project file among a folder's files, keeps it to settle ties. */
void listed_take_hint(struct design *design, const struct names *paths);

/* Whether a project file disables this file, or has it only for simulation. */
bool listed_leaves_out(const struct design *design, const char *path);

/* The constraint files of the project files. */
struct names listed_constraints(struct design *design);

/* The memory file that the projects give for `name`, which has plain slashes, or NULL. `usual` is
 * the file that is read without them, or NULL. Sets `tie` to another that fits as well, or to NULL.
 */
const char *listed_data_file(struct design *design, const char *name, const char *usual,
                             const char **tie);

/* The top that a project file asks for, or NULL. Sets `project` to that file. */
const char *listed_top(const struct design *design, const struct project **project);

/* The projects' values for the parameters that design->top has, as NAME=VALUE. */
struct names listed_parameters(struct design *design);

/* A clause on the files that were not found or cannot be read, or NULL. Those named like `module`
 * are the only ones, if there are any. */
const char *listed_gaps(struct design *design, const char *module);

void listed_add_notes(struct design *design);
