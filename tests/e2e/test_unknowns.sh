#!/usr/bin/env bash
# Under Icarus, no output of the tops, the control block or the blocks around them is x or z after
# reset, through a panel's whole life. A lost reset in each is seen.
source "$(dirname "$0")/lib.sh"
cp -r "$root/rtl" rtl
benches=$root/tests/icarus
mapfile -t rtl < <(sed -n 's,^.*\.sv$,rtl/&,p' rtl/files.f)

# package MODELINE OPTION...: with every step of the power sequence cut to 20 us.
package() {
    panelsim export "$@" --as package 2>err | sed -E "s,32'd[0-9]+(.*// (up|down)[0-9]),32'd160\\1," >panel_pkg.sv
}

# live STATUS: runs $bench, and watches the instances in $watched.
live() {
    "$benches/watch.sh" "$bench" "${watched[@]}" >watch.sv
    exits 0 iverilog -g2012 -I. "-I$benches" -Irtl/edp -Irtl/auxch -s "$bench" -s watch "${parameters[@]}" -o bench \
        "${rtl[@]}" "$benches"/{aux_panel,ddc_panel,"$bench"}.sv watch.sv
    exits "$1" vvp -n bench +dpcd=dpcd.hex
}

# lost FILE SOUND BROKEN OUTPUT...
lost() {
    local text output
    text=$(<"rtl/$1")
    [[ $text == *"$2"* ]] || fail "the fault cannot be planted: $1 has no $2"
    echo "${text/"$2"/"$3"}" >"rtl/$1"
    live 1
    for output in "${@:4}"; do has "$output is x or z"; done
    echo "$text" >"rtl/$1"
}

bench=control_tb parameters=(-Pcontrol_tb.WHOLE=1)
watched=(u_control=rtl/power/control.sv g_whole.u_tx=rtl/edp/edp_tx.sv g_whole.u_manager=rtl/auxch/link_manager.sv
    g_whole.u_trainer=rtl/auxch/trainer.sv)
echo "@0 11 0A 82 41 00 00 01 C0 02 00 00 00 0F 0B 00" >dpcd.hex
live 0
has "led 1 rate 1 failure 0 frames 2"
has "beside it: video 1, trained link 1"
has "vdd 0"
lost auxch/trainer_core.sv "swing_o    <= '0;" "" u_control.swing_o u_manager.swing_o u_trainer.swing_o

# An eDP 1.4 panel with a rate table, TPS4, self refresh and a backlight over AUX.
bench=edp_top_tb parameters=() watched=(u_top=rtl/top/edp_top.sv)
package "40 15 19 23 32 3 4 5 6" --link edp --lanes 2 --rate rbr --bpc 8 --mvid measured
echo "@0 14 00 C4 C1 00 00 01 C0 02 00 00 00 00 0B 00 @10 A4 1F 30 2A @70 01 @700 04 85 26 @724 08 08 10" >dpcd.hex
live 0
for step in "AUX 80 01 15" "AUX 80 01 02 02 07" "AUX 80 07 20 00 01" "AUX 90 02 00" "asleep: led 1" \
    "led 1 failure 0 overflow 0 underflow 0" "vdd 0"; do has "$step"; done
lost top/edp_top.sv ".link_rst_i(link_rst)" ".link_rst_i(1'b0)" u_top.code_o
# This one shows only once there is video.
lost video/pattern.sv "frame_q   <= '0;" "" u_top.rgb_o

bench=lvds_top_tb
watched=(u_top=rtl/top/lvds_top.sv u_stream=rtl/axis/axis_video.sv u_retimer=rtl/lvds/retimer.sv
    u_gearbox=rtl/lvds/gearbox.sv)
package "40 32 40 48 64 8 10 12 14" --link lvds --dual --mapping vesa-24
live 0
has "led 1 stream 1 gearbox 1"
has "vdd 0"
lost top/lvds_top.sv "!pix_rst_o && (started_q" "(started_q" u_top.clock_word_o
lost axis/axis_video.sv "locked_o    <= '0;" "" u_stream.locked_o
lost lvds/retimer.sv "waiting ? '0 : out_q" "out_q" u_retimer.words_o
lost lvds/gearbox.sv "!rst_i && !odd_q" "!odd_q" u_gearbox.first_o
