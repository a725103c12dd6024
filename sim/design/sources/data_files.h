/* data_files.h: chooses a working directory in which a design finds its memory files. FPGA
 * toolchains differ in which folder they use, and Vivado and Quartus search the whole project. */
#pragma once
#include "design.h"

/* Returns the current folder if that works, else one of the design's, else a new one under
 * `scratch` with links to the files. `more` has further strings that may be file names. Returns
 * NULL if a name is ambiguous. */
const char *data_files_folder(struct design *design, const struct names *more, const char *scratch,
                              struct pnl_error *error);

/* The same, but always a new folder, which the caller may add to. */
const char *data_files_mirror(struct design *design, const struct names *more, const char *scratch,
                              struct pnl_error *error);
