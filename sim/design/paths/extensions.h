/* extensions.h: the kinds of files in a design, as path_has_extension() takes them. */
#pragma once

#define VERILOG_EXTENSIONS "v sv vg vo"
#define VHDL_EXTENSIONS "vhd vhdl"
#define SOURCE_EXTENSIONS VERILOG_EXTENSIONS " " VHDL_EXTENSIONS
#define HEADER_EXTENSIONS "vh svh h inc"
#define CONSTRAINT_EXTENSIONS "xdc sdc pcf lpf cst ucf ldc pdc fdc qsf"
