#!/usr/bin/env bash
# `--dut` builds the sources and settings that were given, never a stray copy in their place.
source "$(dirname "$0")/lib.sh"

# The design is right when W is 48.
top() {
    cat <<END
$1
module top $2 (input clk_25m, output pclk, output reg de, hsync, vsync, output [5:0] r, g, b);
  $3
  reg [7:0] x = 0, y = 12;
  always @(posedge clk_25m) begin
    x <= x == 71 ? 0 : x + 1;
    if (x == 71) y <= y == 20 ? 0 : y + 1;
    de <= x < W && y < 12;
    hsync <= !(x >= 54 && x < 62);
    if (x == 54) vsync <= !(y >= 13 && y < 16);
  end
  assign pclk = ~clk_25m, r = de ? x[5:0] : 0, g = 0, b = 0;
endmodule
END
}
cfg() { echo "module cfg (output [7:0] w); assign w = $1; endmodule"; }
sim() { panelsim sim "25 48 54 62 72 12 14 17 21 -hsync -vsync" --link parallel --out "$work/run" --simulator icarus "$@"; }
project() { mkdir -p "$work/$1"/{.git,rtl,inc,old,backup} && cd "$work/$1"; }

# The module beside its user wins, even where the project's own path has the other folder's name.
for name in old backup; do
    project "beside_$name"
    top "" "" "wire [7:0] W; cfg u (.w(W));" >top.v
    cfg 47 >cfg.v
    cfg 48 >$name/cfg.v
    exits 1 sim --dut .
    has "cfg is taken from cfg.v, not from $name/cfg.v"
done
exits 0 sim --dut . --dut backup/cfg.v

# An edit that breaks it does not bring in another copy.
project broken
top "" "" "wire [7:0] W; cfg u (.w(W));" >rtl/top.v
cfg 48 >backup/cfg.v
for given in rtl rtl/top.v .; do
    cfg 48 | sed 's/ w/ width/g' >rtl/cfg.v
    refused "cfg in rtl/cfg.v lacks a port that rtl/top.v connects" sim --dut $given
    cfg 48 | sed 's/^module/modle/' >rtl/cfg.v
    refused "rtl/cfg.v does not declare cfg" sim --dut $given
done
exits 0 sim --dut rtl --dut backup/cfg.v

# An include or a memory file that is found by name is reported, and refused if there are two.
project includes
top '`include "m.vh"' "" 'localparam W = `W;' >top.v
echo '`define W 47' >inc/m.vh
exits 1 sim --dut top.v
has "Found in the project: inc/m.vh"
cp inc/m.vh old
exits 1 sim --dut top.v
echo '`define W 48' >backup/m.vh
refused "m.vh is in backup/m.vh and in inc/m.vh" sim --dut top.v
exits 1 sim --dut top.v --dut inc

project memories
# shellcheck disable=SC2016
top "" "" 'reg [7:0] m[0:0]; initial $readmemh("w.hex", m); wire [7:0] W = m[0];' >top.v
echo 2f >inc/w.hex
exits 1 sim --dut top.v
echo 30 >backup/w.hex
refused "w.hex is in backup/w.hex and in inc/w.hex" sim --dut top.v

# A list's parameters and top count, the command line's win, and other options are named.
project lists
top "" "#(parameter W = 48)" "" >top.v
for option in -GW=47 -pvalue+W=47 +parameter+top.W=47 -Ptop.W=47; do
    printf '%s\n' "$option" top.v >a.f
    exits 1 sim --dut a.f
done
exits 0 sim --dut a.f --param W=48
printf '%s\n' -GV=1 top.v >a.f
refused "top has no parameter 'V'" sim --dut a.f
sed 's/module top/module lcd/; s/W = 48/W = 47/' top.v >lcd.v
printf '%s\n' "--top-module lcd" -Wall +libext+.v top.v lcd.v >a.f
exits 1 sim --dut a.f
has "These options of file lists are ignored: -Wall +libext+.v"
exits 0 sim --dut a.f --top top
echo "module tb; parameter W = 1; top u (); endmodule" >tb.v
printf '%s\n' "--top-module tb" -GW=47 -Ptb.W=46 tb.v top.v >a.f
exits 0 sim --dut a.f
has "ignored: --top-module tb W=47 tb.W=46"
printf '%s\n' -pvalue+tb.u.W=47 top.v >a.f
refused "sets tb.u.W=47, but only the top's" sim --dut a.f

# Verilator's sections of C++ are no macros.
project sections
top "" "#(parameter W = 48)" $'`systemc_header\n// module stray; `NOT_A_MACRO\n`verilog' >top.sv
exits 0 sim --dut top.sv --simulator verilator
