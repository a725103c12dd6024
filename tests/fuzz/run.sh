#!/usr/bin/env bash
# Fuzzes each reader under ASan and UBSan, for RUNS inputs from the seed SEED. READERS
# names some of them, and NAME:RUNS gives one its own count.
set -euo pipefail
cd "$(dirname "$0")/../.."
panelsim=$(realpath "${BUILD:-build}/panelsim")
BUILD=$(realpath "${BUILD:-build}")/fuzz
export BUILD

scripts/build.sh -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Fuzz -DPANELSIM_TESTS=ON -DPANELSIM_FUZZ=ON \
    "-DCMAKE_C_FLAGS=-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all" \
    fuzz_{dump,capture,tmds,panel,image,config}

seeds=$BUILD/seeds
rm -rf "$seeds"
mkdir -p "$seeds"/{dump,capture,tmds,panel,image,config,run}
tiny="10 8 10 12 14 3 4 5 6"
for link in parallel lvds; do
    "$panelsim" sim "$tiny" --link $link --waves full --out "$seeds/run" >/dev/null
    gzip -dc "$seeds/run/waves.vcd.gz" >"$seeds/dump/$link.vcd"
    "$panelsim" sim "$tiny" --link $link --waves full --waves-format fst --out "$seeds/run" >/dev/null
    cp "$seeds/run/waves.fst" "$seeds/dump/$link.fst"
done
cp "$seeds/run/frame0.png" "$seeds/image"
printf 'P3\n# c\n2 1\n255\n1 2 3 4 5 6\n' >"$seeds/image/text.ppm"
printf 'P6 1 1 1023 \1\2\3\4\0\6' >"$seeds/image/deep.ppm"
for stream in pixel lvds; do
    "$panelsim" vectors "$tiny" --stream $stream --frames 2 -o "$seeds/dump/$stream" 2>/dev/null
done
for layout in ila ila-vcd signaltap gao saleae sigrok; do
    capture=(awk -f tests/e2e/bits.awk -f tests/e2e/analyser.awk -v layout="$layout" -v pins="de hs vs g" -v bits=2 -v rate=24e6)
    "${capture[@]}" "$seeds/dump/pixel" >"$seeds/dump/$layout"
    "${capture[@]}" -v count=12 "$seeds/dump/pixel" >"$seeds/capture/$layout"
done
iconv -t UTF-16 "$seeds/capture/ila" >"$seeds/capture/wide"
printf 'Time [s];a\r\n2022-06-24T18:51:08,85+01:00;0\r\n2022-06-24T18:51:09,1Z;"1"' >"$seeds/capture/dates"
printf 'Groups:\nv =, a, b, signed decimal\nData:\ntime unit: s, v, w[69..0],\n0, -1, 0x1f,\n' >"$seeds/capture/groups"
printf 'ZIPwaveform.csv\f' | cat - "$seeds/capture/ila" >"$seeds/capture/zipped"
printf 'ZIPmetadata\fcapturefile=l\nsamplerate=1 MHz\nprobe1=a\nunitsize=2\n\fl-1\fabc\fl-2\fdef' >"$seeds/capture/session"
printf '\0\0\0\x2b\0\1\0\x27\4\5\4\x21\x90\x91\x92\x2f\1\0\0\x23%.0s' 1 2 3 4 >"$seeds/tmds/lines"
# The idle pattern is cut down to its first SR, which spoils the scrambling: an edp-seed fault.
"$panelsim" vectors "60 8 10 12 60 3 4 5 6" --stream edp --lanes 2 --frames 2 -o - | sed '60,41000d' >"$seeds/dump/edp"
"$panelsim" sim "60 8 10 12 60 3 4 5 6" --lanes 1 --waves 0:1us --out "$seeds/run" >/dev/null
gzip -dc "$seeds/run/waves.vcd.gz" >"$seeds/dump/edp.vcd"
cp tests/configs/* "$seeds/run/run.ini" "$seeds/config"
cp tests/fuzz/panels/* "$seeds/panel"
for format in panel modeline devicetree edid c vhdl zephyr dpi-timings drm fb-modes esp-idf litex; do
    "$panelsim" export B125HAN02.2 --as $format -o "$seeds/panel/$format" 2>/dev/null
done
od -x "$seeds/panel/edid" >"$seeds/panel/words"
od -Ax -tx1z "$seeds/panel/edid" >"$seeds/panel/bytes"
od -Ax -tx1 -w1 -v "$seeds/panel/edid" >"$seeds/panel/table"
base64 "$seeds/panel/edid" >"$seeds/panel/base64"
if command -v dtc >/dev/null; then dtc -q -o "$seeds/panel/blob" "$seeds/panel/devicetree"; fi

for entry in ${READERS:-dump capture tmds panel image config}; do
    IFS=: read -r reader runs <<<"$entry"
    if ! "$BUILD/tests/fuzz_$reader" -seed="${SEED:-1}" -runs="${runs:-${RUNS:-100000}}" -timeout=60 -rss_limit_mb=4096 \
        -artifact_prefix="$BUILD/" "$seeds/$reader" 2>"$BUILD/$reader.log"; then
        tail -n 60 "$BUILD/$reader.log"
        exit 1
    fi
    echo "$reader: $(tail -n 1 "$BUILD/$reader.log")"
done
