// pnl_spartan_dcm_parameters.svh: the parameters of DCM and DCM_SP. The vendor's default for
// CLKIN_PERIOD is 10 ns, which says nothing about the board.
parameter CLKIN_PERIOD = 0.0, CLKIN_DIVIDE_BY_2 = "FALSE", CLK_FEEDBACK = "1X",
parameter CLKDV_DIVIDE = 2.0, CLKFX_MULTIPLY = 4, CLKFX_DIVIDE = 1,
parameter CLKOUT_PHASE_SHIFT = "NONE", PHASE_SHIFT = 0, DESKEW_ADJUST = "SYSTEM_SYNCHRONOUS",
parameter DFS_FREQUENCY_MODE = "LOW", DLL_FREQUENCY_MODE = "LOW", DSS_MODE = "NONE",
parameter DUTY_CYCLE_CORRECTION = "TRUE", STARTUP_WAIT = "FALSE", SIM_MODE = "SAFE",
parameter FACTORY_JF = 16'b1100000010000000
