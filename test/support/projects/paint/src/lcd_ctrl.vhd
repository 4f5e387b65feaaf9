-- LCD_CTRL: sets the cursor of an LT24, or draws NUM_PIX pixels of one colour.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity LCD_CTRL is
  port (
    CLK           : in  std_logic;
    RESET_L       : in  std_logic;
    LCD_Init_Done : in  std_logic;
    OP_SETCURSOR  : in  std_logic;
    XCOL          : in  std_logic_vector(7 downto 0);
    YROW          : in  std_logic_vector(8 downto 0);
    OP_DRAWCOLOUR : in  std_logic;
    RGB           : in  std_logic_vector(15 downto 0);
    NUM_PIX       : in  std_logic_vector(16 downto 0);
    DONE_CURSOR   : out std_logic;
    DONE_COLOUR   : out std_logic;
    LCD_CS_N      : out std_logic;
    LCD_WR_N      : out std_logic;
    LCD_RS        : out std_logic;
    LCD_DATA      : out std_logic_vector(15 downto 0)
  );
end entity;

architecture rtl of LCD_CTRL is
  type state_t is (E0, E1, E2, E3, E4, E5, E6, E7, E8, E9, E10, E11, E12, E13, E14);
  signal STATE, NEXT_STATE : state_t;

  signal LD_CURSOR, LD_DRAW, DEC_PIX, INC_DAT : std_logic;
  signal RSDAT, RSCOM, CL_LCD_DATA, ENDPIX : std_logic;

  signal RXCOL  : std_logic_vector(7 downto 0);
  signal RYROW  : std_logic_vector(8 downto 0);
  signal RRGB   : std_logic_vector(15 downto 0);
  signal PIXELS : unsigned(16 downto 0);
  signal QDAT   : unsigned(2 downto 0);
  signal RS     : std_logic;
  signal WORD   : std_logic_vector(15 downto 0);
begin
  -- Control unit. A word takes four clocks: E2 to E4 and one more, or E6 to E9 for a pixel.

  state_register : process (CLK, RESET_L)
  begin
    if RESET_L = '0' then
      STATE <= E0;
    elsif rising_edge(CLK) then
      STATE <= NEXT_STATE;
    end if;
  end process;

  transitions : process (STATE, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR, QDAT, ENDPIX)
  begin
    case STATE is
      when E0 =>
        if LCD_Init_Done = '0' then NEXT_STATE <= E0;
        elsif OP_SETCURSOR = '1' then NEXT_STATE <= E1;
        elsif OP_DRAWCOLOUR = '1' then NEXT_STATE <= E14;
        else NEXT_STATE <= E0;
        end if;
      when E1 | E12 | E13 | E14 => NEXT_STATE <= E2;
      when E2 => NEXT_STATE <= E3;
      when E3 => NEXT_STATE <= E4;
      when E4 =>
        case QDAT is
          when "010" => NEXT_STATE <= E12;
          when "101" => NEXT_STATE <= E11;
          when "110" => NEXT_STATE <= E5;
          when others => NEXT_STATE <= E13;
        end case;
      when E5 => NEXT_STATE <= E6;
      when E6 => NEXT_STATE <= E7;
      when E7 => NEXT_STATE <= E8;
      when E8 => NEXT_STATE <= E9;
      when E9 =>
        if ENDPIX = '1' then NEXT_STATE <= E10;
        else NEXT_STATE <= E6;
        end if;
      when E10 | E11 => NEXT_STATE <= E0;
    end case;
  end process;

  LD_CURSOR <= '1' when STATE = E1 else '0';
  LD_DRAW <= '1' when STATE = E14 else '0';
  DEC_PIX <= '1' when STATE = E7 else '0';
  INC_DAT <= '1' when STATE = E5 or STATE = E12 or STATE = E13 else '0';
  RSDAT <= '1' when STATE = E5 or STATE = E13 else '0';
  RSCOM <= '1' when STATE = E1 or STATE = E12 or STATE = E14 else '0';
  CL_LCD_DATA <= '1' when STATE = E0 or STATE = E1 or STATE = E14 else '0';

  LCD_CS_N <= '0' when STATE = E2 or STATE = E6 else '1';
  LCD_WR_N <= '0' when STATE = E2 or STATE = E6 else '1';
  DONE_CURSOR <= '1' when STATE = E11 else '0';
  DONE_COLOUR <= '1' when STATE = E10 else '0';

  -- Datapath

  registers : process (CLK, RESET_L)
  begin
    if RESET_L = '0' then
      RXCOL <= (others => '0');
      RYROW <= (others => '0');
      RRGB <= (others => '0');
      PIXELS <= (others => '0');
      QDAT <= (others => '0');
      RS <= '1';
    elsif rising_edge(CLK) then
      if LD_CURSOR = '1' then
        RXCOL <= XCOL;
        RYROW <= YROW;
      end if;

      if LD_DRAW = '1' then
        RRGB <= RGB;
        PIXELS <= unsigned(NUM_PIX);
      elsif DEC_PIX = '1' then
        PIXELS <= PIXELS - 1;
      end if;

      if LD_CURSOR = '1' then QDAT <= "000";
      elsif LD_DRAW = '1' then QDAT <= "110";
      elsif INC_DAT = '1' then QDAT <= QDAT + 1;
      end if;

      if RSDAT = '1' then RS <= '1';
      elsif RSCOM = '1' then RS <= '0';
      end if;
    end if;
  end process;

  ENDPIX <= '1' when PIXELS = 0 else '0';

  with QDAT select WORD <=
    x"002A" when "000",
    x"0000" when "001",
    x"00" & RXCOL when "010",
    x"002B" when "011",
    x"000" & "000" & RYROW(8) when "100",
    x"00" & RYROW(7 downto 0) when "101",
    x"002C" when "110",
    RRGB when others;

  LCD_DATA <= x"0000" when CL_LCD_DATA = '1' else WORD;
  LCD_RS <= RS;
end architecture;
