// video.sv: timing and pattern together, a parallel RGB source. Twin of video.c.
`default_nettype none
module pnl_video (
  input  logic        clk_i,
  input  logic        rst_i,         // Synchronous
  input  logic        run_i,         // Sampled between frames; the first pixel is 3 clocks later
  input  logic [15:0] hactive_i,     // The mode: see pnl_timing
  input  logic [15:0] hfront_i,
  input  logic [15:0] hsync_i,
  input  logic [15:0] hback_i,
  input  logic [15:0] vactive_i,
  input  logic [15:0] vfront_i,
  input  logic [15:0] vsync_i,
  input  logic [15:0] vback_i,
  input  logic [15:0] vs_phase_i,
  input  logic        de_low_i,
  input  logic        hs_low_i,
  input  logic        vs_low_i,
  input  logic [3:0]  pattern_i,     // The picture: see pnl_pattern
  input  logic [3:0]  bpc_i,
  input  logic [29:0] seed_i,
  input  logic [29:0] colour_i,
  output logic        request_o,     // Pixel port: asks for the pixel at x_o, y_o
  output logic [15:0] x_o,
  output logic [15:0] y_o,
  input  logic [29:0] pixel_i,       // Due a clock after the request, as from a block RAM
  output logic        de_o,
  output logic        hs_o,
  output logic        vs_o,
  output logic [29:0] rgb_o,         // {red, green, blue}
  output logic        running_o,     // A frame is under way. In step with the pins, like the rest.
  output logic        active_o,      // DE, always active high
  output logic        line_start_o,  // x is 0, in any line
  output logic        last_line_o    // The last active line
);
  // The outputs that wait two clocks for the colour.
  typedef struct packed {
    logic de;
    logic hs;
    logic vs;
    logic running;
    logic active;
    logic line_start;
    logic last_line;
  } pins_t;

  logic [15:0] width, height;
  logic        running;
  logic        line_start, frame_start;
  logic        de, hs, vs;
  pins_t       delayed_q, pins_q;

  pnl_timing u_timing (
    .clk_i,
    .rst_i,
    .run_i,
    .hactive_i,
    .hfront_i,
    .hsync_i,
    .hback_i,
    .vactive_i,
    .vfront_i,
    .vsync_i,
    .vback_i,
    .vs_phase_i,
    .de_low_i,
    .hs_low_i,
    .vs_low_i,
    .running_o(running),
    .active_o(request_o),
    .line_start_o(line_start),
    .frame_start_o(frame_start),
    .x_o,
    .y_o,
    .width_o(width),
    .height_o(height),
    .de_o(de),
    .hs_o(hs),
    .vs_o(vs)
  );

  pnl_pattern u_pattern (
    .clk_i,
    .rst_i,
    .pattern_i,
    .bpc_i,
    .seed_i,
    .colour_i,
    .pixel_i,
    .active_i(request_o),
    .line_start_i(line_start),
    .frame_start_i(frame_start),
    .x_i(x_o),
    .y_i(y_o),
    .width_i(width),
    .height_i(height),
    .rgb_o
  );

  assign de_o         = pins_q.de;
  assign hs_o         = pins_q.hs;
  assign vs_o         = pins_q.vs;
  assign running_o    = pins_q.running;
  assign active_o     = pins_q.active;
  assign line_start_o = pins_q.line_start;
  assign last_line_o  = pins_q.last_line;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      delayed_q <= {de_low_i, hs_low_i, vs_low_i, 4'd0};
      pins_q    <= {de_low_i, hs_low_i, vs_low_i, 4'd0};
    end else begin
      delayed_q <= {de, hs, vs, running, request_o, line_start, y_o == height - 16'd1};
      pins_q    <= delayed_q;
    end
  end
endmodule
`default_nettype wire
