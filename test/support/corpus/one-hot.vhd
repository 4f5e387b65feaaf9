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
  signal idle, get_xy, get_rgb, end_xy, end_rgb, last, start : std_logic;
  signal phase : std_logic_vector(0 to 3);
  signal word : std_logic_vector(0 to 7);
  signal x, y, colour : std_logic_vector(15 downto 0);
  signal count : unsigned(16 downto 0);
begin
  last <= '1' when word(7) = '1' and count = 1 else '0';
  start <= idle and LCD_Init_Done;

  process (CLK, RESET_L)
  begin
    if RESET_L = '0' then
      idle <= '1'; get_xy <= '0'; get_rgb <= '0'; end_xy <= '0'; end_rgb <= '0';
      phase <= "0000"; word <= x"00"; count <= (others => '0');
      x <= x"0000"; y <= x"0000"; colour <= x"0000";
    elsif rising_edge(CLK) then
      idle <= end_xy or end_rgb or (idle and not (start and (OP_SETCURSOR or OP_DRAWCOLOUR)));
      get_xy <= start and OP_SETCURSOR;
      get_rgb <= start and OP_DRAWCOLOUR and not OP_SETCURSOR;
      phase <= (get_xy or get_rgb or (phase(3) and not word(5) and not last)) & phase(0 to 2);
      end_xy <= phase(3) and word(5);
      end_rgb <= phase(3) and last;
      if get_xy = '1' then
        word(0) <= '1'; x(7 downto 0) <= XCOL; y(8 downto 0) <= YROW;
      elsif get_rgb = '1' then
        word(6) <= '1'; colour <= RGB; count <= unsigned(NUM_PIX);
      elsif phase(3) = '1' then
        word <= '0' & word(0 to 4) & '0' & (word(6) or (word(7) and not last));
        if word(7) = '1' then count <= count - 1; end if;
      end if;
    end if;
  end process;

  with word select LCD_DATA <=
    x"002A" when "10000000", x when "00100000", x"002B" when "00010000",
    x"00" & y(15 downto 8) when "00001000", x"00" & y(7 downto 0) when "00000100",
    x"002C" when "00000010", colour when "00000001", x"0000" when others;
  LCD_RS <= not (word(0) or word(3) or word(6));
  LCD_CS_N <= not phase(0);
  LCD_WR_N <= not phase(0);
  DONE_CURSOR <= end_xy;
  DONE_COLOUR <= end_rgb;
end architecture;
