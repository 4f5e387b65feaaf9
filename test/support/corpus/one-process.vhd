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
  type state_t is (IDLE, TAKE_CURSOR, TAKE_DRAW, STROBE, HOLD1, HOLD2, HOLD3, FINISH);
  signal state : state_t;
  signal step : unsigned(2 downto 0);
  signal x : std_logic_vector(7 downto 0);
  signal y : std_logic_vector(8 downto 0);
  signal colour : std_logic_vector(15 downto 0);
  signal count : unsigned(16 downto 0);
begin
  process (CLK, RESET_L)
  begin
    if RESET_L = '0' then
      state <= IDLE; step <= "000"; count <= (others => '0');
      x <= (others => '0'); y <= (others => '0'); colour <= (others => '0');
      LCD_CS_N <= '1'; LCD_WR_N <= '1'; LCD_RS <= '1'; LCD_DATA <= x"0000";
      DONE_CURSOR <= '0'; DONE_COLOUR <= '0';
    elsif rising_edge(CLK) then
      LCD_CS_N <= '1'; LCD_WR_N <= '1'; DONE_CURSOR <= '0'; DONE_COLOUR <= '0';
      case state is
        when IDLE =>
          if LCD_Init_Done = '1' and OP_SETCURSOR = '1' then state <= TAKE_CURSOR;
          elsif LCD_Init_Done = '1' and OP_DRAWCOLOUR = '1' then state <= TAKE_DRAW;
          end if;
        when TAKE_CURSOR =>
          x <= XCOL; y <= YROW; step <= "000"; state <= STROBE;
        when TAKE_DRAW =>
          colour <= RGB; count <= unsigned(NUM_PIX); step <= "110"; state <= STROBE;
        when STROBE =>
          LCD_CS_N <= '0'; LCD_WR_N <= '0'; LCD_RS <= '1';
          case step is
            when "000" => LCD_DATA <= x"002A"; LCD_RS <= '0';
            when "001" => LCD_DATA <= x"0000";
            when "010" => LCD_DATA <= x"00" & x;
            when "011" => LCD_DATA <= x"002B"; LCD_RS <= '0';
            when "100" => LCD_DATA <= (0 => y(8), others => '0');
            when "101" => LCD_DATA <= x"00" & y(7 downto 0);
            when "110" => LCD_DATA <= x"002C"; LCD_RS <= '0';
            when others => LCD_DATA <= colour; count <= count - 1;
          end case;
          state <= HOLD1;
        when HOLD1 => state <= HOLD2;
        when HOLD2 => state <= HOLD3;
        when HOLD3 =>
          if step = 5 then DONE_CURSOR <= '1'; state <= FINISH;
          elsif step = 7 and count = 0 then DONE_COLOUR <= '1'; state <= FINISH;
          else
            if step /= 7 then step <= step + 1; end if;
            state <= STROBE;
          end if;
        when FINISH => LCD_DATA <= x"0000"; state <= IDLE;
      end case;
    end if;
  end process;
end architecture;
