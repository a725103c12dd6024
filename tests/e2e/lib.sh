#!/usr/bin/env bash
# Sourced by each end-to-end test, which then runs in an empty folder with panelsim on its PATH.
# shellcheck disable=SC2034
set -euo pipefail

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
BUILD=$(realpath "${BUILD:-$root/build}")
shared=$root/../shared
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "FAILED at ${BASH_SOURCE[0]}:$LINENO: $BASH_COMMAND" >&2' ERR
cd "$work"
PATH=$BUILD:$PATH
export PANELSIM_CACHE=$BUILD/cache
unset MAKEFLAGS MAKELEVEL PANEL MODE PICK PATTERN IMAGE FRAMES WAVES WAVES_FORMAT OUT DUT ARGS

small="40 160 176 192 240 24 26 29 32 -hsync +vsync"

fail() {
    echo "FAILED at line ${BASH_LINENO[-2]}: $*" >&2
    tail -n 40 out err >&2 || true
    exit 1
}

needs_shared() {
    [[ -d $shared/captures ]] && return
    echo "skipped: this needs ../shared, which is not shipped; see docs/evidence.md"
    exit 77
}

# exits STATUS COMMAND...: leaves the command's output in the files out and err.
exits() {
    local status=0
    "${@:2}" >out 2>err || status=$?
    [[ $status == "$1" ]] || fail "status $status, not $1: ${*:2}"
}

# ends_fatally COMMAND...: as exits, for a Verilated bench that reaches $fatal. It aborts, or in newer
# versions exits with status 1.
ends_fatally() {
    local status=0
    "$@" >out 2>err || status=$?
    [[ $status == @(1|134) ]] || fail "status $status: $*"
    grep -qE '%(Error|Fatal)' out err || fail "no fatal error: $*"
}

# has TEXT [FILE]
has() {
    grep -qF -- "$1" "${2:-out}" || fail "${2:-out} lacks: $1"
}

# json FILTER EXPECTED [FILE]
json() {
    local value
    value=$(jq -cr "$1" "${3:-out}")
    [[ $value == "$2" ]] || fail "$1 is $value, not $2"
}

codes() {
    json '[.findings[].code] | join(" ")' "$1"
}

errors() {
    json '[.findings[] | select(.severity == "error") | .code] | join(" ")' "$1"
}

# timing "H ACTIVE/FRONT/SYNC/BACK V ..." [PATH]
timing() {
    json "${2:-.timing}"' | "\(.hactive)/\(.hfront)/\(.hsync)/\(.hback) \(.vactive)/\(.vfront)/\(.vsync)/\(.vback)"' "$1"
}

# refused TEXT COMMAND...: status 2, and one line that has the text.
refused() {
    exits 2 "${@:2}"
    has "$1" err
    [[ $(wc -l <err) == 1 ]] || fail "more than one line"
}

# miniature PANEL [CLOCK]: a built-in panel's file with a tiny mode, so that its life is cheap to run.
miniature() {
    awk '/^\[/ { keep = !/^\[(mode|limits|note|edid)/ } keep' "$root/model/catalogue/builtin/$1.ini"
    printf '[mode tiny]\nclock = %s\n' "${2:-1 MHz}"
    printf '%s = %s\n' hactive 64 hfront 16 hsync 16 hback 32 vactive 16 vfront 2 vsync 2 vback 4 \
        hsync_active low vsync_active low
}

# brief_panel MODELINE: an eDP panel that needs little time off, and so is quick to bring up.
brief_panel() {
    printf '[panel]\nlink = edp\nbpc = 8\n[mode m]\nmodeline = %s\n' "$1"
    printf '[interval %s]\nfrom = %s\nto = %s\nlimits = 2 ms..\n' off vdd-fall-10 vdd-rise-10 lit video-on led-on
}

# random_ppm WIDTH HEIGHT: 8 bits per colour, the same for the same size.
random_ppm() {
    printf 'P6\n%d %d\n255\n' "$1" "$2"
    pgmnoise -randomseed 1 $(($1 * 3)) "$2" | tail -c $(($1 * $2 * 3))
}

# same_picture PPM PNG BITS: equal in the top bits of each value.
same_picture() {
    local shift=$((8 - $3))
    cmp <(pamfunc -shiftright $shift "$1") <(pngtopnm "$2" | pamfunc -shiftright $shift) || fail "$2 is not $1"
}

# readme_commands FILE: the lines of its sh blocks.
readme_commands() {
    # shellcheck disable=SC2016
    sed -n '/^```sh$/,/^```$/{/^```/!p}' "$1"
}

# hurried_edp PANEL: a miniature that may be switched on again at once, where T12 is not the subject.
hurried_edp() {
    miniature "$@" | sed '/^\[interval T12\]/,/^limits/s/^limits = .*/limits = 2 ms../'
}
