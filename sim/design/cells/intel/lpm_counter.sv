// lpm_counter.sv: Intel's counter.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module lpm_counter #(
  parameter lpm_width = 1, lpm_direction = "UNUSED", lpm_modulus = 0,
  parameter lpm_avalue = "UNUSED", lpm_svalue = "UNUSED", lpm_pvalue = "UNUSED",
  parameter lpm_port_updown = "PORT_CONNECTIVITY", lpm_type = "lpm_counter", lpm_hint = "UNUSED"
) (
  input  wire                 clock,
  input  `PNL_OPEN_1(clk_en),
  input  `PNL_OPEN_1(cnt_en),
  input  `PNL_OPEN_1(updown),
  input  `PNL_OPEN_0          aclr, aset, aload, sclr, sset, sload,
  input  wire [lpm_width-1:0] data,
  input  `PNL_OPEN_1(cin),
  output wire [lpm_width-1:0] q,
  output wire                 cout,
  output wire [15:0]          eq
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  localparam bit Down = upper(lpm_direction) == "DOWN";
  localparam bit Fixed = Down || upper(lpm_direction) == "UP";
  localparam bit Steered =
    upper(lpm_port_updown) == "PORT_USED" || upper(lpm_port_updown) != "PORT_UNUSED" && !Fixed;
  localparam logic [lpm_width-1:0] Last = lpm_modulus == 0 ? '1 : lpm_modulus - 1;

  wire                 up = Steered ? updown !== 1'b0 : !Down;
  wire                 carry = cin !== 1'b0, enabled = clk_en !== 1'b0, loads_now = aload === 1'b1;
  wire [lpm_width-1:0] counted = up ? (q == Last ? '0 : q + 1'b1) : (q == 0 ? Last : q - 1'b1);
  wire [lpm_width-1:0] next = sload === 1'b1 ? data : carry && cnt_en !== 1'b0 ? counted : q;
  `include "pnl_lpm_register.svh"

  assign cout = carry && (up ? q == Last || &q : q == 0);
  assign eq   = 16'd1 << q;
endmodule
