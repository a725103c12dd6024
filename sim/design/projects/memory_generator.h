/* memory_generator.h: writes the module of Vivado's Block or Distributed Memory Generator. */
#pragma once
#include "xci.h"

bool memory_generator_is_core(const struct xci *xci);

/* The .coe file as the .xci names it, or NULL if the memory has none. */
const char *memory_generator_coe(const struct xci *xci);

/* Verilog on our cells, which read `contents` at run time: the absolute path of a .coe or of
 * Vivado's .mif, or "". NULL if a setting is missing or not modelled; `obstacle` then says which,
 * as a clause. */
const char *memory_generator_verilog(struct pool *pool, const struct xci *xci, const char *contents,
                                     const char **obstacle);
