// axis_video.sv: AXI4-Stream video, on any clock, into a pixel port. Twin of axis_video.c.
// A frame is shown from its tuser beat for as long as pixels and markers fit the mode. After a
// fault the rest of it is black, and beats are dropped until the next tuser.
`default_nettype none
module pnl_axis_video #(
  parameter int BPC        = 8,  // Of the stream: 6, 8 or 10
  parameter int RGB_ORDER  = 0,  // From the top: 0 is red, blue, green (AMD); 1 red, green, blue
  parameter int DEPTH_LOG2 = 8   // Of the FIFO, in pixels; 3 to 12
) (
  input  logic        clk_i,
  input  logic        rst_i,        // Synchronous; empties the FIFO, which needs both clocks
  input  logic        tvalid_i,
  output logic        tready_o,     // Depends on no input
  input  logic [(3*BPC+7)/8*8-1:0] tdata_i,
  input  logic        tuser_i,      // A frame's first pixel
  input  logic        tlast_i,      // A line's last pixel

  input  logic        pix_clk_i,
  input  logic        pix_rst_i,    // The transmitter's; the FIFO keeps its beats
  input  logic [3:0]  bpc_i,        // Of the link. Low bits are dropped, or top bits repeated.
  input  logic [15:0] hactive_i,
  input  logic [15:0] vactive_i,
  input  logic        request_i,    // The pixel port: see pnl_video
  input  logic [15:0] x_i,
  input  logic [15:0] y_i,
  output logic [29:0] pixel_o,
  output logic        locked_o,     // From a frame's first pixel until a fault
  output logic        underflow_o,  // For one clock, like the next two: a pixel came too late
  output logic        early_o,      // tuser or tlast came too soon
  output logic        late_o        // tuser or tlast was missing where it was due
);
  logic             rst_q;
  logic             write_rst;
  logic             read_rst;
  logic             full;
  logic             empty;
  logic             take;
  logic             user;
  logic             last;
  logic [3*BPC-1:0] data;
  logic [1:0]       unused_flags;
  logic             unused_padding;

  // The writing side leaves reset last, so each side has been cleared before the other reads it.
  always_ff @(posedge clk_i) rst_q <= rst_i;
  pnl_reset_bridge #(.STAGES(2)) u_read_rst (
    .clk_i(pix_clk_i),
    .rst_i(rst_q),
    .rst_o(read_rst)
  );

  pnl_reset_bridge #(.STAGES(2)) u_write_rst (
    .clk_i,
    .rst_i(read_rst),
    .rst_o(write_rst)
  );

  assign tready_o       = !full && !write_rst;
  assign unused_padding = ^tdata_i;

  pnl_fifo_core #(
    .WIDTH(3 * BPC + 2),
    .DEPTH_LOG2(DEPTH_LOG2)
  ) u_fifo (
    .write_clk_i(clk_i),
    .write_rst_i(write_rst),
    .write_i(tvalid_i && tready_o),
    .data_i({tuser_i, tlast_i, tdata_i[3*BPC-1:0]}),
    .full_o(full),
    .overflow_o(unused_flags[0]),
    .read_clk_i(pix_clk_i),
    .read_rst_i(read_rst),
    .read_i(take),
    .data_o({user, last, data}),
    .empty_o(empty),
    .underflow_o(unused_flags[1])
  );

  function automatic logic [9:0] at_depth(input logic [3:0] bpc, input logic [BPC-1:0] colour);
    logic [9:0] widest;
    widest   = 10'({2{colour}} >> (2 * BPC - 10));
    at_depth = bpc == 4'd6 ? widest >> 4 : bpc == 4'd8 ? widest >> 2 : widest;
  endfunction

  logic showing_q;  // Inside a frame that is being shown
  logic begun_q;    // Before the first frame, an empty FIFO is no fault
  logic frame_starts;
  logic line_ends;
  logic wanted;
  logic shown;
  logic dropped;
  logic underflow;
  logic early;
  logic late;

  assign frame_starts = request_i && x_i == '0 && y_i == '0;
  assign line_ends    = x_i == hactive_i - 16'd1;
  assign wanted       = showing_q ? request_i : frame_starts;
  assign shown        = wanted && !empty && user != showing_q;
  assign dropped      = !showing_q && !empty && !user;
  assign take         = shown || dropped;
  assign underflow    = wanted && empty && begun_q;
  assign early        = (wanted && showing_q && user) || (shown && last && !line_ends);
  assign late         = (dropped && locked_o) || (shown && !last && line_ends);

  always_ff @(posedge pix_clk_i) begin
    if (pix_rst_i || read_rst) begin
      showing_q   <= '0;
      begun_q     <= '0;
      locked_o    <= '0;
      underflow_o <= '0;
      early_o     <= '0;
      late_o      <= '0;
      pixel_o     <= '0;
    end else begin
      underflow_o <= underflow;
      early_o     <= early;
      late_o      <= late;
      begun_q     <= begun_q || shown;
      if (underflow || early || late) begin
        showing_q <= '0;
        locked_o  <= '0;
      end else if (shown) begin
        showing_q <= !(line_ends && y_i == vactive_i - 16'd1);
        locked_o  <= 1'b1;
      end
      pixel_o <= !shown ? '0 : {at_depth(bpc_i, data[2*BPC+:BPC]),
                                at_depth(bpc_i, RGB_ORDER != 0 ? data[BPC+:BPC] : data[0+:BPC]),
                                at_depth(bpc_i, RGB_ORDER != 0 ? data[0+:BPC] : data[BPC+:BPC])};
    end
  end
endmodule
`default_nettype wire
