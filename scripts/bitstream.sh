#!/usr/bin/env bash
# bitstream.sh: builds PANEL's project for an iCE40 HX8K in its CT256 package. It fails unless timing
# is met on every seed, and the synthesized netlist passes the virtual panel.
set -euo pipefail
panelsim=$(CDPATH='' cd -- "${BUILD:-build}" && pwd)/panelsim
read -ra seeds <<<"${SEEDS:-1 2 3 4 5}"
read -ra options <<<"${ARGS:-}"
[[ -z ${MODE:-} ]] || options+=("--mode=$MODE")
[[ -z ${PICK:-} ]] || options+=("--pick=$PICK")

die() {
    echo "bitstream: $2" >&2
    exit "$1"
}

# With no pin file of the user's: the clock where the vendor's breakout board has it, and the two
# pins of a tile on the left edge for each pair.
stand_in_pins() {
    local port pin=0
    local pins=(N4 R1 M5 P2 M4 P1 N3 L5 M3 M6 N2 L7 M2 K5 L3 L6 M1 K4 L1 L4 K3 K1 J1 J2 H2 J4 G2 H4 F1 H6 F2 H3 F3 G3)
    local slow=(B5 B4 A2 A1)
    pins=(J3 "${slow[@]}" "${pins[@]}")
    sed -n 's/^#set_io \(.*\) PIN$/\1/p' "$1" | while read -r port; do echo "set_io $port ${pins[pin++]}"; done
}

# As an editor may have saved it: in UTF-16, with a byte-order mark, or with CRLF. nextpnr takes neither
# UTF-16 nor a mark, and panelsim never reads this file. Only comments can be outside ASCII, so any other
# encoding may pass for Latin-1, in which every byte is valid.
users_pins() {
    local encoding=LATIN1
    case $(od -An -N2 -tx1 <"$1" | tr -d ' \n') in fffe | feff) encoding=UTF-16 ;; esac
    iconv -f $encoding -t UTF-8 <"$1" | LC_ALL=C sed $'1s/^\xc3\xaf\xc2\xbb\xc2\xbf//; s/\r$//; /^set_frequency/d'
}

# Each clock at the faster of its real rate and the panel's own.
frequencies() {
    awk -v ppm="$(jq .offset_ppm "$dir/board.json")" '$1 == "set_frequency" {
        printf "%s %s %.3f\n", $1, $2, ($2 ~ /^(pix|fast)_clk$/ && ppm < 0 ? $3 / (1 + ppm / 1e6) : $3) }' "$1"
}

# Yosys's models of LUTs, carries and flip-flops; the rest of that file takes long to read.
logic_cells() {
    awk '/^module/ { skip = $2 !~ /^SB_(LUT4|CARRY|DFF)/ } !skip && !/^\(\*/; /^endmodule/ { skip = 0 }' \
        "$(dirname "$(realpath "$(command -v yosys)")")/../share/yosys/ice40/cells_sim.v"
}

route() {
    nextpnr-ice40 --hx8k --package ct256 --json top.json --pcf build.pcf --asc "seed$1.asc" --seed "$1" \
        >"seed$1.log" 2>&1
}

# speeds SEED: the routed Fmax of each clock, and its goal.
speeds() {
    sed -n "/Routing complete/,\$s/.*Max frequency for clock *'\([a-z_0-9]*\)[^']*': \([0-9.]*\) MHz (.* at \([0-9.]*\) MHz)/\1 \2 (\3)/p" \
        "seed$1.log" | sort | paste -sd, - | sed 's/,/, /g'
}

# crossing_fits SEED: nextpnr reports the delay between two clocks, but sets it no limit.
crossing_fits() {
    awk '$1 == "set_frequency" && $2 == "fast_clk" { limit = 2000 / $3 }
         /Max delay posedge pix_clk.*-> posedge fast_clk/ { delay = $(NF - 1) }
         END { exit limit && !(delay && delay <= limit) }' build.pcf "seed$1.log"
}

# The rule of sim/support/outputs.h, for what the other tools write: an earlier build's files are removed
# if they are as recorded, and any other file in the way is saved.
clear_products() {
    local sum size name n
    [[ ! -f $record ]] || while read -r sum size name; do
        [[ $name == *..* || ! -f $dir/$name || $(cksum <"$dir/$name") != "$sum $size" ]] ||
            [[ $dir/$name -ef ${PINS:-} ]] || rm -- "$dir/$name"
    done <"$record"
    for name in "${products[@]}"; do
        [[ -e $dir/$name || -L $dir/$name ]] || continue
        for ((n = 1; ; n++)); do [[ -e $dir/$name.old$n || -L $dir/$name.old$n ]] || break; done
        mv -- "$dir/$name" "$dir/$name.old$n"
        echo "Saved the earlier file as $dir/$name.old$n"
    done
}

