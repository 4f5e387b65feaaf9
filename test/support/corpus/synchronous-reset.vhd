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
  type state_t is (IDLE, LOAD, LOW, HIGH1, HIGH2, HIGH3, DONE);
  signal state : state_t := IDLE;
  signal step : unsigned(2 downto 0) := "000";
  -- These have no reset, since LOAD always comes before their use.
  signal x : std_logic_vector(7 downto 0);
  signal y : std_logic_vector(8 downto 0);
  signal colour : std_logic_vector(15 downto 0);
  signal count : unsigned(16 downto 0);
begin
  control : process (CLK)
  begin
    if rising_edge(CLK) then
      if RESET_L = '0' then
        state <= IDLE;
      else
        case state is
          when IDLE =>
            if LCD_Init_Done = '1' and OP_SETCURSOR = '1' then step <= "000"; state <= LOAD;
            elsif LCD_Init_Done = '1' and OP_DRAWCOLOUR = '1' then step <= "110"; state <= LOAD;
            end if;
          when LOAD => state <= LOW;
          when LOW => state <= HIGH1;
          when HIGH1 => state <= HIGH2;
          when HIGH2 => state <= HIGH3;
          when HIGH3 =>
            state <= LOW;
            if step = 5 or (step = 7 and count = 0) then state <= DONE;
            elsif step /= 7 then step <= step + 1;
            end if;
          when DONE => state <= IDLE;
        end case;
      end if;
    end if;
  end process;

  datapath : process
  begin
    wait until rising_edge(CLK);
    if state = LOAD then x <= XCOL; y <= YROW; colour <= RGB; count <= unsigned(NUM_PIX);
    elsif state = LOW and step = 7 then count <= count - 1;
    end if;
  end process;

  LCD_DATA <= x"0000" when state = IDLE or state = LOAD or step = 1 else
              x"002A" when step = 0 else x"00" & x when step = 2 else
              x"002B" when step = 3 else x"000" & "000" & y(8) when step = 4 else
              x"00" & y(7 downto 0) when step = 5 else x"002C" when step = 6 else colour;
  LCD_RS <= '0' when step = 0 or step = 3 or step = 6 else '1';
  LCD_CS_N <= '0' when state = LOW else '1';
  LCD_WR_N <= '0' when state = LOW else '1';
  DONE_CURSOR <= '1' when state = DONE and step = 5 else '0';
  DONE_COLOUR <= '1' when state = DONE and step = 7 else '0';
end architecture;
