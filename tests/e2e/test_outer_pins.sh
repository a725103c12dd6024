#!/usr/bin/env bash
# Healthy nets are not judged in place of a pin, and nets that only look like pins do not fail a run.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/roles.sh"

# fails_on ROLE SIGNAL: the run fails with that pin, and so does its replay.
fails_on() {
    exits 1 panelsim check run.vcd --panel "$mode" --json --out first
    json ".signals.$1" "$2"
    exits 1 panelsim check --config first/run.ini --out second
}

serial_inside=(dut.ck=ck "dut.ser:3=$lanes")
word=("g % 2 * 64 + r" "b % 4 * 32 + int(g / 2)" "de * 64 + vs * 32 + hs * 16 + int(b / 4)")
words=("lvds_d0:7=${word[0]}" "lvds_d1:7=${word[1]}" "lvds_d2:7=${word[2]}")

# Lanes that are named by their clock, or as a pair.
dump "vdd=n > 20" lvds_clk=0 d0=0 d1=0 d2=0
fails_on d0 tb.d0
dump "${inside[@]}" lvds_clk=ck d0=0 d1=0 d2=0
fails_on d0 tb.d0
dump lvds_clk=clk "${syncs[@]}" "${colours[@]}" data:4=0
gives 0 ""
dump "${serial_inside[@]}" txclk_p=0 txout_p:3=0
fails_on d0 "tb.txout_p[0]"
dump lvds_clk=ck "ser:3=$lanes" lvds_d:3=0
fails_on d0 "tb.lvds_d[0]"
dump dut.clk_p=ck "dut.data_p:3=$lanes" clk_p=ck "data_p:3=7 * noise()"
fails_on d0 "tb.data_p[0]"
dump "${serial_inside[@]}" lvds_clk=0
fails_on clk tb.lvds_clk

# Words.
dump pclk=clk "${words[@]/#/dut.}" lvds_w0:7=0 lvds_w1:7=0 lvds_w2:7=0
fails_on d0 tb.lvds_w0
dump pclk=clk "${words[@]/#/dut.}" lvds_d0:7=r lvds_d1:7=g lvds_d2:7=b
fails_on d0 tb.lvds_d0
dump clk=clk pclk=0 "${words[@]}"
fails_on clk tb.pclk
dump dut.pclk=clk "${words[@]/#/dut.}" "q0=noise()" "q1=noise()" "q2=noise()"
settled_by --signal d0=tb.dut.lvds_d0 --signal d1=tb.dut.lvds_d1 --signal d2=tb.dut.lvds_d2

# Pixels inside, behind idle TMDS wires, or with no clock.
dump "${inside[@]}" gpdi_dp:4=0
settled_by --signal de=tb.dut.de
dump "${inside[@]:1}" "lvds_q=noise()"
settled_by --signal de=tb.dut.de
dump tmds_p:3=0
exits 1 panelsim check run.vcd --link tmds

# Parallel pins that are too few to make a link of their own.
for pin in clk de hs vs; do
    dump "${inside[@]}" "lcd_$pin=0"
    fails_on $pin "tb.lcd_$pin"
done
gives 0 "" --signal de=dut.de
dump pclk=clk "${syncs[@]}" "${colours[@]}" lcd_de=0
settled_by --signal hs=tb.hs
dump pclk=clk "${syncs[@]}" "${colours[@]}" lcd_r:6=0 lcd_g:6=0 lcd_b:6=0
settled_by --signal hs=tb.hs
dump "${inside[@]}" lcd_clk=clk lcd_de=de lcd_hs=hs lcd_vs=0 "${colours[@]/#/lcd_}"
fails_on vs tb.lcd_vs

# Settings, and the pins of other interfaces.
dump pclk=clk "${syncs[@]}" "${colours[@]}" lvds_mode:3=0 "ddr_dqs_p=fast(4) && noise()" rgb_out:3=0
gives 0 ""
dump "${inside[@]}" eth_tx_clk=0 eth_tx_d:4=0
gives 0 ""
dump "${serial_inside[@]}" lvds_sel:3=0 lvds_clk_en=1
gives 0 ""

# The serializer's own clock, beside a vector that has the clock lane.
for clock in lvds_pclk=clk tx_inclock=clk lvds_clk_locked=1; do
    dump $clock "tx_out:4=$lanes + 8 * ck"
    gives 0 ""
