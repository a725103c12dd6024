#!/usr/bin/env bash
# Sourced by the tests of roles, after lib.sh: a generator of dumps, and checks of what they give.
# shellcheck disable=SC2034

mode="25 32 36 44 52 8 10 12 14 -hsync -vsync"

# dump PATH[:WIDTH]=EXPRESSION...: writes run.vcd, with 28 steps to a pixel. The awk expressions have
# x, y, de, hs, vs, the colours r, g and b, clk, a clock fast() at any multiple, the serial lane(N) of
# jeida-18 and its clock lane ck, and noise().
dump() {
    local declarations="" values="" id=0 wire path width scopes
    for wire in "$@"; do
        IFS=: read -r path width <<<"${wire%%=*}"
        IFS=. read -ra scopes <<<"tb.$path"
        declarations+=$(printf "\$scope module %s \$end " "${scopes[@]:0:${#scopes[@]}-1}")
        declarations+="\$var wire ${width:-1} s$id ${scopes[-1]} \$end "
        declarations+=$(printf "\$upscope \$end %.0s" "${scopes[@]:1}")
        values+="put($((id++)), ${width:-1}, (${wire#*=})); "
    done
    awk -v declarations="$declarations" '
        function put(id, width, value,   bits) {
            if (id in last && last[id] == value) return
            last[id] = value
            for (bits = ""; width--; value = int(value / 2)) bits = value % 2 bits
            print "b" bits, "s" id }
        function fast(times) { return int((28 * n + t) * times / 14) % 2 == 0 }
        function noise() { return int(2 * rand()) }
        function slot(word) { return int(word / 2 ^ (6 - int(t / 4))) % 2 }
        function lane(l) {
            return slot(l == 0 ? g % 2 * 64 + r : l == 1 ? b % 4 * 32 + int(g / 2) : de * 64 + vs * 32 + hs * 16 + int(b / 4)) }
        BEGIN { print "$timescale 1fs $end", declarations, "$enddefinitions $end"
            for (n = 0; n < 52 * 14 * 3 + 60; n++) for (t = 0; t < 28; t++) {
                x = n % 52; y = int(n / 52) % 14; de = x < 32 && y < 8; hs = x < 36 || x >= 44
                line = int((n + 16) / 52) % 14; vs = line < 10 || line >= 12
                r = de * ((5 * x + y) % 64); g = de * ((3 * x + 7 * y) % 64); b = de * ((x * x + y) % 64)
                clk = t < 14; ck = slot(99)
                printf "#%.0f\n", (28 * n + t) * 4e7 / 28; '"$values"' } }' >run.vcd
}

# gives STATUS CODES [OPTION...]: the codes of the warnings and errors.
gives() {
    exits "$1" panelsim check run.vcd --panel "$mode" --json "${@:3}"
    json '[.findings[] | select(.severity != "note") | .code] | unique | join(" ")' "$2"
}

# settled_by OPTION...: the run warns and prints the option, and with it does not.
settled_by() {
    gives 0 pins-doubtful --out doubted
    has "$*"
    has DOUBTFUL doubted/run.ini
    gives 0 "" "$@"
}

role() {
    json ".pin_map[] | select(.role == \"$1\") | \"\\(.signal) \\(.reason)\"" "$2"
}

syncs=(de=de hs=hs vs=vs)
colours=(r:6=r g:6=g b:6=b)
inside=(dut.pclk=clk dut.de=de dut.hs=hs dut.vs=vs dut.r:6=r dut.g:6=g dut.b:6=b)
lanes="lane(0) + 2 * lane(1) + 4 * lane(2)"
