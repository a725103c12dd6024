// pnl_xilinx7_serdes.svh: the body of both OSERDES cells. The including module declares Ddr, Width,
// Inputs, Latency, `clk`, `word_clk`, `rst` and `data`. A slave sends its bits on SHIFTOUT1 and
// marks them on SHIFTOUT2; silicon uses the two wires otherwise.
localparam Slave = SERDES_MODE == "SLAVE";
wire  next;
wire  falling = Ddr ? clk : 1'b0;
logic out_q = INIT_OQ[0];

pnl_cell_serializer #(.WIDTH(Width), .DDR(Ddr), .LATENCY(Latency)) u_bits (
  .word_clk_i(word_clk), .fast_clk_i(clk), .rst_i(rst), .next_o(next),
  .word_i(Width'(Slave ? 14'(data >> 2) << Inputs : 14'(data))));

if (Slave) begin : g_slave
  pnl_cell_serializer #(.WIDTH(Width), .DDR(Ddr), .LATENCY(Latency)) u_marks (
    .word_clk_i(word_clk), .fast_clk_i(clk), .rst_i(rst), .next_o(SHIFTOUT2),
    .word_i(Width'(14'h3fff << Inputs)));
  assign SHIFTOUT1 = next;
end else begin : g_master
  assign {SHIFTOUT1, SHIFTOUT2} = '0;
  always @(posedge clk or negedge falling or posedge rst)
    if (rst) out_q <= SRVAL_OQ[0];
    else if (OCE !== 1'b0) out_q <= Width > Inputs && SHIFTIN2 === 1'b1 ? SHIFTIN1 : next;
end

assign {OQ, OFB} = {2{out_q}};
