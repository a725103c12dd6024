#!/usr/bin/env bash
# A copy of the checkout is fetched by CMake, and made into a .deb. With the copy moved away, both
# do the main job, and each example passes and then catches a planted fault.
source "$(dirname "$0")/lib.sh"
objcache=$root/tests/e2e/objcache.sh
export OBJCACHE_DIR=$work OBJCACHE_ROOTS="$work/(fetched/_deps/panelsim-(src|build)|copy/build|copy)"
export CMAKE_CXX_COMPILER_LAUNCHER=$objcache
ulimit -c 0

mkdir copy
tar -C "$root" --anchored --exclude=./.git --exclude='./build*' --exclude=./waves/out -c . | tar -C copy -x
git -C copy init -q -b main
git -C copy add -A
git -C copy -c user.name=panelsim -c user.email= commit -q -m Copy

cp -r copy/examples/c fetcher
exits 0 cmake -S fetcher -B fetched -G Ninja -DPANELSIM_GIT="file://$work/copy"
exits 0 cmake --build fetched
if grep -qi 'verilator_DIR\|PKG_CONFIG' fetched/CMakeCache.txt; then fail "the library alone looks for more"; fi
exits 0 cmake fetched -DPANELSIM_PROGRAM=ON
exits 0 cmake --build fetched

exits 0 cmake -S copy -B copy/build -G Ninja -DCMAKE_BUILD_TYPE=None
(umask 077 && exits 0 make -C copy package BUILD=build)
mv copy/build/panelsim_*.deb panelsim.deb
# The warnings that stay are those of one package for all, with its libraries in /usr/lib.
! command -v apt-get >/dev/null || exits 0 lintian --allow-root --fail-on error,warning panelsim.deb --suppress-tags \
    link-to-shared-library-in-wrong-package,package-name-doesnt-match-sonames,pkg-config-unavailable-for-cross-compilation
exits 0 make -C copy install BUILD=build PREFIX=/usr DESTDIR="$work/staged"
mv copy moved
rm -rf fetched/_deps/panelsim-src

# judges PROGRAM: the C example.
judges() {
    exits 0 "$1" "$small" "--mapping vesa-24 --pattern noise"
    has "PASS, 160 x 24"
    exits 1 "$1" "$small" "--mapping vesa-24 --pattern noise" lvds-mirror
    has "error lvds-mirror:"
}
judges fetched/judge
exits 0 fetched/_deps/panelsim-build/panelsim sim "$small" --json
json '"\(.verdict) \(.mismatches)"' "pass 0"

dpkg-deb -x panelsim.deb system
diff <(cd system && find . | sort) <(cd staged && find . | sort) || fail "make install differs"
usr=$work/system/usr
PATH=$usr/bin:$PATH
export PKG_CONFIG_PATH=$usr/lib/pkgconfig
cp -r "$usr/share/doc/panelsim/examples" .

dpkg-deb -f panelsim.deb Depends >out
for package in libc6 libstdc++6 libpng16 libjansson4 libexpat1 libfdt1 libxcvt0 libzip libyaml libicu zlib1g liblz4-1; do has $package; done
for file in man/man1/panelsim.1.gz bash-completion/completions/panelsim doc/panelsim/docs/api.md \
    panelsim/{panelsim.core,rtl/files.f,filters/screen.txt}; do
    [[ -s $usr/share/$file ]] || fail "$file is not installed"
done

for owner in "The panelsim authors" "Wilson Snyder"; do
    has "$owner" "$usr/share/doc/panelsim/copyright"
done

exits 0 panelsim --version
has "panelsim $(pkg-config --modversion panelsim)"
exits 0 panelsim sim "$small" --json
json '"\(.verdict) \(.mismatches)"' "pass 0"
exits 0 panelsim regress --only links/ --shard 1/8 --json
json .verdict pass

