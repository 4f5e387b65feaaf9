-- A whole system: a set-up block that skips the panel's waits and then passes LCD_CTRL's bus on
-- through a register, and a client that draws three red pixels from (10, 300).
library ieee;
use ieee.std_logic_1164.all;

entity setup is
  port (
    clk, reset_l : in std_logic;
    lt24_cs_n_int, lt24_wr_n_int, lt24_rs_int, lt24_rd_n_int : in std_logic;
    lt24_d_int : in std_logic_vector(15 downto 0);
    lt24_cs_n, lt24_wr_n, lt24_rs, lt24_rd_n, lt24_reset_n, lt24_init_done : out std_logic;
    lt24_d : out std_logic_vector(15 downto 0));
end entity;

architecture model of setup is
  -- The top digit is RS.
  type words is array (natural range <>) of std_logic_vector(11 downto 0);
  constant INIT : words := (x"011", x"0B6", x"10A", x"1A2", x"036", x"108", x"03A", x"155", x"029");
begin
  process
  begin
    wait until rising_edge(clk);
    lt24_init_done <= '0'; lt24_reset_n <= '1';
    lt24_cs_n <= '1'; lt24_wr_n <= '1'; lt24_rd_n <= '1';
    wait until reset_l = '1';
    lt24_reset_n <= '0', '1' after 15 us;
    wait for 20 us;
    for i in INIT'range loop
      lt24_rs <= INIT(i)(8); lt24_d <= x"00" & INIT(i)(7 downto 0);
      lt24_cs_n <= '0', '1' after 40 ns; lt24_wr_n <= '0', '1' after 40 ns;
      wait for 160 ns;
    end loop;
    loop
      wait until rising_edge(clk);
      lt24_init_done <= '1';
      lt24_cs_n <= lt24_cs_n_int; lt24_wr_n <= lt24_wr_n_int; lt24_rd_n <= lt24_rd_n_int;
      lt24_rs <= lt24_rs_int; lt24_d <= lt24_d_int;
    end loop;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity system is
end entity;

architecture bench of system is
  signal clk, reset_l, op_setcursor, op_drawcolour : std_logic := '0';
  signal init_done, done_cursor, done_colour, lcd_cs_n, lcd_wr_n, lcd_rs : std_logic;
  signal lt24_cs_n, lt24_wr_n, lt24_rs, lt24_rd_n, lt24_reset_n : std_logic;
  signal lcd_data, lt24_d : std_logic_vector(15 downto 0);
begin
  clk <= not clk after 10 ns;
  reset_l <= '1' after 45 ns;

  panel : entity work.setup port map (
    clk, reset_l, lcd_cs_n, lcd_wr_n, lcd_rs, '1', lcd_data,
    lt24_cs_n, lt24_wr_n, lt24_rs, lt24_rd_n, lt24_reset_n, init_done, lt24_d);
  ctrl : entity work.lcd_ctrl port map (
    clk, reset_l, init_done, op_setcursor, x"0A", "100101100", op_drawcolour, x"F800", '0' & x"0003",
    done_cursor, done_colour, lcd_cs_n, lcd_wr_n, lcd_rs, lcd_data);

  process
  begin
    op_setcursor <= '1';
    wait until rising_edge(clk) and done_cursor = '1';
    op_setcursor <= '0'; op_drawcolour <= '1';
    wait until rising_edge(clk) and done_colour = '1';
    op_drawcolour <= '0';
    wait;
  end process;
end architecture;
