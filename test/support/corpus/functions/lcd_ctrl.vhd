library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.lcd_pkg.all;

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
  signal state : state_t;
  signal step : unsigned(2 downto 0);
  signal phase : unsigned(1 downto 0);
  signal x, y, pixel : word_t;
  signal count : unsigned(16 downto 0);
begin
  process (CLK, RESET_L)
    procedure start(first : natural) is
    begin
      step <= to_unsigned(first, 3); state <= WRITING;
    end procedure;
  begin
    if RESET_L = '0' then
      state <= WAITING; step <= "000"; phase <= "00"; count <= (others => '0');
      x <= x"0000"; y <= x"0000"; pixel <= x"0000";
    elsif rising_edge(CLK) then
      case state is
        when WAITING =>
          if LCD_Init_Done = '1' and OP_SETCURSOR = '1' then state <= CURSOR;
          elsif LCD_Init_Done = '1' and OP_DRAWCOLOUR = '1' then state <= COLOUR;
          end if;
        when CURSOR => x <= widen(XCOL); y <= widen(YROW); start(0);
        when COLOUR => pixel <= RGB; count <= unsigned(NUM_PIX); start(6);
        when WRITING =>
          phase <= phase + 1;
          if phase = 3 then
            if step = 5 or (step = 7 and count = 1) then state <= FINISHED;
            elsif step = 7 then count <= count - 1;
            else step <= step + 1;
            end if;
          end if;
        when FINISHED => state <= WAITING;
      end case;
    end if;
  end process;

  LCD_DATA <= word_of(step, x, y, pixel) when state = WRITING else x"0000";
  LCD_RS <= high_if(step /= 0 and step /= 3 and step /= 6);
  LCD_CS_N <= high_if(state /= WRITING or phase /= 0);
  LCD_WR_N <= high_if(state /= WRITING or phase /= 0);
  DONE_CURSOR <= high_if(state = FINISHED and step = 5);
  DONE_COLOUR <= high_if(state = FINISHED and step = 7);
end architecture;
