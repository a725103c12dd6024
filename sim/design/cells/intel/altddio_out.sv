// altddio_out.sv: Intel DDR outputs.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module altddio_out #(
  parameter width = 1, power_up_high = "OFF", invert_output = "OFF", oe_reg = "UNUSED",
  parameter extend_oe_disable = "UNUSED", intended_device_family = "", lpm_type = "", lpm_hint = ""
) (
  input  wire [width-1:0] datain_h, datain_l,
  input  wire             outclock,
  input  `PNL_OPEN_1(outclocken),
  input  `PNL_OPEN_1(oe),
  input  `PNL_OPEN_0      aclr, aset, sclr, sset,
  output wire [width-1:0] dataout, oe_out
);
  timeunit 1ps;
  timeprecision 1ps;
  wire              clear = aclr === 1'b1, set = aset === 1'b1;
  logic [width-1:0] high_q = {width{power_up_high == "ON"}}, low_q = {width{power_up_high == "ON"}};
  logic [width-1:0] shown_q = {width{power_up_high == "ON"}};
  logic             drive_q = 0;
  wire              drive = oe_reg == "REGISTERED" ? drive_q : oe !== 1'b0;

  always @(posedge outclock or negedge outclock or posedge clear or posedge set)
    if (clear || set) {shown_q, high_q, low_q} <= {3 * width{!clear}};
    else if (!outclock) shown_q <= low_q;
    else if (outclocken === 1'b0) shown_q <= high_q;
    else begin
      drive_q <= oe !== 1'b0;
      if (sclr === 1'b1 || sset === 1'b1) {shown_q, high_q, low_q} <= {3 * width{sclr !== 1'b1}};
      else {shown_q, high_q, low_q} <= {datain_h, datain_h, datain_l};
    end

  assign dataout = drive ? shown_q ^ {width{invert_output == "ON"}} : {width{1'bz}};
  assign oe_out  = {width{drive}};
endmodule
