# Turns Verilator's counts for the files under rtl/ into rows of kind, place and count.
# A line has a row for each block that it is part of.
/^C / {
    count = $NF
    sub(/' [0-9]+$/, "")
    split("", key)
    for (i = split($0, fields, "\001"); i > 1; i--) {
        split(fields[i], pair, "\002")
        key[pair[1]] = pair[2]
    }
    if (index(key["f"], root "rtl/") != 1)
        next
    file = substr(key["f"], length(root) + 1)
    if (key["page"] ~ /^v_toggle/) {
        print "rtl-toggles", file ":" key["l"] ":" key["o"], count
        next
    }
    print "rtl-branches", file ":" key["l"] ":" key["n"] ":" key["o"], count
    for (i = split(key["S"], spans, ","); i > 0; i--) {
        last = split(spans[i], ends, "-")
        for (line = ends[1] + 0; line <= ends[last] + 0; line++)
            print "rtl-lines", file ":" line, count
    }
}
