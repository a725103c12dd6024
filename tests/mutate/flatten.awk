# Reads gates.blif and writes module $scope, flat, with fault `number` active.
function connect(from, to) {
    print ".names " from " " to "\n1 1"
}

# A model's gates, with `path` before every name.
function flatten(model, path,    at, i, count, words, pair, inner) {
    for (at = first[model]; at <= last[model]; at++) {
        count = split(lines[at], words)
        if (words[1] == ".subckt") {
            inner = path at "/"
            for (i = 3; i <= count; i++) {
                split(words[i], pair, "=")
                if ((words[2], pair[1]) in is_input)
                    connect(path pair[2], inner pair[1])
                else
                    connect(inner pair[1], path pair[2])
            }
            flatten(words[2], inner)
        } else if (words[1] == ".latch") {
            print ".latch", path words[2], path words[3], 0
        } else if (words[1] == ".names") {
            printf ".names"
            for (i = 2; i <= count; i++)
                printf " %s%s", path, words[i]
            print ""
        } else if (words[1] !~ /^\./) {
            print lines[at]
        }
    }
}

BEGIN { scope = ENVIRON["scope"]; gsub(/=/, "?", scope) }
{ lines[NR] = $0 }
$1 == ".model" { first[model = $2] = NR }
$1 == ".end" { last[model] = NR }
$1 == ".inputs" { for (n = 2; n <= NF; n++) is_input[model, $n] }
$1 == ".inputs" && model == scope { input_count = split($0, inputs) }
$1 == ".outputs" && model == scope { outputs = $0 }

END {
    print ".model flat\n" outputs
    for (n = 2; n <= input_count; n++)
        if (inputs[n] !~ /^mutant_i\[/)
            print ".inputs", inputs[n]
    for (n = 2; n <= input_count; n++)
        if (inputs[n] ~ /^mutant_i\[/)
            print ".names", inputs[n] (int(number / 2 ^ substr(inputs[n], 10)) % 2 ? "\n1" : "")
    flatten(scope, "")
    print ".end"
}
