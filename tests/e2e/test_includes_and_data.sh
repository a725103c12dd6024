#!/usr/bin/env bash
# Includes and memory files as Windows finds them, translate_off in includes, and settings that only
# a run shows.
# shellcheck disable=SC2016
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/small_top.sh"

# Red is right only if three memory files are read, and the nested header's `initial` is not.
mkdir -p inc/deep data art
for name in data/low.mem data/mid.mem art/high.mem; do seq 0 63 | xargs printf '%x\n' >$name; done
printf '%s\n' '`ifndef OUTER' '`define OUTER' '`include "deep\INNER.vh"' '`include "plain.vh"' '`endif' >inc/outer.vh
printf '%s\n' 'reg [5:0] low[0:63], mid[0:63], high[0:63];' >inc/plain.vh
printf '%s\n' '`include "outer.vh"' "reg [5:0] mask = 6'h_3F;" '// synthesis translate_off' \
    'always @(posedge clk_25m) begin mask <= 0; if (y == 3) $fatal(1, "overflow"); end' \
    '// synthesis translate_on' >inc/deep/inner.vh
top '`include  "Inc\\Outer.VH"
  localparam NAME = "high.mem";
  initial begin
    $readmemh("Data/LOW.mem", low);
    $readmemh("data\\mid.mem", mid);
    $readmemh({"../../art/", NAME}, high);
  end
  assign red = high[mid[low[x[5:0]]]] & mask & 6'"'b__11_1111;"
for options in "--simulator verilator" "--simulator icarus" "--simulator icarus --netlist on"; do
    # shellcheck disable=SC2086
    exits 0 sim $options --json
    has "is taken to be inc/deep/inner.vh"
    has "Memory files found by name: art/high.mem, data/low.mem, data/mid.mem"
    json '.unchecked | tostring | contains("assertions")' true
done
[[ -z $(find . -type l) ]] || fail "a link is left in the project"

# A board's memory is empty under IGNORE_INIT_SYNTH. A clock on an unknown port is the last doubt.
top 'wire [5:0] word;
  xpm_memory_sprom #(.MEMORY_SIZE(384), .READ_DATA_WIDTH_A(6), .READ_LATENCY_A(1), .IGNORE_INIT_SYNTH(1),
    .MEMORY_INIT_FILE("data/low.mem")) u (.clka(~clk_25m), .ena(1), .rsta(0), .addra(x[5:0]), .douta(word));
  assign red = x[5:0] ^ word;'
sed -i 's/clk_25m/clk/g' top.v
echo 'create_clock -period 100 [get_ports $jtag]' >a.sdc
refused "a.sdc:1: this clock" quick
sed -i '1s|$| // 25 MHz|' top.v
exits 0 quick
has "by a comment in top.v"
echo 'create_clock -period $p [get_ports clk]' >a.sdc
refused "a.sdc:1: this clock" quick

# A generator's empty declaration of a cell gives way to the model.
rm a.sdc
top 'wire clock; BUFG u (.I(clk_25m), .O(clock)); reg seen = 0; always @(posedge clock) seen <= 1;
  assign red = seen ? x[5:0] : 0;'
echo 'module BUFG (I, O); input I; output O; parameter P = ";"; endmodule' | tee -a top.v >cells.v
exits 0 quick
sed -i '$d' top.v
printf 'set_global_assignment -name VERILOG_FILE %s\n' cells.v >top.qsf
exits 0 quick --dut top.qsf
exits 1 quick --dut cells.v

# No source or project file is taken for the panel.
echo 'not XML' >p.xise
echo 'PROJECT_REVISION = "p"' >p.qpf
refused "this is not valid XML" panelsim sim --dut top.v p.xise
refused "needs p.qsf" panelsim sim --dut top.v p.qpf
echo 'module q; `include "gone.vh" endmodule' >q.vg
refused "includes gone.vh" panelsim sim --dut top.v q.vg --top q

# A user's own bench may set any parameter of altpll.
cells=$root/sim/design/cells
echo 'module tb; altpll #(.charge_pump_current_bits(1), .vco_post_scale(2)) u (); endmodule' >tb.sv
exits 0 verilator --lint-only --timing -Wno-fatal -y "$cells/common" -y "$cells/intel" tb.sv
