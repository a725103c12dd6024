#!/usr/bin/env bash
# bitstream.sh: builds PANEL's project for an iCE40 HX8K in its CT256 package. It fails unless timing
# is met on every seed, and the synthesized netlist passes the virtual panel.
set -euo pipefail
panelsim=$(realpath "${BUILD:-build}")/panelsim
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
    local ports pin=0
    local pins=(N4 R1 M5 P2 M4 P1 N3 L5 M3 M6 N2 L7 M2 K5 L3 L6 M1 K4 L1 L4 K3 K1 J1 J2 H2 J4 G2 H4 F1 H6 F2 H3 F3 G3)
    local slow=(B5 B4 A2 A1)
    mapfile -t ports < <(sed -n 's/^#set_io \(.*\) PIN$/\1/p' "$1")
    pins=(J3 "${slow[@]}" "${pins[@]}")
    for port in "${ports[@]}"; do echo "set_io $port ${pins[pin++]}"; done
}

# As an editor may have saved it: in UTF-16, with a byte-order mark, or with CRLF.
users_pins() {
    local encoding=LATIN1
    [[ $(head -c 2 -- "$1" | od -An -tx1) != @(" ff fe"|" fe ff") ]] || encoding=UTF-16
    iconv -f $encoding -t UTF-8 <"$1" | sed '1s/^\xc3\xaf\xc2\xbb\xc2\xbf//; s/\r$//; /^set_frequency/d'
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
        "seed$1.log" | sort | paste -sd, | sed 's/,/, /g'
}

# crossing_fits SEED: nextpnr reports the delay between two clocks, but sets it no limit.
crossing_fits() {
    awk '$1 == "set_frequency" && $2 == "fast_clk" { limit = 2000 / $3 }
         /Max delay posedge pix_clk.*-> posedge fast_clk/ { delay = $(NF - 1) }
         END { exit limit && !(delay && delay <= limit) }' build.pcf "seed$1.log"
}

[[ -n ${PANEL:-} ]] || die 2 "it needs PANEL=NAME; '$panelsim list' names the built-in ones"
[[ -z ${PINS:-} || -r $PINS ]] || die 2 "cannot read the pin file $PINS"
dir=${OUT:-${BUILD:-build}/bitstream}
mkdir -p -- "$dir"
dir=$(realpath -- "$dir")
rm -f "$dir/top.bin"
"$panelsim" board --family ice40 "--clock=${CLOCK:-12MHz}" "--out=$dir" "${options[@]}" --json -- "$PANEL" \
    >"$dir/board.json"
{
    if [[ -n ${PINS:-} ]]; then users_pins "$PINS"; else stand_in_pins "$dir/pins.pcf"; fi
    echo
    frequencies "$dir/pins.pcf"
} >"$dir/build.pcf"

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
            [[ $clock != @(pix|fast)_clk ]] || speeds "$seed" | grep -q "$clock" ||
                die 1 "seed $seed: $clock was not timed; see $dir/seed$seed.log"
        done < <(grep '^set_frequency' build.pcf)
    done
    sed -n 's/^Info:[[:space:]]*ICESTORM_LC: *\([0-9]*\)\/ *\([0-9]*\).*/Logic cells: \1 of \2/p' "seed${seeds[0]}.log"
)

echo "The synthesized netlist on the virtual panel:"
"$panelsim" sim --pattern testcard "--out=$dir/netlist" "${options[@]}" --dut "$dir/netlist.v" \
    "--clock=$(awk '$1 == "set_frequency" { print $2 "=" $3 "MHz"; exit }' "$dir/pins.pcf")" -- "$PANEL"
icepack "$dir/seed${seeds[0]}.asc" "$dir/top.bin"
echo "Wrote $dir/top.bin${PINS:+ for the pins of $PINS}."
[[ -n ${PINS:-} ]] || echo "Its pins are stand-ins: give PINS=FILE before you load it into a board."
