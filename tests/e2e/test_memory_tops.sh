#!/usr/bin/env bash
# Board tops with block RAMs, in Verilog and VHDL. Their blue comes through a chain of ROMs, each of
# which maps the three shades' numbers onto themselves, but for the last.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/tops.sh"

mkdir -p project/rams project/ip
printf '%s\n' 'WIDTH=6; DEPTH=4; DATA_RADIX=UNS; CONTENT BEGIN' '0 : 5 21 63;' 'END;' >project/data/shades.mif

# The user's own ROM, in another folder, has the name of one of Gowin's cells.
cat >project/ip/rom.v <<'TOP'
module ROM (input CLK, input [1:0] AD, output [5:0] DO);
  altsyncram rom (.clock0(CLK), .address_a(AD), .q_a(DO), .byteena_a(1), .clocken0(1));
  defparam rom.operation_mode = "ROM", rom.width_a = 6, rom.widthad_a = 2,
           rom.init_file = "C:/Users/me/board/data/shades.mif";
endmodule
TOP
cat >project/rams/top.v <<'TOP'
module top (input clk_40m, output lcd_clk, lcd_de, lcd_hs, lcd_vs, output [5:0] lcd_r, lcd_g, lcd_b);
  reg [7:0] x = 0, y = 24;
  always @(posedge clk_40m) begin
    x <= x == 239 ? 0 : x + 1;
    if (x == 239) y <= y == 31 ? 0 : y + 1;
  end
  wire [7:0] early = x > 235 ? 0 : x + 4;
  wire [31:0] gowin;
  wire [1:0] ecp5, amd;
  wire [5:0] shade;
  pROM #(.BIT_WIDTH(2), .INIT_RAM_00(256'h24), .INIT_RAM_0F({256{1'b1}})) u_gowin (
    .CLK(clk_40m), .AD({early[7:6], 1'b0}), .DO(gowin));
  DP16KD #(.DATA_WIDTH_A(2), .INITVAL_00("0x00024")) u_ecp5 (
    .CLKA(clk_40m), .ADA1(gowin[0]), .ADA2(gowin[1]), .DOA0(ecp5[0]), .DOA1(ecp5[1]));
  RAMB16_S2 #(.INIT_00(256'h24)) u_amd (.CLK(clk_40m), .EN(1), .SSR(0), .WE(0), .ADDR(ecp5), .DO(amd));
  ROM u_intel (.CLK(clk_40m), .AD(amd), .DO(shade));
  assign lcd_clk = clk_40m;
  assign lcd_de = x < 160 && y < 24;
  assign lcd_hs = !(x >= 176 && x < 192);
  assign lcd_vs = {y, x} >= {8'd25, 8'd176} && {y, x} < {8'd28, 8'd176};
  assign {lcd_r, lcd_g, lcd_b} = lcd_de ? {x[5:0], y[5:0], shade} : 18'd0;
endmodule
TOP
cat >project/rams/top.vhd <<'TOP'
library ieee, unisim, altera_mf;
use ieee.std_logic_1164.all, ieee.numeric_std.all;
use unisim.vcomponents.all, altera_mf.altera_mf_components.all;

entity vhdl_top is
  port (clk_40m : in std_logic; lcd_clk, lcd_de, lcd_hs, lcd_vs : out std_logic;
        lcd_r, lcd_g, lcd_b : out std_logic_vector(5 downto 0));
end;

architecture rtl of vhdl_top is
  signal x : unsigned(7 downto 0) := x"00";
  signal y : unsigned(7 downto 0) := x"18";
  signal early : unsigned(7 downto 0);
  signal first : std_logic_vector(10 downto 0);
  signal second : std_logic_vector(13 downto 0);
  signal byte : std_logic_vector(7 downto 0);
  signal word : std_logic_vector(15 downto 0);
  signal shade : std_logic_vector(5 downto 0);
  signal de : std_logic;
begin
  process (clk_40m) begin
    if rising_edge(clk_40m) then
      x <= x + 1;
      if x = 239 then
        x <= x"00";
        y <= (y + 1) and x"1f";
      end if;
    end if;
  end process;
  early <= x"00" when x > 236 else x + 3;
  first <= "000000000" & std_logic_vector(early(7 downto 6));
  second <= "000" & byte & "000";
  u_spartan : RAMB16_S9
    generic map (INIT_00 => X"0000000000000000000000000000000000000000000000000000000000020100",
                 SRVAL => X"000", WRITE_MODE => "READ_FIRST")
    port map (CLK => clk_40m, EN => '1', SSR => '0', WE => '0', ADDR => first, DI => x"00", DIP => "0",
              DO => byte, DOP => open);
  u_series7 : RAMB18E1
    generic map (INIT_00 => X"0000000000000000000000000000000000000000000000000000000000020100",
                 READ_WIDTH_A => 9, INIT_A => X"00000", RAM_MODE => "TDP", WRITE_MODE_A => "NO_CHANGE")
    port map (CLKARDCLK => clk_40m, ENARDEN => '1', ADDRARDADDR => second, DOADO => word);
  u_intel : altsyncram
    generic map (operation_mode => "ROM", width_a => 6, widthad_a => 2, outdata_aclr_a => "NONE",
                 outdata_reg_a => "UNREGISTERED", init_file => "../data/shades.mif")
    port map (clock0 => clk_40m, address_a => word(1 downto 0), q_a => shade);
  de <= '1' when x < 160 and y < 24 else '0';
  lcd_clk <= clk_40m;
  lcd_de <= de;
  lcd_hs <= '0' when x >= 176 and x < 192 else '1';
  lcd_vs <= '1' when y & x >= x"19b0" and y & x < x"1cb0" else '0';
  lcd_r <= std_logic_vector(x(5 downto 0)) when de = '1' else "000000";
  lcd_g <= std_logic_vector(y(5 downto 0)) when de = '1' else "000000";
  lcd_b <= shade when de = '1' else "000000";
end;
TOP

panel=(--link parallel --bpc 6)
runs 0 "${panel[@]}" --dut project/rams/top.v --simulator verilator
assumed "Memory files found by name: project/data/shades.mif"
runs 0 "${panel[@]}" --dut project/rams/top.v --netlist on --simulator icarus
runs 0 "${panel[@]}" --dut project/rams/top.vhd --simulator icarus

# The build is the same, and the file is read anew.
sed -i s/63/64/ project/data/shades.mif
runs 2 "${panel[@]}" --dut project/rams/top.v --simulator verilator
has "shades.mif:2: the value is wider than WIDTH" err
rm project/data/shades.mif
runs 2 "${panel[@]}" --dut project/rams/top.vhd --simulator icarus
has "the memory file ../data/shades.mif, which is not in its project" err
