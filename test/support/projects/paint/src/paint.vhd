-- A bar chart, for a DE1-SoC with an LT24. It spends nearly all of its time waiting.
--   KEY0      resets. The panel is ready 250 ms later, and nothing is drawn until a key or a byte.
--   KEY1      fills the screen with the colour that SW(2:0) chooses, and starts a new chart.
--   KEY2      draws a white square of 20 x 20 at (210, 10).
--   UART_RX   9600 baud. Byte n is a bar at y = 40 + 24n to 55 + 24n, from x = 10, as long as its
--             low seven bits say, in colour 1 + n mod 7. It is echoed, and shown on HEX1 and HEX0.
--   LEDR      bit 9: the panel is ready. Bits 3 to 0: the number of bars.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity paint is
  port (
    CLOCK_50     : in  std_logic;
    KEY          : in  std_logic_vector(3 downto 0);
    SW           : in  std_logic_vector(9 downto 0);
    UART_RX      : in  std_logic;
    UART_TX      : out std_logic;
    LEDR         : out std_logic_vector(9 downto 0);
    HEX0, HEX1   : out std_logic_vector(6 downto 0);
    LT24_LCD_ON  : out std_logic;
    LT24_RESET_N : out std_logic;
    LT24_CS_N    : out std_logic;
    LT24_RD_N    : out std_logic;
    LT24_WR_N    : out std_logic;
    LT24_RS      : out std_logic;
    LT24_D       : out std_logic_vector(15 downto 0));
end entity;

architecture structure of paint is
  type font_t is array (0 to 15) of std_logic_vector(6 downto 0);
  constant FONT : font_t := (
    "1000000", "1111001", "0100100", "0110000", "0011001", "0010010", "0000010", "1111000",
    "0000000", "0010000", "0001000", "0000011", "1000110", "0100001", "0000110", "0001110");

  signal reset_l, ready, clear, mark, received : std_logic;
  signal set_cursor, draw, cursor_done, draw_done, cs_n, wr_n, rs : std_logic;
  signal byte, x : std_logic_vector(7 downto 0);
  signal y : std_logic_vector(8 downto 0);
  signal colour, data : std_logic_vector(15 downto 0);
  signal pixels : std_logic_vector(16 downto 0);
  signal bars : std_logic_vector(3 downto 0);
begin
  reset_l <= KEY(0);
  LEDR <= ready & "00000" & bars;
  HEX0 <= FONT(to_integer(unsigned(byte(3 downto 0))));
  HEX1 <= FONT(to_integer(unsigned(byte(7 downto 4))));
  LT24_LCD_ON <= '1';
  LT24_RD_N <= '1';

  clear_key : entity work.debounce port map (CLOCK_50, reset_l, KEY(1), clear);
  mark_key : entity work.debounce port map (CLOCK_50, reset_l, KEY(2), mark);
  serial : entity work.uart port map (CLOCK_50, reset_l, UART_RX, UART_TX, byte, received);

  artist : entity work.painter port map (
    clk => CLOCK_50, reset_l => reset_l, clear => clear, mark => mark, ground => SW(2 downto 0),
    byte => byte, received => received, cursor_done => cursor_done, draw_done => draw_done,
    set_cursor => set_cursor, draw => draw, x => x, y => y, colour => colour, pixels => pixels,
    bars => bars);

  control : entity work.LCD_CTRL port map (
    CLK => CLOCK_50, RESET_L => reset_l, LCD_Init_Done => ready,
    OP_SETCURSOR => set_cursor, XCOL => x, YROW => y,
    OP_DRAWCOLOUR => draw, RGB => colour, NUM_PIX => pixels,
    DONE_CURSOR => cursor_done, DONE_COLOUR => draw_done,
    LCD_CS_N => cs_n, LCD_WR_N => wr_n, LCD_RS => rs, LCD_DATA => data);

  setup : entity work.panel_setup port map (
    clk => CLOCK_50, reset_l => reset_l, ready => ready,
    own_cs_n => cs_n, own_wr_n => wr_n, own_rs => rs, own_data => data,
    reset_n => LT24_RESET_N, cs_n => LT24_CS_N, wr_n => LT24_WR_N, rs => LT24_RS, data => LT24_D);
end architecture;
