// tb.sv: an LVDS source and a virtual panel, back to back. Put your own transmitter in place of
// the source, or your own receiver in place of the monitor. README.md has the commands.
`timescale 1ns / 1ps
module tb;
  localparam string Panel = "B121EW10";

  logic       bit_clk = 0, clk;
  logic [4:0] d;
  int         frames;

  pnl_lvds_source #(.PANEL(Panel), .OPTIONS("--pattern noise"), .NAME("source")) u_source (
    .clk_i(bit_clk), .clk_o(clk), .d_o(d), .clkb_o(), .db_o()
  );

  pnl_lvds_monitor #(.PANEL(Panel), .OPTIONS("--pattern noise"), .NAME("panel"), .LANES(3)) u_panel (
    .clk_i(clk), .d_i(d[2:0]), .clkb_i(1'b0), .db_i('0), .frames_o(frames)
  );

  initial begin
    realtime half_period;
    #1 half_period = 0.5e9 / u_source.clock_hz();
    /* verilator lint_off ZERODLY */
    while (frames < 2 && $realtime < 60e6) #(half_period) bit_clk = !bit_clk;
    /* verilator lint_on ZERODLY */
    $finish;  // The monitor then reports, and fails the simulation if the panel would not work.
  end
endmodule
