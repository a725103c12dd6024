#!/usr/bin/env bash
# What vendors' wizards wrap: Intel's LPM and altera_pll, and Lattice's gates.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/cells.sh"
source "$root/tests/e2e/small_top.sh"

judge() {
    ! grep 'WRONG\|panelsim: ' out || fail "a cell is wrong"
    [[ $(grep -c '^ok ' out) == 20 ]] || fail "a check is missing"
}
run_cell_bench blocks_tb.sv judge

# Red is (x + 5 - 5) * 3 / 3, with parameters in either case, and a gate of the project's own.
mkdir ip
echo 'module AND2 (input A, B, output Z); assign Z = A | B; endmodule' >ip/own.v
top 'wire clk_25m, high;
  wire [7:0] more, same, quotient;
  wire [9:0] triple;
  altera_pll #(.reference_clock_frequency("50.0 MHz"), .output_clock_frequency0("25.000000 MHz"), .m_cnt_hi_div(4))
    u_pll (.refclk(xtal), .rst(0), .outclk(clk_25m), .fboutclk());
  lpm_add_sub u_add (.dataa(x), .datab(5), .result(more), .cin(), .add_sub(), .clken());
  defparam u_add.lpm_width = 8, u_add.lpm_direction = "ADD";
  lpm_add_sub #(.LPM_WIDTH(8), .LPM_DIRECTION("SUB")) u_sub (.dataa(more), .datab(5), .result(same));
  lpm_mult #(.lpm_widtha(8), .lpm_widthb(2), .lpm_widthp(10)) u_mult (.dataa(same), .datab(3), .result(triple));
  lpm_divide #(.LPM_WIDTHN(8), .LPM_WIDTHD(2)) u_divide (.numer(triple[7:0]), .denom(3), .quotient(quotient));
  AND2 u_own (.A(0), .B(1), .Z(high));
  assign red = high ? quotient : 0;'
sed -i 's/input clk_25m/input xtal/' top.v
exits 0 sim --simulator verilator --json
finds design-assumed "xtal is a clock of 50 MHz, by a PLL's parameter"
finds design-assumed "The model of altera_pll ignores m_cnt_hi_div."
exits 0 quick --netlist on
sed -i 's/^  AND2 /  lpm_add_sub u_carry (.dataa(0), .datab(0), .cin(x[0]), .result(spare[0]));\n&/' top.v
exits 1 quick --json
finds cell-setting "adders with and without cin are not told apart"

# The same from VHDL, where the package's defaults stand for open inputs.
top 'wire [7:0] same;
  sums u_sums (.x(x), .y(same));
  assign red = same;'
cat >sums.vhd <<'END'
library ieee, lpm;
use ieee.std_logic_1164.all, lpm.lpm_components.all;
entity sums is port (x : in std_logic_vector(7 downto 0); y : out std_logic_vector(7 downto 0)); end;
architecture rtl of sums is
  signal step, more : std_logic_vector(7 downto 0);
begin
  u_step : LPM_CONSTANT generic map (LPM_WIDTH => 8, LPM_CVALUE => 49) port map (result => step);
  u_add : lpm_add_sub generic map (lpm_width => 8, lpm_direction => "ADD")
    port map (dataa => x, datab => step, result => more);
  u_sub : lpm_add_sub generic map (lpm_width => 8, lpm_direction => "SUB")
    port map (dataa => more, datab => x"31", result => y);
end;
END
exits 0 quick --dut sums.vhd --top top
