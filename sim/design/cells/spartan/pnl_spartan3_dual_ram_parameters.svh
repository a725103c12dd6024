// pnl_spartan3_dual_ram_parameters.svh: the parameters of RAMB16_Sm_Sn.
`include "pnl_cell_amd_ram_parameters.svh"
parameter INIT_A = 36'b0, SRVAL_A = 36'b0, WRITE_MODE_A = "WRITE_FIRST",
parameter INIT_B = 36'b0, SRVAL_B = 36'b0, WRITE_MODE_B = "WRITE_FIRST",
parameter SIM_COLLISION_CHECK = "ALL"
