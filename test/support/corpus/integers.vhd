library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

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

architecture rtl of LCD_CTRL is
  type state_t is (idle, load_cursor, load_draw, send, done);
  signal state : state_t := idle;
  signal phase : integer range 0 to 3 := 0;
  signal word : integer range 0 to 7 := 0;
  signal column : integer range 0 to 255 := 0;
  signal row : integer range 0 to 511 := 0;
  signal colour, value : natural range 0 to 65535 := 0;
  signal pixels : integer := 0;
begin
  process (CLK, RESET_L)
  begin
    if RESET_L = '0' then
      state <= idle; phase <= 0; word <= 0;
    elsif rising_edge(CLK) then
      case state is
        when idle =>
          if LCD_Init_Done = '1' and OP_SETCURSOR = '1' then state <= load_cursor;
          elsif LCD_Init_Done = '1' and OP_DRAWCOLOUR = '1' then state <= load_draw;
          end if;
        when load_cursor =>
          column <= to_integer(unsigned(XCOL)); row <= to_integer(unsigned(YROW));
          word <= 0; state <= send;
        when load_draw =>
          colour <= to_integer(unsigned(RGB)); pixels <= to_integer(unsigned(NUM_PIX));
          word <= 6; state <= send;
        when send =>
          phase <= (phase + 1) mod 4;
          if phase = 3 then
            if word = 5 or (word = 7 and pixels <= 1) then state <= done;
            elsif word = 7 then pixels <= pixels - 1;
            else word <= word + 1;
            end if;
          end if;
        when done => state <= idle;
      end case;
    end if;
  end process;

  value <= 0 when state /= send or word = 1 else
           16#2A# when word = 0 else column when word = 2 else
           16#2B# when word = 3 else row / 256 when word = 4 else row mod 256 when word = 5 else
           16#2C# when word = 6 else colour;
  LCD_DATA <= std_logic_vector(to_unsigned(value, 16));
  LCD_RS <= '0' when word = 0 or word = 3 or word = 6 else '1';
  LCD_CS_N <= '0' when state = send and phase = 0 else '1';
  LCD_WR_N <= '0' when state = send and phase = 0 else '1';
  DONE_CURSOR <= '1' when state = done and word = 5 else '0';
  DONE_COLOUR <= '1' when state = done and word = 7 else '0';
end architecture;
