# shellcheck shell=bash disable=SC2034,SC2154
# versions.sh: co-simulation beside release 1.1.0, and under the newest Verilator. Sourced by run.sh.

# build_released COMMIT: builds a release from git's history, once, and sets $released to its folder.
build_released() {
    released=$BUILD/released-$1
    if [[ ! -d $released ]]; then
        git -C "$root" archive "--prefix=released-$1/" -o "$work/released.tar" "$1" ||
            { echo "this section needs the commit $1 in git's history" >&2 && exit 2; }
        tar -C "$BUILD" -xf released.tar
    fi
    (cd "$released" && BUILD=build scripts/build.sh panelsim_program)
}

versions_of_one() {
    local run="sim $what --frames 4 --waves none"
    race ours "panelsim $run" released "'$released/build/panelsim' $run" newest "'$newest/build/panelsim' $run"
    ratio "$label: co-simulation, time beside release 1.1.0" ours released "<= $(by_link 1.3 1.0)"
    ratio "$label: under Verilator $newest_version, time beside 5.006" newest ours "<= 1.5"
}

# Only Verilator comes from conda-forge, so that all three have the same compiler and libraries.
bench_versions() {
    local newest=$BUILD/newest newest_version
    if [[ $(verilator --version) != "Verilator 5.006 "* ]] || ! command -v micromamba >/dev/null; then
        echo "skipped: the section 'versions' needs Verilator 5.006 and micromamba"
        return
    fi
    build_released 6abda2f
    micromamba create -y -q -p "$newest/tools" --override-channels -c conda-forge verilator >/dev/null
    newest_version=$("$newest/tools/bin/verilator" --version | cut -d ' ' -f 2)
    PATH=$newest/tools/bin:$PATH BUILD=$newest/build "$root/scripts/build.sh" panelsim_program
    each versions_of_one
}
