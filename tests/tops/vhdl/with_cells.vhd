-- VHDL around an AMD cell from the vendor's package, and around a Verilog module.
library ieee;
use ieee.std_logic_1164.all;
library unisim;
use unisim.vcomponents.all;

entity with_cells is
  port (clk : in std_logic; lcd_clk, de, hs, vs : out std_logic; r, g, b : out std_logic_vector(5 downto 0));
end entity;

architecture rtl of with_cells is
  component raster
    port (clk, rst : in std_logic; de, hs, vs : out std_logic; r, g, b : out std_logic_vector(5 downto 0));
  end component;
  signal feedback, pixel, locked, rst : std_logic;
begin
  u_mmcm : mmcme2_base
    generic map (clkin1_period => 8.0, clkfbout_mult_f => 8.0, clkout0_divide_f => 25.0, startup_wait => false)
    port map (clkin1 => clk, clkfbin => feedback, clkfbout => feedback, clkout0 => pixel, locked => locked);
  rst <= not locked;
  u_raster : raster port map (pixel, rst, de, hs, vs, r, g, b);
  u_clock : ODDR port map (Q => lcd_clk, C => pixel, D1 => '0', D2 => '1');
end architecture;
