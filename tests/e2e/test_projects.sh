#!/usr/bin/env bash
# `--dut` takes an IDE's project, a clock wizard and VHDL libraries, and builds what synthesis would.
# test_project_files.c and test_constraints.c cover the forms that need no simulator.
source "$(dirname "$0")/lib.sh"

sim() { panelsim sim "25 48 54 62 72 12 14 17 21 -hsync -vsync" --link parallel --out "$work/run" "$@"; }
project() { mkdir -p "$work/$1"/{.git,src,ip,old} && cd "$work/$1"; }

# The picture is right when w is 48.
raster() {
    cat <<'END'
module raster (input clk, input [7:0] w, output reg de, hsync, vsync, output [5:0] r);
  reg [7:0] x = 0, y = 12;
  always @(posedge clk) begin
    x <= x == 71 ? 0 : x + 1;
    if (x == 71) y <= y == 20 ? 0 : y + 1;
    de <= x < w && y < 12;
    hsync <= !(x >= 54 && x < 62);
    if (x == 54) vsync <= !(y >= 13 && y < 16);
  end
  assign r = de ? x[5:0] : 0;
endmodule
END
}

# wizard CORE NAME=VALUE...: an .xci in JSON.
wizard() {
    printf '%s\n' "${@:2}" | jq -Rn --arg core "xilinx.com:ip:$1:6.0" '{ip_inst: {component_reference: $core,
        parameters: {component_parameters: [inputs | split("=") | {(.[0]): [{value: .[1]}]}] | add}}}'
}

# A Vivado project: 125 MHz * 8 / 40 is the pixel clock, and the same clock half a period later samples it.
project vivado
raster >src/raster.v
cat >src/modes.vh <<'END'
// pragma translate_off
`define HURRY
// pragma translate_on
END
cat >src/top.v <<'END'
`include "modes.vh"
module top #(parameter BASE = 0) (input sys_p, sys_n, output pclk, de, hsync, vsync, output [5:0] r, g, b);
  wire clk, ready;
  reg [7:0] w = BASE + `MORE;
  // synthesis translate_off
  initial #1 w = 40;
  // synthesis translate_on
`ifdef HURRY
  initial #2 w = 40;
