#!/usr/bin/env bash
# Designs that fail, hang or stop; delays, the cache, driven inputs, waves, and the live window.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/tops.sh"
plain=(--link parallel --bpc 6 --dut project/plain/top.sv --clock clk=40MHz)
delays=(--link lvds --mapping jeida-18 --dut project/plain/delays.sv)

for simulator in --simulator={verilator,icarus}; do
    runs 0 "${plain[@]}" "$simulator"
    for fault in "1 the FIFO ran dry at 12000" "2 no way on" "3 top.sv:18: "; do
        runs 1 "${plain[@]}" "$simulator" --drive "fault=${fault%% *}"
        errors design-error
        has "${fault#* }"
    done
    runs 1 "${plain[@]}" "$simulator" --drive fault=4@100us --hang-limit 1s
    has design-hung
done
runs 1 "${plain[@]}" --drive fault=5 --timeout 1ms
json '.frames | length' 1
runs 1 "${plain[@]}" --drive fault=6
json '.frames | length' 2
has video-lost
runs 1 "${plain[@]}" --drive fault=7
has "The design ended the simulation"
runs 1 "${plain[@]}" --drive fault=8
has no-frame
runs 0 "${plain[@]}" --drive fault=8 --timeout 1s
runs 1 "${plain[@]}" --drive 'pad[0]=0'
runs 0 "${plain[@]}" --drive 'pad[0]=0' --drive pad=z@1us
json '.unchecked | index("drives")' null
runs 0 "${plain[@]}" --drive 'pad[0]=0@40ms'
json .unchecked_how.drives "The frames were over before the --drive at 40 ms; raise --frames."
runs 0 "${plain[@]:0:6}"
has board-clock-guessed

# A design that hangs is stopped by a signal, and nothing stays behind.
panelsim sim "$small" "${plain[@]}" --drive fault=4@100us --out stopped &
sleep 1
kill -TERM $!
status=0
wait $! || status=$?
[[ $status -gt 1 && -z $(ls tmp) && ! -e stopped/report.json ]] || fail "the run was not stopped cleanly"

# The cache goes by content: not by time or place, but by every include.
cp -r project moved
runs 0 "${plain[@]/project/moved}"
json .design.cached true
sed -i 's/V_TOTAL 32/V_TOTAL 33/' moved/lib/mode.vh
runs 1 "${plain[@]/project/moved}"
json .timing.vtotal 33

runs 0 "${delays[@]}"
json .design.simulator Verilator
runs 1 "${delays[@]}" --drive dead_lane=1
json '[.signals.clk, (.frames | length), .findings[0].code]' '["lvds[3]",0,"lvds-clock-word"]'
# The receiver counts these frames only at the end, and none is missing.
runs 1 "${delays[@]}" --drive dead_lane=1 --signal clk=clk_40m
json '.frames | length' 2
errors lvds-clock-word
runs 0 "${delays[@]}" --define DEASSIGN --waves full
json .design.simulator Icarus
has other-simulator
exits 0 panelsim check run/dut.vcd --panel "$small" --mapping jeida-18 --image picture.ppm --frames 2
exits 2 env -u DISPLAY -u WAYLAND_DISPLAY make -s -C "$root" waves BUILD="$BUILD" PANEL="$small" \
    DUT="$work/project/plain/delays.sv" OUT="$work/viewed" ARGS="--mapping jeida-18 --simulator icarus"
has "there is no display for GTKWave" err
has "pnl_board.delays.lvds[3:0]" viewed/waves.gtkw
[[ -s viewed/dut.vcd ]] || fail "there are no waves to view"

refused "lost.mem, which is not in its project" panelsim sim "$small" "${plain[@]}" --simulator icarus --param SHADES=lost.mem
refused "has no parameter 'DEPTH'; it has SHADES" panelsim sim "$small" "${plain[@]}" --param DEPTH=1
refused "'16' is no value of 4 bits" panelsim sim "$small" "${plain[@]}" --drive fault=16
refused "no input 'de'; it has clk, fault, pad" panelsim sim "$small" "${plain[@]}" --drive de=1
refused "fault[4] is not within fault[3:0]" panelsim sim "$small" "${plain[@]}" --drive 'fault[4]=1'
refused "needs the package ghdl" env PATH="$BUILD" panelsim sim "$small" --dut project/vhdl/top.vhd
refused "--key needs --live" panelsim sim "$small" "${plain[@]}" --key 'a=pad[0]'
refused "--live: " env -u DISPLAY -u WAYLAND_DISPLAY panelsim sim "$small" "${plain[@]}" --live

if grep -q "no display" err; then
    # The key takes the blue away, so the frames are of two kinds. Escape closes the window.
    cat >play.sh <<'SCRIPT'
panelsim sim "$@" &
window=$(timeout 60 xdotool search --sync --onlyvisible --name panelsim)
for _ in {1..600}; do [[ -d live ]] || sleep 0.1; done # The first frame makes the folder.
xdotool windowfocus "$window" sleep 0.5 keydown space sleep 1 keyup space key Escape
wait $!
SCRIPT
    exits 0 xvfb-run -a bash play.sh "$small" "${plain[@]}" --live --key 'space=pad[0]' --json --out live
    json '[.frames[].crc32] | unique | length > 1' true
    [[ $(echo live/frame*) == live/frame0.png ]] || fail "an endless run writes every frame"
fi
