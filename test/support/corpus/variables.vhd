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
begin
  process (CLK, RESET_L)
    type state_t is (Idle, Load, Send, Done);
    variable state : state_t;
    variable drawing : boolean;
    variable phase : unsigned(1 downto 0);
    variable words : unsigned(16 downto 0);
    variable queue : std_logic_vector(53 downto 0); -- six bytes, each after its RS
    variable colour : std_logic_vector(15 downto 0);
    variable is_pixel : boolean;
  begin
    if RESET_L = '0' then
      state := Idle; drawing := false; is_pixel := false; phase := "00";
      words := (others => '0'); queue := (others => '0'); colour := (others => '0');
      LCD_CS_N <= '1'; LCD_WR_N <= '1'; LCD_RS <= '1'; LCD_DATA <= x"0000";
      DONE_CURSOR <= '0'; DONE_COLOUR <= '0';
    elsif rising_edge(CLK) then
      case state is
        when Idle =>
          drawing := OP_SETCURSOR = '0';
          if (LCD_Init_Done and (OP_SETCURSOR or OP_DRAWCOLOUR)) = '1' then state := Load; end if;
        when Load =>
          queue := '0' & x"2A" & '1' & x"00" & '1' & XCOL
                 & '0' & x"2B" & "10000000" & YROW(8) & '1' & YROW(7 downto 0);
          words := to_unsigned(5, 17); colour := RGB; is_pixel := false; state := Send;
          if drawing then queue(52 downto 45) := x"2C"; words := unsigned(NUM_PIX); end if;
        when Send =>
          phase := phase + 1;
          if phase = 0 and words = 0 then state := Done;
          elsif phase = 0 then
            words := words - 1; is_pixel := drawing; queue := queue(44 downto 0) & "000000000";
          end if;
        when Done => state := Idle;
      end case;

      LCD_CS_N <= '1'; LCD_WR_N <= '1'; DONE_CURSOR <= '0'; DONE_COLOUR <= '0';
      if state = Send and phase = 0 then LCD_CS_N <= '0'; LCD_WR_N <= '0'; end if;
      if state /= Send then LCD_DATA <= x"0000";
      elsif is_pixel then LCD_RS <= '1'; LCD_DATA <= colour;
      else LCD_RS <= queue(53); LCD_DATA <= x"00" & queue(52 downto 45);
      end if;
      if state = Done and drawing then DONE_COLOUR <= '1'; end if;
      if state = Done and not drawing then DONE_CURSOR <= '1'; end if;
    end if;
  end process;
end architecture;