# The libraries export only pnl_ names; the model has no variables, and neither prints nor exits.
nm -g --defined-only "$usr"/lib/libpanelsim.a | awk 'NF == 3 {print $3}' >names
nm -D --defined-only "$usr"/lib/libpanelsim{,-dpi}.so | awk 'NF == 3 {print $3}' >>names
has pnl_dpi_monitor_open names
if grep -v ^pnl_ names; then fail "these names are exported"; fi
diff <(nm -D --defined-only "$usr/lib/libpanelsim.so" | awk '{print $3}' | sort) \
    <(grep -oh '^PNL_API [^(]*' "$usr"/include/panelsim/*.h | grep -o 'pnl_[a-z_]*$' | sort) ||
    fail "the exports are not the header's"
if size -A "$usr/lib/libpanelsim.a" | grep -E '^\.t?(data|bss)(\.rel|\.rel\.local)? +[1-9]'; then fail "variables"; fi
if nm -u "$usr/lib/libpanelsim.a" | grep -Ew '_?exit|abort|f?puts|v?f?printf|fopen|f?write|stderr'; then
    fail "the model calls these"
fi

read -ra flags < <(pkg-config --cflags --libs panelsim)
strict=(-Wall -Wextra -Wpedantic -Werror "-Wl,-rpath,$usr/lib")
exits 0 cc -std=c99 "${strict[@]}" examples/c/judge.c "${flags[@]}" -o judge
judges ./judge
exits 0 c++ -std=c++11 "${strict[@]}" -x c++ examples/c/clocks.c "${flags[@]}" -o clocks
exits 0 cmake -S examples/c -B found -G Ninja -DCMAKE_PREFIX_PATH="$usr"
exits 0 cmake --build found
judges found/judge
exits 0 cc -std=c99 "${strict[@]}" examples/c/ticks.c "${flags[@]}" -o ticks
exits 0 ./ticks "$small" "--mapping vesa-24 --pattern noise"
has "PASS, 3 frames"
exits 1 found/ticks "$small" "--mapping vesa-24 --pattern noise" mirror_i 1
has "lvds-mirror:"
"$BUILD/panelsim" vectors B121EW10 --pattern bars --stream lvds -o - | grep -v ^// >expected
for program in ./clocks found/clocks fetched/clocks; do $program | cmp - expected; done

OBJCACHE=$objcache exits 0 verilator --binary -F "$(pkg-config --variable=files panelsim-dpi)" examples/dpi/tb.sv \
    --top-module tb -o tb -LDFLAGS "$(pkg-config --libs panelsim-dpi)"
plusargs=({+source,+panel}{".panel=$small",".options=--pattern noise --mapping jeida-18"})
exits 0 obj_dir/tb "${plusargs[@]}"
json '"\(.verdict) \(.frames | length)"' "pass 2" waves/out/check-panel/report.json
ends_fatally obj_dir/tb "${plusargs[@]}" +source.faults=lvds-lane-order
has "error     lvds-lane-order:"

cd examples/lockstep
exits 0 bash -ec "$(readme_commands README.md | grep -v +spoil)"
has "tx: PASS, equal to the model on"
has "lanes 1 late"
ends_fatally obj_dir/tb +spoil
has "tx: mismatch at 20031000 ps" err
cd ../..

exits 0 panelsim board "$small" --mapping jeida-18 --family ecp5 --clock 25MHz --out board
cmp board/rtl/pnl_lvds_top.sv "$usr/share/panelsim/rtl/top/lvds_top.sv"

exits 0 panelsim sim "$small" --mapping jeida-18 --dut examples/dut/my_tx.sv --json
json '"\(.verdict) \(.frames | length)"' "pass 2"
sed -i 's/assign {r, g, b}/assign {b, g, r}/' examples/dut/my_tx.sv
exits 1 panelsim sim "$small" --mapping jeida-18 --dut examples/dut/my_tx.sv --json
json '.findings[0].code' channel-swap
