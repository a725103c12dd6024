// blocks_tb.sv: Intel's LPM and altera_pll, and Lattice's gates. Each check prints ok or WRONG.
`timescale 1ps / 1ps
`include "checks.svh"
module blocks_tb;
  logic clock = 0, clear = 0;
  always #10_000 clock = !clock;

  task automatic check(input string name, input logic [63:0] got, input logic [63:0] expected);
    if (got === expected) $display("ok %0s", name);
    else $display("WRONG %0s: %0h, not %0h", name, got, expected);
  endtask

  wire [3:0] up, down, preset, shifted, toggled;
  wire       carry, shifted_out;
  lpm_counter #(.lpm_width(4), .lpm_modulus(3)) u_up (.clock, .aclr(clear), .q(up), .cout(carry));
  lpm_counter #(.lpm_width(4), .lpm_modulus(10), .lpm_direction("DOWN")) u_down (.clock, .q(down));
  lpm_counter #(.lpm_width(4), .lpm_avalue("12")) u_preset (.clock, .aset(clear), .q(preset));
  lpm_shiftreg #(.lpm_width(4), .lpm_direction("RIGHT")) u_shift (.clock, .q(shifted), .shiftout(shifted_out));
  lpm_ff #(.lpm_width(4), .lpm_fftype("TFF")) u_toggle (.clock, .data(up), .q(toggled));

  wire [7:0] product, constant;
  wire [3:0] top_bits;
  lpm_mult #(.lpm_widtha(4), .lpm_widthb(4), .lpm_widthp(8), .lpm_representation("SIGNED"), .lpm_pipeline(2))
    u_product (.clock, .aclr(clear), .dataa(4'hd), .datab(4'd5), .result(product));
  lpm_mult #(.lpm_widtha(4), .lpm_widthb(4), .lpm_widthp(4)) u_top (.dataa(4'hd), .datab(4'd5), .result(top_bits));
  lpm_constant #(.lpm_width(8), .lpm_cvalue(49)) u_constant (.result(constant));

  wire [7:0] floored, truncated;
  lpm_divide #(.lpm_widthn(4), .lpm_widthd(4), .lpm_nrepresentation("SIGNED"))
    u_floored (.numer(-4'd7), .denom(4'd3), .quotient(floored[7:4]), .remain(floored[3:0]));
  lpm_divide #(.lpm_widthn(4), .lpm_widthd(4), .lpm_nrepresentation("SIGNED"), .lpm_hint("LPM_REMAINDERPOSITIVE=FALSE"))
    u_truncated (.numer(-4'd7), .denom(4'd3), .quotient(truncated[7:4]), .remain(truncated[3:0]));

  wire [5:0] sum, difference;
  wire [3:0] chosen, decoded;
  wire [1:0] less;
  lpm_add_sub #(.lpm_width(4)) u_sum (
    .dataa(4'd7), .datab(4'd2), .cin(1'b1), .result(sum[3:0]), .cout(sum[4]), .overflow(sum[5]));
  lpm_add_sub #(.lpm_width(4), .lpm_direction("SUB")) u_difference (
    .dataa(4'd7), .datab(4'd2), .result(difference[3:0]), .cout(difference[4]), .overflow(difference[5]));
  lpm_compare #(.lpm_width(4), .lpm_representation("SIGNED")) u_signed (.dataa(4'hf), .datab(4'h1), .alb(less[1]));
  lpm_compare #(.lpm_width(4)) u_unsigned (.dataa(4'hf), .datab(4'h1), .alb(less[0]));
  lpm_mux #(.lpm_width(4), .lpm_size(3), .lpm_widths(2)) u_mux (.data(12'habc), .sel(2'd2), .result(chosen));
  lpm_decode #(.lpm_width(2)) u_decode (.data(2'd2), .eq(decoded));

  wire [7:0] taps;
  altshift_taps #(.width(4), .number_of_taps(2), .tap_distance(3)) u_taps (.clock, .shiftin(down), .taps);

  wire [5:0] gates;
  AND2 u_and (.A(1'b1), .B(1'b0), .Z(gates[0]));
  OR2 u_or (.A(1'b1), .B(1'b1), .Z(gates[1]));
  XOR2 u_xor (.A(1'b1), .B(1'b1), .Z(gates[2]));
  MUX21 u_two (.D0(1'b0), .D1(1'b1), .SD(1'b1), .Z(gates[3]));
  MUX41 u_four (.D0(1'b0), .D1(1'b1), .D2(1'b0), .D3(1'b0), .SD1(1'b1), .SD2(1'b0), .Z(gates[4]));
  ROM16X1A #(.initval(16'h0008)) u_rom (.AD0(1'b1), .AD1(1'b1), .AD2(1'b0), .AD3(1'b0), .DO0(gates[5]));

  wire [2:0] clocks;
  wire       locked;
  altera_pll #(
    .reference_clock_frequency("50.0 MHz"), .number_of_clocks(3),
    .output_clock_frequency0("33.333333 MHz"), .output_clock_frequency1("233.333333 MHz"), .duty_cycle1(25),
    .output_clock_frequency2("33.333333 MHz"), .phase_shift2("-7500 ps")
  ) u_pll (.refclk(clock), .outclk(clocks), .locked);
  rate_check #("altera_pll", 100.0 / 3.0) u_pixel (clocks[0], locked);
  rate_check #("altera_pll, duty", 700.0 / 3.0, 0.25) u_bit (clocks[1], locked);
  phase_check #("altera_pll, phase", 22_500.0) u_phase (clocks[0], clocks[2], locked);

  initial begin
    @(posedge clock) #1 check("pipeline, empty", product, 0);
    @(posedge clock) #1 check("pipeline, signed product", product, 8'hf1);
    check("counters", {carry, up, down}, 9'h128);
    check("shift register", {shifted_out, shifted}, 5'h0c);
    check("toggles", toggled, 1);
    check("narrow product", top_bits, 4);
    check("constant", constant, 49);
    check("quotients", {floored, truncated}, 16'hd2ef);
    check("sum", sum, 6'h2a);
    check("difference", difference, 6'h15);
    check("comparisons", less, 2'b10);
    check("multiplexer and decoder", {chosen, decoded}, 8'ha4);
    check("gates", gates, 6'b111010);
    @(posedge clock) #1 check("modulus", up, 0);
    repeat (5) @(posedge clock);
    #1 check("taps", taps, 8'h85);
    clear = 1;
    #1 clear = 0;
    #1 check("asynchronous inputs", {up, preset, product}, 16'h0c00);
    check("exact ratio", u_pll.exact(33.333333 / 233.333333) == 1.0 / 7.0, 1);
    #19_000_000 $finish;
  end
endmodule
