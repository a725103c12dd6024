// pnl_intel_clkctrl.svh: the body of the clkctrl cells. The multiplexer changes over at once.
localparam int Stages = ena_register_mode == "none" ? 0 : ena_register_mode == "double register" ? 2 : 1;
wire clk = inclk[{clkselect[1] === 1'b1, clkselect[0] === 1'b1}];
wire is_open;

pnl_cell_clock_gate #(.STAGES(Stages), .INIT(1'b1)) u_gate (
  .clk_i(clk), .enable_i(ena !== 1'b0), .clk_o(outclk), .open_o(is_open));
