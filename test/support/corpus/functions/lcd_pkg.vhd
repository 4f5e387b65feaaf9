library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package lcd_pkg is
  type state_t is (WAITING, CURSOR, COLOUR, WRITING, FINISHED);
  subtype word_t is std_logic_vector(15 downto 0);
  function high_if(condition : boolean) return std_logic;
  function widen(bits : std_logic_vector) return word_t;
  function word_of(step : unsigned; x, y, pixel : word_t) return word_t;
end package;

package body lcd_pkg is
  function high_if(condition : boolean) return std_logic is
  begin
    if condition then return '1'; end if;
    return '0';
  end function;

  function widen(bits : std_logic_vector) return word_t is
  begin
    return std_logic_vector(resize(unsigned(bits), 16));
  end function;

  function word_of(step : unsigned; x, y, pixel : word_t) return word_t is
  begin
    case to_integer(step) is
      when 0 => return x"002A";
      when 1 => return widen(x(15 downto 8));
      when 2 => return widen(x(7 downto 0));
      when 3 => return x"002B";
      when 4 => return widen(y(15 downto 8));
      when 5 => return widen(y(7 downto 0));
      when 6 => return x"002C";
      when others => return pixel;
    end case;
  end function;
end package body;
