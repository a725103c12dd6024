// hpd.sv: tells plug, unplug and IRQ apart on the HPD line. Twin of hpd.h.
`default_nettype none
module pnl_hpd #(
  parameter int CLOCKS_PER_US = 8
) (
  input  logic clk_i,
  input  logic rst_i,      // Synchronous
  input  logic hpd_i,      // Already synchronized
  output logic plugged_o,  // Falls once the line has been low for 2 ms
  output logic irq_o       // For one clock, after a low pulse of 0.25 to 2 ms
);
  localparam logic [19:0] ShortestIrq = 20'(250 * CLOCKS_PER_US);
  localparam logic [19:0] UnplugTime  = 20'(2000 * CLOCKS_PER_US);

  logic [19:0] low_q;  // Clocks for which the line has been low

  always_ff @(posedge clk_i) begin
    irq_o <= !rst_i && plugged_o && hpd_i && low_q >= ShortestIrq;
    low_q <= rst_i || hpd_i || !plugged_o ? '0 : low_q + 20'd1;
    if (rst_i) plugged_o <= 1'b0;
    else if (hpd_i) plugged_o <= 1'b1;
    else if (low_q == UnplugTime) plugged_o <= 1'b0;
  end
endmodule
`default_nettype wire
