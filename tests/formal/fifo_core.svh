// fifo_core.svh: properties of pnl_fifo_core, for any order of the two clocks' edges (see edges.v).
// Both sides are reset together, with an edge of each clock.
localparam int Bits = DEPTH_LOG2 + 1;
localparam logic [Bits-1:0] Depth = Bits'(2 ** DEPTH_LOG2);

logic f_started = 1'b0;
always_ff @(posedge write_clk_i) f_started <= 1'b1;

// Yosys joins these to the registers inside the two counters.
(* hierconn *) wire [Bits-1:0] \u_written.gray_q , \u_written.first_q , \u_written.second_q ;
(* hierconn *) wire [Bits-1:0] \u_taken.gray_q , \u_taken.first_q , \u_taken.second_q ;

function automatic logic [Bits-1:0] f_binary(input logic [Bits-1:0] gray);
  for (int i = 0; i < Bits; i++) f_binary[i] = ^(gray >> i);
endfunction

function automatic logic f_one_step(input logic [Bits-1:0] a, b);
  f_one_step = ((a ^ b) & ((a ^ b) - Bits'(1))) == '0;
endfunction

// The solver picks which entry to follow through the FIFO.
(* anyconst *) logic [Bits-1:0] f_entry;
logic [WIDTH-1:0] f_data;
logic [Bits-1:0]  f_writes, f_reads, f_written_gray, f_taken_gray;

always_ff @(posedge write_clk_i) begin
  f_writes       <= write_rst_i ? '0 : f_writes + Bits'(write_i);
  f_written_gray <= write_rst_i ? '0 : \u_written.gray_q ;
  if (write_i && !full_o && written == f_entry) f_data <= data_i;
end

always_ff @(posedge read_clk_i) begin
  f_reads      <= read_rst_i ? '0 : f_reads + Bits'(read_i);
  f_taken_gray <= read_rst_i ? '0 : \u_taken.gray_q ;
end

// Counts wrap. This orders them from the oldest copy of all, without the subtraction that solvers
// find hard.
function automatic logic [Bits:0] f_rank(input logic [Bits-1:0] count);
  f_rank = {count < taken_seen, count};
endfunction

// Every other copy of the two counts, oldest lowest, and then the limit.
logic [8*Bits-1:0] f_counts;
assign f_counts = {
  taken_seen ^ Depth, written, f_binary(\u_written.first_q ), f_binary(\u_written.second_q ),
  written_seen, taken, f_binary(\u_taken.first_q ), f_binary(\u_taken.second_q )
};

always_comb begin
  assume (f_started || write_rst_i);
  assume (write_rst_i == read_rst_i && (!write_rst_i || (write_clk_i && read_clk_i)));
  if (f_started) begin
    // No entry is overwritten or read twice, and each comes out in its turn, unchanged.
    assert ((full_o || written != (taken ^ Depth)) && (empty_o || written != taken));
    assert (empty_o ? data_o == '0 : taken != f_entry || data_o == f_data);
    // No write or read is dropped without its flag.
    assert (overflow_o || written == f_writes);
    assert (underflow_o || taken == f_reads);
    // What crosses between the clocks changes by one bit at a time.
    assert (f_one_step(f_written_gray, \u_written.gray_q ) && f_one_step(f_taken_gray, \u_taken.gray_q ));

    // For the induction.
    assert (f_binary(\u_written.gray_q ) == written && f_binary(\u_taken.gray_q ) == taken);
    for (int n = 0; n < 7; n++) assert (f_rank(f_counts[n*Bits+:Bits]) <= f_rank(f_counts[(n+1)*Bits+:Bits]));
    if (f_rank(taken) <= f_rank(f_entry) && f_rank(f_entry) < f_rank(written))
      assert (memory_q[f_entry[DEPTH_LOG2-1:0]] == f_data);

    cover (!empty_o && taken == f_entry && f_entry == Bits'(1) && f_data != '0);
  end
end
