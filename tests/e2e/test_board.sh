#!/usr/bin/env bash
# `board` writes projects that pass as they are, on each family, and refuses a clock that cannot work.
# With the argument `all`, it tries every kind of project.
source "$(dirname "$0")/lib.sh"
quick=$root/tests/boards/quick.ini

# judge PANEL FOLDER FAMILY OPTION...: under Icarus, which is quick to start and shows an x.
judge() {
    local cells=$root/sim/design/cells clock
    clock=$(sed -n 's/^ *input *wire *\([a-z_0-9]*\), *.. \(.*\) MHz/\1 \2/p' "$2/top.sv")
    (cd "$2" && iverilog -g2012 -I. -Irtl -Y .sv {-y,-I}"$cells"/{common,"$3"} "-DCLOCK=${clock% *}" \
        "-Pboard_tb.MHZ=${clock#* }" -s board_tb "$root/tests/boards/board_tb.sv" rtl/*.sv top.sv -o tb.vvp 2>log &&
        vvp -n tb.vvp >log) || fail "$(<"$2/log")"
    exits 0 panelsim check "$2/pins.vcd" --panel "$1" --pattern testcard --json "${@:4}"
}

while read -r family clock line; do
    read -ra options <<<"$line"
    rm -rf project
    exits 0 panelsim board "$quick" --family "$family" --clock "$clock" --out project --json "${options[@]}"
    promised=$(jq .clock_hz out)
    judge "$quick" project "$family" "${options[@]}"
    json "(.frames | length >= 2), (.timing.clock_hz / $promised - 1 | fabs < 0.0002)" $'true\ntrue'
    if grep '^panelsim:' project/log; then fail "a cell of $family is out of its range"; fi
done < <("$root/tests/boards/projects.sh" | if [[ ${1:-} == all ]]; then cat; else head -n 5; fi)

# It is the project's own PLL and RTL that `sim --dut` judges, and a user's edits are not lost.
export OBJCACHE=$root/tests/e2e/objcache.sh OBJCACHE_DIR=$work
write=(panelsim board "$quick" --mapping jeida-18 --family ice40 --clock 20MHz --out 'my board')
simulate=(panelsim sim "$quick" --mapping jeida-18 --dut 'my board/top.sv' --pattern testcard --json)
exits 0 "${write[@]}"
exits 0 "${simulate[@]}"
sed -i "s/DIVF(7'd27)/DIVF(7'd28)/" 'my board/top.sv'
sed -i 's/g\[0\], r\[5:0\]/g[0], ~r[5:0]/' 'my board/rtl/pnl_lvds_mapper.sv'
exits 1 "${simulate[@]}" --simulator icarus
json '[.findings[] | select(.severity == "error")] | length, any(.code == "clock-range")' $'2\ntrue'
echo 'set_io pwm A1' >>'my board/pins.pcf'
exits 0 "${write[@]}"
has "DIVF(7'd28)" 'my board/top.sv.old1'
has "set_io pwm A1" 'my board/pins.pcf.old1'

# A pixel clock under the PLL's range, with the data on the other edge.
sed 's/^clock = .*/clock = 9 MHz\ndata_edge = rising/' "$quick" >slow.ini
exits 0 panelsim board slow.ini --link parallel --family ice40 --clock 12MHz --out slow
judge slow.ini slow ice40 --link parallel

# The figures of the vendors' formulas: 12 x 80 / 14, 100 x 48.25 / 5 / 14 or nearer, and 27 x 9 / 3.5.
exits 0 panelsim board B121EW10 --family ice40 --clock 12MHz --out real
has "68.571 MHz, -0.48 % from the panel's 68.9 MHz"
exits 0 panelsim board B121EW10 --family xilinx7 --clock 100MHz --out real --json
json '.offset_ppm | fabs <= 415' true
refused "69.429 MHz (+0.77 %)" panelsim board B121EW10 --family gowin --clock 27MHz --out refused
read -ra clocks < <(sed 's/.*would do: //; s/,\| MHz//g' err)
for clock in "${clocks[@]}"; do
    exits 0 panelsim board B121EW10 --family gowin --clock "${clock}MHz" --out named --json
    json '.offset_ppm | fabs <= 5000' true
done
has '//IO_LOC "lvds_d_n[2]" PIN;' named/pins.cst
refused "takes 10 to 133 MHz; board clocks that would do" panelsim board B121EW10 --family ice40 --clock 1MHz --out refused
refused "pnl_edp_top" panelsim board B125XTN01.0 --family ecp5 --clock 25MHz --out refused
refused "dual link" panelsim board 1920x1080@60R --link lvds --dual --family ice40 --clock 25MHz --out refused
refused "needs --family" panelsim board B121EW10 --clock 25MHz --out refused
[[ ! -e refused ]] || fail "a refusal wrote files"

exits 0 panelsim export B121EW10 --as package
cmp out real/panel_pkg.sv
