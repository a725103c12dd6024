#!/usr/bin/env bash
# deps.sh check|install [GOAL...]: names, or installs, the Debian packages that the goals lack.
set -euo pipefail

# Package, how to see that it is there, and the goals that need it ("all" for every goal).
needs() {
    cat <<'TABLE'
gcc                  command:cc                  all
g++                  command:c++                 all
libc6-dev            header:stdio.h              all
cmake                command:cmake               all
ninja-build          command:ninja               all
pkgconf              command:pkg-config          all
verilator            command:verilator           all
zlib1g-dev           header:zlib.h               all
libpng-dev           library:libpng              all
libjpeg-dev          library:libjpeg             all
libinih-dev          library:inih                all
libjansson-dev       library:jansson             all
libxcvt-dev          library:libxcvt             all
libfdt-dev           header:libfdt.h             all
libzip-dev           library:libzip              all
libisal-dev          optional:libisal            all
gtkwave              command:gtkwave             waves check test bench
libcmocka-dev        library:cmocka              check test lint coverage mutate fuzz bench
jq                   command:jq                  check test docs corpus coverage mutate bench bitstream tops
netpbm               command:pngtopnm            check test coverage tops
iverilog             command:iverilog            check test synth coverage mutate dut tops
yosys                command:yosys               test formal synth mutate bitstream
z3                   command:z3                  test formal
nextpnr-ice40        command:nextpnr-ice40       synth bitstream
fpga-icestorm        command:icepack             bitstream
ghdl                 command:ghdl                check test coverage dut tops
libsdl2-dev          optional:sdl2               test dut
xdotool              command:xdotool             test
edid-decode          command:edid-decode         check test coverage
device-tree-compiler command:dtc                 check test coverage
sigrok-cli           command:sigrok-cli          test
parallel             command:parallel            check test
xvfb                 command:xvfb-run            test
xauth                command:xauth               test
libxml2-utils        command:xmllint             check test coverage
git                  command:git                 test bench
time                 file:/usr/bin/time          check test bench coverage
dpkg-dev             command:dpkg-shlibdeps      test package
file                 command:file                test package
lintian              command:lintian             test
clang                command:clang               test fuzz
libclang-rt-dev      fuzzer:clang                test fuzz
clang-format         command:clang-format        lint format
clang-tidy           command:clang-tidy          lint format
shellcheck           command:shellcheck          lint format
TABLE
}

is_there() {
    local name=${1#*:}
    case $1 in
    command:*) command -v "$name" ;;
    file:*) [[ -e $name ]] ;;
    header:*) [[ -e /usr/include/$name ]] || cc -E -x c - <<<"#include <$name>" ;;
    library:*) pkg-config --exists "$name" ;;
    optional:*) [[ $action == check ]] || pkg-config --exists "$name" ;;
    fuzzer:*) compgen -G "$(clang -print-resource-dir)/lib/*/libclang_rt.fuzzer*.a" ;;
    esac >/dev/null 2>&1
}

is_wanted() {
    local goal
    [[ $1 == all || ${#goals[@]} == 0 ]] && return
    for goal in "${goals[@]}"; do
        [[ " $1 " == *" $goal "* ]] && return
    done
    return 1
}

action=$1
goals=("${@:2}")
missing=()
while read -r package probe users; do
    if is_wanted "$users" && ! is_there "$probe"; then missing+=("$package"); fi
done < <(needs)
((${#missing[@]})) || exit 0

if [[ $action == check ]] || ! command -v apt-get >/dev/null; then
    echo "Missing: ${missing[*]}" >&2
    echo "Install with 'make deps ${goals[*]}', or: sudo apt-get install ${missing[*]}" >&2
    exit 2
fi
as_root=(env DEBIAN_FRONTEND=noninteractive)
((EUID == 0)) || as_root=(sudo "${as_root[@]}")
echo "Installing: ${missing[*]}"
"${as_root[@]}" apt-get -qq update
"${as_root[@]}" apt-get -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends install "${missing[@]}" >/dev/null
