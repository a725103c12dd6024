#!/usr/bin/env bash
# rtl/, its file list, the FuseSoC core and the catalogue all name the same things.
source "$(dirname "$0")/lib.sh"

sed -n 's,^.*\.sv$,rtl/&,p' "$root/rtl/files.f" >listed
(cd "$root" && find rtl -name '*.sv' -not -path 'rtl/boards/*' | sort) | diff - <(sort listed)
sed -n 's/^ *- \(rtl.*\.sv\)$/\1/p' "$root/panelsim.core" | diff - listed

(cd "$root" && find rtl -name '*.svh' | sort) >headers
sed -n 's/^ *- \(.*\): {is_include_file: true}$/\1/p' "$root/panelsim.core" | sort | diff - headers
sed -n 's/^+incdir+/rtl\//p' "$root/rtl/files.f" | sort | diff - <(xargs dirname <headers | uniq)

exits 0 panelsim --version
has "name: panelsim:ip:panelsim:$(grep -oE '[0-9]+(\.[0-9]+){2}' out | head -n 1)" "$root/panelsim.core"

while read -r file; do
    module=$(sed -n 's/^module \([a-z_0-9]*\).*/\1/p' "$root/$file")
    has "| \`$module\` | \`${file#rtl/}\` |" "$root/docs/modules.md"
    has "$file" "$root/panelsim.core"
done < <(cd "$root" && find rtl -name '*.sv')

# These were released with no include, so users may compile them with no include folder.
for name in aux_master edid_reader backlight; do
    exits 0 iverilog -g2012 -E -o preprocessed "$root/rtl/auxch/$name.sv"
done
