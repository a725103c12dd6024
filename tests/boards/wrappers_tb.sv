// wrappers_tb.sv: each family's 7:1 wrapper, on the cell models, sends the bits of the portable
// serializer. +start=PS moves the moment of lock, and +skew=PS the iCE40's word clock.
`timescale 1ps / 1ps
module wrappers_tb;
  localparam int Ui = 2000, Words = 60, Bits = 7 * Words;

  logic bit_clk = 0, ddr_clk = 0, control_clk = 0, word_clk = 0, skewed_clk = 0, locked = 0;
  int   start = 0, skew = 0;

  always #(Ui / 2) bit_clk = !bit_clk;
  always #Ui ddr_clk = !ddr_clk;
  always #20833 control_clk = !control_clk;
  initial begin
    #(Ui / 2 + 1) word_clk = 1;
    forever #(7 * Ui / 2) word_clk = !word_clk;
  end
  initial begin
    if ($value$plusargs("skew=%d", skew) == 0) skew = 0;
    #(skew + 1);
    forever #(7 * Ui / 2) skewed_clk = !skewed_clk;
  end

  // Family 0 is the portable serializer. Lane 5 is the clock lane.
  wire [4:0] clocks;
  assign clocks[1:0] = {skewed_clk, word_clk};

  for (genvar family = 0; family < 5; family++) begin : g_family
    logic [41:0]       words = '0;
    logic              toggle = 0, rst = 1;
    int                count = -12, seen = 0;
    logic [6*Bits-1:0] record;
    wire  [5:0]        p, n;

    always @(posedge clocks[family]) if (locked) begin
      count <= count + 1;
      rst   <= count < -1;
      if (count >= 0) {toggle, words} <= {!toggle, 7'b1100011, 35'((64'(count) + 1) * 64'h9e3779b97f4a7c15 >> 29)};
    end

    if (family == 0) begin : g_portable
      pnl_lvds_serializer u_pins (
        .clk_i(bit_clk), .rst_i(rst), .toggle_i(toggle), .words_i(words[34:0]), .clock_o(p[5]), .data_o(p[4:0])
      );
    end else if (family == 1) begin : g_ice40
      pnl_lvds_ice40 #(.LANES(6)) u_pins (
        .fast_clk_i(ddr_clk), .word_clk_i(skewed_clk), .rst_i(rst), .words_i(words), .p_o(p), .n_o(n)
      );
    end else if (family == 2) begin : g_ecp5
      pnl_lvds_ecp5 #(.LANES(6)) u_pins (
        .clk_i(control_clk), .fast_clk_i(ddr_clk), .locked_i(locked), .word_clk_o(clocks[2]), .words_i(words), .p_o(p)
      );
    end else if (family == 3) begin : g_xilinx7
      pnl_lvds_xilinx7 #(.LANES(6)) u_pins (
        .fast_clk_i(bit_clk), .locked_i(locked), .word_clk_o(clocks[3]), .words_i(words), .p_o(p), .n_o(n)
      );
    end else begin : g_gowin
      pnl_lvds_gowin #(.LANES(6)) u_pins (
        .fast_clk_i(ddr_clk), .locked_i(locked), .word_clk_o(clocks[4]), .words_i(words), .p_o(p), .n_o(n)
      );
    end
    if (family == 0 || family == 2) begin : g_no_pair
      assign n = ~p;
    end

    // From the clock lane's first rise, in the middle of each bit.
    initial begin
      wait (count > 0 && p[5] === 1'b1);
      #(Ui / 2);
      for (seen = 0; seen < Bits; seen++) begin
        record[6*seen+:6] = n === ~p ? p : 6'bx;
        #Ui;
      end
    end

    initial begin
      #(3000 * Ui);
      if (seen == Bits && record === g_family[0].record && ^record !== 1'bx) $display("family %0d: equal", family);
      else $display("family %0d: DIFFERS", family);
    end
  end

  initial begin
    if ($value$plusargs("start=%d", start) == 0) start = 0;
    #(100 * Ui + start) locked = 1;
    #(3000 * Ui) $finish;
  end
endmodule
