// lead_in.sv: starts video with a vertical blanking, so that an MSA precedes the first pixel.
// Twin of lead_in.h. The first frame of pnl_video is made one line high, and that line is hidden.
`default_nettype none
module pnl_edp_lead_in (
  input  logic clk_i,        // Pixel clock
  input  logic rst_i,        // Synchronous
  input  logic enable_i,     // Change it only in reset
  input  logic run_i,
  input  logic running_i,    // From pnl_video, like last_line_i
  input  logic last_line_i,
  output logic run_o,        // To pnl_video; once it has fallen, it waits for the frame's end
  output logic lead_o,       // A frame that starts now is the short one
  output logic hidden_o      // Its line is at the pins or the pixel port
);
  logic ending_q, shown_q;

  assign run_o    = run_i && !ending_q;
  assign lead_o   = enable_i && !running_i;
  assign hidden_o = enable_i && !shown_q && (last_line_i || !running_i);

  always_ff @(posedge clk_i) begin
    ending_q <= !rst_i && enable_i && running_i && (ending_q || !run_i);
    shown_q  <= !rst_i && running_i && (shown_q || !last_line_i);
  end
endmodule
`default_nettype wire
