/* compile.h: compiles Verilator's C++ output into a program, or fetches that from the cache. */
#pragma once
#include "build.h"

/* Compiles obj/ in the workspace to the program `board`, and sets build->from_cache. For `refusal`,
 * see tools.h. */
bool compile_verilated(struct build *build, const char *verilator_version, const char **refusal,
                       struct pnl_error *error);
