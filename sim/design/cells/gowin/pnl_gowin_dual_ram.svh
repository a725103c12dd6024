// pnl_gowin_dual_ram.svh: the RAM of each Gowin cell that has two ports.
// The including module declares `Byte`, its bits in a byte, and the nets that are not its ports.
pnl_cell_gowin_ram #(
  .BYTE(Byte), .BYTES(2), .RESET_MODE(RESET_MODE), .INIT(Init),
  .READ_A(BIT_WIDTH_0), .WRITE_A(BIT_WIDTH_0), .WRITE_MODE_A(WRITE_MODE0),
  .READ_B(BIT_WIDTH_1), .WRITE_B(BIT_WIDTH_1), .WRITE_MODE_B(WRITE_MODE1),
  .REGISTERED({READ_MODE1 != 0, READ_MODE0 != 0})
) u_ram (
  .a_clk_i(CLKA), .a_address_i(ADA), .a_data_i(36'(DIA)), .a_data_o(a_data),
  .b_clk_i(CLKB), .b_address_i(ADB), .b_data_i(36'(DIB)), .b_data_o(b_data),
  .enable_i(enable), .write_i({WREB, WREA}), .register_enable_i({OCEB !== 1'b0, OCEA !== 1'b0}),
  .reset_i({RESETB, RESETA}));
