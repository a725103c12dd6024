// pnl_spartan3_ram.svh: the body of RAMB16_Sn. A cell sets Width, and declares the parity pins
// that it lacks as wires.
/* verilator lint_off PINMISSING */
`include "pnl_cell_amd_ram_contents.svh"

wire [63:0] data;
wire [7:0]  parity;
assign DO  = data;
assign DOP = parity;

pnl_cell_amd_ram #(
  .READ_A(Width), .WRITE_A(Width), .WRITE_MODE_A(WRITE_MODE), .INIT_A(INIT), .SRVAL_A(SRVAL),
  .INIT(Init), .INITP(InitParity)
) u_ram (
  .a_clk_i(CLK), .a_address_i(15'(ADDR) << $clog2(Width - Width / 9)), .a_write_i({8{WE}}),
  .a_data_i(64'(DI)), .a_parity_i(8'(DIP)), .a_data_o(data), .a_parity_o(parity),
  .enable_i({1'b0, EN}), .reset_i({1'b0, EN && SSR}));
