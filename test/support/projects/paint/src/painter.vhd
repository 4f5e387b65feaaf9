-- Turns keys and bytes into rectangles, and those into LCD_CTRL's operations, a row at a time.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity painter is
  port (
    clk, reset_l, clear, mark, received : in  std_logic;
    ground                              : in  std_logic_vector(2 downto 0);
    byte                                : in  std_logic_vector(7 downto 0);
    cursor_done, draw_done              : in  std_logic;
    set_cursor, draw                    : out std_logic;
    x                                   : out std_logic_vector(7 downto 0);
    y                                   : out std_logic_vector(8 downto 0);
    colour                              : out std_logic_vector(15 downto 0);
    pixels                              : out std_logic_vector(16 downto 0);
    bars                                : out std_logic_vector(3 downto 0));
end entity;

architecture rtl of painter is
  type palette_t is array (0 to 7) of std_logic_vector(15 downto 0);
  constant PALETTE : palette_t := (x"10A6", x"F9C7", x"FCE0", x"FF27", x"4E8B", x"2D7F", x"9ADF", x"FBB6");
  type state_t is (waiting, moving, drawing);
  signal state     : state_t;
  signal row, top  : unsigned(8 downto 0);
  signal rows_left : natural range 0 to 19;
  signal count     : unsigned(3 downto 0);
  signal ink       : natural range 1 to 7;
begin
  set_cursor <= '1' when state = moving else '0';
  draw <= '1' when state = drawing else '0';
  y <= std_logic_vector(row);
  bars <= std_logic_vector(count);

  process (clk, reset_l)
  begin
    if reset_l = '0' then
      state <= waiting; count <= x"0"; ink <= 1; top <= to_unsigned(40, 9); rows_left <= 0;
      x <= x"00"; row <= (others => '0'); colour <= x"0000"; pixels <= (others => '0');
    elsif rising_edge(clk) then
      case state is
        when waiting =>
          if clear = '1' then
            x <= x"00"; row <= (others => '0'); rows_left <= 0;
            pixels <= std_logic_vector(to_unsigned(76_800, 17));
            colour <= PALETTE(to_integer(unsigned(ground)));
            count <= x"0"; ink <= 1; top <= to_unsigned(40, 9); state <= moving;
          elsif mark = '1' then
            x <= std_logic_vector(to_unsigned(210, 8)); row <= to_unsigned(10, 9); rows_left <= 19;
            pixels <= std_logic_vector(to_unsigned(20, 17));
            colour <= x"FFFF"; state <= moving;
          elsif received = '1' and byte(6 downto 0) /= "0000000" and count /= 11 then
            x <= x"0A"; row <= top; rows_left <= 15;
            pixels <= "0000000000" & byte(6 downto 0);
            colour <= PALETTE(ink);
            if ink = 7 then ink <= 1; else ink <= ink + 1; end if;
            count <= count + 1; top <= top + 24; state <= moving;
          end if;
        when moving =>
          if cursor_done = '1' then state <= drawing; end if;
        when drawing =>
          if draw_done = '1' and rows_left = 0 then
            state <= waiting;
          elsif draw_done = '1' then
            row <= row + 1; rows_left <= rows_left - 1; state <= moving;
          end if;
      end case;
    end if;
  end process;
end architecture;