done
dump tx_clk=clk "tx_out:4=$lanes + 8 * ck"
gives 1 "lvds-clock-word pins-doubtful"
has "--signal clk='tb.tx_out[3]'"
gives 0 "" --signal 'clk=tb.tx_out[3]'

# Each stated pin is read, or the run is refused.
dump lvds_clk=ck "lvds_d:3=lane(0) + 4 * lane(2)" "spare=lane(1)"
gives 0 "" --signal d1=spare
role d1 "tb.spare stated"
refused "clkb is the clock of a second link" panelsim check run.vcd --signal clkb=spare
dump pclk=clk "${syncs[@]}" "${colours[@]}" x=0
exits 0 panelsim check run.vcd --out first
refused "de and d0 are pins of different links" panelsim check --config first/run.ini --signal d0=x
refused "rgb has all three colours" panelsim check run.vcd --signal rgb=g --signal r=r

# No clock pin, and a time unit of 10 ns for a pixel of 25 ns.
dump "${syncs[@]}" "${colours[@]}"
awk '/^#/ { printf "#%d\n", int(substr($0, 2) / 4e7 + 1e-6) * 2.5 + 0.5; next } { sub("1fs", "10ns") } 1' run.vcd >coarse.vcd
exits 0 panelsim check coarse.vcd --json
json '[.timing.clock_hz, .timing.htotal]' "[40000000,52]"
exits 1 panelsim check coarse.vcd --panel "40 32 36 44 53 8 10 12 14 -hsync -vsync" --json
errors h-total

# A serial link's clock pin lies beside its lanes, whatever runs inside.
for clock in TCLK tx_c_p clkout_p; do
    dump "${serial_inside[@]}" "${inside[@]}" "dataout_p:3=$lanes" "$clock=0"
    fails_on clk "tb.$clock"
done
dump "dataout_p:3=$lanes" clkout_p=0
fails_on clk tb.clkout_p
dump "${serial_inside[@]}" "lvds:4=$lanes"
gives 1 lvds-clock-word --mapping jeida-18
dump "lvds:8=17 * ($lanes) + 8 * ck"
exits 1 panelsim check run.vcd --json
json .signals.clkb "tb.lvds[7]"
dump "${serial_inside[@]}" "tx:3=$lanes"
settled_by --signal clk=tb.dut.ck
dump "${serial_inside[@]}" J3:4=0
gives 0 pins-doubtful
has "J3 looks like a connector"

dump "two:2=ck" pclk=clk "${syncs[@]}" "${colours[@]}"
gives 0 ""

# Pairs, on a connector and with other suffixes.
dump "${serial_inside[@]}" "gp:8=16 * ($lanes + 8 * ck)" "gn:8=255 - 16 * ($lanes + 8 * ck)"
gives 0 ""
json .signals.d0 "tb.gp[4]"
dump lvds_clk_c=!ck "lvds_d_c:3=$lanes" lvds_clk_t=ck "lvds_d_t:3=$lanes"
gives 1 lvds-pair

# Idle parallel pins with less usual names.
for clock in video_clk DOTCK vo_pixclk; do
    dump clk=clk "$clock=0" "${syncs[@]}" "${colours[@]}"
    fails_on clk "tb.$clock"
done
for clock in NCLK dut.lcd_clk; do
    dump clk=clk "$clock=0" "${syncs[@]}" "${colours[@]}"
    settled_by --signal clk=tb.clk
done
dump clk=clk spi_clk=0 "${syncs[@]}" "${colours[@]}"
gives 0 ""
dump lcd_clk=clk lcd_oe=0 lcd_hs=hs lcd_vs=vs lcd_r:6=r lcd_g:6=g lcd_b:6=b
settled_by --signal de=none
dump dut.de=de dut.hs=hs dut.vs=vs dut.rgb:6=r pclk=clk "${syncs[@]}" r:6=0 g:6=0 b:6=0
fails_on g tb.g

# A supply that a design gains after its run.ini was written is judged.
dump pclk=clk "${syncs[@]}" "${colours[@]}"
gives 0 "" --out before
dump pclk=clk "${syncs[@]}" "${colours[@]}" vlcd=0
exits 1 panelsim check --config before/run.ini --out after
has power-signal-without-vdd
