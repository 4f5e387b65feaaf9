library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity LCD_CTRL is
  generic (CLOCK_MHZ : positive := 50; WORD_NS : positive := 100; COUNT_BITS : positive := 17);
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
  constant WORD_CLOCKS : positive := WORD_NS * CLOCK_MHZ / 1000;
  type state_t is (IDLE, LOAD, SEND, DONE);
  signal state : state_t;
  signal timer : natural range 0 to WORD_CLOCKS - 1;
  signal step : natural range 0 to 7;
  signal sent, total : unsigned(COUNT_BITS - 1 downto 0);
  signal x : std_logic_vector(XCOL'range);
  signal y : std_logic_vector(YROW'range);
  signal colour, word : std_logic_vector(RGB'range);
begin
  process (CLK, RESET_L)
  begin
    if RESET_L = '0' then
      state <= IDLE; timer <= 0; step <= 0; sent <= (others => '0'); total <= (others => '0');
      x <= (others => '0'); y <= (others => '0'); colour <= (others => '0');
    elsif rising_edge(CLK) then
      if state = IDLE then
        if OP_SETCURSOR = '1' then step <= 0; else step <= 6; end if;
        if LCD_Init_Done = '1' and (OP_SETCURSOR = '1' or OP_DRAWCOLOUR = '1') then state <= LOAD; end if;
      elsif state = LOAD then
        x <= XCOL; y <= YROW; colour <= RGB; total <= unsigned(NUM_PIX(total'range));
        sent <= (others => '0'); state <= SEND;
      elsif state = DONE then state <= IDLE;
      elsif timer < WORD_CLOCKS - 1 then timer <= timer + 1;
      else
        timer <= 0;
        if step = 5 or (step >= 6 and sent = total) then state <= DONE;
        elsif step >= 6 then step <= 7; sent <= sent + 1;
        else step <= step + 1;
        end if;
      end if;
    end if;
  end process;

  with step select word <=
    x"002A" when 0, x"0000" when 1, x"00" & x when 2,
    x"002B" when 3, x"000" & "000" & y(8) when 4, x"00" & y(7 downto 0) when 5,
    x"002C" when 6, colour when others;
  gates : for i in LCD_DATA'range generate
    LCD_DATA(i) <= word(i) when state = SEND else '0';
  end generate;
  LCD_RS <= '0' when step mod 3 = 0 else '1';
  LCD_CS_N <= '0' when state = SEND and timer = 0 else '1';
  LCD_WR_N <= '0' when state = SEND and timer = 0 else '1';
  DONE_CURSOR <= '1' when state = DONE and step = 5 else '0';
  DONE_COLOUR <= '1' when state = DONE and step /= 5 else '0';
end architecture;
