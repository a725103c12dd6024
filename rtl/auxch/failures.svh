// failures.svh: why a link did not come up. Included inside a module; twin of failures.h.
/* verilator lint_off UNUSEDPARAM */
localparam logic [3:0] FailNone = 0, FailAuxNack = 1, FailAuxDefer = 2, FailAuxSilent = 3,
                       FailNoHpd = 4, FailSinkTooSlow = 5, FailClockRecovery = 6,
                       FailEqualization = 7, FailPsr = 8, FailEdid = 9, FailPll = 10, FailFormat = 11;
/* verilator lint_on UNUSEDPARAM */
