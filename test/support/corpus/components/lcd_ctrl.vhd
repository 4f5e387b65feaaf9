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

architecture structure of LCD_CTRL is
  component counter is
    generic (N : positive; UP : boolean := false);
    port (
      clk, reset_l, load, count : in std_logic;
      d : in std_logic_vector(N - 1 downto 0);
      q : out std_logic_vector(N - 1 downto 0));
  end component;
  signal load, ld_draw, inc, dec, blank, strobe_n, no_pixels : std_logic;
  signal first, step : std_logic_vector(2 downto 0);
  signal x : std_logic_vector(7 downto 0);
  signal y : std_logic_vector(8 downto 0);
  signal colour, word : std_logic_vector(15 downto 0);
  signal pixels : std_logic_vector(16 downto 0);
begin
  uc : entity work.control port map (
    clk => CLK, reset_l => RESET_L, ready => LCD_Init_Done, cursor => OP_SETCURSOR,
    draw => OP_DRAWCOLOUR, no_pixels => no_pixels, step => step, load => load, ld_draw => ld_draw,
    inc => inc, dec => dec, blank => blank, strobe_n => strobe_n,
    done_cursor => DONE_CURSOR, done_colour => DONE_COLOUR);
  reg_x : counter generic map (8) port map (CLK, RESET_L, load, '0', XCOL, x);
  reg_y : counter generic map (9) port map (CLK, RESET_L, load, '0', YROW, y);
  reg_rgb : counter generic map (16) port map (CLK, RESET_L, ld_draw, '0', RGB, colour);
  cnt_pix : counter generic map (17) port map (CLK, RESET_L, ld_draw, dec, NUM_PIX, pixels);
  cnt_dat : counter generic map (3, true) port map (CLK, RESET_L, load, inc, first, step);

  first <= ld_draw & ld_draw & '0';
  no_pixels <= '1' when pixels = (pixels'range => '0') else '0';
  with step select word <=
    x"002A" when "000", x"0000" when "001", x"00" & x when "010",
    x"002B" when "011", x"000" & "000" & y(8) when "100", x"00" & y(7 downto 0) when "101",
    x"002C" when "110", colour when others;
  LCD_DATA <= (others => '0') when blank = '1' else word;
  LCD_RS <= '0' when step = "000" or step = "011" or step = "110" else '1';
  LCD_CS_N <= strobe_n;
  LCD_WR_N <= strobe_n;
end architecture;
