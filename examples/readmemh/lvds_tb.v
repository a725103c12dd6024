// lvds_tb.v: holds the serial pins of pnl_lvds_tx against lvds.hex, whatever its latency.
// It prints PASS and ends with $finish, or prints the first fault and ends with $stop.
// Define DUT to test another module, and TIED if that has no ports for the mode and the format.
`ifndef DUT
`define DUT pnl_lvds_tx
`endif

module lvds_tb;
  parameter FRAMES = 1;   // As given to `panelsim vectors`
  parameter PATTERN = 0;  // pattern_i: 0 is the test card
  `include "panel.vh"

  localparam COLUMNS = PANEL_LANES * (1 + PANEL_DUAL);
  localparam LINE_ROWS = PANEL_HTOTAL / (1 + PANEL_DUAL);
  localparam ROWS = FRAMES * PANEL_VTOTAL * LINE_ROWS;
  localparam DE_BIT = 14 + (PANEL_MIRROR != 0 ? 0 : 6);  // In lane 2
  localparam [6:0] CLOCK_WORD = 7'b1100011;

  reg pix_clk = 0, bit_clk = 0, rst = 1;
  wire request, running, de, hs, vs, toggle, lvds_clk, lvds_clkb;
  wire [15:0] x, y;
  wire [29:0] rgb;
  wire [34:0] words, words_b;
  wire [4:0] lvds_d, lvds_db;

  `DUT dut (
`ifndef TIED
    .hactive_i(PANEL_HACTIVE[15:0]), .hfront_i(PANEL_HFRONT[15:0]),
    .hsync_i(PANEL_HSYNC[15:0]), .hback_i(PANEL_HBACK[15:0]),
    .vactive_i(PANEL_VACTIVE[15:0]), .vfront_i(PANEL_VFRONT[15:0]),
    .vsync_i(PANEL_VSYNC[15:0]), .vback_i(PANEL_VBACK[15:0]), .vs_phase_i(PANEL_VS_PHASE[15:0]),
    .de_low_i(PANEL_DE_LOW[0]), .hs_low_i(PANEL_HS_LOW[0]), .vs_low_i(PANEL_VS_LOW[0]),
    .mapping_i(PANEL_MAPPING[2:0]), .mirror_i(PANEL_MIRROR[0]), .dual_i(PANEL_DUAL[0]),
`endif
    .pix_clk_i(pix_clk), .bit_clk_i(bit_clk), .rst_i(rst), .run_i(1'b1),
    .pattern_i(PATTERN[3:0]), .seed_i(30'd0), .colour_i(~30'd0), .pixel_i(30'd0),
    .request_o(request), .x_o(x), .y_o(y), .running_o(running),
    .de_o(de), .hs_o(hs), .vs_o(vs), .rgb_o(rgb),
    .words_o(words), .words_b_o(words_b), .word_toggle_o(toggle),
    .lvds_clk_o(lvds_clk), .lvds_clkb_o(lvds_clkb), .lvds_d_o(lvds_d), .lvds_db_o(lvds_db)
  );

  initial forever #14 pix_clk = !pix_clk;
  initial forever #(2 + 2 * PANEL_DUAL) bit_clk = !bit_clk;

  reg [6:0] expected[0:ROWS*COLUMNS-1];
  reg [6:0] clock_word = 0, clock_word_b = 0;
  reg [69:0] received = 0;  // Column n in bits 7n+6:7n
  integer row = 0, slots = 0, n;

  // Shifts in one bit of each lane.
  task receive;
    begin
      clock_word   = {clock_word[5:0], lvds_clk};
      clock_word_b = {clock_word_b[5:0], lvds_clkb};
      for (n = 0; n < COLUMNS; n = n + 1)
        received[7*n+:7] = {received[7*n+:6], n < PANEL_LANES ? lvds_d[n] : lvds_db[n-PANEL_LANES]};
      if (^{request, x, y, running, de, hs, vs, rgb, words, words_b, toggle,
            lvds_clk, lvds_clkb, lvds_d, lvds_db} === 1'bx) begin
        $display("FAIL: an output is x or z in row %0d", row);
        $stop;
      end
    end
  endtask

  task compare;
    begin
      if (clock_word != CLOCK_WORD || (PANEL_DUAL != 0 && clock_word_b != CLOCK_WORD)) begin
        $display("FAIL: the clock lanes are %b and %b in row %0d", clock_word, clock_word_b, row);
        $stop;
      end
      for (n = 0; n < COLUMNS; n = n + 1)
        if (received[7*n+:7] !== expected[row*COLUMNS+n]) begin
          $display("FAIL: row %0d (line %0d), column %0d is %h, not %h", row,
                   row / LINE_ROWS % PANEL_VTOTAL, n, received[7*n+:7], expected[row*COLUMNS+n]);
          $stop;
        end
    end
  endtask

  initial begin
    $readmemh("lvds.hex", expected);
    repeat (4) @(negedge pix_clk);
    #1 rst = 0;

    // The vectors start at the first word with DE.
    while (clock_word != CLOCK_WORD || received[DE_BIT] == PANEL_DE_LOW[0]) begin
      @(negedge bit_clk) receive;
      slots = slots + 1;
      if (slots > 7 * ROWS) begin
        $display("FAIL: no word has DE");
        $stop;
      end
    end
    for (row = 0; row < ROWS; row = row + 1) begin
      compare;
      repeat (7) @(negedge bit_clk) receive;
    end
    $display("PASS: %0d rows", row);
    $finish;
  end
endmodule
