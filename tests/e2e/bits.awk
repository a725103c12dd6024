# bits.awk: numbers and their bits, for analyser.awk and stream_vcd.awk. Give it first, with -f.
function hex(text, i, value) {
    for (i = 1; i <= length(text); i++) value = value * 16 + index("0123456789abcdef", substr(text, i, 1)) - 1
    return value + 0
}
function bit(value, n) { return int(value / 2 ^ n) % 2 }
function binary(value, width, text) {
    while (width--) text = text bit(value, width)
    return text
}
