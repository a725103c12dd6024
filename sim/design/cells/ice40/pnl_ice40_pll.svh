// pnl_ice40_pll.svh: the body of the SB_PLL40 cells. The including module declares `reference`,
// SelectA and SelectB, of which "" makes no clock, and gets `port_a` and `port_b`.
localparam int Outputs = 2;
wire        halt = RESETB === 1'b0;
wire [31:0] settings = '0;
`include "pnl_cell_pll.svh"

localparam int Steps = SHIFTREG_DIV_MODE == 1 ? 7 : SHIFTREG_DIV_MODE == 3 ? 5 : 4;

task automatic select(input int n, input [127:0] source, input real genclk, input real delay);
  if (source == "GENCLK") set_output(n, genclk, 0.5, delay);
  else if (source == "GENCLK_HALF") set_output(n, 2.0 * genclk, 0.5, delay);
  else if (source != "")
    set_output(n, Steps * genclk, real'((Steps + 1) / 2) / Steps,
               source == "SHIFTREG_90deg" ? delay + genclk : delay);
  if (source != "") limit("an output in MHz", input_mhz / period[n], 0.0, 275.0);
endtask

task automatic plan;
  real genclk;
  genclk = (DIVR + 1.0) / (DIVF + 1.0);
  if (FEEDBACK_PATH == "SIMPLE") genclk = genclk * (1 << DIVQ);
  if (FEEDBACK_PATH == "PHASE_AND_DELAY") genclk = genclk / Steps;
  if (FEEDBACK_PATH == "EXTERNAL") genclk = genclk / EXTERNAL_DIVIDE_FACTOR;
  if (BYPASS !== 1'b1) begin
    limit("the input in MHz", input_mhz, 10.0, 133.0);
    limit("the phase detector in MHz", input_mhz / (DIVR + 1.0), 10.0, 133.0);
    limit("the VCO in MHz", input_mhz / genclk * (1 << DIVQ), 533.0, 1066.0);
    limit("DIVQ", DIVQ, 1.0, 6.0);
    limit("DIVR", DIVR, 0.0, 15.0);
    // The 7:1 mode needs values above 63, which icepll does not offer outside SIMPLE.
    limit("DIVF", DIVF, 0.0, 127.0);
    if (SHIFTREG_DIV_MODE == 2)
      $display("panelsim: pll-range: %s: SHIFTREG_DIV_MODE is 2, not 0, 1 or 3", path);
    select(0, SelectA, genclk, FDA_RELATIVE * 150.0 / mean_ps);
    select(1, SelectB, genclk, 0.0);
  end
endtask

wire port_a = BYPASS === 1'b1 ? reference : clocks[0];
wire port_b = BYPASS === 1'b1 ? reference : clocks[1];
assign LOCK = has_lock;
assign SDO  = 1'b0;
