// pnl_spartan6_ram_parameters.svh: the parameters that RAMB16BWER and RAMB8BWER share.
`include "pnl_cell_amd_ram_parameters.svh"
parameter DATA_WIDTH_A = 0, DATA_WIDTH_B = 0, DOA_REG = 0, DOB_REG = 0, INIT_FILE = "NONE",
parameter WRITE_MODE_A = "WRITE_FIRST", WRITE_MODE_B = "WRITE_FIRST",
parameter INIT_A = 36'b0, INIT_B = 36'b0, SRVAL_A = 36'b0, SRVAL_B = 36'b0,
parameter EN_RSTRAM_A = "TRUE", EN_RSTRAM_B = "TRUE", RSTTYPE = "SYNC",
parameter RST_PRIORITY_A = "CE", RST_PRIORITY_B = "CE",
// The rest are accepted and ignored.
parameter SIM_COLLISION_CHECK = "ALL", SIM_DEVICE = "SPARTAN6", SETUP_ALL = 1000,
parameter SETUP_READ_FIRST = 3000
