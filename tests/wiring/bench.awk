# awk -f bench.awk WRAPPER.sv CORE.sv... CHECKS.svh: prints a bench for the wrapper, and for each
# core a stub whose outputs are noise. A core is named in CHECKS by a line "// CORE is INSTANCE".
# Each output of the wrapper, and each input of a core, must equal the port of the same name on
# its other side, unless CHECKS has a WANT for it.
function add_ports(line,    words, count, i, range) {
    range = match(line, /\[.*\]/) ? substr(line, RSTART, RLENGTH) : ""
    sub(/\[.*\]/, "", line)
    count = split(line, words, /[ ,]+/)
    for (i = 4; i <= count; i++) {
        if (words[i] == "")
            continue
        ports[module] = ports[module] " " words[i]
        is_input[module, words[i]] = words[2] == "input"
        ranges[module, words[i]] = range
    }
}

function print_stub(core,    names, i) {
    printf "%s", header[core]
    for (i = split(ports[core], names); i > 0; i--)
        if (!is_input[core, names[i]])
            printf "  always @(wiring_tb.shuffle) %s = wiring_tb.noise($bits(%s));\n", names[i], names[i]
    print "endmodule"
}

function want(signal, value) {
    if (!(signal in wanted))
        same = same sprintf("    `WANT(%s, %s)\n", signal, value)
}

FILENAME ~ /\.svh$/ {
    if ($1 == "//" && $2 ~ /^pnl_/ && $3 == "is") instance[$2] = $4
    for (rest = $0; match(rest, /`WANT\([a-z0-9_.]+/); rest = substr(rest, RSTART + RLENGTH))
        wanted[substr(rest, RSTART + 6, RLENGTH - 6)]
    next
}
{ sub(/ *\/\/.*/, "") }
$1 == "module" { module = $2; in_header = 1; if (!wrapper) wrapper = module }
in_header { header[module] = header[module] $0 "\n" }
in_header && ($1 == "input" || $1 == "output") { add_ports($0) }
/^\);/ { in_header = 0 }

END {
    for (core in instance) {
        print_stub(core)
        for (i = split(ports[core], names); i > 0; i--)
            if (is_input[core, names[i]]) want("u." instance[core] "." names[i], names[i])
            else source[names[i]] = "u." instance[core] "." names[i]
    }
    print "module wiring_tb;"
    for (i = split(ports[wrapper], names); i > 0; i--) {
        name = names[i]
        print is_input[wrapper, name] ? "  logic" : "  wire", ranges[wrapper, name], name ";"
        if (name ~ /clk_i$/) print "  always @(clk) " name " = clk;"
        else if (is_input[wrapper, name]) print "  always @(shuffle) " name " = noise($bits(" name "));"
        else want(name, source[name])
    }
    print "  `include \"rounds.svh\"\n  `include \"" FILENAME "\""
    print "  " wrapper " `PARAMETERS u (.*);"
    printf "  task check_the_rest;\n%s  endtask\nendmodule\n", same
}
