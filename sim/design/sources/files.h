/* files.h: brings files into a design: from the user's arguments, and from the project around. */
#pragma once
#include "design.h"

#define VERILOG_ENDINGS "v sv vg vo"
#define VHDL_ENDINGS "vhd vhdl"
#define SOURCE_ENDINGS VERILOG_ENDINGS " " VHDL_ENDINGS

/* Reads a file's text, once however often it is asked for. NULL on failure. */
struct hdl_file *files_read(struct design *design, const char *path, enum origin origin,
                            struct pnl_error *error);

/* Reads a file, the sources in a folder, or those of a file list. */
bool files_add(struct design *design, const char *path, enum origin origin,
               struct pnl_error *error);

/* The files around the first source. They are listed when first asked for. */
const struct names *files_of_project(struct design *design);

/* The project's file whose path ends in `name` and lies nearest to `folder`, or NULL. `rival` is
 * set to one that is as near and differs, or to NULL. */
const char *files_nearest(struct design *design, const char *folder, const char *name,
                          const char **rival);

/* Sets a parameter of the top from NAME=VALUE, in place of an earlier value. */
void files_set_parameter(struct design *design, const char *setting);

/* Whether a build script or a project file. */
bool files_is_flow(const char *path);
