library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity counter is
  generic (N : positive; UP : boolean := false);
  port (
    clk, reset_l, load, count : in std_logic;
    d : in std_logic_vector(N - 1 downto 0);
    q : out std_logic_vector(N - 1 downto 0));
end entity;

architecture rtl of counter is
  signal value : unsigned(N - 1 downto 0);
begin
  process (clk, reset_l)
  begin
    if reset_l = '0' then value <= (others => '0');
    elsif rising_edge(clk) then
      if load = '1' then value <= unsigned(d);
      elsif count = '1' and UP then value <= value + 1;
      elsif count = '1' then value <= value - 1;
      end if;
    end if;
  end process;
  q <= std_logic_vector(value);
end architecture;
