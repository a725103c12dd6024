#!/usr/bin/env bash
# deps.sh check|install [GOAL...]: names, or installs, the packages of packages.txt that the goals lack.
set -eo pipefail # No -u: the bash of macOS takes an empty array for an unset one.

action=$1
goals=("${@:2}")
table=$(dirname "$0")/packages.txt

has_header() {
    local prefix
    for prefix in /usr "${CONDA_PREFIX:-/usr}" "${HOMEBREW_PREFIX:-/usr}"; do
        [[ ! -e $prefix/include/$1 ]] || return 0
    done
    "${CC:-cc}" -E -x c - <<<"#include <$1>"
}

# is_there KIND NAME
is_there() {
    case $1 in
    command) type -P "$2" ;;
    debian) [[ $manager != apt-get ]] || type -P "$2" ;;
    admin) PATH=$PATH:/usr/sbin:/sbin type -P "$2" ;;
    header) has_header "$2" ;;
    library) pkg-config --exists "$2" ;;
    optional) [[ $action == check || $manager != apt-get ]] || pkg-config --exists "$2" ;;
    fuzzer) compgen -G "$(clang -print-resource-dir)/lib/*/libclang_rt.fuzzer*.a" ;;
    esac >/dev/null 2>&1
}

# is_wanted GOALS
is_wanted() {
    local goal
    [[ $1 == all || ${#goals[@]} == 0 ]] && return
    for goal in "${goals[@]}"; do
        [[ " $1 " == *" $goal "* ]] && return
    done
    return 1
}

# The rows that the goals need, as "KIND NAME OLDEST PACKAGE".
needs() {
    local probe apt dnf pacman brew users kind name oldest package
    while read -r probe apt dnf pacman brew users; do
        if [[ $probe == "#"* ]] || ! is_wanted "$users"; then continue; fi
        IFS=: read -r kind name oldest <<<"$probe"
        case $manager in
        apt-get) package=$apt ;;
        dnf) package=$dnf ;;
        pacman) package=$pacman ;;
        brew) package=$brew ;;
        *) package=- ;;
        esac
        echo "$kind $name ${oldest:--} $package"
    done <"$table"
}

advise() {
    local command
    echo "Missing: ${missing[*]}"
    case $manager in
    apt-get) echo "Install with 'make deps ${goals[*]}', or: sudo apt-get install ${packages[*]}" ;;
    dnf) command="sudo dnf install" ;;
    pacman) command="sudo pacman -S --needed" ;;
    brew) command="brew install" ;;
    esac
    [[ -z $command || ${#packages[@]} == 0 ]] || echo "These package names are untried: $command ${packages[*]}"
    [[ $manager == apt-get ]] || echo "environment.yml has the tools from conda-forge, and needs no root: see docs/install.md."
}

install_with_apt() {
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    echo "Installing: ${packages[*]}"
    "${as_root[@]}" apt-get -qq update
    "${as_root[@]}" apt-get -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends install "${packages[@]}" >/dev/null
}

# Debian has no package of it.
install_actionlint() {
    local tools=${BUILD:-build}/tools
    if is_wanted lint && ! is_there command actionlint && [[ ! -x $tools/bin/actionlint ]] && is_there command micromamba; then
        echo "Installing: actionlint, into $tools"
        [[ $tools == /* ]] || tools=$PWD/$tools
        micromamba create -y -q -p "$tools" --override-channels -c conda-forge actionlint >/dev/null
    fi
}

# check_version PROGRAM OLDEST
check_version() {
    local option=--version found
    [[ $1 != iverilog && $1 != yosys ]] || option=-V
    found=$("$1" $option 2>/dev/null | grep -oE '[0-9]+\.[0-9]+' | sed -n 1p) || true
    [[ -n $found ]] || { echo "$(type -P "$1") does not run, or tells no version." && return 1; }
    ((${found%.*} * 1000 + 10#${found#*.} < ${2%.*} * 1000 + 10#${2#*.})) || return 0
    echo "$1 must be version $2 or newer, and $(type -P "$1") is $found."
    echo "environment.yml has newer tools from conda-forge, and needs no root: see docs/install.md."
    return 1
}

for manager in apt-get dnf pacman brew ""; do
    if [[ -z $manager ]] || is_there command "$manager"; then break; fi
done

missing=() packages=()
while read -r kind name _ package; do
    is_there "$kind" "$name" && continue
    [[ $package == - ]] || name=$package
    [[ " ${missing[*]} " != *" $name "* ]] || continue
    missing+=("$name")
    [[ $package == - ]] || packages+=("$package")
done < <(needs)

if ((${#missing[@]})); then
    [[ $action == install && $manager == apt-get ]] || { advise >&2 && exit 2; }
    install_with_apt
fi
[[ $action == check ]] || install_actionlint
while read -r _ name oldest _; do
    [[ $oldest == - ]] || check_version "$name" "$oldest" </dev/null >&2 || exit 2
done < <(needs)
