// lpm_rom.sv: Intel's older ROM. It can be read without a clock, which no block RAM can.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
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
  `include "pnl_intel_text.svh"
  localparam bit RegistersAddress = upper(lpm_address_control) == "REGISTERED";
  localparam bit RegistersOutput = upper(lpm_outdata) == "REGISTERED";

  pnl_cell_intel_file #(.FILE(lpm_file), .WIDTH(lpm_width), .DEPTH(1 << lpm_widthad)) u_file ();
  initial u_file.read;

  logic [lpm_widthad-1:0] address_q = '0;
  logic [lpm_width-1:0]   word_q = '0;
  wire  [lpm_width-1:0]   word = u_file.words[RegistersAddress ? address_q : address];
  always @(posedge inclock) address_q <= address;
  always @(posedge outclock) word_q <= word;
  assign q = memenab === 1'b0 ? 'z : RegistersOutput ? word_q : word;
endmodule
