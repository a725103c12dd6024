#!/usr/bin/env bash
# rtl/, its file list, the FuseSoC core and the catalogue all name the same things.
source "$(dirname "$0")/lib.sh"

sed -n 's,^.*\.sv$,rtl/&,p' "$root/rtl/files.f" >listed
(cd "$root" && find rtl -name '*.sv' | sort) | diff - <(sort listed)
sed -n 's/^ *- \(rtl.*\.sv\)$/\1/p' "$root/panelsim.core" | diff - listed

(cd "$root" && find rtl -name '*.svh' | sort) >headers
sed -n 's/^ *- \(.*\): {is_include_file: true}$/\1/p' "$root/panelsim.core" | sort | diff - headers
sed -n 's/^+incdir+/rtl\//p' "$root/rtl/files.f" | sort | diff - <(xargs dirname <headers | uniq)

exits 0 panelsim --version
has "name: panelsim:ip:panelsim:$(grep -oE '[0-9]+(\.[0-9]+){2}' out | head -n 1)" "$root/panelsim.core"

ports() {
    grep -oE '\b[a-z0-9_]+_[io]\b' | sort
}

while read -r file; do
    module=$(sed -n 's/^module \([a-z_]*\).*/\1/p' "$root/$file")
    has "| \`$module\` | \`${file#rtl/}\` |" "$root/docs/rtl.md"
    diff <(sed -n 's,//.*,,; /^module/,/^);/p' "$root/$file" | ports) \
        <(sed -n '/^## Ports/,$p' "$root/docs/rtl.md" | grep -F "| \`$module\`" | ports) ||
        fail "docs/rtl.md has other ports for $module"
done <listed
