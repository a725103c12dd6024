// rates.svh: the link rates. Included inside a module; twin of edp_rates.def.
// A rate is named by its multiple of 0.27 Gb/s, and a set of rates has that bit for each.
/* verilator lint_off UNUSEDPARAM */
localparam logic [31:0] CodedRates =  // Those that DPCD 001 and 100 can hold
    32'd1 << 6  |  // RBR
    32'd1 << 10 |  // HBR
    32'd1 << 20 |  // HBR2
    32'd1 << 30;   // HBR3
localparam logic [31:0] KnownRates = CodedRates |  // The others need the panel's rate table
    32'd1 << 8  |  // 2.16 Gb/s
    32'd1 << 9  |  // 2.43
    32'd1 << 12 |  // 3.24
    32'd1 << 16 |  // 4.32
    32'd1 << 25;   // 6.75
localparam int TableUnitsPerCode = 1350;  // The table counts in 200 kb/s
/* verilator lint_on UNUSEDPARAM */
