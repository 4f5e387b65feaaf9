library ieee;
use ieee.std_logic_1164.all;

entity control is
  port (
    clk, reset_l, ready, cursor, draw, no_pixels : in std_logic;
    step : in std_logic_vector(2 downto 0);
    load, ld_draw, inc, dec, blank, strobe_n, done_cursor, done_colour : out std_logic);
end entity;

architecture rtl of control is
  type estado is (e0, e1, e2, e3, e4, e5, e6, e7, e8, e9);
  signal ep, es : estado;
begin
  ep <= e0 when reset_l = '0' else es when rising_edge(clk);

  process (ep, ready, cursor, draw, no_pixels, step)
  begin
    case ep is
      when e0 =>
        if ready = '1' and cursor = '1' then es <= e1;
        elsif ready = '1' and draw = '1' then es <= e2;
        else es <= e0;
        end if;
      when e1 | e2 | e6 | e7 => es <= e3;
      when e3 => es <= e4;
      when e4 => es <= e5;
      when e5 =>
        if step = "101" then es <= e8;
        elsif step /= "111" then es <= e6;
        elsif no_pixels = '1' then es <= e9;
        else es <= e7;
        end if;
      when e8 | e9 => es <= e0;
    end case;
  end process;

  load <= '1' when ep = e1 or ep = e2 else '0';
  ld_draw <= '1' when ep = e2 else '0';
  inc <= '1' when ep = e6 else '0';
  dec <= '1' when ep = e3 and step = "111" else '0';
  blank <= '1' when ep = e0 or ep = e1 or ep = e2 else '0';
  strobe_n <= '0' when ep = e3 else '1';
  done_cursor <= '1' when ep = e8 else '0';
  done_colour <= '1' when ep = e9 else '0';
end architecture;
