// failures.svh: why a link did not come up. Included inside a module; twin of failures.h.
/* verilator lint_off UNUSEDPARAM */
localparam logic [3:0] FailNone          = 0;
localparam logic [3:0] FailAuxNack       = 1;  // 1 to 3 are the results of pnl_aux_master
localparam logic [3:0] FailAuxDefer      = 2;
localparam logic [3:0] FailAuxSilent     = 3;
localparam logic [3:0] FailNoHpd         = 4;
localparam logic [3:0] FailSinkTooSlow   = 5;
localparam logic [3:0] FailClockRecovery = 6;
localparam logic [3:0] FailEqualization  = 7;
localparam logic [3:0] FailPsr           = 8;
localparam logic [3:0] FailEdid          = 9;
localparam logic [3:0] FailPll           = 10;
localparam logic [3:0] FailFormat        = 11;
/* verilator lint_on UNUSEDPARAM */
