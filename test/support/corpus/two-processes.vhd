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
  type state_t is (IDLE, LOAD_XY, LOAD_RGB, PULSE, WAIT1, WAIT2, WAIT3, END_XY, END_RGB);
  signal state, state_d : state_t;
  signal step, step_d : unsigned(2 downto 0);
  signal a, a_d : std_logic_vector(15 downto 0); -- the column, or the colour
  signal b, b_d : unsigned(16 downto 0); -- the row, or the pixels to go
begin
  process (CLK, RESET_L)
  begin
    if RESET_L = '0' then
      state <= IDLE; step <= "000"; a <= (others => '0'); b <= (others => '0');
    elsif CLK'event and CLK = '1' then
      state <= state_d; step <= step_d; a <= a_d; b <= b_d;
    end if;
  end process;

  process (state, step, a, b, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR, XCOL, YROW, RGB, NUM_PIX)
  begin
    state_d <= state; step_d <= step; a_d <= a; b_d <= b;
    LCD_CS_N <= '1'; LCD_WR_N <= '1'; LCD_RS <= '1'; DONE_CURSOR <= '0'; DONE_COLOUR <= '0';
    LCD_DATA <= x"0000";
    case to_integer(step) is
      when 0 => LCD_DATA <= x"002A"; LCD_RS <= '0';
      when 2 | 7 => LCD_DATA <= a;
      when 3 => LCD_DATA <= x"002B"; LCD_RS <= '0';
      when 4 => LCD_DATA(0) <= b(8);
      when 5 => LCD_DATA(7 downto 0) <= std_logic_vector(b(7 downto 0));
      when 6 => LCD_DATA <= x"002C"; LCD_RS <= '0';
      when others => null;
    end case;
    case state is
      when IDLE =>
        LCD_DATA <= x"0000";
        if LCD_Init_Done = '1' then
          if OP_SETCURSOR = '1' then state_d <= LOAD_XY;
          elsif OP_DRAWCOLOUR = '1' then state_d <= LOAD_RGB;
          end if;
        end if;
      when LOAD_XY =>
        a_d <= x"00" & XCOL; b_d <= resize(unsigned(YROW), 17); step_d <= "000"; state_d <= PULSE;
      when LOAD_RGB =>
        a_d <= RGB; b_d <= unsigned(NUM_PIX); step_d <= "110"; state_d <= PULSE;
      when PULSE => LCD_CS_N <= '0'; LCD_WR_N <= '0'; state_d <= WAIT1;
      when WAIT1 => state_d <= WAIT2;
      when WAIT2 => state_d <= WAIT3;
      when WAIT3 =>
        state_d <= PULSE;
        if step = 5 then state_d <= END_XY;
        elsif step /= 7 then step_d <= step + 1;
        elsif b = 1 then state_d <= END_RGB;
        else b_d <= b - 1;
        end if;
      when END_XY => DONE_CURSOR <= '1'; state_d <= IDLE;
      when END_RGB => DONE_COLOUR <= '1'; state_d <= IDLE;
    end case;
  end process;
end architecture;
