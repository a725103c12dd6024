// lpm_rom.sv: Intel's older ROM.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off PINCONNECTEMPTY */
module lpm_rom #(
  parameter lpm_width = 1, lpm_widthad = 1, lpm_numwords = 0,
  parameter lpm_address_control = "REGISTERED", lpm_outdata = "REGISTERED", lpm_file = "",
  // The rest are accepted and ignored.
  parameter intended_device_family = "Stratix", lpm_type = "lpm_rom", lpm_hint = "UNUSED"
) (
  input  wire [lpm_widthad-1:0] address,
  input  wire                   inclock, outclock,
  input  `PNL_OPEN_1(memenab),
  output wire [lpm_width-1:0]   q
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  localparam int Depth = 1 << lpm_widthad;
  localparam bit RegistersAddress = upper(lpm_address_control) == "REGISTERED";
  localparam bit RegistersOutput = upper(lpm_outdata) == "REGISTERED";

  wire [31:0]          first_bit = address * lpm_width;
  wire [lpm_width-1:0] word;
  assign q = memenab === 1'b0 ? 'z : word;

  pnl_cell_ram #(
    .ROW(lpm_width), .ROWS(Depth), .READ_A(lpm_width), .UNCLOCKED({1'b0, !RegistersAddress}),
    .REGISTERED({1'b0, RegistersOutput})
  ) u_rows (
    .a_clk_i(inclock), .a_address_i(first_bit), .a_data_i(lpm_width'(0)), .a_write_i(1'b0),
    .a_register_clk_i(outclock), .a_data_o(word),
    .b_clk_i(1'b0), .b_address_i(32'd0), .b_data_i(lpm_width'(0)), .b_write_i(1'b0),
    .b_register_clk_i(1'b0), .b_data_o(),
    .read_i(2'b01), .reset_i(2'b00), .register_enable_i(2'b01), .register_reset_i(2'b00));

  pnl_cell_intel_file #(.FILE(lpm_file), .WIDTH(lpm_width), .DEPTH(Depth)) u_file ();
  initial begin
    u_file.read;
    for (int n = 0; n < Depth; n++) u_rows.rows[n] = u_file.words[n];
  end
endmodule
