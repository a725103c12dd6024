/* left_out.h: decides what a build can do without. Whether that matters is known only once the
 * panel's pins are, so the run decides it, from what each item can reach. */
#pragma once
#include "tools.h"

/* Sets build->left_out, and adds their stubs to `verilog`. */
bool left_out_write_stubs(struct build *build, struct verilog *verilog, struct pnl_error *error);

/* Finds what each reaches, and so for the `implicit` wires that Yosys made, which may be typing
 * errors. If Yosys cannot tell, missing modules lose their stubs. */
bool left_out_trace(struct build *build, struct verilog *verilog, const struct names *implicit,
                    struct pnl_error *error);

/* Fails, for missing modules that could not be traced. */
bool left_out_refuse_untraced(struct build *build, const char *modules, struct pnl_error *error);
