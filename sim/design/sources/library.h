/* library.h: the vendors' cells that Yosys installs models of: LUTs, flip-flops, buffers, constants
 * and distributed RAM. They are read where they are. */
#pragma once
#include "design.h"

/* The files to take cells from, the design's own family first. */
struct library {
    struct hdl_file **files;
    size_t count;
};

/* Ranks the families by how many of the design's unknown modules they have. `folder` is Yosys's
 * data folder. */
struct library library_choose(struct design *design, const char *folder);

/* The cell that fits an instance in the file `from`, or NULL. */
struct hdl_unit *library_cell(const struct library *library, const struct hdl_file *from,
                              const struct hdl_instance *instance);

/* False for an empty shell, such as a PLL's. */
bool library_has_model(const struct hdl_unit *cell);
