/* generics.h: Verilog's values, which have no type, for a VHDL entity's generics. */
#pragma once
#include "design/sources/design.h"

/* GHDL's -g option. A Verilog literal is converted to the generic's type, and any other `value`
 * stays as it is. */
const char *generics_option(struct pool *pool, const struct hdl_unit *entity, const char *name,
                            const char *value);
