#!/usr/bin/env bash
# Breaks every minimum and maximum of each datasheet with --delay, and looks for its name.
# Minima of 0 are broken by a wrong order, which the sequencer cannot make: see test_bringup.c.
source "$(dirname "$0")/lib.sh"

# breaks PANEL NAME=TIME...: exactly these intervals are out of bounds.
breaks() {
    local delay names
    miniature "$1" >panel.ini
    exits 1 panelsim bringup panel.ini "${@:2}" --json
    names=$(printf '%s\n' "${@:2}" | sed -n 's/^--delay=\(.*\)=.*/\1/p' | sort | xargs)
    json '[.intervals[] | select(.ok | not) | .name] | sort | join(" ")' "$names"
    for delay in $names; do
        delay=${delay,,}
        json "any(.findings[]; .code == \"power-${delay/./-}\" and .severity == \"error\")" true
    done
}

for panel in B121EW10 B140XW01; do
    breaks $panel --delay={T1=0.4ms,T4=390ms,T5=100ms,T6=50ms,LED.T1=9ms,LED.T2=9ms,LED.T3=20ms,LED.T5=9ms}
    breaks $panel --delay={T1=11ms,T2=51ms,T3=51ms,T7=11ms}
done
breaks B125XW01 --delay={T1=0.4ms,T3=199ms,T7=149ms,T12=0.4ms}
breaks B125XW01 --delay={T1=11ms,T2=51ms,T6=11ms}
brief_link=(--lanes 1 --rate rbr --delay T8=7ms) # It is not the subject, and costs time.
for panel in B125XTN01.0 B125HAN02.2; do
    breaks $panel "${brief_link[@]}" --delay T10=1ms --delay={T1=0.4ms,T12=149ms,T13=0.1ms,T19=0.9ms,T20=0.9ms}
    breaks $panel "${brief_link[@]}" --delay={T1=11ms,T2=201ms,T3=201ms,T7=51ms,T10=501ms,T11=11ms}
done

breaks B121EW10 --delay=T5=100ms
codes power-t5
json '.intervals[] | select(.name == "T5") | .ms | round' 100

refused "unknown interval 'T99'" panelsim bringup B121EW10 --delay T99=1ms
refused "NAME=TIME" panelsim bringup B121EW10 --delay T5
refused "cannot be negative" panelsim bringup B121EW10 --delay T5=-1ms
refused "limit of 60 s" panelsim bringup B121EW10 --delay T5=61s
refused "without eDP" panelsim bringup B121EW10 --sink defer
