# Reads gates.blif and writes module $scope, flat, into three files: sound.blif; faulty.blif, with
# fault `number` active; and shared.blif, where both work on the sound registers, and each output
# says that one of theirs, or a register's next value, differs.
function put(text) {
    print text >file
}

function connect(from, to) {
    put(".names " from " " to "\n1 1")
}

function compare(name) {
    put(".outputs differs" ++compared "\n.names " name " " Shadow name " differs" compared "\n01 1\n10 1")
}

function put_register(path, next_value, value,    sound) {
    if (index(path, Shadow) != 1)
        return put(".latch " path next_value " " path value " 0")
    sound = substr(path, length(Shadow) + 1)
    connect(sound value, path value)
    compare(sound next_value)
}

# A model's gates, with `path` before every name.
function flatten(model, path, fault,    at, i, count, words, pair, inner, text) {
    for (i = 0; i < 16; i++)
        put(".names " path "mutant_i[" i "]" (int(fault / 2 ^ i) % 2 ? "\n1" : ""))
    for (at = first[model]; at <= last[model]; at++) {
        count = split(lines[at], words)
        if (words[1] == ".subckt") {
            inner = path (at - first[model]) "/"
            for (i = 3; i <= count; i++) {
                split(words[i], pair, "=")
                if ((words[2], pair[1]) in is_input)
                    connect(path pair[2], inner pair[1])
                else
                    connect(inner pair[1], path pair[2])
            }
            flatten(words[2], inner, fault)
        } else if (words[1] == ".latch") {
            put_register(path, words[2], words[3])
        } else if (words[1] == ".names") {
            text = ".names"
            for (i = 2; i <= count; i++)
                text = text " " path words[i]
            put(text)
        } else if (words[1] !~ /^\./) {
            put(lines[at])
        }
    }
}

# An input that legal.sv knows is narrowed to its legal values. A module with one clock has an edge
# in every step, and the first is in reset.
function begin_file(name,    port, width, legal, i) {
    file = name
    put(".model flat")
    for (port in widths) {
        width = widths[port]
        legal = "legal_" port "_" width
        if (!(legal in first))
            continue
        put(".names " legal "/step\n1")
        flatten(legal, legal "/", 0)
        for (i = 0; i < width; i++) {
            put(".inputs " legal "/any[" i "]")
            connect(legal "/legal[" i "]", port "[" i "]")
            narrowed[port "[" i "]"]
        }
    }
    if (clocks == 1 && (scope, "clk_i") in is_input && (scope, "rst_i") in is_input) {
        put(".names clk_i\n1\n.latch clk_i started 0\n.inputs any_rst\n.names started any_rst rst_i\n0- 1\n-1 1")
        narrowed["clk_i"]
        narrowed["rst_i"]
    }
    for (i = 2; i <= input_count; i++)
        if (!(inputs[i] in narrowed))
            put(".inputs " inputs[i])
}

function write_alone(name, fault) {
    begin_file(name)
    put(outputs)
    flatten(scope, "", fault)
    put(".end")
}

BEGIN { scope = ENVIRON["scope"]; gsub(/=/, "?", scope); Shadow = "~" }
{ lines[NR] = $0 }
$1 == ".model" { first[model = $2] = NR }
$1 == ".end" { last[model] = NR }
$1 == ".inputs" { for (n = 2; n <= NF; n++) is_input[model, $n] }
$1 == ".inputs" && model == scope { input_count = split($0, inputs) }
$1 == ".outputs" && model == scope { outputs = $0 }

END {
    if (!(scope in first))
        exit 1
    for (n = 2; n <= input_count; n++) {
        widths[substr(inputs[n], 1, index(inputs[n], "[") - 1)]++
        clocks += inputs[n] ~ /clk_i$/
    }
    write_alone("sound.blif", 0)
    write_alone("faulty.blif", number)

    begin_file("shared.blif")
    for (n = 2; n <= input_count; n++)
        connect(inputs[n], Shadow inputs[n])
    flatten(scope, "", 0)
    flatten(scope, Shadow, number)
    for (n = split(outputs, names); n > 1; n--)
        compare(names[n])
    put(".end")
}
