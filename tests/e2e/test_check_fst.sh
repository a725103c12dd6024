#!/usr/bin/env bash
# An FST gives what the VCD of the same run gives, whoever wrote it. All run under ASan.
source "$(dirname "$0")/lib.sh"

# Nothing else is on its path, so it cannot lean on GTKWave's programs.
checked() { PATH=/nowhere "$BUILD/tests/panelsim_asan" check "$@"; }

# same STATUS VCD FST [OPTION...]
same() {
    exits "$1" checked "$2" --json "${@:4}"
    jq 'del(.command)' out >expected
    exits "$1" checked "$3" --json "${@:4}"
    jq 'del(.command)' out | diff expected - || fail "$3 is not judged as $2"
}

panelsim sim "$small" --waves full --out lvds >/dev/null
panelsim sim "$small" --link edp --waves full --out edp >/dev/null
for link in edp lvds; do gzip -dc $link/waves.vcd.gz >$link.vcd; done
vcd2fst edp.vcd edp.fst >/dev/null
same 0 edp.vcd edp.fst --panel "$small" --pattern testcard
for packing in --zlibpack --fastpack --compress --fourpack; do
    vcd2fst $packing lvds.vcd lvds$packing.fst >/dev/null
    same 0 lvds.vcd lvds$packing.fst
done
same 1 lvds.vcd lvds--fourpack.fst --panel "$small" --pattern bars

gzip <lvds--fourpack.fst >lvds.fst.gz
same 0 lvds.vcd lvds.fst.gz
same 0 lvds.vcd - <lvds--fourpack.fst
same 0 lvds.vcd - < <(cat lvds--fourpack.fst)
same 0 lvds.vcd - < <(cat lvds--compress.fst)

# Not even for a moment is a file made beside it.
mkdir kept
cp lvds--compress.fst lvds--fourpack.fst kept
touch -d 2001-01-01 kept
chmod a-w kept
for file in kept/*; do exits 0 checked "$file"; done
chmod u+w kept
[[ $(date -r kept +%Y) == 2001 ]] || fail "the folder was written to"

for file in lvds--{fourpack,compress}.fst; do
    head -c -20 "$file" >cut.fst
    refused "cut.fst" checked cut.fst
done
cp lvds--zlibpack.fst broken.fst
dd if=/dev/zero of=broken.fst bs=1 seek=500 count=$(($(stat -c %s broken.fst) / 2)) conv=notrunc status=none
refused "broken.fst is a damaged FST" checked broken.fst

# Icarus, with a real, a string, an event and a gap; and a run that is killed.
cp "$root"/examples/bug/* .
# shellcheck disable=SC2016
sed -i 's/^endmodule/  real volts = 3.3; string state = "idle"; event tick;\
  initial begin #130001 $dumpoff; #9000 $dumpon; volts = 1.5; -> tick; end\nendmodule/; s/#380000/#900000/' tb.v
iverilog -g2012 -o run tb.v vga.v
vvp run >/dev/null
mv run.vcd icarus.vcd
for format in -fst -fst-speed -fst-space; do
    vvp run $format >/dev/null
    same 1 icarus.vcd run.vcd --panel panel.ini --pattern bars
done
json '.unchecked | index("not-dumped") != null' true
for format in LXT LXT2; do
    vvp run "-${format,,}" >/dev/null
    refused "is an $format file, which is not read; run vvp with -fst" checked run.vcd
done
# shellcheck disable=SC2016
sed -i 's/\$finish/$dumpflush; #80 $display("flushed"); $fflush; forever #1 ;/; s/always #20/initial repeat (46000) #20/' tb.v
iverilog -g2012 -o run tb.v vga.v
vvp run -fst >said &
until grep -q flushed said; do sleep 0.1; done
kill -KILL $!
wait $! 2>/dev/null || true
refused "did not close" checked run.vcd

# GHDL: femtoseconds, nine values, an ascending range, an integer and an enumeration.
cat >tb.vhd <<'VHDL'
library ieee; use ieee.std_logic_1164.all;
entity tb is end;
architecture sim of tb is
  type phase_t is (active, blank);
  signal phase : phase_t;
  signal dclk : std_logic := '0';
  signal lcd_den, h_sync_n, v_sync_n : std_logic;
  signal lcd_data : std_logic_vector(0 to 15);
  signal n : natural := 0;
begin
  dclk <= not dclk after 20 ns;
  process (dclk) begin
    if falling_edge(dclk) then
      n <= (n + 1) mod (88 * 34);
      phase <= active when n mod 88 < 64 else blank;
      lcd_den <= '1' when n mod 88 < 64 and n < 88 * 24 else 'L';
      h_sync_n <= '0' when n mod 88 >= 68 and n mod 88 < 76 else 'H';
      v_sync_n <= '0' when n >= 88 * 26 + 68 and n < 88 * 28 + 68 else '1';
      lcd_data <= "1H1H10L0L0000000" when n mod 88 < 64 else "UXZW-00000000000";
    end if;
  end process;
end;
VHDL
ghdl -c --std=08 tb.vhd -r tb --vcd=ghdl.vcd --fst=ghdl.fst --stop-time=400us >/dev/null
# The FST of GHDL 2.0 does not name the top.
if [[ $(ghdl --version) == "GHDL 2."* ]]; then sed -i 's/^.scope module tb .end$//' ghdl.vcd; fi
same 0 ghdl.vcd ghdl.fst --panel panel.ini --pattern solid:ff0000
[[ $(ghdl --version) != "GHDL 2."* ]] || refused "'n'" checked ghdl.fst --signal clk=n
