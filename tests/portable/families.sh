#!/usr/bin/env bash
# A top of each family gives the right picture under Verilator, and so does one with delays.
source "$(dirname "$0")/../e2e/lib.sh"
source "$root/tests/e2e/tops.sh"

runs 0 --simulator verilator --link parallel --bpc 6 --dut project/ice40/top.v
for top in ecp5 intel/top.v "gowin/top.v --define ODIV=4" xilinx7/top.sv; do
    read -ra words <<<"project/$top"
    runs 0 --simulator verilator --link lvds --mapping jeida-18 --dut "${words[@]}"
done
runs 0 --simulator verilator --link lvds --mapping jeida-18 --dut project/plain/delays.sv
