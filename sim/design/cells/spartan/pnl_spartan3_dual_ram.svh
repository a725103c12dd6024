// pnl_spartan3_dual_ram.svh: the body of RAMB16_Sm_Sn. A cell sets WidthA and WidthB, and declares
// the parity pins that it lacks as wires.
`include "pnl_cell_amd_ram_contents.svh"

wire [63:0] a_data, b_data;
wire [7:0]  a_parity, b_parity;
assign DOA  = a_data;
assign DOB  = b_data;
assign DOPA = a_parity;
assign DOPB = b_parity;

pnl_cell_amd_ram #(
  .READ_A(WidthA), .WRITE_A(WidthA), .WRITE_MODE_A(WRITE_MODE_A), .INIT_A(INIT_A), .SRVAL_A(SRVAL_A),
  .READ_B(WidthB), .WRITE_B(WidthB), .WRITE_MODE_B(WRITE_MODE_B), .INIT_B(INIT_B), .SRVAL_B(SRVAL_B),
  .INIT(Init), .INITP(InitParity)
) u_ram (
  .a_clk_i(CLKA), .a_address_i(15'(ADDRA) << $clog2(WidthA - WidthA / 9)), .a_write_i({8{WEA}}),
  .a_data_i(64'(DIA)), .a_parity_i(8'(DIPA)), .a_data_o(a_data), .a_parity_o(a_parity),
  .b_clk_i(CLKB), .b_address_i(15'(ADDRB) << $clog2(WidthB - WidthB / 9)), .b_write_i({8{WEB}}),
  .b_data_i(64'(DIB)), .b_parity_i(8'(DIPB)), .b_data_o(b_data), .b_parity_o(b_parity),
  .enable_i({ENB, ENA}), .reset_i({ENB && SSRB, ENA && SSRA}), .register_enable_i(2'b00),
  .register_reset_i(2'b00));
