#!/usr/bin/env bash
# A small top of each family gives the right picture, with its files, clock and reset found.
# Icarus builds at once, so it runs most of them; TOPS_SIMULATOR=verilator (`make tops`) runs all so.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/tops.sh"
quick=--simulator=${TOPS_SIMULATOR:-icarus}
lvds=(--link lvds --mapping jeida-18)
parallel=(--link parallel --bpc 6)

runs 0 "${parallel[@]}" --dut project/ice40/top.v "$quick"
assumed "CLK is a clock of 10 MHz, by project/ice40/pins.pcf"
assumed "btn_rst is a reset, active low by a trial run"
assumed "Found in the project: project/lib/raster.v."
assumed "Memory files are read from project/ice40"
json .timing.clock_hz 40000000
runs 1 "${parallel[@]}" --dut project/ice40/top.v "$quick" --param DIVF=31 --clock CLK=10MHz
json '[.findings[] | select(.code == "pll-range").message]' '["top.u_pll: the VCO in MHz is 320, outside 533 to 1066."]'

runs 0 "${lvds[@]}" --dut project/ecp5 "$quick"
assumed "clk_20mhz is a clock of 20 MHz, by its name"
assumed "btn[0] is a reset, active low by a trial run"
runs 0 "${lvds[@]}" --dut project/intel/top.v "$quick"
assumed "KEY[0] is a reset, active low by a trial run"

printf '# a list\n+define+ODIV=4\n+incdir+lib\ngowin/top.v // the top\n-y lib\n' >project/files.f
runs 0 "${lvds[@]}" --dut project/files.f "$quick"
assumed "XTAL_IN is a clock of 28 MHz, by a PLL's parameter"
refused "set it with --define ODIV=VALUE" panelsim sim "$small" --dut project/gowin/top.v

runs 0 "${lvds[@]}" --dut project/xilinx7/top.sv project/lib/{words,raster}.v
assumed "sysclk_p is a clock of 100 MHz, by a PLL's parameter"
json .design.simulator Verilator

runs 0 "${parallel[@]}" --dut project/vhdl/top.vhd --simulator ghdl
runs 0 "${parallel[@]}" --dut project/vhdl/top.vhd "$quick"
runs 0 "${parallel[@]}" --dut project/vhdl/with_cells.vhd "$quick"
for simulator in --simulator=ghdl "$quick"; do
    runs 1 "${parallel[@]}" --dut project/vhdl/top.vhd --param bad_line=20 "$simulator"
    errors design-error
    has "a bad line"
done

# A design's own module wins over a cell, but not a stub that is only there for a linter.
echo 'module SB_PLL40_PAD #(parameter DIVR = 0, DIVF = 0, DIVQ = 0) (input PACKAGEPIN, RESETB, output PLLOUTGLOBAL, LOCK); endmodule' >project/ice40/stub.v
runs 0 "${parallel[@]}" --dut project/ice40 "$quick"
sed -i 's/endmodule/assign {PLLOUTGLOBAL, LOCK} = {PACKAGEPIN, RESETB}; &/' project/ice40/stub.v
runs 0 "${parallel[@]}" --dut project/ice40 "$quick" --clock CLK=40MHz
sed 's/SB_IO/SB_NO_SUCH/' project/ice40/top.v >project/ice40/other.v
refused "no source has SB_NO_SUCH" panelsim sim "$small" --dut project/ice40/other.v
refused "there are 2 possible tops" panelsim sim "$small" --dut project/ice40
refused "there is no module or entity 'tip'" panelsim sim "$small" --dut project/ice40 --top tip
[[ -z $(ls tmp) ]] || fail "a build folder was left"
