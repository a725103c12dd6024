#!/usr/bin/env bash
# Both formats hold the same waves, by the word of gzip and of GTKWave's fst2vcd.
source "$(dirname "$0")/lib.sh"

# Reads a VCD. Prints its variables, and then each change as "TIME PATH VALUE", in a fixed order.
changes() {
    awk '
        function put(code, value, count, paths, i) {
            value = tolower(value)
            sub(/^0+/, "0", value)
            sub(/^01/, "1", value)
            sub(/^x+/, "x", value)
            sub(/^z+/, "z", value)
            count = split(names[code], paths, " ")
            for (i = 1; i <= count; i++) print time, paths[i], value
        }
        BEGIN { time = 0 }
        $1 == "$scope" { scopes[++depth] = scopes[depth - 1] $3 "." }
        $1 == "$upscope" { depth-- }
        $1 == "$var" {
            path = scopes[depth] $5 ($6 == "$end" ? "" : $6)
            names[$4] = names[$4] " " path
            print -1, path, $2, $2 == "real" ? "" : $3
        }
        $1 == "$enddefinitions" { defined = 1 }
        !defined || /^\$/ || !NF { next }
        /^#/ { time = substr($1, 2); print time; next }
        /^b/ { put($2, substr($1, 2)); next }
        /^r/ { put($2, sprintf("r%.12g", substr($1, 2))); next }
        { put(substr($1, 2), substr($1, 1, 1)) }' | LC_ALL=C sort -s -k1,1n -k2,2
}

# same_waves VCD FST: leaves their changes in the file `seen`.
same_waves() {
    gzip -dcf "$1" | changes >seen
    (($(wc -l <seen) > 1000)) || fail "$1 is nearly empty"
    fst2vcd "$2" | changes | cmp - seen || fail "$2 is not $1"
}

# both STATUS COMMAND...
both() {
    exits "$@" --out vcd
    exits "$@" --out fst --waves-format fst
    has " waves.fst "
    json .waves waves.fst fst/report.json
    json .waves waves.vcd.gz vcd/report.json
    has waves.fst fst/report.html
    has "[dumpfile] \"$(realpath fst)/waves.fst\"" fst/waves.gtkw
    same_waves vcd/waves.vcd.gz fst/waves.fst
}

tiny="40 32 36 40 48 6 7 8 10 -hsync +vsync"
both 0 panelsim sim "$tiny" --link lvds --mapping vesa-30 --dual --pattern noise --waves full --spread 1%
exits 0 panelsim check fst/waves.fst --panel "$tiny" --link lvds --mapping vesa-30 --dual --pattern noise
both 0 panelsim sim "$small" --lanes 4 --pattern noise
has " decoded.role3[3:0] " seen
both 0 panelsim sim "$small" --link parallel --waves 100us:200us
both 1 "$BUILD/tests/panelsim_faulty" sim "$small" --link lvds --pattern grey-ramp
has " model.lvds_clk " seen
# shellcheck disable=SC2016
miniature B121EW10 "0.2 MHz" | sed -E 's/^name *=.*//; s/^\[panel\]/&\nname = a $end "b"/' >panel.ini
both 0 panelsim bringup panel.ini
has " panel.vdd r3.3" seen
has " rtl.lvds_d[2:0] x" seen
has 'a _end "b"' <(fst2vcd --extensions fst/waves.fst)
for waves in vcd/waves.vcd.gz fst/waves.fst; do
    exits 0 panelsim check $waves --panel panel.ini --json
    jq -c '[.timing, .frames, .intervals, .findings]' out
done | uniq | wc -l | grep -qx 1 || fail "check tells the formats apart"

# A run leaves only its own waves, and `waves` opens those. Another tool's FST stays.
mkdir bin
printf '#!/bin/sh\nls "$@"\n' >bin/gtkwave
chmod +x bin/gtkwave
holds() { [[ $(find run -type f -regex '.*\(vcd\|gz\|fst\|tmp\|hier\)' -printf '%f') == "$1" ]] || fail "$(ls -A run)"; }
opens() { exits 0 env DISPLAY=stand-in PATH="$work/bin:$PATH" panelsim waves "$small" --out run "${@:2}" && has "run/$1"; }
exits 0 panelsim sim "$small" --out run
exits 0 make -s -C "$root" sim BUILD="$BUILD" PANEL="$small" OUT="$work/run" WAVES_FORMAT=fst
holds waves.fst
opens waves.fst
opens waves.fst --waves-format fst
[[ $(<out) != *PASS* ]] || fail "it simulated again"
opens waves.vcd.gz --waves-format vcd
holds waves.vcd.gz
opens waves.fst --waves-format fst
holds waves.fst
# Waves that are on no record stay, and are not taken for the last run's.
echo older >run/waves.vcd.gz
opens waves.fst
opens waves.vcd.gz --waves-format vcd
has PASS
rm run/waves.vcd.gz.old1
opens waves.fst --waves-format fst

rm run/report.*
cp -r run before
refused "cannot write run/waves.fst: File too large" \
    bash -c 'ulimit -f 200; panelsim sim B121EW10 --pattern noise --waves full --waves-format fst --out run'
diff -r before run
refused "cannot write panel.ini/run/waves.fst" panelsim sim "$small" --waves-format fst --out panel.ini/run
refused "vcd" panelsim sim "$small" --waves-format lxt

exits 0 panelsim sim "$small" --waves none --out run
holds ""
gzip -dc vcd/waves.vcd.gz | sed 1d | vcd2fst - run/waves.fst >/dev/null
exits 0 panelsim sim "$small" --waves none --out run
holds waves.fst
rm -r run

# A user's design. How far the simulator runs past the verdict varies, so the start is compared.
cat >top.v <<'VERILOG'
module top (input wire clk, output wire de, hsync, vsync, output wire [5:0] red, green, blue);
  reg [7:0] x = 0, y = 0;
  reg [69:0] wide;
  real level = 0;
  wire [3:0] floating = x[0] ? 4'bz01x : 4'd2;
  always @(posedge clk) begin
    x <= x == 47 ? 0 : x + 1;
    if (x == 47) y <= y == 9 ? 0 : y + 1;
    wide <= {wide[61:0], x};
    level <= level + 0.25;
  end
  assign {de, hsync, vsync} = {x < 32 && y < 6, !(x >= 36 && x < 40), y == 7};
  assign {red, green, blue} = {x[5:0], y[5:0], 6'd0};
endmodule
VERILOG
dut=(panelsim sim "$tiny" --link parallel --bpc 6 --pattern none --dut top.v --clock clk=40MHz --simulator icarus --out run)
early() { awk '/^#/ && substr($1, 2) + 0 > 20000000 { late = 1 } !late' | changes | grep -v '\.pnl_\(end\|waves\)'; }
exits 0 "${dut[@]}" --waves full
early <run/dut.vcd >seen
has "floating[3:0] z01x" seen
exits 0 "${dut[@]}" --waves-format fst
holds waves.fst
json .waves waves.fst run/report.json
fst2vcd run/waves.fst | early | cmp - seen
exits 0 "${dut[@]}" --waves window
holds dut.vcd
