#!/usr/bin/env bash
# check on what Icarus, GHDL and sigrok really write, on our own full waves, and the example's guide.
source "$(dirname "$0")/lib.sh"

cp "$root"/examples/bug/* .
mapfile -t steps < <(readme_commands README.md)
exits 0 bash -c "${steps[0]}"
exits 1 bash -c "${steps[1]}"
has "h-total: The horizontal total is 89 clocks; mode typ has 88."
exits 0 bash -c "${steps[2]} && ${steps[0]} && ${steps[1]} --strict"

# A logic analyser has only single bits. sigrok stops at the $dumpall in which Icarus 12 gives parameters.
# shellcheck disable=SC2016
sed -i '/^\$dumpall/,/^\$end/d' run.vcd
awk '$1 == "$scope" { depth++ } $1 == "$var" && (depth > 1 || $3 > 1) { drop[$4] = !($4 in kept); next }
     $1 == "$var" { kept[$4] } /^b/ || /^.(scope module dut|comment)/ || drop[substr($1, 2)] { next } { print }' run.vcd >bits.vcd
sigrok-cli -I vcd:downsample=10000 -i bits.vcd -O vcd -o sigrok.vcd
exits 0 panelsim check sigrok.vcd --panel panel.ini --json
timing "64/4/8/12 24/3/2/5"

cat >tb.vhd <<'VHDL'
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity tb is end;
architecture sim of tb is
  signal sys_clk, dclk : std_logic := '0';
  signal lcd_den, h_sync_n, v_sync_n : std_logic;
  signal lcd_data : std_logic_vector(0 to 15);
  signal n : natural := 0;
begin
  sys_clk <= not sys_clk after 10 ns;
  dclk <= not dclk when rising_edge(sys_clk);
  process (dclk) begin
    if falling_edge(dclk) then
      n <= (n + 1) mod (88 * 34);
      lcd_den <= '1' when n mod 88 < 64 and n < 88 * 24 else '0';
      h_sync_n <= '0' when n mod 88 >= 68 and n mod 88 < 76 else 'H';
      v_sync_n <= '0' when n >= 88 * 26 + 68 and n < 88 * 28 + 68 else '1';
      lcd_data <= x"F800";
    end if;
  end process;
end;
VHDL
ghdl -c --std=08 tb.vhd -r tb --vcd=ghdl.vcd --stop-time=400us >/dev/null
exits 0 panelsim check ghdl.vcd --panel panel.ini --pattern solid:ff0000 --json --strict
json '[.signals.clk, .link_settings.bpc]' '["tb.dclk",6]'

# Memory does not follow the dump's length: these are about 700 MB each.
for panel in B121EW10 B125XTN01.0; do
    panelsim sim $panel --waves full --out full >/dev/null
    exits 0 /usr/bin/time -f %M -o peak panelsim check full/waves.vcd.gz --panel $panel --pattern testcard --json
    json '[.findings, .frames]' "[[],$(jq -c .frames full/report.json)]"
    (($(<peak) < 65536)) || fail "$(<peak) KiB"
done
