#!/usr/bin/env bash
# An eDP panel's life against difficult sinks: training ends in video or in a named failure.
source "$(dirname "$0")/lib.sh"

hurried_edp B125XTN01.0 >plain.ini
hurried_edp B125HAN02.2 >psr.ini
quick=(--delay T8=5ms --delay T9=5ms --delay T10=1ms --pwm 10kHz --json --out life)

lives() {
    exits 0 panelsim bringup "$@" "${quick[@]}"
    json '[.mismatches, .edid_read]' '[0,true]'
}

dies() {
    exits 1 panelsim bringup "${@:2}" "${quick[@]}"
    errors "$1"
    json '.screen[-1].shows' off
}

lives plain.ini
json '[.screen[].shows] | join(" ")' "noise black video self-test video black off noise black video"
json 'all(.intervals[]; .ms != null and .ok)' true
json .trainings 2
lives plain.ini --sink slow
lives plain.ini --sink defer=7
has "AUX < DEFER" life/aux.log
lives plain.ini --sink irq
json .trainings 3
lives plain.ini --sink unplug
json .trainings 3

for trouble in fail noisy; do
    lives plain.ini --rate hbr --sink $trouble=hbr
    has "(rate, lanes): 0A" life/aux.log
    has "(rate, lanes): 06" life/aux.log
done
dies aux-clock-recovery plain.ini --rate hbr --sink fail=hbr,fail=rbr
dies aux-equalization plain.ini --rate rbr --sink noisy=rbr
# 90 MHz at 18 bits is past one RBR lane's 1.296 Gb/s, so there is nothing to fall back to.
hurried_edp B125XTN01.0 "90 MHz" | sed 's/^hback = .*/hback = 160/' >fast.ini
dies aux-clock-recovery fast.ini --rate hbr --sink fail=hbr
! grep -q "(rate, lanes): 06" life/aux.log || fail "it fell back to a rate that the mode does not fit"
dies aux-defer-limit plain.ini --sink defer=40
dies aux-nack plain.ini --sink nack
dies aux-timeout plain.ini --sink mute
dies "aux-no-hpd power-t3" plain.ini --sink no-hpd
dies aux-psr psr.ini --sink stuck-psr

# In the waves, only AUX shows that the link stops for self refresh.
lives psr.ini
exits 0 panelsim check life/waves.vcd.gz --panel psr.ini --json
exits 1 panelsim check life/waves.vcd.gz --panel psr.ini --signal aux=none --json
errors video-lost

# In self refresh, the panel shows the last frame that it was sent, and counts lines at 48 Hz.
lives psr.ini
json '.self_refresh.crc32 == .frames[0].crc32' true
json '.self_refresh | (.ms * 0.048 - .frames) | . > -0.1 and . < 1.1' true
json '[.screen[].shows] | join(" ") | contains("video self-refresh video")' true
