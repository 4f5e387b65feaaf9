library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
use ieee.std_logic_unsigned.all;

entity LCD_CTRL is
  port (
    CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR : in std_logic;
    XCOL : in std_logic_vector(7 downto 0);
    YROW : in std_logic_vector(8 downto 0);
    RGB : in std_logic_vector(15 downto 0);
    NUM_PIX : in std_logic_vector(16 downto 0);
    DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS : out std_logic;
    LCD_DATA : out std_logic_vector(15 downto 0));
end entity;

architecture Behavioral of LCD_CTRL is
  constant IDLE : std_logic_vector(2 downto 0) := "000";
  constant CURSOR : std_logic_vector(2 downto 0) := "001";
  constant DRAW : std_logic_vector(2 downto 0) := "010";
  constant SEND : std_logic_vector(2 downto 0) := "100";
  constant DONE : std_logic_vector(2 downto 0) := "111";
  signal state : std_logic_vector(2 downto 0);
  signal t : std_logic_vector(4 downto 0); -- the word, then the clock within it
  signal x : std_logic_vector(7 downto 0);
  signal y : std_logic_vector(8 downto 0);
  signal colour, word : std_logic_vector(15 downto 0);
  signal n : std_logic_vector(16 downto 0);
begin
  process (CLK, RESET_L)
  begin
    if (RESET_L = '0') then
      state <= IDLE; t <= "00000"; n <= (others => '0');
      x <= (others => '0'); y <= (others => '0'); colour <= (others => '0');
    elsif (CLK'event and CLK = '1') then
      case state is
        when IDLE =>
          if (LCD_Init_Done = '1' and OP_SETCURSOR = '1') then state <= CURSOR;
          elsif (LCD_Init_Done = '1' and OP_DRAWCOLOUR = '1') then state <= DRAW;
          end if;
        when CURSOR => x <= XCOL; y <= YROW; t <= "00000"; state <= SEND;
        when DRAW => colour <= RGB; n <= NUM_PIX; t <= conv_std_logic_vector(24, 5); state <= SEND;
        when SEND =>
          if (t = 23 or (t = 31 and n = 1)) then state <= DONE;
          elsif (t = 31) then t <= t - 3; n <= n - '1';
          else t <= t + '1';
          end if;
        when others => state <= IDLE;
      end case;
    end if;
  end process;

  with conv_integer(t(4 downto 2)) select word <=
    x"002A" when 0, x"0000" when 1, ext(x, 16) when 2,
    x"002B" when 3, ext(y(8 downto 8), 16) when 4, ext(y(7 downto 0), 16) when 5,
    x"002C" when 6, colour when others;
  LCD_DATA <= word when state = SEND else x"0000";
  with t(4 downto 2) select LCD_RS <= '0' when "000" | "011" | "110", '1' when others;
  LCD_CS_N <= '0' when state = SEND and t(1 downto 0) = 0 else '1';
  LCD_WR_N <= '0' when state = SEND and t(1 downto 0) = 0 else '1';
  DONE_CURSOR <= '1' when state = DONE and t < 24 else '0';
  DONE_COLOUR <= '1' when state = DONE and t >= 24 else '0';
end architecture;
