// A serializer made of delays, in nanoseconds, under a top whose unit is another.
`timescale 1ns / 1ps
module by_delays (input clk, input [27:0] w, output logic [3:0] lvds = 0);
  logic [27:0] held;
  always @(posedge clk) begin
    held = w;
    for (int n = 6; n >= 0; n--) begin
      lvds = {held[21+n], held[14+n], held[7+n], held[n]};
      if (n > 0) #3.571;
    end
  end
endmodule

`timescale 1ps / 1ps
module delays (input clk_40m, rst, dead_lane, output [3:0] lvds);
  wire [27:0] w;
  logic       late = 0;
  always @(clk_40m) #1000 late = clk_40m;
  words u_words (clk_40m, rst, w);
  by_delays u_serializer (late, {dead_lane ? 7'd0 : w[27:21], w[20:0]}, lvds);
`ifdef DEASSIGN
  reg spare;
  initial deassign spare;
`endif
endmodule
