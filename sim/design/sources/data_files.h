/* data_files.h: a folder from which a design finds its memory files. Each flow starts its tools in
 * another one, and Vivado and Quartus find a file anywhere in the project. */
#pragma once
#include "design.h"

/* The current folder if that serves, else one of the design's, else a new one below `scratch` that
 * has links to them. `more` are strings besides those of the sources. NULL where a file is in two
 * places. */
const char *data_files_folder(struct design *design, const struct names *more, const char *scratch,
                              struct pnl_error *error);
