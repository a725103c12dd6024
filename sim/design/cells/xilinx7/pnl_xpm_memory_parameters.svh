// pnl_xpm_memory_parameters.svh: the parameters that the xpm_memory macros share.
parameter MEMORY_SIZE = 2048, ADDR_WIDTH_A = 6, ECC_MODE = "no_ecc",
parameter MEMORY_INIT_FILE = "none", MEMORY_INIT_PARAM = "0",
// The rest are accepted and ignored, but for IGNORE_INIT_SYNTH.
parameter MEMORY_PRIMITIVE = "auto", MEMORY_OPTIMIZATION = "true", RAM_DECOMP = "auto",
parameter USE_MEM_INIT = 1, USE_MEM_INIT_MMI = 0, IGNORE_INIT_SYNTH = 0, CASCADE_HEIGHT = 0,
parameter WAKEUP_TIME = "disable_sleep", AUTO_SLEEP_TIME = 0, MESSAGE_CONTROL = 0,
parameter SIM_ASSERT_CHK = 0, USE_EMBEDDED_CONSTRAINT = 0, WRITE_PROTECT = 1,
parameter ECC_TYPE = "none", ECC_BIT_RANGE = "7:0"
