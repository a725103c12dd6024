#!/usr/bin/env bash
# objcache.sh COMPILER ARGUMENT...: as CMake's launcher or Verilator's OBJCACHE, compiles C++ with
# no optimisation, and the same text only once. Each call runs the preprocessor, so a wrong include path
# still shows. Objects are kept in OBJCACHE_DIR; folders that match OBJCACHE_ROOTS count as one.
set -euo pipefail

flags=() paths=() object=''
while (($#)); do
    case $1 in
    -o) object=$2 && shift ;;
    -MF | -MT | -isystem | -include) paths+=("$1" "$2") && shift ;;
    -M* | -I* | -D*) paths+=("$1") ;;
    -O* | -c) ;;
    *.cpp | *.cxx | *.h) source=$1 ;;
    *) flags+=("$1") ;;
    esac
    shift
done

# Newer Verilator precompiles a header. The plain header takes its place, for -include to find.
if [[ $object == *.gch ]]; then
    cp "$source" "${object%.gch}"
    : >"$object"
    exit
fi

"${flags[@]}" "${paths[@]}" -E "$source" -o "$object.i"
key=$({ echo "${flags[*]}" && grep -v -e '^# ' -e '^$' "$object.i"; } | sed -E "s,${OBJCACHE_ROOTS:-^$},,g" | sha1sum)
kept=$OBJCACHE_DIR/${key%% *}.o
if [[ -e $kept ]]; then
    cp "$kept" "$object"
else
    "${flags[@]}" -x c++-cpp-output -c "$object.i" -o "$object"
    cp "$object" "$kept.$$"
    mv "$kept.$$" "$kept"
fi
rm "$object.i"
