/* left_out.h: decides what a build can do without. Whether that matters is known only once the
 * panel's pins are, so the run decides it, from what each item can reach. */
#pragma once
#include "tools.h"

/* Sets build->left_out, and adds their stubs to `verilog`. A missing module gets one only if Yosys
 * can tell what it reaches. `refusal` is a simulator's refusal of the source, whose undeclared
 * names are traced too, or NULL. */
bool left_out_prepare(struct build *build, struct verilog *verilog, const char *refusal,
                      struct pnl_error *error);

/* Fails, for missing modules that could not be traced. */
bool left_out_refuse_untraced(struct build *build, const char *modules, struct pnl_error *error);
