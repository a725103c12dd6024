// cyclonev_clkena.sv: Cyclone V clock gate.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module cyclonev_clkena #(
  parameter clock_type = "auto", ena_register_mode = "always enabled", ena_register_power_up = "high",
  parameter disable_mode = "low", test_syn = "high", lpm_type = ""
) (
  input  wire        inclk,
  input  `PNL_OPEN_1(ena),
  output wire        enaout, outclk
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam Always = ena_register_mode == "always enabled";
  localparam int Stages = Always || ena_register_mode == "none" ? 0
                        : ena_register_mode == "double register" ? 2 : 1;

  pnl_cell_clock_gate #(
    .STAGES(Stages), .IDLE(disable_mode == "high"), .INIT(ena_register_power_up == "high")
  ) u_gate (.clk_i(inclk), .enable_i(Always || ena !== 1'b0), .clk_o(outclk), .open_o(enaout));
endmodule
