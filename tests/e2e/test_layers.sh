#!/usr/bin/env bash
# A layer cannot include what is above or beside it, and lint finds a circle of folders.
source "$(dirname "$0")/lib.sh"

# includes SOURCE HEADER: compiles an include of the header with the flags of that source.
includes() {
    local flags
    flags=$(jq -r --arg file "$root/$1" '[.[] | select(.file == $file)][0].command' "$BUILD/compile_commands.json")
    mapfile -t flags < <(grep -oE -- '-I[^ ]+' <<<"$flags")
    cc -E "${flags[@]}" -x c - <<<"#include \"$2\""
}
exits 0 includes model/vpanel/vpanel.c panel/panel.h
exits 1 includes model/vpanel/vpanel.c lvds/mapper.h
exits 1 includes model/lvds/mapper.c vpanel/vpanel.h
exits 1 includes model/panel/panel.c testbed/request.h
exits 0 includes sim/commands/check/check.c testbed/testbed.h
exits 1 includes sim/commands/check/check.c commands/bringup/bringup.h
exits 1 includes sim/report/report.c judge/judge.h
exits 1 includes sim/commands/sim/simulate.c commands/front/front.h

mkdir -p model/{a,b} sim
echo '#include "b/b.h"' >model/a/a.h
exits 0 "$root/scripts/lint_folders.sh" "$PWD"
echo '#include "a/a.h"' >model/b/b.c
exits 1 "$root/scripts/lint_folders.sh" "$PWD"
has circle err
echo '#include "../a/a.h"' >model/b/b.c
exits 1 "$root/scripts/lint_folders.sh" "$PWD"
