#!/usr/bin/env bash
# Dumps of open designs give their true verdict, link, timing and pins with no --signal.
source "$(dirname "$0")/lib.sh"

needs_shared
cases=$shared/designs/cases.json

for ((i = 0; i < $(jq length "$cases"); i++)); do
    jq ".[$i]" "$cases" >case.json
    mapfile -t args < <(jq -r '.args[]' case.json)
    exits "$(jq 'if .verdict == "pass" then 0 else 1 end' case.json)" \
        panelsim check "$shared/designs/$(jq -r .file case.json)" "${args[@]}" --json
    # VERA's clk is an alias of its clk25.
    jq --slurpfile truth case.json '$truth[0] as $true | .signals.clk |= sub("top.clk$"; "top.clk25") |
        .link == $true.link and .signals == $true.pins and .timing + $true.timing == .timing' out >same
    json . true same
    case $(jq -r .file case.json) in
    projf_square_dead_clock*) errors pin-dead && has tb.dut.clk_pix ;;
    vera_first_300us*) errors no-frame && json '[.timing.htotal, .timing.hsync]' '[800,96]' ;;
    tt08_drop*) has colour-in-blanking ;;
    esac
done
