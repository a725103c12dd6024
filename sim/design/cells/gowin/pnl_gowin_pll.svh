// pnl_gowin_pll.svh: the body of rPLL, PLLVR and PLL. The including module declares `halt`.
localparam int Outputs = 4;
wire        reference = CLKIN;
wire [31:0] settings = {12'd0, DYN_IDIV_SEL == "true" ? IDSEL : 6'd0,
                        DYN_FBDIV_SEL == "true" ? FBDSEL : 6'd0,
                        DYN_DA_EN == "true" ? {PSDA, DUTYDA} : 8'd0};
`include "pnl_cell_pll.svh"
`include "pnl_cell_text.svh"
`include "pnl_gowin_device.svh"

// That of the fastest grade.
function automatic real vco_most();
  if (!device_has("GW1N")) vco_most = 1250.0;
  else if (device_has("GW1NS") || device_has("-1S")) vco_most = 1200.0;
  else if (device_has("GW1NZ") || device_has("-2")) vco_most = 800.0;
  else if (device_has("-1")) vco_most = 900.0;
  else if (device_has("-4")) vco_most = 1000.0;
  else vco_most = 1200.0;
endfunction

task automatic plan;
  real in_divide, length, delay, duty;
  in_divide = DYN_IDIV_SEL == "true" ? 64.0 - IDSEL : IDIV_SEL + 1.0;
  length    = in_divide / (DYN_FBDIV_SEL == "true" ? 64.0 - FBDSEL : FBDIV_SEL + 1.0);
  delay     = length / 16.0 * (DYN_DA_EN == "true" ? PSDA : number(PSDA_SEL, 2.0));
  duty      = (DYN_DA_EN == "true" ? 4'(DUTYDA - PSDA) : number(DUTYDA_SEL, 2.0)) / 16.0;
  expect_input(number(FCLKIN, 10.0));
  limit("the phase detector in MHz", input_mhz / in_divide, 3.0, device_has("GW1N") ? 400.0 : 500.0);
  limit("IDIV_SEL", IDIV_SEL, 0.0, 63.0);
  limit("FBDIV_SEL", FBDIV_SEL, 0.0, 63.0);
  if (DYN_ODIV_SEL != "true") begin
    limit("the VCO in MHz", input_mhz / length * ODIV_SEL, device_has("GW2A") ? 500.0 : 320.0, vco_most());
    if (ODIV_SEL != 2 && ODIV_SEL != 4 && ODIV_SEL != 8 && (ODIV_SEL % 16 != 0 || ODIV_SEL > 128))
      $display("panelsim: pll-range: %s: ODIV_SEL is %0d, not 2, 4, 8 or a multiple of 16 to 128",
               path, ODIV_SEL);
  end
  if (!unused("CLKOUT")) set_output(0, length, 0.5, 0.0);
  if (!unused("CLKOUTP")) set_output(1, length, duty > 0.0 ? duty : 0.5, delay);
  if (!unused("CLKOUTD"))
    set_output(2, length * DYN_SDIV_SEL, 0.5, CLKOUTD_SRC == "CLKOUTP" ? delay : 0.0);
  if (!unused("CLKOUTD3")) set_output(3, length * 3.0, 0.5, CLKOUTD3_SRC == "CLKOUTP" ? delay : 0.0);
endtask

assign CLKOUT   = CLKOUT_BYPASS == "true" ? CLKIN : clocks[0];
assign CLKOUTP  = CLKOUTP_BYPASS == "true" ? CLKIN : clocks[1];
assign CLKOUTD  = CLKOUTD_BYPASS == "true" ? CLKIN : clocks[2];
assign CLKOUTD3 = clocks[3];
assign LOCK     = has_lock;
