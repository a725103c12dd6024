# Writes a VCD: the AUX `frames`, and then a two-lane edp10 stream at 162 MHz. With `apart`,
# the replies have a wire of their own.
function hex(text, i, value) {
    for (i = 1; i <= length(text); i++) value = 16 * value + index("0123456789abcdef", tolower(substr(text, i, 1))) - 1
    return value
}
function binary(value, count, text) {
    for (; count--; value = int(value / 2)) text = value % 2 text
    return text
}
function hold(level, halves) {
    printf "#%.0f\n%d%s\n", now, level, apart && f % 2 == 0 ? "i" : "a"
    now += halves * 500000
}
function send(bits, i) {
    for (i = 1; i <= length(bits); i++) { hold(substr(bits, i, 1), 1); hold(1 - substr(bits, i, 1), 1) }
}
BEGIN {
    print "$timescale 1ps $end\n$scope module tb $end\n$var wire 1 c clk $end"
    print apart ? "$var wire 1 a aux_out $end\n$var wire 1 i aux_in $end" : "$var wire 1 a aux $end"
    print "$var wire 10 0 lane0 $end\n$var wire 10 1 lane1 $end\n$upscope $end\n$enddefinitions $end\n#0\n0c\nb0 0\nb0 1"
    for (f = 1; f <= split(frames, frame, "|"); f++) {
        send(binary(0, 28)); hold(1, 4); hold(0, 4)
        for (b = 1; b <= split(frame[f], bytes, " "); b++) send(binary(hex(bytes[b]), 8))
        hold(1, 4); hold(0, 40)
    }
}
!/^\/\// {
    printf "#%.0f\n0c\nb%s 0\nb%s 1\n#%.0f\n1c\n", now, binary(hex($1), 10), binary(hex($2), 10), now + 3086
    now += 1e6 / 162
}
