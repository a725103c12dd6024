#!/usr/bin/env bash
# Runs panelsim and each baseline in turn, and prints ratios of median wall times, and peak memory.
# ROUNDS (default 3) sets how often; arguments pick sections: cosim waves model check pins dut scale bringup make.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD
BUILD=$(realpath "${BUILD:-build}")
rounds=${ROUNDS:-3}
scripts/build.sh -DPANELSIM_BENCH=ON panelsim_program baseline_bare baseline_vcd baseline_fst finding
PATH=$BUILD:$BUILD/tests/bench:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
missed=0

# measure NAME COMMAND: adds "seconds kilobytes" to the file NAME.times.
measure() {
    local start=${EPOCHREALTIME/[.,]/}
    /usr/bin/time -f %M -o memory bash -o pipefail -c "$2" >"$1.out" || { echo "failed: $2" >&2 && exit 1; }
    echo "$((${EPOCHREALTIME/[.,]/} - start))e-6 $(<memory)" >>"$1.times"
}

# race NAME COMMAND [NAME COMMAND]...: each in turn, $rounds times over.
race() {
    local round i
    rm -f ./*.times
    for ((round = 0; round < rounds; round++)); do
        for ((i = 1; i < $#; i += 2)); do measure "${!i}" "${*:i+1:1}"; done
    done
}

seconds() { sort -g "$1.times" | awk '{ all[NR] = $1 } END { print (all[int((NR + 1) / 2)] + all[int(NR / 2) + 1]) / 2 }'; }
megabytes() { awk '$2 > most { most = $2 } END { print most / 1024 }' "$1.times"; }
size() { stat -c %s "$1"; }

# row WHAT EXPRESSION TARGET [RUN]: the target is "<= N", ">= N", or empty for a plain figure.
row() {
    local value verdict=
    value=$(awk "BEGIN { print $2 }")
    if [[ $3 ]]; then
        verdict=$(awk "BEGIN { print ($value $3 ? \"met\" : \"MISSED\") }")
        [[ $verdict == met ]] || missed=$((missed + 1))
    fi
    printf '%-68s %8.2f %-8s %-6s' "$1" "$value" "$3" "$verdict"
    [[ -z ${4:-} ]] || printf ' %6.2f s %4.0f MB' "$(seconds "$4")" "$(megabytes "$4")"
    echo
}

# each SECTION: for both links and both patterns, with $label and $what set.
each() {
    local link pattern
    for link in LVDS:B121EW10 eDP:B125HAN02.2; do
        for pattern in bars noise; do
            label="${link%:*}, $pattern" what="${link#*:} --pattern $pattern"
            "$1"
        done
    done
}

cosim() {
    race ours "panelsim sim $what --frames 4 --waves none" bare "baseline_bare rtl $what --frames 4"
    row "$label: co-simulation, time beside bare RTL" "$(seconds ours) / $(seconds bare)" "<= 1.3" ours
    row "$label: bare RTL, million link clocks a second" "$(<bare.out) / $(seconds bare) / 1e6" "" bare
}

waves() {
    local ours="panelsim sim $what --frames 1 --waves full --out full"
    $ours >/dev/null
    gzip -dc full/waves.vcd.gz >ours.vcd
    race ours "$ours" \
        piped "baseline_vcd rtl $what -o /dev/fd/3 3>&1 >/dev/null | gzip -6 >piped.gz" \
        gzip "gzip -6 <ours.vcd >alone.gz" \
        fst "baseline_fst rtl $what -o traced.fst"
    row "$label: full waves, speed beside --trace | gzip -6" "$(seconds piped) / $(seconds ours)" ">= 10" ours
    row "$label: full waves, size beside that" "$(size full/waves.vcd.gz) / $(size piped.gz)" "<= 1.2"
    row "$label: full waves, speed beside gzip -6 alone" "$(seconds gzip) / $(seconds ours)" ">= 8"
    row "$label: full waves, speed beside --trace-fst" "$(seconds fst) / $(seconds ours)" ">= 1.5"
}

model() {
    local target=15
    [[ $label != LVDS* ]] || target=30
    race ours "baseline_bare model $what --frames 100" bare "baseline_bare rtl $what --frames 2"
    row "$label: model alone, speed beside bare RTL" \
        "$(<ours.out) / $(seconds ours) / ($(<bare.out) / $(seconds bare))" ">= $target" ours
}

check() {
    [[ $label == LVDS* ]] || return 0
    # shellcheck disable=SC2086
    panelsim sim $what --frames 1 --waves full --out full >/dev/null
    gzip -dc full/waves.vcd.gz >ours.vcd
    race ours "panelsim check ours.vcd --panel $what" convert "vcd2fst ours.vcd converted.fst"
    row "$label: check, speed beside vcd2fst" "$(seconds convert) / $(seconds ours)" ">= 2" ours
}

# The bound on memory is 64 MB and four frames of 4 bytes a pixel.
scale() {
    local small="1280x800@60R --link edp --lanes 4" short=$((64 + 4 * 4 * 1280 * 800 / 2 ** 20))
    race short "panelsim sim B121EW10 --frames 2 --waves none" long "panelsim sim B121EW10 --frames 20 --waves none"
    row "10 times the frames: time per clock" "$(seconds long) / $(seconds short) / 10" "<= 1.2" long
    row "10 times the frames: MB" "$(megabytes long)" "<= $short"

    panelsim sim B121EW10 --frames 1 --waves full --out short >/dev/null
    panelsim sim B121EW10 --frames 10 --waves full --out long >/dev/null
    race short "panelsim check short/waves.vcd.gz --panel B121EW10" \
        long "panelsim check long/waves.vcd.gz --panel B121EW10"
    rm -r short long
    row "check, a dump 10 times as long: time per clock" "$(seconds long) / $(seconds short) / 10" "<= 1.2" long
    row "check, a dump 10 times as long: MB" "$(megabytes long)" "<= $short"

    race short "panelsim sim $small --rate hbr2 --json" long "panelsim sim 3840x2160@60R ${small#* } --rate hbr2 --json"
    row "3840x2160 beside 1280x800: time per clock" \
        "$(seconds long) / $(jq .cycles long.out) / ($(seconds short) / $(jq .cycles short.out))" "<= 1.2" long
    row "3840x2160: MB" "$(megabytes long)" "<= $((64 + 4 * 4 * 3840 * 2160 / 2 ** 20))"
}

bringup() {
    local panel
    for panel in B121EW10 B125XW01 B140XW01 B125XTN01.0 B125HAN02.2; do
        rounds=1 race ours "panelsim bringup $panel"
        row "bring-up of $panel: seconds" "$(seconds ours)" "<= 20" ours
        row "bring-up of $panel: MB" "$(megabytes ours)" "<= 200"
    done
}

# Builds are left out on both sides. The simulator and the judge are two processes.
dut() {
    local ours="panelsim sim '25.175 640 656 752 800 480 490 492 525 -hsync -vsync' --link parallel --out run"
    ours+=" --dut '$root/tests/bench/plain_vga.v' --clock clk=25.175MHz"
    export PANELSIM_CACHE=$work/cache
    verilator --cc --exe --build -O3 --x-assign fast --x-initial fast --Mdir loop -o loop \
        "$root"/tests/bench/plain_{vga.v,loop.cc} >/dev/null
    bash -c "$ours" >/dev/null
    race theirs "loop/loop 200" ours "$ours --frames 200" again "$ours"
    row "--dut, 200 frames of 640x480: time beside a bare Verilator loop" "$(seconds ours) / $(seconds theirs)" "<= 1.3" ours
    row "--dut, an unchanged design: seconds for two frames" "$(seconds again)" "<= 1"
}

second_make() {
    make -C "$root" BUILD="$BUILD" sim PANEL=B121EW10 OUT="$work/first" >/dev/null
    touch stamp
    make -C "$root" BUILD="$BUILD" sim PANEL=B125HAN02.2 OUT="$work/second" >/dev/null
    row "a second make sim: files compiled" "$(find "$BUILD" -name '*.o' -newer stamp | wc -l)" "<= 0"
}

echo "$(nproc) cores, $(sed -n 's/^model name.*: //p' /proc/cpuinfo | head -n 1); medians of $rounds"
pins() {
    local kind times
    for kind in named nameless; do
        times=$(finding wide.vcd $kind)
        row "5,000 signals, $kind pins: CPU time of finding beside reading" "${times/ //}" "<= 2"
    done
}

(($#)) || set -- cosim waves model check pins dut scale bringup make
for section; do
    case $section in
    cosim | waves | model | check) each "$section" ;;
    pins | dut | scale | bringup) "$section" ;;
    make) second_make ;;
    *) echo "unknown section '$section'" >&2 && exit 2 ;;
    esac
done
echo "$missed targets missed"
