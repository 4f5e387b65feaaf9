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
  type state_t is (REST, GET_XY, CMD_X, X_HIGH, X_LOW, CMD_Y, Y_HIGH, Y_LOW, XY_DONE,
                   GET_RGB, CMD_WRITE, PIXEL, RGB_DONE);
  signal current, following : state_t;
  signal tick : unsigned(1 downto 0);
  signal x : std_logic_vector(7 downto 0);
  signal y : std_logic_vector(8 downto 0);
  signal colour : std_logic_vector(15 downto 0);
  signal remaining : unsigned(16 downto 0);
begin
  registers : process (CLK, RESET_L)
  begin
    if RESET_L = '0' then
      current <= REST; tick <= "00"; remaining <= (others => '0');
      x <= (others => '0'); y <= (others => '0'); colour <= (others => '0');
    elsif rising_edge(CLK) then
      current <= following;
      if following /= current then tick <= "00"; else tick <= tick + 1; end if;
      if current = GET_XY then x <= XCOL; y <= YROW; end if;
      if current = GET_RGB then colour <= RGB; remaining <= unsigned(NUM_PIX); end if;
      if current = PIXEL and tick = 0 then remaining <= remaining - 1; end if;
    end if;
  end process;

  transitions : process (current, tick, remaining, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR)
  begin
    following <= current;
    case current is
      when REST =>
        if LCD_Init_Done = '0' then following <= REST;
        elsif OP_SETCURSOR = '1' then following <= GET_XY;
        elsif OP_DRAWCOLOUR = '1' then following <= GET_RGB;
        end if;
      when GET_XY => following <= CMD_X;
      when CMD_X => if tick = 3 then following <= X_HIGH; end if;
      when X_HIGH => if tick = 3 then following <= X_LOW; end if;
      when X_LOW => if tick = 3 then following <= CMD_Y; end if;
      when CMD_Y => if tick = 3 then following <= Y_HIGH; end if;
      when Y_HIGH => if tick = 3 then following <= Y_LOW; end if;
      when Y_LOW => if tick = 3 then following <= XY_DONE; end if;
      when GET_RGB => following <= CMD_WRITE;
      when CMD_WRITE => if tick = 3 then following <= PIXEL; end if;
      when PIXEL => if tick = 3 and remaining = 0 then following <= RGB_DONE; end if;
      when others => following <= REST;
    end case;
  end process;

  outputs : process (current, tick, x, y, colour)
  begin
    DONE_CURSOR <= '0'; DONE_COLOUR <= '0'; LCD_RS <= '1'; LCD_DATA <= x"0000";
    LCD_CS_N <= tick(0) or tick(1); LCD_WR_N <= tick(0) or tick(1);
    case current is
      when CMD_X => LCD_RS <= '0'; LCD_DATA <= x"002A";
      when X_HIGH => null;
      when X_LOW => LCD_DATA <= x"00" & x;
      when CMD_Y => LCD_RS <= '0'; LCD_DATA <= x"002B";
      when Y_HIGH => LCD_DATA(0) <= y(8);
      when Y_LOW => LCD_DATA <= x"00" & y(7 downto 0);
      when CMD_WRITE => LCD_RS <= '0'; LCD_DATA <= x"002C";
      when PIXEL => LCD_DATA <= colour;
      when XY_DONE => DONE_CURSOR <= '1'; LCD_CS_N <= '1'; LCD_WR_N <= '1';
      when RGB_DONE => DONE_COLOUR <= '1'; LCD_CS_N <= '1'; LCD_WR_N <= '1';
      when others => LCD_CS_N <= '1'; LCD_WR_N <= '1';
    end case;
  end process;
end architecture;
