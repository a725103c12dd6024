// mapper.sv: pixels to 7-bit lane words, twin of mapper.c.
// Words hold lane n in bits 7n+6:7n, with slot 0 on top. Unused lanes are 0.
`default_nettype none
module pnl_lvds_mapper (
  input  logic        clk_i,      // Pixel clock, also on a dual link
  input  logic        rst_i,      // Synchronous
  input  logic [2:0]  mapping_i,  // 0 jeida-18, 1 jeida-24, 2 vesa-24, 3 jeida-30, 4 vesa-30
  input  logic        mirror_i,   // Send slot 6 first
  input  logic        dual_i,
  input  logic        de_i,
  input  logic        hs_i,
  input  logic        vs_i,
  input  logic [29:0] rgb_i,      // {red, green, blue}, unshifted at the mapping's depth
  output logic [34:0] words_o,    // Steady for one link clock
  output logic [34:0] words_b_o,  // Second link
  output logic        second_o,   // The pixel now at the inputs goes to the second link
  output logic        toggle_o    // Changes along with the words
);
  localparam logic [2:0] Jeida18 = 0;
  localparam logic [2:0] Jeida24 = 1;
  localparam logic [2:0] Vesa24  = 2;
  localparam logic [2:0] Jeida30 = 3;

  logic [34:0] held_q;  // On a dual link, the first pixel's words

  // Reorders a colour into {bits for lane 4, bits for lane 3, bits for lanes 0 to 2}.
  function automatic logic [9:0] by_lane(input logic [2:0] mapping, input logic [9:0] c);
    case (mapping)
      Jeida18: by_lane = {4'd0, c[5:0]};
      Jeida24: by_lane = {2'd0, c[1:0], c[7:2]};
      Vesa24:  by_lane = {2'd0, c[7:0]};
      Jeida30: by_lane = {c[1:0], c[3:2], c[9:4]};
      default: by_lane = c;
    endcase
  endfunction

  function automatic logic [34:0] lane_words(input logic [2:0] mapping, input logic mirror,
                                             input logic [2:0] control, input logic [29:0] rgb);
    logic [9:0]  r, g, b;
    logic [34:0] plain;
    r          = by_lane(mapping, rgb[29:20]);
    g          = by_lane(mapping, rgb[19:10]);
    b          = by_lane(mapping, rgb[9:0]);
    plain      = {1'b0, b[9:8], g[9:8], r[9:8],
                  1'b0, b[7:6], g[7:6], r[7:6],
                  control, b[5:2],
                  b[1:0], g[5:1],
                  g[0], r[5:0]};
    lane_words = plain;
    if (mirror) begin
      for (int i = 0; i < 35; i++) lane_words[i] = plain[i/7*7+6-i%7];
    end
  endfunction

  always_ff @(posedge clk_i) begin : pair
    logic [34:0] words;
    words = lane_words(mapping_i, mirror_i, {de_i, vs_i, hs_i}, rgb_i);
    held_q <= words;
    if (rst_i) begin
      words_o   <= '0;
      words_b_o <= '0;
      second_o  <= 1'b0;
      toggle_o  <= 1'b0;
    end else if (dual_i && !second_o) begin
      second_o <= 1'b1;
    end else begin
      words_o   <= dual_i ? held_q : words;
      words_b_o <= dual_i ? words : '0;
      second_o  <= 1'b0;
      toggle_o  <= !toggle_o;
    end
  end
endmodule
`default_nettype wire
