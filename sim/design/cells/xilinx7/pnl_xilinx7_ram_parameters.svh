// pnl_xilinx7_ram_parameters.svh: the parameters that RAMB18E1 and RAMB36E1 share.
`include "pnl_cell_amd_ram_parameters.svh"
parameter RAM_MODE = "TDP", INIT_FILE = "NONE", DOA_REG = 0, DOB_REG = 0,
parameter READ_WIDTH_A = 0, READ_WIDTH_B = 0, WRITE_WIDTH_A = 0, WRITE_WIDTH_B = 0,
parameter WRITE_MODE_A = "WRITE_FIRST", WRITE_MODE_B = "WRITE_FIRST",
parameter INIT_A = 36'b0, INIT_B = 36'b0, SRVAL_A = 36'b0, SRVAL_B = 36'b0,
parameter RSTREG_PRIORITY_A = "RSTREG", RSTREG_PRIORITY_B = "RSTREG",
parameter IS_CLKARDCLK_INVERTED = 1'b0, IS_CLKBWRCLK_INVERTED = 1'b0,
parameter IS_ENARDEN_INVERTED = 1'b0, IS_ENBWREN_INVERTED = 1'b0,
parameter IS_RSTRAMARSTRAM_INVERTED = 1'b0, IS_RSTRAMB_INVERTED = 1'b0,
parameter IS_RSTREGARSTREG_INVERTED = 1'b0, IS_RSTREGB_INVERTED = 1'b0,
// The rest are accepted and ignored.
parameter RDADDR_COLLISION_HWCONFIG = "DELAYED_WRITE", SIM_COLLISION_CHECK = "ALL",
parameter SIM_DEVICE = "7SERIES"
