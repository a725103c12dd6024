#!/usr/bin/env bash
# run.sh: builds panelsim with other tools than this machine's, and runs steps.sh on each build.
# ON picks from: newest, or a version of Verilator, from conda-forge; debian12 and debian13.
# In a Debian root, TESTS=all adds the whole of `make test`.
set -euo pipefail
cd "$(dirname "$0")/../.."
read -ra places <<<"${ON:-newest 5.020 debian13}"
here=$(realpath "${BUILD:-build}")
work=$(mktemp -d)
as_root=()
((EUID == 0)) || as_root=(sudo)
trap 'rm -rf --one-file-system "$work" 2>/dev/null || "${as_root[@]}" rm -rf --one-file-system "$work"' EXIT
unset MAKEFLAGS MAKELEVEL BUILD

# copy_checkout FOLDER: with the CRCs of this machine's build, which every other must give too.
copy_checkout() {
    mkdir -p "$1"
    git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T - | tar -x -C "$1"
    cp "$work/crcs" "$1/crcs.expected"
}

# in_conda VERSION
in_conda() {
    local place=$work/$1 pin=()
    command -v micromamba >/dev/null || { echo "portable: ON=$1 needs micromamba" >&2 && exit 2; }
    [[ $1 == newest ]] || pin=("verilator=$1")
    copy_checkout "$place/panelsim"
    [[ ! -d ../shared ]] || ln -s "$(realpath ../shared)" "$place/shared"
    micromamba create -y -q -p "$place/tools" -f environment.yml "${pin[@]}" >/dev/null
    micromamba run -p "$place/tools" --cwd "$place/panelsim" tests/portable/steps.sh
    rm -rf "$place"
}

# in_debian RELEASE: a fresh root with make alone, as the README asks.
in_debian() {
    local root=$work/$1 file commands
    "${as_root[@]}" env PATH="$PATH:/usr/sbin:/sbin" debootstrap --variant=minbase --include=make "$1" "$root" \
        >"$work/log" 2>&1 || { cat "$work/log" >&2 && exit 2; }
    copy_checkout "$work/panelsim"
    "${as_root[@]}" mv "$work/panelsim" "$root/srv"
    [[ ! -d ../shared ]] || "${as_root[@]}" cp -rL ../shared "$root/srv"
    for file in resolv.conf hosts; do "${as_root[@]}" cp /etc/$file "$root/etc"; done
    commands="cd /srv/panelsim && make deps sim PANEL=B121EW10 && make deps check DUT=any && tests/portable/steps.sh checked"
    [[ ${TESTS:-} != all ]] || commands+=" && make deps test"
    # The mounts end with the namespace, so none is left for the clean-up to walk into.
    # shellcheck disable=SC2016
    "${as_root[@]}" unshare --mount --mount-proc="$root/proc" sh -c 'mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' \
        "$root" env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 sh -c "$commands"
    "${as_root[@]}" rm -rf --one-file-system "$root"
}

tests/portable/crcs.sh "$here/panelsim" >"$work/crcs"
for place in "${places[@]}"; do
    echo "portable: $place"
    started=$SECONDS
    case $place in
    debian12) in_debian bookworm ;;
    debian13) in_debian trixie ;;
    newest | [0-9].[0-9][0-9][0-9]) in_conda "$place" ;;
    *) echo "portable: '$place' is not newest, a version such as 5.020, debian12 or debian13" >&2 && exit 2 ;;
    esac
    echo "portable: $place passed, in $((SECONDS - started)) s"
done
