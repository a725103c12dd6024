// pnl_ice40_ram.svh: the body of SB_RAM40_4K and its variants, which set read_clk and write_clk.
localparam logic [16*256-1:0] Init = {
  256'(INIT_F), 256'(INIT_E), 256'(INIT_D), 256'(INIT_C), 256'(INIT_B), 256'(INIT_A),
  256'(INIT_9), 256'(INIT_8), 256'(INIT_7), 256'(INIT_6), 256'(INIT_5), 256'(INIT_4),
  256'(INIT_3), 256'(INIT_2), 256'(INIT_1), 256'(INIT_0)};

pnl_cell_ice40_ram #(
  .WRITE_MODE(WRITE_MODE), .READ_MODE(READ_MODE), .INIT(Init), .INIT_FILE(INIT_FILE)
) u_ram (
  .read_clk_i(read_clk), .read_i(RE && RCLKE !== 1'b0), .read_address_i(RADDR), .data_o(RDATA),
  .write_clk_i(write_clk), .write_i(WE && WCLKE !== 1'b0), .write_address_i(WADDR), .data_i(WDATA),
  .keep_i(MASK));
