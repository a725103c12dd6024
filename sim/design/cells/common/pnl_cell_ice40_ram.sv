// pnl_cell_ice40_ram.sv: an iCE40 block RAM of 256 x 16 bits. In mode n a port has 16 >> n bits,
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_ice40_ram #(
  parameter int WRITE_MODE = 0, READ_MODE = 0,
  parameter logic [4095:0] INIT = '0
) (
  input  wire         read_clk_i, read_i, write_clk_i, write_i,
  input  wire  [10:0] read_address_i, write_address_i,
  input  wire  [15:0] data_i, keep_i,  // keep_i counts only in mode 0
  output logic [15:0] data_o = '0
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int WriteGroup = 1 << WRITE_MODE, WritePin = WRITE_MODE == 3 ? 3 : WRITE_MODE / 2;
  localparam int ReadGroup = 1 << READ_MODE, ReadPin = READ_MODE == 3 ? 3 : READ_MODE / 2;

  logic [15:0] rows[256];
  initial for (int n = 0; n < 256; n++) rows[n] = INIT[16*n+:16];

  always @(posedge write_clk_i)
    if (write_i) begin : write
      logic [15:0] row;
      row = rows[write_address_i[7:0]];
      for (int n = 0; n < 16; n += WriteGroup)
        if (WRITE_MODE != 0 || keep_i[n] !== 1'b1)
          row[n+write_address_i[10:8]%WriteGroup] = data_i[n+WritePin];
      rows[write_address_i[7:0]] <= row;
    end

  always @(posedge read_clk_i)
    if (read_i)
      for (int n = 0; n < 16; n += ReadGroup)
        data_o[n+ReadPin] <= rows[read_address_i[7:0]][n+read_address_i[10:8]%ReadGroup];
endmodule
