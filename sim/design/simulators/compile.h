/* compile.h: makes a program of the C++ that Verilator has written, or takes it from the cache. */
#pragma once
#include "build.h"

/* From the workspace's folder obj to its file board. Sets build->from_cache. `refusal` is as in
 * tools.h. */
bool compile_verilated(struct build *build, const char *verilator_version, const char **refusal,
                       struct pnl_error *error);
