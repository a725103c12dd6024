// edp_tb.v: holds pnl_edp_tx against edp.hex and edp10.hex, symbol for symbol from reset.
// It prints PASS and ends with $finish, or prints the first fault and ends with $stop.
module edp_tb;
  parameter ROWS = 1;     // Of each file, without the comments
  parameter PATTERN = 0;  // pattern_i: 0 is the test card
  `include "panel.vh"

  // The start-up that the streams stand for, in pixel clocks: reset, then five idle periods.
  localparam [63:0] PIXEL_HZ = 64'd1 * PANEL_CLOCK_HZ, SYMBOL_HZ = 64'd1 * PANEL_SYMBOL_HZ;
  localparam [63:0] RESET_CLOCKS = 32;
  localparam [63:0] RUN_CLOCK = RESET_CLOCKS + 1 + (5 * 8192 + 64) * PIXEL_HZ / SYMBOL_HZ;

  reg pix_clk = 0, link_clk = 0, rst = 1, run = 0;
  wire request, running, de, hs, vs, overflow, underflow, idle;
  wire [15:0] x, y;
  wire [29:0] rgb;
  wire [79:0] code;
  wire [63:0] bytes;
  wire [7:0] k;
  wire [31:0] roles;

  pnl_edp_tx dut (
    .pix_clk_i(pix_clk), .pix_rst_i(rst), .run_i(run),
    .hactive_i(PANEL_HACTIVE[15:0]), .hfront_i(PANEL_HFRONT[15:0]),
    .hsync_i(PANEL_HSYNC[15:0]), .hback_i(PANEL_HBACK[15:0]),
    .vactive_i(PANEL_VACTIVE[15:0]), .vfront_i(PANEL_VFRONT[15:0]),
    .vsync_i(PANEL_VSYNC[15:0]), .vback_i(PANEL_VBACK[15:0]), .vs_phase_i(PANEL_VS_PHASE[15:0]),
    .de_low_i(PANEL_DE_LOW[0]), .hs_low_i(PANEL_HS_LOW[0]), .vs_low_i(PANEL_VS_LOW[0]),
    .pattern_i(PATTERN[3:0]), .seed_i(30'd0), .colour_i(~30'd0), .pixel_i(30'd0),
    .request_o(request), .x_o(x), .y_o(y), .running_o(running),
    .de_o(de), .hs_o(hs), .vs_o(vs), .rgb_o(rgb), .overflow_o(overflow),
    .link_clk_i(link_clk), .link_rst_i(rst), .lanes_i(PANEL_LANES[2:0]), .bpc_i(PANEL_BPC[3:0]),
    .tu_size_i(PANEL_TU_SIZE[6:0]), .tu_valid_i(PANEL_TU_VALID[22:0]),
    .enhanced_i(PANEL_ENHANCED[0]), .assr_i(PANEL_ASSR[0]),
    .measure_mvid_i(PANEL_MEASURE_MVID[0]), .mvid_i(PANEL_MVID[23:0]),
    .training_i(2'd0), .sdp_send_i(1'b0), .sdp_i(384'd0),
    .idle_o(idle), .underflow_o(underflow), .code_o(code), .bytes_o(bytes), .k_o(k), .roles_o(roles)
  );

  reg [8:0] symbols[0:ROWS*PANEL_LANES-1];
  reg [9:0] codes[0:ROWS*PANEL_LANES-1];
  integer row = 0, lane;

  // One row; `half` says which of a link clock's two symbols.
  task compare(input integer half);
    reg [8:0] symbol;
    integer at;
    begin
      for (lane = 0; lane < PANEL_LANES; lane = lane + 1) begin
        at     = 2 * lane + half;
        symbol = {k[at], bytes[8*at+:8]};
        if (symbol !== symbols[row*PANEL_LANES+lane] ||
            code[10*at+:10] !== codes[row*PANEL_LANES+lane]) begin
          $display("FAIL: row %0d, lane %0d is %h coded as %h, not %h coded as %h", row, lane, symbol,
                   code[10*at+:10], symbols[row*PANEL_LANES+lane], codes[row*PANEL_LANES+lane]);
          $stop;
        end
      end
      row = row + 1;
    end
  endtask

  // Rounded delays would drift, so whole numbers decide which clock has the next edge. Simulated
  // time only puts the edges in order.
  reg [63:0] pixel_edges = 0, link_edges = 0;
  reg pixel_due, link_due;

  initial begin
    $readmemh("edp.hex", symbols);
    $readmemh("edp10.hex", codes);
    while (row < ROWS) begin
      pixel_due = pixel_edges * SYMBOL_HZ <= link_edges * 2 * PIXEL_HZ;
      link_due  = pixel_edges * SYMBOL_HZ >= link_edges * 2 * PIXEL_HZ;
      if (pixel_due) {rst, run} = {pixel_edges < 2 * RESET_CLOCKS, pixel_edges >= 2 * RUN_CLOCK};
      #1;
      if (pixel_due) {pix_clk, pixel_edges} = {!pix_clk, pixel_edges + 64'd1};
      if (link_due) {link_clk, link_edges} = {!link_clk, link_edges + 64'd1};
      #1;
      if (!rst && ^{request, x, y, running, de, hs, vs, rgb, overflow, underflow, idle,
                    code, bytes, k, roles} === 1'bx) begin
        $display("FAIL: an output is x or z in row %0d", row);
        $stop;
      end
      if (!rst && link_due && link_clk) begin
        compare(0);
        if (row < ROWS) compare(1);
      end
    end
    $display("PASS: %0d rows", row);
    $finish;
  end
endmodule
