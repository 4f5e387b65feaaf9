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
  type state_t is (S_IDLE, S_CURSOR, S_DRAW, S_SEND, S_DONE);
  type regs_t is record
    state : state_t;
    phase : unsigned(1 downto 0);
    step : natural range 0 to 7;
    x : std_logic_vector(7 downto 0);
    y : std_logic_vector(8 downto 0);
    colour : std_logic_vector(15 downto 0);
    count : unsigned(16 downto 0);
  end record;
  constant CLEARED : regs_t := (S_IDLE, "00", 1, x"00", (others => '0'), x"0000", (others => '0'));
  signal r, rin : regs_t;
begin
  comb : process (r, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR, XCOL, YROW, RGB, NUM_PIX)
    variable v : regs_t;
  begin
    v := r;
    case r.state is
      when S_IDLE =>
        if OP_DRAWCOLOUR = '1' then v.state := S_DRAW; end if;
        if OP_SETCURSOR = '1' then v.state := S_CURSOR; end if;
        if LCD_Init_Done = '0' then v.state := S_IDLE; end if;
      when S_CURSOR => v.x := XCOL; v.y := YROW; v.step := 0; v.state := S_SEND;
      when S_DRAW => v.colour := RGB; v.count := unsigned(NUM_PIX); v.step := 6; v.state := S_SEND;
      when S_SEND =>
        v.phase := r.phase + 1;
        if r.phase = 3 then
          if r.step = 7 then v.count := r.count - 1; end if;
          if r.step = 5 or (r.step = 7 and v.count = 0) then v.state := S_DONE;
          elsif r.step < 7 then v.step := r.step + 1;
          end if;
        end if;
      when S_DONE => v := CLEARED;
    end case;
    rin <= v;
  end process;

  seq : process (CLK, RESET_L)
  begin
    if RESET_L = '0' then r <= CLEARED;
    elsif rising_edge(CLK) then r <= rin;
    end if;
  end process;

  with r.step select LCD_DATA <=
    x"002A" when 0, x"0000" when 1, x"00" & r.x when 2,
    x"002B" when 3, x"000" & "000" & r.y(8) when 4, x"00" & r.y(7 downto 0) when 5,
    x"002C" when 6, r.colour when 7;
  with r.step select LCD_RS <= '0' when 0 | 3 | 6, '1' when others;
  LCD_CS_N <= '0' when r.state = S_SEND and r.phase = 0 else '1';
  LCD_WR_N <= '0' when r.state = S_SEND and r.phase = 0 else '1';
  DONE_CURSOR <= '1' when r.state = S_DONE and r.step = 5 else '0';
  DONE_COLOUR <= '1' when r.state = S_DONE and r.step = 7 else '0';
end architecture;
