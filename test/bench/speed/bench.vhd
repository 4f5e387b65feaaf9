-- Drives the exported VHDL, and stores pixels. It checks no timing and no rule.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity bench is end;

architecture run of bench is
  signal clk, reset_l, cursor, draw, cursor_done, draw_done, cs_n, wr_n, rs : std_logic := '0';
  signal xcol : std_logic_vector(7 downto 0);
  signal yrow : std_logic_vector(8 downto 0);
  signal rgb, data : std_logic_vector(15 downto 0);
  signal num_pix : std_logic_vector(16 downto 0);
begin
  design : entity work.lcd_ctrl port map (
    CLK => clk, RESET_L => reset_l, LCD_Init_Done => '1', OP_SETCURSOR => cursor, XCOL => xcol,
    YROW => yrow, OP_DRAWCOLOUR => draw, RGB => rgb, NUM_PIX => num_pix, DONE_CURSOR => cursor_done,
    DONE_COLOUR => draw_done, LCD_CS_N => cs_n, LCD_WR_N => wr_n, LCD_RS => rs, LCD_DATA => data);

  process
    type screen is array (0 to 240 * 320 - 1) of natural;
    file pairs : text open read_mode is "pairs.txt";
    variable row : line;
    variable pixels : screen;
    variable command, place, start_x, start_y, x, y, cycles, sum : natural;

    procedure take(word : natural) is
    begin
      if rs = '0' then
        command := word; place := 0; x := start_x; y := start_y;
      elsif command = 16#2C# then
        pixels(y * 240 + x) := word;
        x := x + 1;
        if x = 240 then x := start_x; y := y + 1; end if;
        if y = 320 then y := start_y; end if;
      elsif command = 16#2A# then
        start_x := place * start_x * 256 + word; place := 1;
      else
        start_y := place * start_y * 256 + word; place := 1;
      end if;
    end;

    procedure request(signal asking : out std_logic; signal done : in std_logic) is
      variable finished : boolean := false;
    begin
      asking <= '1';
      while not finished loop
        clk <= '0'; wait for 10 ns;
        if wr_n = '0' and cs_n = '0' then take(to_integer(unsigned(data))); end if;
        finished := done = '1';
        clk <= '1'; wait for 10 ns;
        cycles := cycles + 1;
      end loop;
      asking <= '0';
    end;

    procedure fetch(signal operand : out std_logic_vector) is
      variable value : natural;
    begin
      read(row, value);
      operand <= std_logic_vector(to_unsigned(value, operand'length));
    end;
  begin
    wait for 10 ns;
    reset_l <= '1';
    while not endfile(pairs) loop
      readline(pairs, row);
      fetch(xcol); fetch(yrow); fetch(rgb); fetch(num_pix);
      request(cursor, cursor_done);
      request(draw, draw_done);
    end loop;
    for at in pixels'range loop sum := (sum * 31 + pixels(at)) mod 16777213; end loop;
    report "result " & integer'image(cycles) & " " & integer'image(sum);
    wait;
  end process;
end;
