// pnl_ice40_ram_parameters.svh: the parameters of SB_RAM40_4K and its variants.
parameter INIT_0 = 256'b0, INIT_1 = 256'b0, INIT_2 = 256'b0, INIT_3 = 256'b0,
parameter INIT_4 = 256'b0, INIT_5 = 256'b0, INIT_6 = 256'b0, INIT_7 = 256'b0,
parameter INIT_8 = 256'b0, INIT_9 = 256'b0, INIT_A = 256'b0, INIT_B = 256'b0,
parameter INIT_C = 256'b0, INIT_D = 256'b0, INIT_E = 256'b0, INIT_F = 256'b0,
parameter WRITE_MODE = 0, READ_MODE = 0, INIT_FILE = ""
