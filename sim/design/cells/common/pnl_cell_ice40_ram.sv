// pnl_cell_ice40_ram.sv: an iCE40 block RAM of 256 x 16 bits. In mode n a port has 16 >> n bits,
// spread evenly over its pins and over the row; address bits 8 and up choose among them.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off PINCONNECTEMPTY */
module pnl_cell_ice40_ram #(
  parameter int WRITE_MODE = 0, READ_MODE = 0,
  parameter logic [4095:0] INIT = '0,
  parameter INIT_FILE = ""  // Rows for $readmemh, in place of INIT
) (
  input  wire         read_clk_i, read_i, write_clk_i, write_i,
  input  wire  [10:0] read_address_i, write_address_i,
  input  wire  [15:0] data_i, keep_i,  // keep_i counts only in mode 0
  output wire  [15:0] data_o
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int WriteGroup = 1 << WRITE_MODE, WritePin = WRITE_MODE == 3 ? 3 : WRITE_MODE / 2;
  localparam int ReadGroup = 1 << READ_MODE, ReadPin = READ_MODE == 3 ? 3 : READ_MODE / 2;

  wire [15:0] write, data, row;
  logic [2:0] column_q = '0;
  always @(posedge read_clk_i) if (read_i) column_q <= read_address_i[10:8] % ReadGroup;

  for (genvar n = 0; n < 16; n++) begin : g_bit
    assign write[n] = write_i && (WRITE_MODE == 0 ? keep_i[n] !== 1'b1
                                  : write_address_i[10:8] % WriteGroup == n % WriteGroup);
    assign data[n] = data_i[n-n%WriteGroup+WritePin];
    assign data_o[n] = n % ReadGroup == ReadPin ? row[n-n%ReadGroup+column_q] : 1'b0;
  end

  pnl_cell_ram #(.ROW(16), .ROWS(256), .WRITE_A(16), .LANES_A(16), .READ_B(16)) u_rows (
    .a_clk_i(write_clk_i), .a_address_i({20'd0, write_address_i[7:0], 4'd0}), .a_data_i(data),
    .a_write_i(write), .a_register_clk_i(1'b0), .a_data_o(),
    .b_clk_i(read_clk_i), .b_address_i({20'd0, read_address_i[7:0], 4'd0}), .b_data_i(16'd0),
    .b_write_i(1'b0), .b_register_clk_i(1'b0), .b_data_o(row),
    .read_i({read_i, 1'b0}), .reset_i(2'b00), .register_enable_i(2'b00), .register_reset_i(2'b00));

  initial begin
    for (int n = 0; n < 256; n++) u_rows.rows[n] = INIT_FILE == "" ? INIT[16*n+:16] : '0;
    if (INIT_FILE != "") $readmemh(INIT_FILE, u_rows.rows);
  end
endmodule
