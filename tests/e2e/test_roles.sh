#!/usr/bin/env bash
# A name claims its role, dead or alive, and a reading that needs an excuse warns.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/roles.sh"

# The clock pin.
dump clk=clk pclk=clk "${syncs[@]}" "${colours[@]}"
gives 0 "" --signal de=de
role clk "tb.pclk name"
role de "tb.de stated"
dump clk=clk "${syncs[@]}" "${colours[@]}"
gives 0 ""
role clk "tb.clk behaviour"
for pin in pclk dclk lcd_clk clk_out pclk_o; do
    dump clk=clk "$pin=0" "${syncs[@]}" "${colours[@]}"
    gives 1 pin-dead
done
dump pixel_clk=clk pclk=1 "${syncs[@]}" "${colours[@]}"
gives 1 pin-dead
for times in 2 0.5 1.3; do
    dump clk=clk "pclk=fast($times)" "${syncs[@]}" "${colours[@]}"
    exits 1 panelsim check run.vcd --panel "$mode" --json
    role clk "tb.pclk name"
done
dump clk=clk pclk=0 psel=0 "${syncs[@]}" "${colours[@]}"
gives 0 ""
dump pclk=clk clk_out=0 "${syncs[@]}" "${colours[@]}"
settled_by --signal clk=tb.pclk
dump "clk=fast(2)" "${syncs[@]}" "${colours[@]}"
settled_by --clocks-per-pixel 2
dump "pclk=fast(7)" "ce=t>=4" "${syncs[@]}" "${colours[@]}"
gives 0 pins-doubtful
has "ce=~tb.ce"
gives 0 "" --signal 'ce=~tb.ce'

# A dead control pin, beside a net that behaves like it.
dump pclk=clk lcd_de=0 active=de hs=hs vs=vs "${colours[@]}"
exits 1 panelsim check run.vcd --panel "$mode" --json
role de "tb.lcd_de name"
for other in n1 hsync_reg; do
    dump pclk=clk hsync=1 "$other=hs" vsync=vs "${colours[@]}"
    gives 1 pin-dead
    role hs "tb.hsync name"
done

# DE among unnamed colour bits. The picture is white, and DE a pixel short.
short="(de && x < 31)"
for bus in "de * 4095 * 8 + $short * 4 + hs * 2 + vs" "$short * 16384 + de * 4095 * 4 + hs * 2 + vs"; do
    dump pclk=clk "gpio:15=$bus"
    gives 1 h-active
done
dump pclk=clk "gpio:15=(de * 1024 + (b % 32) * 32 + r % 32) * 8 + de * 4 + hs * 2 + vs"
gives 0 pins-doubtful
has "may be a colour bit"
dump pclk=clk "J1=de && y < 6" "J2=de && x % 8 > 3" "J3=de && x % 4 > 1" J7=vs J8=hs
settled_by --signal de=none
dump pclk=clk "gpio:15=(r * 64 + b) * 8 + hs * 2 + vs"
gives 0 pins-doubtful --signal 'rgb=gpio[14:3]'
has "--signal de='tb.gpio[2]'"

# No colours, and no DE for a panel that needs one.
dump pclk=clk "${syncs[@]}"
settled_by --signal rgb=none
dump pclk=clk hs=hs vs=vs "${colours[@]}"
gives 0 ""
printf '[panel]\nlink = parallel\nde_only = yes\n[mode m]\nmodeline = %s\n' "$mode" >de-only.ini
exits 1 panelsim check run.vcd --panel de-only.ini --strict
has "The panel follows DE alone"

# Two displays, of which only one fits the panel.
dump pclk=clk lcd0_de=de lcd0_hs=hs lcd0_vs=vs lcd0_rgb:6=r \
    "lcd1_de=n % 70 < 40 && n % 700 < 420" "lcd1_hs=n % 70 != 50 && n % 70 != 51" "lcd1_vs=int(n / 70) % 10 != 8" "lcd1_rgb:6=(n % 70 < 40) * (n % 61)"
settled_by --signal hs=tb.lcd0_hs

# Good pixels inside, and serial pins that carry something else, or nothing.
dump "${inside[@]}" "q0=noise()" "q1=noise()" "q2=noise()"
settled_by --signal de=tb.dut.de
dump "${inside[@]}" tx_clk=0 tx:3=0
settled_by --signal de=tb.dut.de
dump dut.ck=ck "dut.ser:3=$lanes" lvds_clk=ck "lvds_d:3=7 * noise()"
exits 1 panelsim check run.vcd --panel "$mode" --json
role d0 "tb.lvds_d[0] name"

# Words at the top, whose third lane is dead.
dump "${inside[@]}" pclk=clk "lvds_d0:7=g % 2 * 64 + r" "lvds_d1:7=b % 4 * 32 + int(g / 2)" lvds_d2:7=0
gives 1 pin-dead
role d2 "tb.lvds_d2 name"

# The clock lane.
dump clkout_p=ck "dataout_p:4=$lanes + 8 * slot(15)"
gives 0 "" --mapping jeida-24
role clk "tb.clkout_p name"
dump pclk=clk lvds_clk=0 "tx:3=$lanes"
gives 1 lvds-clock-word
role clk "tb.lvds_clk name"

# Dual links. Both send the same pixels, so a line has twice as many.
dual() {
    exits 0 panelsim check run.vcd --json
    json '[.timing.hactive, .signals.clk, .signals.d0, .signals.d0b] | join(" ")' "64 $1"
}
dump "q:7=9 * ($lanes) + 64 * ck"
dual "tb.q[6] tb.q[0] tb.q[3]"
dump "q:7=18 * ($lanes) + ck"
dual "tb.q[0] tb.q[1] tb.q[4]"
dump "q:8=17 * ($lanes + 8 * ck)"
dual "tb.q[3] tb.q[0] tb.q[4]"
for second in lvds_even_rx lvds_rx_even lvds_rx_odd; do
    dump lvds_clk=ck "$second:3=$lanes" "lvds_rx:3=$lanes"
    dual "tb.lvds_clk tb.lvds_rx[0] tb.${second}[0]"
done

# With no frame, the report says what moved and what was tried.
dump pclk=clk "de=de && n < 200" "hs=hs" vs=1 "${colours[@]}" idle=0
head -n 4000 run.vcd >short.vcd
exits 1 panelsim check short.vcd --json
json '.moved | sort | join(" ")' "tb.b tb.de tb.g tb.hs tb.pclk tb.r"
json '[.tried[].link] | join(",")' "parallel,lvds,lvds words,edp,tmds"
json '.tried[0].result | startswith("judged")' true
