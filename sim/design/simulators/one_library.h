/* one_library.h: rewrites VHDL so that a whole design is analysed into one library. */
#pragma once
#include "design/sources/design.h"

/* It needs a name of its own, because a context declaration may not say `work`. */
#define ONE_LIBRARY "pnl_work"

/* The file's text, or a copy with the same lines in which:
 * - the design's own libraries are ONE_LIBRARY;
 * - a vendor's package is one of those in components.h;
 * - an entity instance of a Verilog module is a component's. */
const char *one_library_text(struct pool *pool, const struct design *design,
                             const struct hdl_file *file);
