// pnl_spartan3_ram_parameters.svh: the parameters of RAMB16_Sn.
`include "pnl_cell_amd_ram_parameters.svh"
parameter INIT = 36'b0, SRVAL = 36'b0, WRITE_MODE = "WRITE_FIRST"
