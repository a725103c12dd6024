# stream_vcd.awk: writes a vector stream as a VCD, with faults. Rows count from 0, and times are ps.
#   pins    pixel, words, serial (both of an LVDS stream) or edp (of an edp10 stream)
#   period, high   of the clock                sliver   the row whose clock is high for 100 ps
#   launch  when the pins change, after the clock rises     only, other   one pin, and its time
#   off, on   the rows of $dumpoff and $dumpon              last     the row at which it ends
#   hold, from   the pins that keep their level from that row on: names, or "data"
#   twice   a row that is sent twice           swap   hs or vs: that is exchanged with DE
#   text, at   a line to write before that row
function declare(name, width) {
    names[++count] = name
    widths[count] = width
    print "$var wire", width, "p" count, name, "$end"
}
function stamp(time) {
    if (time != now) printf "#%.0f\n", time
    now = time
}
function show(p) { print (widths[p] > 1 ? "b" binary(levels[p], widths[p]) " " : levels[p]) "p" p }
function put(time, p, value) {
    if (row >= from && (index(" " hold " ", " " names[p] " ") || (p > 1 && hold ~ /data/))) return
    if (p in levels && levels[p] == value) return
    levels[p] = value
    if (off && row >= off && row < on) return
    stamp(time)
    show(p)
}
function begin(lane) {
    print "$timescale 1ps $end\n$scope module tb $end"
    declare(pins == "pixel" ? "pclk" : "clk", 1)
    split("de hs vs r g b", roles)
    for (lane = 0; lane < NF; lane++)
        if (pins == "pixel") declare(roles[lane + 1], lane < 3 ? 1 : 8)
        else declare((pins == "edp" ? "lane" : "lvds_d") lane, pins == "edp" ? 10 : pins == "words" ? 7 : 1)
    print "$upscope $end\n$enddefinitions $end"
}
function cross(sync, de) {
    if (pins == "pixel") {
        sync = swap == "hs" ? 2 : 3
        de = values[1]
        values[1] = values[sync]
        values[sync] = de
        return
    }
    sync = swap == "hs" ? 4 : 5
    values[3] += (bit(values[3], sync) - bit(values[3], 6)) * (64 - 2 ^ sync)
}
function change(time, at_offset, p) {
    for (p = 2; p <= count; p++)
        if ((names[p] == only ? other : launch) == at_offset) put(time + at_offset, p, values[p - 1])
}
function send_serial(time, slot, p) {
    for (slot = 0; slot < 7; slot++) {
        put(time + slot * period / 7, 1, slot < 2 || slot > 4)
        for (p = 2; p <= count; p++) put(time + slot * period / 7, p, bit(values[p - 1], 6 - slot))
    }
}
function next_of(offset, a, b) { return a > offset && a < b ? a : b }
function send(time, offset, fall) {
    fall = row == sliver ? 100 : high
    for (offset = 0; offset < period; offset = next_of(offset, fall, next_of(offset, launch, next_of(offset, other, period)))) {
        if (offset == 0 || offset == fall) put(time + offset, 1, offset == 0)
        if (offset == launch || offset == other) change(time, offset)
    }
}
function take_row(time, p) {
    time = row * period
    if (text && row == at) print text
    if (off && (row == off || row == on)) {
        stamp(time)
        print row == off ? "$dumpoff" : "$dumpon"
        for (p = 1; p <= count; p++)
            if (row == on) show(p)
            else print (widths[p] > 1 ? "bx " : "x") "p" p
        print "$end"
    }
    if (pins == "serial") send_serial(time)
    else send(time)
    row++
}
BEGIN {
    period = period ? period : 14000
    high = high ? high : period / 2
    launch = launch == "" ? period / 2 : launch
    other = other == "" ? launch : other
    sliver = sliver ? sliver : -1
    now = -1
    row = 0
}
!/^\/\// && !(last && row >= last) {
    if (!count) begin()
    for (i = 1; i <= NF; i++) values[i] = hex($i)
    if (swap) cross()
    if (twice && row == twice) take_row()
    take_row()
}
END { stamp(row * period) }
