# shellcheck shell=bash disable=SC2034,SC2154
# released.sh: long runs, beside release 1.0.0. Sourced by run.sh.

release=652f2c5

# build_released COMMIT: builds a release from git's history, once, and sets $released to its folder.
build_released() {
    local commit=$1
    released=$BUILD/released-$commit
    if [[ ! -d $released ]]; then
        git -C "$root" archive "--prefix=released-$commit/" -o "$work/released.tar" "$commit" ||
            { echo "this section needs the commit $commit in git's history" >&2 && exit 2; }
        tar -C "$BUILD" -xf released.tar
    fi
    (cd "$released" && BUILD=build scripts/build.sh panelsim_program)
}

bench_bringup() {
    local rounds=${ROUNDS:-3} panel
    build_released $release
    for panel in B121EW10:2 B125XW01:2 B140XW01:2 B125XTN01.0: B125HAN02.2:; do
        local target=${panel#*:}
        panel=${panel%:*}
        race ours "panelsim bringup $panel" released "'$released/build/panelsim' bringup $panel"
        ratio "bring-up of $panel: speed beside $release" released ours "${target:+>= $target}"
    done
}

# Each program runs its own vectors, so the cases must be the same ones.
bench_regress() {
    local rounds=${ROUNDS:-3}
    build_released $release
    race ours "panelsim regress --vectors '$root/vectors'" \
        released "'$released/build/panelsim' regress --vectors '$released/vectors'"
    [[ $(tail -n 1 ours.out) == "$(tail -n 1 released.out)" ]] || { echo "the cases are not those of $release" >&2 && exit 2; }
    ratio "regress: speed beside $release" released ours ">= 1.5"
}
