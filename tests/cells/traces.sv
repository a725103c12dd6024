// traces.sv: the cell models against traces of the vendors' own, from the folder +traces=DIR.
`timescale 1ps / 1ps

// Reads one file. With TIMED, a row starts with its time; else rows are 1 ns apart.
module trace_reader #(
  parameter NAME = "",
  parameter int COLUMNS = 1,
  parameter TIMED = 0
) (
  output logic [COLUMNS-1:0] row_o = '0,  // The first column is the top bit; z reads as 0
  output logic [COLUMNS-1:0] open_o = '0,
  output logic               check_o = 0,  // Rises in the middle of each row
  output int                 rows_o = 0
);
  /* verilator no_inline_module */
  string              folder, path;
  int                 file;
  logic [7:0]         letter;
  logic [1999:0]      line;
  longint             at_ps;
  logic [COLUMNS-1:0] row, open;

  initial
    if ($value$plusargs("traces=%s", folder)) begin
      $sformat(path, "%s/%s.txt", folder, NAME);
      file = $fopen(path, "r");
      if (file == 0) $fatal(1, "cannot read %s", path);
      if ($fgets(line, file) == 0) $fatal(1, "%s is empty", path);
      #10000;
      while (!$feof(file)) begin
        if (TIMED) begin
          if ($fscanf(file, "%d ", at_ps) != 1) $fatal(1, "%s lacks a time", path);
          /* verilator lint_off ZERODLY */
          #(at_ps - $time);
          /* verilator lint_on ZERODLY */
        end
        for (int n = COLUMNS - 1; n >= 0; n--) begin
          if ($fscanf(file, "%c ", letter) != 1) $fatal(1, "%s has a short row", path);
          {row[n], open[n]} = {letter == "1", letter == "z"};
        end
        {row_o, open_o} = {row, open};
        rows_o = rows_o + 1;
        if (!TIMED) begin
          #500 check_o = 1;
          #500 check_o = 0;
        end
      end
      $display("read %0s: %0d rows", NAME, rows_o);
    end
endmodule

module oddr_trace;
  wire [9:0] row;
  wire [3:0] q;
  wire       check;
  trace_reader #("oddr", 10) u_trace (row, , check, );
  for (genvar n = 0; n < 4; n++) begin : g_cell
    ODDR #(.DDR_CLK_EDGE(n % 2 ? "SAME_EDGE" : "OPPOSITE_EDGE"), .SRTYPE(n / 2 ? "ASYNC" : "SYNC"),
           .INIT(n == 3))
      u_cell (.Q(q[3-n]), .C(row[9]), .CE(row[8]), .D1(row[7]), .D2(row[6]), .R(row[5]), .S(row[4]));
  end
  always @(posedge check) if (q !== row[3:0]) $display("WRONG ODDR at %0t: %b for %b", $time, q, row);
endmodule

module bufr_trace;
  wire [10:0] row;
  wire [8:0]  o;
  wire        check, late;
  trace_reader #("bufr", 11) u_trace (row, , check, );
  trace_delay u_late (row[10], late);
  for (genvar n = 0; n <= 8; n++) begin : g_cell
    BUFR #(.BUFR_DIVIDE(n == 0 ? "BYPASS" : 48'("0" + n))) u_cell (.O(o[8-n]), .I(late), .CLR(row[9]));
  end
  always @(posedge check) if (o !== row[8:0]) $display("WRONG BUFR at %0t: %b for %b", $time, o, row);
endmodule

module trace_delay (input wire in, output logic out = 0);
  /* verilator no_inline_module */
  always @(in) #100 out = in;
endmodule

module sb_io_trace;
  localparam logic [41:0] Types = 42'b010001_010001_010101_011101_011001_100001_110001;
  wire [11:0] row, open;
  wire [6:0]  pin;
  wire        check;
  logic       early = 0;
  trace_reader #("sb_io", 12) u_trace (row, open, check, );
  initial repeat (4) #1000 early = !early;
  for (genvar n = 0; n < 7; n++) begin : g_cell
    tri1 pulled;
    SB_IO #(.PIN_TYPE(Types[6*n+:6]), .NEG_TRIGGER(n == 5)) u_cell (
      .PACKAGE_PIN(pulled), .OUTPUT_CLK(row[11] || early), .CLOCK_ENABLE(row[10] || row == 0),
      .OUTPUT_ENABLE(row[9] || $time < 10000), .D_OUT_0(row[8]), .D_OUT_1(row[7]));
    assign pin[n] = pulled;
  end
  always @(posedge check)
    if (pin !== (row[6:0] | open[6:0])) $display("WRONG SB_IO at %0t: %b for %b", $time, pin, row);
endmodule

// The older cell's trace serves for both. Its rows before the first whole word show its own reset.
module oserdes_trace;
  wire [9:0]  row;
  wire [31:0] rows;
  wire        check, oq;
  logic [7:0] late_q = '1;
  logic       clk = 0;
  trace_reader #("oserdese1_sdr7", 10) u_trace (row, , check, rows);
  wire clkdiv = row[9];
  always @(rows or posedge check) clk = !check;
  always @(posedge check) late_q <= row[8:1];
  OSERDESE2 #(.DATA_RATE_OQ("SDR"), .DATA_WIDTH(7), .TRISTATE_WIDTH(1)) u_cell (
    .OQ(oq), .CLK(clk), .CLKDIV(clkdiv), .RST(late_q[7]), .D1(late_q[6]), .D2(late_q[5]),
    .D3(late_q[4]), .D4(late_q[3]), .D5(late_q[2]), .D6(late_q[1]), .D7(late_q[0]));
  wire [1:0] link;
  wire       older;
  OSERDESE1 #(.DATA_RATE_OQ("SDR"), .DATA_WIDTH(7)) u_master (
    .OQ(older), .CLK(clk), .CLKDIV(clkdiv), .RST(late_q[7]), .SHIFTIN1(link[0]), .SHIFTIN2(link[1]),
    .D1(late_q[6]), .D2(late_q[5]), .D3(late_q[4]), .D4(late_q[3]), .D5(late_q[2]), .D6(late_q[1]));
  OSERDESE1 #(.DATA_RATE_OQ("SDR"), .DATA_WIDTH(7), .SERDES_MODE("SLAVE")) u_slave (
    .CLK(clk), .CLKDIV(clkdiv), .RST(late_q[7]), .SHIFTOUT1(link[0]), .SHIFTOUT2(link[1]), .D3(late_q[0]));
  always @(posedge check)
    if (rows > 21 && {oq, older} !== {2{row[0]}}) $display("WRONG OSERDESE2 in row %0d", rows);
endmodule

// Period, high time and the place of each output's rise after one of CLKOUT1.
module clock_shape (input wire [4:0] clocks, input wire on);
  longint rose[5], period[5], high[5], after[5];
  for (genvar n = 0; n < 5; n++) begin : g_clock
    initial {rose[n], period[n], high[n], after[n]} = '0;
    always @(posedge clocks[n])
      if (on) begin
        period[n] = $time - rose[n];
        rose[n]   = $time;
      end
    always @(negedge clocks[n]) if (on) {high[n], after[n]} = {64'($time - rose[n]), 64'(rose[n] - rose[1])};
  end
endmodule

module pll_trace #(
  parameter NAME = "",
  parameter int D = 1,
  parameter real M = 10.0, O0 = 2.0,
  parameter int O2 = 4
) (input wire clk_100m);
  wire [8:0] row;
  wire [4:0] ours;
  wire       feedback, locked;
  trace_reader #(NAME, 9, 1) u_trace (row, , , );
  if (NAME == "plle2") begin : g_pll
    PLLE2_BASE #(.CLKIN1_PERIOD(10.0), .DIVCLK_DIVIDE(D), .CLKFBOUT_MULT(10), .CLKOUT0_DIVIDE(2),
                 .CLKOUT1_DIVIDE(14), .CLKOUT2_DIVIDE(O2), .CLKOUT3_DIVIDE(14), .CLKOUT4_DIVIDE(14),
                 .CLKOUT3_PHASE(90.0), .CLKOUT4_DUTY_CYCLE(4.0 / 7.0))
      u_cell (.CLKIN1(clk_100m), .CLKFBIN(feedback), .CLKFBOUT(feedback), .LOCKED(locked),
              .CLKOUT0(ours[0]), .CLKOUT1(ours[1]), .CLKOUT2(ours[2]), .CLKOUT3(ours[3]), .CLKOUT4(ours[4]));
  end else begin : g_mmcm
    MMCME2_BASE #(.CLKIN1_PERIOD(10.0), .DIVCLK_DIVIDE(D), .CLKFBOUT_MULT_F(M), .CLKOUT0_DIVIDE_F(O0),
                  .CLKOUT1_DIVIDE(14), .CLKOUT2_DIVIDE(O2), .CLKOUT3_DIVIDE(14), .CLKOUT4_DIVIDE(14),
                  .CLKOUT3_PHASE(90.0), .CLKOUT4_DUTY_CYCLE(4.0 / 7.0))
      u_cell (.CLKIN1(clk_100m), .CLKFBIN(feedback), .CLKFBOUT(feedback), .LOCKED(locked),
              .CLKOUT0(ours[0]), .CLKOUT1(ours[1]), .CLKOUT2(ours[2]), .CLKOUT3(ours[3]), .CLKOUT4(ours[4]));
  end
  clock_shape u_ours (ours, locked);
  clock_shape u_theirs ({row[0], row[1], row[2], row[3], row[4]}, row[6] && !row[7]);

  // Both sides round edges to 1 ps.
  task automatic compare(input string what, input int n, input longint a, b, modulo);
    if (b < 0 && modulo == 0 || (modulo == 0 ? (a > b ? a - b : b - a) : (a - b + 3 + 99 * modulo) % modulo - 3) > 3 ||
        modulo == 0 && b == 0)
      $display("WRONG %0s: %0s of CLKOUT%0d is %0d ps, not %0d", NAME, what, n, a, b);
  endtask

  initial begin
    #10_000_000;
    if ($test$plusargs("traces"))
      for (int n = 0; n < 5; n++) begin
        compare("the period", n, u_ours.period[n], u_theirs.period[n], 0);
        compare("the high time", n, u_ours.high[n], u_theirs.high[n], 0);
        if (n >= 3) compare("the phase", n, u_ours.after[n], u_theirs.after[n], u_theirs.period[1]);
      end
  end
endmodule

module traces;
  logic clk_100m = 0;
  initial repeat (2100) #5000 clk_100m = !clk_100m;
  oddr_trace u_oddr ();
  bufr_trace u_bufr ();
  sb_io_trace u_sb_io ();
  oserdes_trace u_oserdes ();
  pll_trace #("mmcme2") u_mmcm (clk_100m);
  pll_trace #("plle2") u_pll (clk_100m);
  pll_trace #("mmcme2_fractional", 5, 48.25, 3.5, 2) u_fractional (clk_100m);
  initial #20_000_000 $finish;
endmodule
