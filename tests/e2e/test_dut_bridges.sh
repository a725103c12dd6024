#!/usr/bin/env bash
# `sim --dut` with video inputs: our source on parallel and LVDS pins, under each simulator.
source "$(dirname "$0")/lib.sh"

mode="25 64 70 78 88 20 22 25 29 -hsync +vsync"
# sent OPTION...: the frames that our own transmitter shows.
sent() {
    panelsim sim "$mode" --waves none --json --out ours "$@" | jq -c .frames
}
unchecked() {
    json "any(.unchecked[]; . == \"$1\")" "$2"
}

# Parallel to LVDS. The pixel clock and the reset each feed both the MMCM and logic.
cat >to_lvds.v <<'VERILOG'
module to_lvds (input rst, pclk, vid_de, vid_hs, vid_vs, input [7:0] vid_r, vid_g, vid_b,
                input [1:0] fault, output lvds_clk, output [3:0] lvds_d);
  wire buffered, feedback, fast;
  IBUF u_pad (.I(pclk), .O(buffered));
  MMCME2_BASE #(.CLKIN1_PERIOD(40.0), .CLKFBOUT_MULT_F(28.0), .CLKOUT0_DIVIDE_F(4.0)) u_pll (
    .CLKIN1(buffered), .CLKFBIN(feedback), .CLKFBOUT(feedback), .CLKOUT0(fast), .RST(rst), .PWRDWN(1'b0));
  reg de, hs, vs, tick, late_de;
  reg [7:0] r, g, b;
  always @(posedge pclk or posedge rst)
    if (rst) {de, hs, vs, tick} <= 4'b0100;
    else {de, hs, vs, tick} <= {fault == 2 ? late_de : vid_de, vid_hs, vid_vs, !tick};
  always @(posedge pclk) begin
    late_de <= vid_de;
    {r, g, b} <= fault == 1 ? {vid_b, vid_g, vid_r} : {vid_r, vid_g, vid_b};
  end
  reg [2:0] seen;
  reg [34:0] s;
  always @(negedge fast) seen <= {seen[1:0], tick};
  always @(posedge fast)
    s <= seen[2] == seen[1] ? s << 1
         : {7'b1100011, 1'b0, b[7:6], g[7:6], r[7:6], de, vs, hs, b[5:2], b[1:0], g[5:1], g[0], r[5:0]};
  assign {lvds_clk, lvds_d} = {s[34], s[27], s[20], s[13], s[6]};
endmodule
VERILOG
to_lvds=(panelsim sim "$mode" --mapping vesa-24 --dut to_lvds.v --json --signal={clk=pclk,de=vid_de,hs=vid_hs,vs=vid_vs})
colours=(--signal={r=vid_r,g=vid_g,b=vid_b})
exits 0 "${to_lvds[@]}" "${colours[@]}" --pattern moving --frames 3 --signal clk=lvds_clk --out first
json .frames "$(sent --mapping vesa-24 --pattern moving --frames 3)"
json '[.signals.clk, .source.signals.clk, .timing.clock_hz]' '["lvds_clk","pclk",25000000]'
json .design.simulator Verilator
unchecked colours false
has "signal = in.clk=pclk" first/run.ini
exits 0 panelsim sim --config first/run.ini --out second
cmp first/run.ini second/run.ini
cmp first/frame2.png second/frame2.png
exits 1 "${to_lvds[@]}" "${colours[@]}" --drive fault=1
errors channel-swap
exits 0 "${to_lvds[@]}" "${colours[@]}" --drive fault=1 --pattern none --clock pclk=25MHz
exits 1 "${to_lvds[@]}" "${colours[@]}" --drive fault=2
errors "h-front picture-shift"

# With 5-6-5 inputs, the design's low bits are 0, and are not compared.
narrow=(--signal={'r=vid_r[7:3]','g=vid_g[7:2]','b=vid_b[7:4],vid_b[3]'} --pattern noise)
exits 0 "${to_lvds[@]}" "${narrow[@]}"
unchecked low-bits true
exits 1 "${to_lvds[@]}" "${narrow[@]}" --drive fault=1

# LVDS pairs to parallel, with a PLL on the clock lane. It samples in the middle of each bit.
cat >from_lvds.v <<'VERILOG'
module from_lvds (input rx_clk_p, rx_clk_n, input [3:0] rx_p, rx_n, input slip,
                  output lcd_clk, output reg lcd_de, lcd_hs, lcd_vs, output reg [7:0] lcd_r, lcd_g, lcd_b);
  wire lane, feedback, fast;
  IBUFDS u_pad (.I(rx_clk_p), .IB(rx_clk_n), .O(lane));
  MMCME2_BASE #(.CLKIN1_PERIOD(40.0), .CLKFBOUT_MULT_F(28.0), .CLKOUT0_DIVIDE_F(4.0)) u_pll (
    .CLKIN1(lane), .CLKFBIN(feedback), .CLKFBOUT(feedback), .CLKOUT0(fast), .RST(1'b0), .PWRDWN(1'b0));
  reg [7:0] c, d0, d1, d2, d3;
  always @(negedge fast) begin
    c <= {c[6:0], !rx_clk_n};
    {d0, d1, d2, d3} <= {d0[6:0], rx_p[0], d1[6:0], !rx_n[1], d2[6:0], rx_p[2], d3[6:0], rx_p[3]};
    if (c[6:0] == 7'b1100011) begin
      {lcd_g[0], lcd_r[5:0]} <= slip ? d0[7:1] : d0[6:0];
      {lcd_b[1:0], lcd_g[5:1]} <= d1[6:0];
      {lcd_de, lcd_vs, lcd_hs, lcd_b[5:2]} <= d2[6:0];
      {lcd_b[7:6], lcd_g[7:6], lcd_r[7:6]} <= d3[5:0];
    end
  end
  assign lcd_clk = lane;
endmodule
VERILOG
from_lvds=(panelsim sim "$mode" --link parallel --dut from_lvds.v --json --pattern noise
    --signal={clk=rx_clk_p,'d0=rx_p[0]','d1=rx_p[1]','d2=rx_p[2]','d3=rx_p[3]'})
exits 0 "${from_lvds[@]}"
json .frames "$(sent --link parallel --bpc 8 --pattern noise)"
json .source.mapping vesa-24
exits 1 "${from_lvds[@]}" --drive slip=1
exits 1 "${from_lvds[@]}" --input-mapping jeida-24

# A dual link that is only passed on: the virtual panel reads what the source sends.
cat >repeater.v <<'VERILOG'
module repeater (input [1:0] in_ck, input [5:0] in_d, output lvds_clk, lvds_clkb, output [2:0] lvds_d, lvds_db);
  assign {lvds_clkb, lvds_clk, lvds_db, lvds_d} = {in_ck, in_d};
endmodule
VERILOG
repeater=(panelsim sim "$mode" --mapping jeida-18 --dual --dut repeater.v --simulator icarus --json --pattern noise
    --signal={'clk=in_ck[0]','clkb=in_ck[1]','d0=in_d[0]','d1=in_d[1]','d2=in_d[2]','d0b=in_d[3]','d1b=in_d[4]'})
exits 0 "${repeater[@]}" --signal 'd2b=in_d[5]'
json .frames "$(sent --mapping jeida-18 --dual --pattern noise)"
refused "lack d2b" "${repeater[@]}"
refused "two roles" "${repeater[@]}" --signal 'd2b=in_d[4]'
refused "jeida-24 has 4 lanes" "${repeater[@]}" --signal 'd2b=in_d[5]' --input-mapping jeida-24

# Parallel to parallel, from 24 bits to 18. It samples on the falling edge, and starts in mid-frame.
cat >narrow.v <<'VERILOG'
module narrow (input clk_in, de_in, hs_in, vs_in, input [23:0] rgb_in, input low_bits,
               output lcd_clk, output reg lcd_de, lcd_hs, lcd_vs, output reg [5:0] lcd_r, lcd_g, lcd_b);
  integer clocks = 0;
  always @(negedge clk_in) begin
    clocks <= clocks + 1;
    {lcd_de, lcd_hs, lcd_vs} <= clocks < 2000 ? 3'b010 : {de_in, hs_in, vs_in};
    {lcd_r, lcd_g, lcd_b} <= {rgb_in[23:18], rgb_in[15:10], low_bits ? rgb_in[5:0] : rgb_in[7:2]};
  end
  assign lcd_clk = clk_in;
endmodule
VERILOG
inputs=(--signal={clk=clk_in,de=de_in,hs=hs_in,vs=vs_in,rgb=rgb_in})
narrow=(panelsim sim "$mode" --link parallel --dut narrow.v --simulator icarus)
random_ppm 64 20 >picture.ppm
exits 0 "${narrow[@]}" "${inputs[@]}" --image picture.ppm --out narrow
same_picture picture.ppm narrow/frame1.png 6
exits 0 "${narrow[@]}" "${inputs[@]}" --pattern moving
exits 1 "${narrow[@]}" "${inputs[@]}" --drive low_bits=1
refused "lack clk" "${narrow[@]}" "${inputs[@]:1}"
refused "is a pin of our source" "${narrow[@]}" "${inputs[@]}" --drive de_in=1@1ms
refused "the mode puts at 25 MHz" "${narrow[@]}" "${inputs[@]}" --clock clk_in=30MHz
refused "both parallel and LVDS" "${narrow[@]}" "${inputs[@]}" --signal d0=low_bits
refused "--input-mapping is for LVDS" "${narrow[@]}" "${inputs[@]}" --input-mapping vesa-24
refused "needs a PANEL" panelsim sim --dut narrow.v --simulator icarus "${inputs[@]}"

# VHDL, with no clock among its outputs.
cat >pass.vhd <<'VHDL'
library ieee;
use ieee.std_logic_1164.all;
entity pass is
  port (Clk_In, DE_In, HS_In, VS_In : in std_logic; RGB_In : in std_logic_vector(23 downto 0);
        de, hs, vs : out std_logic := '0'; rgb : out std_logic_vector(23 downto 0) := (others => '0'));
end;
architecture rtl of pass is
begin
  process (Clk_In) begin
    if rising_edge(Clk_In) then
      de <= DE_In;
      hs <= HS_In;
      vs <= VS_In;
      rgb <= RGB_In;
    end if;
  end process;
end;
VHDL
exits 0 panelsim sim "$mode" --link parallel --dut pass.vhd --simulator ghdl "${inputs[@]}" --json --out vhdl
json .frames "$(sent --link parallel --bpc 8)"
exits 0 panelsim sim --config vhdl/run.ini --simulator icarus --out again
cmp vhdl/frame1.png again/frame1.png
