// axis_video.svh: the handshake of pnl_axis_video, for any order of the two clocks' edges (see
// edges.v). All inputs are free, but for a first clock of the stream in reset.
localparam int Bits = DEPTH_LOG2 + 1;
localparam logic [Bits-1:0] Depth = Bits'(2 ** DEPTH_LOG2);

logic f_started = 1'b0;
always_ff @(posedge clk_i) f_started <= 1'b1;

// Yosys joins these to the registers inside the instances.
(* hierconn *) wire [1:0] \u_read_rst.stages_q , \u_write_rst.stages_q ;
(* hierconn *) wire [Bits-1:0] \u_fifo.written , \u_fifo.written_seen , \u_fifo.taken , \u_fifo.taken_seen ;
(* hierconn *) wire [Bits-1:0] \u_fifo.u_written.gray_q , \u_fifo.u_written.first_q , \u_fifo.u_written.second_q ;
(* hierconn *) wire [Bits-1:0] \u_fifo.u_taken.gray_q , \u_fifo.u_taken.first_q , \u_fifo.u_taken.second_q ;

function automatic logic [Bits-1:0] f_binary(input logic [Bits-1:0] gray);
  for (int i = 0; i < Bits; i++) f_binary[i] = ^(gray >> i);
endfunction

// Beats are counted at the ports. That they come out in order, unchanged, is the FIFO's own proof.
logic [Bits-1:0] f_accepted, f_used, f_held;
logic            f_was_ready, f_moved;

assign f_held = f_accepted - f_used;

always_ff @(posedge clk_i) begin
  f_accepted  <= write_rst ? '0 : f_accepted + Bits'(tvalid_i && tready_o);
  f_was_ready <= tready_o && !rst_i;
  f_moved     <= tvalid_i;
end
always_ff @(posedge pix_clk_i) f_used <= read_rst ? '0 : f_used + Bits'(take);

// Every copy of the two counts as its distance from the oldest, oldest lowest.
logic [8*Bits-1:0] f_counts;
assign f_counts = {
  \u_fifo.written , f_binary(\u_fifo.u_written.first_q ), f_binary(\u_fifo.u_written.second_q ),
  \u_fifo.written_seen , \u_fifo.taken , f_binary(\u_fifo.u_taken.first_q ),
  f_binary(\u_fifo.u_taken.second_q ), \u_fifo.taken_seen
};

function automatic logic [Bits-1:0] f_ahead(input logic [8*Bits-1:0] counts, input int n);
  f_ahead = counts[n*Bits+:Bits] - counts[0+:Bits];
endfunction

always_comb begin
  assume (f_started || (rst_i && clk_i));
  if (f_started) begin
    // No beat is accepted in reset. Once ready, it stays so until a beat moves.
    assert (!rst_q || !tready_o);
    assert (tready_o || !f_was_ready || f_moved);
    if (!read_rst) begin
      // Each accepted beat is stored once and used once; none is lost, and none made up.
      assert (\u_fifo.written == f_accepted && \u_fifo.taken == f_used && unused_flags == '0);
      assert (f_held <= Depth && (f_held != Depth || !tready_o) && (f_held != '0 || !take));
      // It is ready whenever it knows of room, and the pixel side never leaves stray beats waiting.
      assert (write_rst || tready_o || f_accepted - \u_fifo.taken_seen == Depth);
      assert (empty || showing_q || user || take);
    end

    // For the induction.
    assert (\u_read_rst.stages_q != 2'b01 && \u_write_rst.stages_q != 2'b01);
    if (write_rst && !rst_q)
      assert ({\u_fifo.written , \u_fifo.u_written.gray_q , \u_fifo.taken_seen , \u_fifo.u_taken.first_q ,
               \u_fifo.u_taken.second_q , f_accepted, unused_flags[0], f_was_ready} == '0);
    if (write_rst && !\u_read_rst.stages_q [0])
      assert ({\u_fifo.taken , \u_fifo.u_taken.gray_q , \u_fifo.written_seen , \u_fifo.u_written.first_q ,
               \u_fifo.u_written.second_q , f_used, unused_flags[1]} == '0);
    assert (!rst_q || !f_was_ready);
    if (!read_rst) begin
      assert (f_binary(\u_fifo.u_written.gray_q ) == f_accepted && f_binary(\u_fifo.u_taken.gray_q ) == f_used);
      for (int n = 0; n < 7; n++) assert (f_ahead(f_counts, n) <= f_ahead(f_counts, n + 1));
      assert (f_ahead(f_counts, 7) <= Depth);
    end

    cover (!read_rst && \u_read_rst.stages_q == '0 && f_used == Bits'(1) && locked_o);
  end
end
