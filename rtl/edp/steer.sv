// steer.sv: deals pixels out to the lanes and announces each line, twin of steer.c.
`default_nettype none
module pnl_edp_steer (
  input  logic         clk_i,          // Pixel clock
  input  logic         rst_i,          // Synchronous
  input  logic [2:0]   lanes_i,        // 1, 2 or 4
  input  logic [3:0]   bpc_i,          // 6, 8 or 10
  input  logic         active_i,       // From pnl_video, like those below
  input  logic         line_start_i,
  input  logic         last_line_i,
  input  logic [29:0]  rgb_i,          // 0 in blanking, which pads a short last group
  output logic         write_o,
  output logic [119:0] group_o,        // Lane n in bits 30n+29:30n: R, G, B packed from the top
  output logic         line_toggle_o,  // Changes as a line's first group is stored; blank lines too
  output logic         line_visible_o,  // Set a clock before that
  output logic         line_last_o
);
  logic [1:0] lane_q, lane;
  logic       first_q, first;    // This group is the line's first
  logic       filled_q, filled;  // It has an active pixel
  logic       completes;
  logic       announce_q;

  assign lane      = line_start_i ? 2'd0 : lane_q;
  assign first     = line_start_i || first_q;
  assign filled    = active_i || filled_q;
  assign completes = 3'(lane) + 3'd1 == lanes_i;

  function automatic logic [29:0] packed_bits(input logic [3:0] bpc, input logic [29:0] rgb);
    case (bpc)
      4'd6:    packed_bits = {rgb[25:20], rgb[15:10], rgb[5:0], 12'd0};
      4'd8:    packed_bits = {rgb[27:20], rgb[17:10], rgb[7:0], 6'd0};
      default: packed_bits = rgb;
    endcase
  endfunction

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      lane_q         <= '0;
      first_q        <= 1'b0;
      filled_q       <= 1'b0;
      announce_q     <= 1'b0;
      write_o        <= 1'b0;
      group_o        <= '0;
      line_toggle_o  <= 1'b0;
      line_visible_o <= 1'b0;
      line_last_o    <= 1'b0;
    end else begin
      for (int n = 0; n < 4; n++) begin
        if (lane == 2'(n)) group_o[30*n+:30] <= packed_bits(bpc_i, rgb_i);
      end
      lane_q   <= completes ? 2'd0 : lane + 2'd1;
      first_q  <= first && !completes;
      filled_q <= filled && !completes;
      write_o  <= filled && completes;

      announce_q <= first && completes;
      if (announce_q) line_toggle_o <= !line_toggle_o;
      if (first && completes) begin
        line_visible_o <= filled;
        line_last_o    <= last_line_i;
      end
    end
  end
endmodule
`default_nettype wire
