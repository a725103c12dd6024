// SB_RGBA_DRV.sv: iCE40 UltraPlus LED driver. A lit LED's pin is low.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module SB_RGBA_DRV #(
  parameter CURRENT_MODE = "0b0", RGB0_CURRENT = "0b000000", RGB1_CURRENT = "0b000000",
  parameter RGB2_CURRENT = "0b000000"
) (
  input  wire CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM,
  output wire RGB0, RGB1, RGB2
);
  timeunit 1ps;
  timeprecision 1ps;
  assign {RGB2, RGB1, RGB0} = ~({RGB2PWM, RGB1PWM, RGB0PWM} & {3{CURREN && RGBLEDEN}});
endmodule
