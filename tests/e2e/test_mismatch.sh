#!/usr/bin/env bash
# The program built from RTL with planted faults (see CMakeLists.txt) must notice them.
source "$(dirname "$0")/lib.sh"

faulty=$BUILD/tests/panelsim_faulty
exits 0 "$faulty" sim "$small" --pattern bars
exits 1 "$faulty" sim "$small" --pattern grey-ramp --waves none --out run --json
json '[.verdict, .mismatches, .findings[0].code]' '["fail",1,"model-mismatch"]'
has "(frame 0, line 5, pixel 37): signal b is 0x24 in the RTL and 0x25 in the model"
at=$(jq '.findings[0].time_ps' out)
gzip -dc run/waves.vcd.gz >waves.vcd
has "#$at" waves.vcd
has "module model" waves.vcd
has " $at -1" run/waves.gtkw

# A register without reset starts at a random value.
exits 1 "$faulty" sim "$small" --link edp
has "signal edp_lane0"

# Outputs are watched on every edge: that of the other clock, and the falling one.
exits 1 "$faulty" sim "$small" --mapping vesa-30 --pattern bars
has "signal request is 0x1 in the RTL and 0x0 in the model"
exits 1 "$faulty" sim "$small" --link edp --bpc 10
has "signal underflow is 0x1 in the RTL and 0x0 in the model"

# The regression names the case, the side, the frame and the line; blessing refuses.
cp -r "$root/vectors" vectors
only=(--only B121EW10/edid.grey-ramp)
exits 1 "$faulty" regress "${only[@]}"
has "Model: matches the vector. RTL: the pixel stream first differs in frame 0, line 5"
exits 1 "$faulty" regress "${only[@]}" --bless
has Refused
diff -r "$root/vectors" vectors
