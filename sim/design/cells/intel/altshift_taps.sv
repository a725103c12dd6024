// altshift_taps.sv: Intel's shift register in RAM, as for the lines of a filter.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module altshift_taps #(
  parameter number_of_taps = 4, tap_distance = 3, width = 8,
  // The rest are accepted and ignored.
  parameter power_up_state = "CLEARED", lpm_type = "altshift_taps",
  parameter intended_device_family = "Stratix", lpm_hint = "UNUSED"
) (
  input  wire [width-1:0]                shiftin,
  input  wire                            clock,
  input  `PNL_OPEN_1(clken),
  input  `PNL_OPEN_0                     aclr, sclr,
  output wire [width-1:0]                shiftout,
  output wire [width*number_of_taps-1:0] taps
);
  timeunit 1ps;
  timeprecision 1ps;
  // A ring of words, each with a place for every tap. After a clear, it reads 0 for one round.
  logic [width*number_of_taps-1:0] ring[tap_distance];
  int                              place_q = 0;
  logic                            filled_q = 0;
  wire                             clear = aclr === 1'b1, enabled = clken !== 1'b0;
  wire                             wraps = place_q == tap_distance - 1;

  always @(posedge clock) if (enabled) ring[place_q] <= {taps, shiftin};
  always @(posedge clock or posedge clear)
    if (clear || enabled && sclr === 1'b1) begin
      place_q  <= 0;
      filled_q <= 0;
    end else if (enabled) begin
      place_q  <= wraps ? 0 : place_q + 1;
      filled_q <= filled_q || wraps;
    end

  assign taps     = filled_q ? ring[place_q] : '0;
  assign shiftout = taps[width*(number_of_taps-1)+:width];
endmodule
