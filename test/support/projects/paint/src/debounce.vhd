-- One clock of `pressed` when a key has been down for 20 ms.
library ieee;
use ieee.std_logic_1164.all;

entity debounce is
  generic (CLOCKS : natural := 1_000_000);
  port (clk, reset_l, key_n : in std_logic; pressed : out std_logic);
end entity;

architecture rtl of debounce is
  signal down_for : natural range 0 to CLOCKS;
begin
  pressed <= '1' when down_for = CLOCKS - 1 else '0';

  process (clk, reset_l)
  begin
    if reset_l = '0' then
      down_for <= 0;
    elsif rising_edge(clk) then
      if key_n = '1' then
        down_for <= 0;
      elsif down_for /= CLOCKS then
        down_for <= down_for + 1;
      end if;
    end if;
  end process;
end architecture;
