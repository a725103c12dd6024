#!/usr/bin/env bash
# `sim --dut` and `make sim DUT=`: any latency, eDP, odd file names, and designs that do not work.
source "$(dirname "$0")/lib.sh"
export TMPDIR=$work/tmp
mkdir tmp

# The example behind a delay of more than a frame, in a file whose name is shell and make syntax.
# shellcheck disable=SC2016
odd='a b/$(shell touch made) `touch made`; "it'\''s".sv'
mkdir "a b"
cp "$root/examples/dut/my_tx.sv" "a b"
cat >"$odd" <<'VERILOG'
// This module is late.
module late (input logic pix_clk_i, bit_clk_i, rst_i, de_i, hs_i, vs_i, input logic [29:0] rgb_i,
             output logic lvds_clk_o, output logic [2:0] lvds_d_o);
  logic [32:0] memory[10007], late_q;
  int at;
  initial foreach (memory[i]) memory[i] = 33'h080000000;
  initial $display("hello from the design");
  always @(posedge pix_clk_i) begin
    at <= rst_i || at == 10006 ? 0 : at + 1;
    memory[at] <= {de_i, hs_i, vs_i, rgb_i};
    late_q <= rst_i ? 33'h080000000 : memory[at];
  end
  my_tx u_tx (.de_i(late_q[32]), .hs_i(late_q[31]), .vs_i(late_q[30]), .rgb_i(late_q[29:0]), .*);
endmodule
VERILOG
exits 0 panelsim sim "$small" --mapping jeida-18 --pattern moving --waves none --json
ours=$(jq -c .frames out)
exits 0 make -C "$root" --no-print-directory sim BUILD="$BUILD" PANEL="$small" DUT="$work/$odd" \
    PATTERN=moving OUT="$work/late" WAVES=full ARGS="--mapping jeida-18 --json"
json .frames "$ours"
has "hello from the design" err
json .design.simulator Verilator
[[ -z $(find . "$root" -maxdepth 3 -name made) ]] || fail "a file name was run"
exits 0 panelsim check late/dut.vcd --panel "$small" --pattern moving --frames 2 --json \
    --signal=clk=pnl_dut_bench.lvds_clk_o --signal=d{0=pnl_dut_bench.lvds_d_o[0],1=pnl_dut_bench.lvds_d_o[1],2=pnl_dut_bench.lvds_d_o[2]}
json .frames "$ours"

exits 1 panelsim sim "$small" --mapping jeida-18 --dut "$odd" --timeout 500us --json
json '[.findings[] | select(.severity == "error").code]' '["timeout"]'

# Our own transmitters have the documented ports, and take an image through the pixel port.
random_ppm 160 24 >picture.ppm
exits 0 panelsim sim "$small" --lanes 2 --bpc 8 --image picture.ppm --dut "$root/rtl/edp/edp_tx.sv" --out edp
same_picture picture.ppm edp/frame1.png 8
exits 0 panelsim sim "$small" --lanes 4 --stream edp --ppm 300 --mvid measured --dut "$root/rtl/edp/edp_tx.sv"
exits 0 panelsim sim "$small" --mapping vesa-30 --dual --pattern noise --dut "$root/rtl/lvds/lvds_tx.sv"
exits 0 panelsim sim "$small" --link parallel --dut "$root/rtl/lvds/lvds_tx.sv"

echo 'module bad (input logic no_such_port); endmodule' >bad.sv
exits 2 panelsim sim "$small" --dut bad.sv
has "has no outputs, only no_such_port" err
echo 'module typo (input logic pix_clk_i, de_i, output logic lvds_clock_o); endmodule' >typo.sv
refused "the bench has no port lvds_clock_o" panelsim sim "$small" --dut typo.sv
echo '// module none' >empty.sv
refused "empty.sv has no module" panelsim sim "$small" --dut empty.sv
refused missing.sv panelsim sim "$small" --dut missing.sv
refused "only with --dut" panelsim sim "$small" --timeout 1ms
refused "needs the packages verilator" env PATH="$BUILD" panelsim sim "$small" --dut "$odd"
[[ -z $(ls tmp) ]] || fail "a build folder was left"
