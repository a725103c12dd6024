// pnl_spartan_dcm.svh: the body of DCM and DCM_SP, which follows the oscillator.
`include "pnl_spartan_period.svh"

localparam real Unit = `PNL_IS_TRUE(CLKIN_DIVIDE_BY_2) ? 2.0 : 1.0;  // CLK0, in input periods
localparam HasDll = CLK_FEEDBACK != "NONE" && CLK_FEEDBACK != "none";
localparam Shifts = CLKOUT_PHASE_SHIFT != "NONE" && CLKOUT_PHASE_SHIFT != "none";
localparam Fixed = CLKOUT_PHASE_SHIFT == "FIXED" || CLKOUT_PHASE_SHIFT == "fixed";

task automatic plan;
  real delay, divide, duty, fx;
  delay  = Shifts ? Unit * PHASE_SHIFT / 256.0 : 0.0;
  divide = real_of(CLKDV_DIVIDE, CLKDV_DIVIDE, $bits(CLKDV_DIVIDE));
  duty   = DLL_FREQUENCY_MODE == "HIGH" ? $floor(divide) / (2.0 * divide) : 0.5;
  fx     = Unit * CLKFX_DIVIDE / CLKFX_MULTIPLY;
  expect_input(mhz_of(CLKIN_PERIOD, CLKIN_PERIOD, $bits(CLKIN_PERIOD)));
  limit("the input in MHz", input_mhz / Unit, 0.2, 375.0);
  limit("CLKFX_MULTIPLY", CLKFX_MULTIPLY, 2.0, 32.0);
  limit("CLKFX_DIVIDE", CLKFX_DIVIDE, 1.0, 32.0);
  limit("PHASE_SHIFT", PHASE_SHIFT, -255.0, 255.0);
  limit("CLKDV_DIVIDE", divide, 1.5, 16.0);
  if (divide != (divide < 8.0 ? $floor(2.0 * divide) / 2.0 : $floor(divide)))
    $display("panelsim: pll-range: %s: CLKDV_DIVIDE is %0g; it goes in halves to 8, then in ones", path, divide);
  if (HasDll) begin
    if (!unused("CLK0") || !unused("CLK180")) set_output(0, Unit, 0.5, delay);
    if (!unused("CLK90") || !unused("CLK270")) set_output(1, Unit, 0.5, delay + Unit / 4.0);
    if (!unused("CLK2X") || !unused("CLK2X180")) set_output(2, Unit / 2.0, 0.5, delay);
    if (!unused("CLKDV")) set_output(3, Unit * divide, duty, delay);
  end
  if (!unused("CLKFX") || !unused("CLKFX180")) begin
    set_output(4, fx, 0.5, delay);
    // A DCM that is left at the default ratio may not be using CLKFX at all.
    if (CLKFX_MULTIPLY != 4 || CLKFX_DIVIDE != 1) limit("CLKFX in MHz", input_mhz / fx, 5.0, 375.0);
  end
endtask

if (Shifts && !Fixed) begin : g_variable
  always @(posedge PSCLK) if (PSEN === 1'b1) not_modelled("a step of the phase by PSEN");
end

wire live = running && !halt;
assign {CLKFX, CLKDV, CLK2X, CLK90, CLK0} = clocks;
assign {CLK2X180, CLK270, CLK180} = live && HasDll ? ~clocks[2:0] : '0;
assign CLKFX180 = live && !clocks[4];
assign LOCKED = has_lock;
assign {PSDONE, STATUS} = '0;
