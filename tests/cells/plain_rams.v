// plain_rams.v: memories as a user writes them, for Yosys to map onto each vendor's cells.
module plain_rams (input clk, input [63:0] in, output [93:0] out);
  plain_dual #(.W(1), .A(14)) bits (clk, in, out[0]);
  plain_dual #(.W(4), .A(12)) nibbles (clk, in, out[4:1]);
  plain_dual #(.W(36), .A(9), .LANE(9)) wide (clk, in, out[40:5]);
  plain_single #(.W(9), .A(11), .MODE("NEW")) through (clk, in, out[49:41]);
`ifdef FOR_GOWIN
  // Here Yosys 0.23 misplaces the address of an 18-bit word, and cuts the wider of two ports.
  plain_single #(.W(9), .A(11), .MODE("OLD")) earlier (clk, in, out[58:50]);
  plain_single #(.W(9), .A(11), .MODE("HOLD")) holding (clk, in, out[76:68]);
`else
  plain_single #(.W(18), .A(10), .MODE("OLD")) earlier (clk, in, out[67:50]);
  plain_single #(.W(18), .A(10), .MODE("HOLD")) holding (clk, in, out[85:68]);
  plain_mixed mixed (clk, in, out[93:86]);
`endif
endmodule

// One port writes and one reads, never the same word at once.
module plain_dual #(parameter W = 1, A = 1, LANE = W) (input clk, input [63:0] in, output reg [W-1:0] q);
  reg [W-1:0] words[0:(1<<A)-1];
  wire [A-1:0] address = in[A-1:0];
  integer n;
  initial for (n = 0; n < 64; n = n + 1) words[n*((1<<A)-1)/63] = {2{n * 32'h9e3779b1}} >> 20;
  always @(posedge clk) begin
    for (n = 0; n < W / LANE; n = n + 1)
      if (in[16] && in[20+n]) words[address^1'b1][n*LANE+:LANE] <= in[28+n*LANE+:LANE];
    if (in[17]) q <= words[address];
  end
endmodule

module plain_single #(parameter W = 1, A = 1, MODE = "") (input clk, input [63:0] in, output reg [W-1:0] q);
  reg [W-1:0] words[0:(1<<A)-1];
  wire [A-1:0] address = in[A-1:0];
  integer n;
  initial for (n = 0; n < 64; n = n + 1) words[n*((1<<A)-1)/63] = n * 32'h9e3779b1 >> 9;
  always @(posedge clk)
    if (in[17]) begin
      if (in[16]) words[address] <= in[28+:W];
      if (in[16] && MODE == "NEW") q <= in[28+:W];
      else if (!in[16] || MODE == "OLD") q <= words[address];
    end
endmodule

// Writes 2 bits and reads 8.
module plain_mixed (input clk, input [63:0] in, output reg [7:0] q);
  reg [1:0] words[0:8191];
  wire [10:0] address = in[12:2] ^ 1'b1;
  always @(posedge clk) begin
    if (in[16]) words[in[12:0]] <= in[29:28];
    q <= {words[{address, 2'd3}], words[{address, 2'd2}], words[{address, 2'd1}], words[{address, 2'd0}]};
  end
endmodule
