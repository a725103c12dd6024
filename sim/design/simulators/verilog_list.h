/* verilog_list.h: a design as the Verilog files and options that the tools get. */
#pragma once
#include "adapt.h"
#include "tools.h"

/* Lists the design's files, and converts its VHDL. `refusal` is as in tools.h. */
bool verilog_list(struct build *build, enum reader reader, struct verilog *verilog,
                  const char **refusal, struct pnl_error *error);

/* Makes pnl_dut_bench the top, with the design inside. */
void verilog_put_in_bench(struct build *build, struct verilog *verilog);

/* The values of the top's parameters, which may be names of memory files. */
struct names verilog_parameter_values(struct build *build);