record_products() {
    local name
    for name in "${products[@]}"; do
        [[ ! -f $dir/$name ]] || echo "$(cksum <"$dir/$name") $name"
    done >"$record"
}

# Writes the project, and prints its blank pin file. If PINS is the project's own pin file, filled
# in, that keeps its place.
write_project() (
    if [[ $dir/pins.pcf -ef ${PINS:-} ]]; then
        mv -- "$dir/pins.pcf" "$dir/pins.pcf.$$"
        trap 'mv -f -- "$dir/pins.pcf.$$" "$dir/pins.pcf"' EXIT
    fi
    "$panelsim" board --family ice40 "--clock=${CLOCK:-12MHz}" "--out=$dir" ${options[@]+"${options[@]}"} --json \
        -- "$PANEL" >"$dir/board.json"
    cat "$dir/pins.pcf"
)

[[ -n ${PANEL:-} ]] || die 2 "it needs PANEL=NAME; '$panelsim list' names the built-in ones"
dir=${OUT:-${BUILD:-build}/bitstream}
mkdir -p -- "$dir"
dir=$(CDPATH='' cd -- "$dir" && pwd)
record=$dir/.bitstream-written
products=(top.bin board.json blank.pcf build.pcf logic_cells.v top.json yosys.log netlist.v netlist/report.{json,html})
for seed in "${seeds[@]}"; do products+=("seed$seed".{asc,log}); done
for name in "${products[@]}"; do
    [[ ! $dir/$name -ef ${PINS:-} ]] || die 2 "the build writes $PINS; give your pin file another name"
done
clear_products
trap record_products EXIT

[[ -z ${PINS:-} || -r $PINS ]] || die 2 "cannot read the pin file $PINS"
[[ -z ${PINS:-} ]] || users_pins "$PINS" >"$dir/build.pcf"
write_project >"$dir/blank.pcf"
jq -r '.saved[] | "Saved the earlier file as \(.)"' "$dir/board.json"
{
    [[ -n ${PINS:-} ]] || stand_in_pins "$dir/blank.pcf"
    echo
    frequencies "$dir/blank.pcf"
} >>"$dir/build.pcf"

(
    cd "$dir"
    # The netlist for simulation has Yosys's models of the logic cells folded in, and keeps the PLL
    # and the pads for panelsim's.
    logic_cells >logic_cells.v
    yosys -q -l yosys.log -p "read_verilog -sv -Irtl $(grep '\.sv$' files.f | xargs)
        synth_ice40 -top top -json top.json; splitnets; rename -hide w:* x:* %d
        techmap -autoproc -D NO_ICE40_DEFAULT_ASSIGNMENTS -map logic_cells.v
        setundef -zero -init; opt_expr; opt_clean -purge; write_verilog -noattr netlist.v" ||
        die 1 "Yosys fails: see $dir/yosys.log"
    echo "Fmax after routing, and the goal, in MHz:"
    for seed in "${seeds[@]}"; do
        status=0
        route "$seed" || status=$?
        echo "  seed $seed: $(speeds "$seed")"
        ((status == 0)) || die 1 "seed $seed: $(grep -m 1 ERROR "seed$seed.log"); see $dir/seed$seed.log"
        crossing_fits "$seed" || die 1 "seed $seed: the words take over two fast clocks to reach the gearbox"
        while read -r _ clock _; do
            [[ $clock != pix_clk && $clock != fast_clk ]] || speeds "$seed" | grep -q "$clock" ||
                die 1 "seed $seed: $clock was not timed; see $dir/seed$seed.log"
        done < <(grep '^set_frequency' build.pcf)
    done
    sed -n 's/^Info:[[:space:]]*ICESTORM_LC: *\([0-9]*\)\/ *\([0-9]*\).*/Logic cells: \1 of \2/p' "seed${seeds[0]}.log"
)

echo "The synthesized netlist on the virtual panel:"
"$panelsim" sim --pattern testcard "--out=$dir/netlist" ${options[@]+"${options[@]}"} --dut "$dir/netlist.v" \
    "--clock=$(awk '$1 == "set_frequency" { print $2 "=" $3 "MHz"; exit }' "$dir/blank.pcf")" -- "$PANEL"
icepack "$dir/seed${seeds[0]}.asc" "$dir/top.bin"
echo "Wrote $dir/top.bin${PINS:+ for the pins of $PINS}."
[[ -n ${PINS:-} ]] || echo "Its pins are stand-ins: give PINS=FILE before you load it into a board."
