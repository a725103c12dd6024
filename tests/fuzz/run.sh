#!/usr/bin/env bash
# Fuzzes each reader under ASan and UBSan, for RUNS inputs from the seed SEED.
set -euo pipefail
cd "$(dirname "$0")/../.."
panelsim=$(realpath "${BUILD:-build}/panelsim")
BUILD=$(realpath "${BUILD:-build}")/fuzz
export BUILD

scripts/build.sh -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Fuzz -DPANELSIM_TESTS=ON -DPANELSIM_FUZZ=ON \
    "-DCMAKE_C_FLAGS=-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all" fuzz_dump fuzz_panel fuzz_image

seeds=$BUILD/seeds
rm -rf "$seeds"
mkdir -p "$seeds"/{dump,panel,image,run}
tiny="10 8 10 12 14 3 4 5 6"
for link in parallel lvds; do
    "$panelsim" sim "$tiny" --link $link --waves full --out "$seeds/run" >/dev/null
    gzip -dc "$seeds/run/waves.vcd.gz" >"$seeds/dump/$link.vcd"
done
cp "$seeds/run/frame0.png" "$seeds/image"
printf 'P3\n# c\n2 1\n255\n1 2 3 4 5 6\n' >"$seeds/image/text.ppm"
printf 'P6 1 1 1023 \1\2\3\4\0\6' >"$seeds/image/deep.ppm"
for stream in pixel lvds; do
    "$panelsim" vectors "$tiny" --stream $stream --frames 2 -o "$seeds/dump/$stream" 2>/dev/null
done
# The idle pattern is cut down to its first SR, which spoils the scrambling: an edp-seed fault.
"$panelsim" vectors "60 8 10 12 60 3 4 5 6" --stream edp --lanes 2 --frames 2 -o - | sed '60,41000d' >"$seeds/dump/edp"
"$panelsim" sim "60 8 10 12 60 3 4 5 6" --lanes 1 --waves 0:1us --out "$seeds/run" >/dev/null
gzip -dc "$seeds/run/waves.vcd.gz" >"$seeds/dump/edp.vcd"
for format in panel modeline devicetree edid; do
    "$panelsim" export B125HAN02.2 --as $format -o "$seeds/panel/$format"
done
od -x "$seeds/panel/edid" >"$seeds/panel/words"
od -Ax -tx1z "$seeds/panel/edid" >"$seeds/panel/bytes"
od -Ax -tx1 -w1 -v "$seeds/panel/edid" >"$seeds/panel/table"
base64 "$seeds/panel/edid" >"$seeds/panel/base64"
if command -v dtc >/dev/null; then dtc -q -o "$seeds/panel/blob" "$seeds/panel/devicetree"; fi

for reader in ${READERS:-dump panel image}; do
    if ! "$BUILD/tests/fuzz_$reader" -seed="${SEED:-1}" -runs="${RUNS:-100000}" -timeout=60 -rss_limit_mb=4096 \
        -artifact_prefix="$BUILD/" "$seeds/$reader" 2>"$BUILD/$reader.log"; then
        tail -n 60 "$BUILD/$reader.log"
        exit 1
    fi
    echo "$reader: $(tail -n 1 "$BUILD/$reader.log")"
done
