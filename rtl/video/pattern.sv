// pattern.sv: test pictures and the pixel port, twin of pattern.c.
// Colours are {red, green, blue}, 10 bits each, holding unshifted values at the depth bpc_i.
`default_nettype none
module pnl_pattern (
  input  logic        clk_i,
  input  logic        rst_i,          // Synchronous
  input  logic [3:0]  pattern_i,      // Sampled at the start of each frame, like seed_i
  input  logic [3:0]  bpc_i,          // 6, 8 or 10
  input  logic [29:0] seed_i,
  input  logic [29:0] colour_i,       // Of the solid pattern
  input  logic [29:0] pixel_i,        // The pixel at the x_i, y_i of one clock ago
  input  logic        active_i,       // From pnl_timing, like those below
  input  logic        line_start_i,
  input  logic        frame_start_i,
  input  logic [15:0] x_i,
  input  logic [15:0] y_i,
  input  logic [15:0] width_i,
  input  logic [15:0] height_i,
  output logic [29:0] rgb_o           // Two clocks after x_i, y_i; 0 in blanking
);
  // Any higher value selects pixel_i.
  localparam logic [3:0] Testcard     = 0;
  localparam logic [3:0] Bars         = 1;
  localparam logic [3:0] GreyRamp     = 2;
  localparam logic [3:0] ColourRamp   = 3;
  localparam logic [3:0] Checkerboard = 4;
  localparam logic [3:0] Border       = 5;
  localparam logic [3:0] WalkingBit   = 6;
  localparam logic [3:0] Noise        = 7;
  localparam logic [3:0] Solid        = 8;
  localparam logic [3:0] Moving       = 9;
  localparam logic [31:0] SeedMask = 32'h9e3779b9;  // No 30-bit seed can zero the generator

  logic [3:0]  kind_q;
  logic [5:0]  frame_q;
  logic        started_q;
  logic        active_q;
  logic        border_q;
  logic        dark_square_q;
  logic [29:0] walk_q;
  logic [31:0] noise_q;
  logic [9:0]  x_q, y_q;
  logic [9:0]  shade;
  logic [9:0]  top;  // The highest value at this depth
  logic [2:0]  bar, band;

  assign top = bpc_i == 4'd6 ? 10'h03f : bpc_i == 4'd8 ? 10'h0ff : 10'h3ff;

  pnl_ramp #(.BITS(3)) u_bar (
    .clk_i,
    .restart_i(line_start_i),
    .advance_i(active_i),
    .steps_i(11'd8),
    .length_i(width_i),
    .level_o(bar)
  );

  pnl_ramp #(.BITS(10)) u_shade (
    .clk_i,
    .restart_i(line_start_i),
    .advance_i(active_i),
    .steps_i(11'(top) + 11'd1),
    .length_i(width_i),
    .level_o(shade)
  );

  pnl_ramp #(.BITS(3)) u_band (
    .clk_i,
    .restart_i(frame_start_i),
    .advance_i(line_start_i),
    .steps_i(11'd8),
    .length_i(height_i),
    .level_o(band)
  );

  function automatic logic [31:0] xorshift(input logic [31:0] state);
    xorshift = state ^ (state << 13);
    xorshift = xorshift ^ (xorshift >> 17);
    xorshift = xorshift ^ (xorshift << 5);
  endfunction

  // Up through red, then green, then blue, and round again.
  function automatic logic [29:0] next_walk(input logic [29:0] walk, input logic [9:0] mask);
    logic [9:0] highest;
    highest   = mask ^ (mask >> 1);
    next_walk = {walk[28:20], |(walk[9:0] & highest), walk[18:10], |(walk[29:20] & highest),
                 walk[8:0], |(walk[19:10] & highest)};
  endfunction

  // White, yellow, cyan, green, magenta, red, blue, black.
  function automatic logic [29:0] bar_colour(input logic [2:0] index);
    bar_colour = {{10{!index[1]}}, {10{!index[2]}}, {10{!index[0]}}};
  endfunction

  // tint 0 to 3: red, green, blue, grey.
  function automatic logic [29:0] tinted(input logic [1:0] tint, input logic [9:0] level);
    case (tint)
      2'd0:    tinted = {level, 20'd0};
      2'd1:    tinted = {10'd0, level, 10'd0};
      2'd2:    tinted = {20'd0, level};
      default: tinted = {3{level}};
    endcase
  endfunction

  function automatic logic [29:0] moving(input logic [9:0] x, y, input logic [5:0] frame);
    logic [5:0] diagonal;
    diagonal = x[5:0] + y[5:0] + {frame[3:0], 2'b00};
    moving   = {x + 10'(frame), y + 10'(frame), {10{diagonal >= 6'd32}}};
  endfunction

  always_ff @(posedge clk_i) begin
    active_q <= active_i && !rst_i;
    if (rst_i) begin
      frame_q   <= '0;
      started_q <= 1'b0;
    end else if (frame_start_i) begin
      kind_q    <= pattern_i;
      frame_q   <= frame_q + 6'(started_q);
      started_q <= 1'b1;
    end
    if (active_i) begin
      x_q           <= x_i[9:0];
      y_q           <= y_i[9:0];
      dark_square_q <= x_i[0] ^ y_i[0];
      border_q      <= line_start_i || x_i == width_i - 16'd1 ||
                       y_i == '0 || y_i == height_i - 16'd1;
      walk_q        <= line_start_i ? {10'd1, 20'd0} : next_walk(walk_q, top);
      noise_q       <= frame_start_i ? 32'(seed_i) ^ SeedMask : xorshift(noise_q);
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i || !active_q) begin
      rgb_o <= '0;
    end else begin
      case (kind_q)
        Testcard:
          if (border_q)          rgb_o <= {3{top}};
          else if (band < 3'd2)  rgb_o <= {3{top}} & bar_colour(bar);
          else if (band < 3'd6)  rgb_o <= {3{top}} & tinted(band[1:0] ^ 2'd2, shade);
          else if (band == 3'd6) rgb_o <= {3{top}} & walk_q;
          else                   rgb_o <= {3{top}} & noise_q[29:0];
        Bars:         rgb_o <= {3{top}} & bar_colour(bar);
        GreyRamp:     rgb_o <= {3{top & shade}};
        ColourRamp:   rgb_o <= {3{top}} & tinted(band[2:1], shade);
        Checkerboard: rgb_o <= dark_square_q ? '0 : {3{top}};
        Border:       rgb_o <= border_q ? {3{top}} : '0;
        WalkingBit:   rgb_o <= {3{top}} & walk_q;
        Noise:        rgb_o <= {3{top}} & noise_q[29:0];
        Solid:        rgb_o <= {3{top}} & colour_i;
        Moving:       rgb_o <= {3{top}} & moving(x_q, y_q, frame_q);
        default:      rgb_o <= {3{top}} & pixel_i;
      endcase
    end
  end
endmodule
`default_nettype wire
