#!/usr/bin/env bash
# lint.sh lint|format: checks every source file, tests and examples included, or fixes the format.
set -euo pipefail
cd "$(dirname "$0")/.."

files() {
    local name tests=()
    for name; do tests+=(-o -name "$name"); done
    find .ci bindings examples model rtl scripts sim tests packaging -type f \( "${tests[@]:1}" \) 2>/dev/null | sort
}

mapfile -t c_files < <(files '*.c' '*.h' '*.cpp')
if [[ $1 == format ]]; then
    exec clang-format -i "${c_files[@]}"
fi

echo "lint: clang-format"
clang-format --dry-run --Werror "${c_files[@]}"

echo "lint: folders"
scripts/lint_folders.sh

echo "lint: shellcheck"
files '*.sh' '*.bash' run | xargs shellcheck --external-sources --source-path=SCRIPTDIR

PATH=$PATH:${BUILD:-build}/tools/bin
if command -v actionlint >/dev/null; then
    echo "lint: actionlint"
    actionlint .github/workflows/*.yml
else
    echo "lint: SKIPPED the workflow; with micromamba, 'make deps lint' installs actionlint" >&2
fi

echo "lint: verilator"
scripts/lint_rtl.sh

echo "lint: compiler warnings"
export BUILD=${BUILD:-build}/lint
scripts/build.sh -DCMAKE_BUILD_TYPE=Lint -DCMAKE_C_FLAGS_LINT=-O1 -DPANELSIM_TESTS=ON -DPANELSIM_WERROR=ON linted

echo "lint: clang-tidy"
files '*.c' '*.cpp' | xargs -P "$(getconf _NPROCESSORS_ONLN)" -n 1 clang-tidy -p "$BUILD" --quiet 2> >(grep -v 'warnings\? generated' >&2)
