-- VHDL: the same picture, made with what GHDL 2.0 writes wrongly as Verilog: a case with a default,
-- signed shifts and division, a wide constant, and a name that is a Verilog keyword.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity Top is
  generic (Last_X : natural := 239; Bad_Line : natural := 99);
  port (Clk_40MHz : in std_logic; DE, HSync, VSync : out std_logic := '0';
        Red, Green, Blue : out std_logic_vector(5 downto 0) := (others => '0'));
end entity;

architecture rtl of Top is
  signal x : unsigned(7 downto 0) := x"00";
  signal y : unsigned(7 downto 0) := x"18";
  signal wide : unsigned(39 downto 0) := x"8000000015";
  signal reg : unsigned(5 downto 0);
  signal minus : signed(9 downto 0);
begin
  with x(7 downto 6) select reg <= "000101" when "00", wide(5 downto 0) when "01", "111111" when others;
  minus <= -signed("00" & y);

  process (Clk_40MHz) begin
    if rising_edge(Clk_40MHz) then
      wide <= wide xor x"8000000000";
      x <= x + 1;
      if x = Last_X then
        x <= x"00";
        y <= (y + 1) mod 32;
      end if;
      assert y /= Bad_Line report "a bad line" severity error;
      assert y /= 3 or x /= 0 report "only a remark" severity note;
      HSync <= '1';
      if x >= 176 and x < 192 then HSync <= '0'; end if;
      if x = 176 and y = 25 then VSync <= '1'; elsif x = 176 and y = 28 then VSync <= '0'; end if;
      DE <= '0';
      Red <= (others => '0');
      Green <= (others => '0');
      Blue <= (others => '0');
      if x < 160 and y < 24 then
        DE <= '1';
        Red <= std_logic_vector(x(5 downto 0));
        Green <= std_logic_vector(resize(abs(shift_right(shift_left(minus, 3), 1) / 4) + (minus - 1) mod 2 - (minus + 33) rem 2, 6));
        Blue <= std_logic_vector(reg);
      end if;
    end if;
  end process;
end architecture;