`endif
  clocks u (.osc_p(sys_p), .osc_n(sys_n), .resetn(1'b1), .pixel(clk), .late(pclk), .good(ready));
  raster t (clk, ready ? w : 8'd48, de, hsync, vsync, r);
  ila_0 probe (.clk(clk));
  assign g = 0, b = 0;
endmodule
END
wizard clk_wiz PRIMITIVE=PLL PRIM_SOURCE=Differential_clock_capable_pin PRIMARY_PORT=osc PRIM_IN_FREQ=125.000 \
    MMCM_CLKIN1_PERIOD=8.000 MMCM_DIVCLK_DIVIDE=2 MMCM_CLKFBOUT_MULT_F=16 MMCM_CLKOUT0_DIVIDE_F=40 \
    CLKOUT2_USED=true MMCM_CLKOUT1_DIVIDE=40 MMCM_CLKOUT1_PHASE=180.000 CLK_OUT1_PORT=pixel CLK_OUT2_PORT=late \
    RESET_TYPE=ACTIVE_LOW RESET_PORT=resetn LOCKED_PORT=good >ip/clocks.xci
wizard ila C_DATA_DEPTH=1024 >ip/ila_0.xci
echo 'module clocks (input osc_p, osc_n, resetn, output pixel, late, good); endmodule' >src/clocks_stub.v
cat >demo.xpr <<'END'
<Project><FileSets><FileSet Name="sources_1" Type="DesignSrcs">
  <File Path="$PPRDIR/src/top.v"/><File Path="C:\Users\me\demo\SRC\Raster.v"/><File Path="$PPRDIR/src/gone.v"/>
  <File Path="$PPRDIR/src/clocks_stub.v"/><File Path="$PPRDIR/ip/clocks.xci"/><File Path="$PPRDIR/ip/ila_0.xci"/>
  <Config><Option Name="TopModule" Val="top"/><Define Name="MORE" Val="8"/><Generic Name="BASE" Val="40"/></Config>
</FileSet></FileSets></Project>
END
exits 0 sim --dut demo.xpr
has "sys_p is a clock of 125 MHz, by a PLL's parameter"
has "demo.xpr lists src/gone.v, which cannot be found"
has "Found under another path than demo.xpr gives: src/raster.v"
has "Code under translate_off is left out, as in synthesis, from src/top.v"
has "ip/ila_0.xci is the IP core ila, which is not modelled"
exits 0 panelsim sim --config "$work/run/run.ini" --out "$work/again"
exits 1 sim --dut demo.xpr --netlist off --stub ila_0 --simulator icarus --json
json .timing.hactive 40
sed 's/clocks u (.*/clocks u (clk, pclk, 1, ready, sys_p, sys_n);/' src/top.v >src/by_place.v
refused "connects clocks by position" sim --dut src/by_place.v --dut ip/clocks.xci
rm src/by_place.v
sed -i 's/"PRIMITIVE"/"USE_DYN_RECONFIG": [{"value": "true"}], &/' ip/clocks.xci
refused "ip/clocks.xci is a clock wizard, but its USE_DYN_RECONFIG is not modelled" sim --dut demo.xpr

# A period that Tcl computes is not guessed, nor taken from the comment beside it.
project tcl
raster >src/raster.v
cat >src/top.v <<'END'
module top (input clk, output pclk, de, hsync, vsync, output [5:0] r, g, b);  // 25 MHz
  raster t (clk, 8'd48, de, hsync, vsync, r);
  assign pclk = !clk, g = 0, b = 0;
endmodule
END
printf '\ncreate_clock -period [expr {1000.0/40}] [get_ports clk] ;# 25 MHz\n' >src/pins.xdc
refused "src/pins.xdc:2: " sim --dut src --simulator icarus
has "--clock clk=" err
exits 0 sim --dut src --simulator icarus --clock clk=25MHz

# VHDL with two libraries that each have a package `sizes`, vendors' packages, a wizard as an
# entity, generics that the cell models lack or leave untyped, and a signed resize.
project vhdl
raster >src/raster.v
wizard clk_wiz PRIM_IN_FREQ=100 MMCM_CLKFBOUT_MULT_F=10 MMCM_CLKOUT0_DIVIDE_F=40 USE_RESET=false >ip/Pll.xci
echo 'package sizes is constant width : integer := 30; end package sizes;' >src/video.vhd
echo 'context basics is library video; use video.sizes.all; end context;' >src/basics.vhd
echo 'package sizes is constant more : integer := 10; end;' >src/board.vhd
cat >src/top.vhd <<'END'
library ieee, unisim, xpm, video, board, xil_defaultlib, altera;
use ieee.std_logic_1164.all, ieee.numeric_std.all;
use unisim.vcomponents.all, xpm.vcomponents.all;
use altera.altera_syn_attributes.all;
context video.basics;
entity top is
  generic (mode : string := "none"; enabled : std_logic := '0');
  port (sys : in std_logic; pclk, de, hsync, vsync : out std_logic; r, g, b : out std_logic_vector(5 downto 0));
end;
architecture rtl of top is
  signal raw, clk, one : std_logic;
  signal wide : signed(7 downto 0) := x"80";
  signal w : unsigned(7 downto 0);
  attribute keep of clk : signal is true;
begin
  u : entity xil_defaultlib.pll port map (clk_in1 => sys, clk_out1 => raw, locked => open);
  buf : BUFG generic map (SIM_DEVICE => "7SERIES") port map (I => raw, O => clk);
  lut : LUT6 generic map (INIT => X"8000000000000000")
    port map (O => one, I0 => enabled, I1 => '1', I2 => '1', I3 => '1', I4 => '1', I5 => '1');
  wide <= wide xor x"40" when rising_edge(clk);
  -- resize keeps the sign, which makes 8.
  w <= to_unsigned(width + board.sizes.more, 8) + unsigned(resize(wide, 4)) when one = '1' and mode = "wide" else x"01";
  t : entity work.raster port map (clk => clk, w => std_logic_vector(w), de => de, hsync => hsync, vsync => vsync, r => r);
  -- pragma translate_off
  process begin wait for 1 ns; report "only in simulation" severity failure; end process;
  -- pragma translate_on
  pclk <= not clk;
  g <= (others => '0');
  b <= (others => '0');
end;
END
cat >demo.qsf <<'END'
set_global_assignment -name TOP_LEVEL_ENTITY top
set_global_assignment -name VHDL_FILE src/video.vhd -library video
set_global_assignment -name VHDL_FILE src/basics.vhd -library video
set_global_assignment -name VHDL_FILE src/board.vhd -library board
set_global_assignment -name VHDL_FILE src/top.vhd
set_parameter -name mode "\"wide\""
set_parameter -name enabled 1'b1
END
exits 0 sim --dut demo.qsf
has "sys is a clock of 100 MHz"
