// pnl_ice40_pll_parameters.svh: the parameters that all SB_PLL40 cells have.
parameter FEEDBACK_PATH = "SIMPLE", DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0,
parameter SHIFTREG_DIV_MODE = 0, FDA_FEEDBACK = 0, FDA_RELATIVE = 0, TEST_MODE = 0,
parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
parameter EXTERNAL_DIVIDE_FACTOR = 1,
