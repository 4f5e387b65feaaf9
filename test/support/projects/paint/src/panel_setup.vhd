-- Resets and wakes the panel with the datasheet's waits, then hands the bus over through a register.
library ieee;
use ieee.std_logic_1164.all;

entity panel_setup is
  generic (MS : natural := 50_000);
  port (
    clk, reset_l               : in  std_logic;
    own_cs_n, own_wr_n, own_rs : in  std_logic;
    own_data                   : in  std_logic_vector(15 downto 0);
    ready                      : out std_logic;
    reset_n, cs_n, wr_n, rs    : out std_logic;
    data                       : out std_logic_vector(15 downto 0));
end entity;

architecture rtl of panel_setup is
  type script_t is array (0 to 7) of std_logic_vector(8 downto 0);
  -- RS and a byte: sleep out, left to right in BGR order, 16-bit pixels, normal mode, no inversion, display on.
  constant SCRIPT : script_t := (
    '0' & x"11", '0' & x"36", '1' & x"48", '0' & x"3A", '1' & x"55", '0' & x"13", '0' & x"20", '0' & x"29");
  type step_t is (resetting, present, strobe, pause, running);
  signal step  : step_t;
  signal delay : natural range 0 to 125 * MS;
  signal index : natural range 0 to 7;
begin
  ready <= '1' when step = running else '0';

  process (clk, reset_l)
  begin
    if reset_l = '0' then
      step <= resetting; delay <= MS; index <= 0;
      reset_n <= '0'; cs_n <= '1'; wr_n <= '1'; rs <= '1'; data <= (others => '0');
    elsif rising_edge(clk) then
      if delay /= 0 then
        delay <= delay - 1;
      else
        case step is
          when resetting =>
            reset_n <= '1'; delay <= 125 * MS; step <= present;
          when present =>
            rs <= SCRIPT(index)(8); data <= x"00" & SCRIPT(index)(7 downto 0); step <= strobe;
          when strobe =>
            cs_n <= '0'; wr_n <= '0'; delay <= 2; step <= pause;
          when pause =>
            cs_n <= '1'; wr_n <= '1';
            if index = 0 then delay <= 124 * MS; else delay <= 2; end if;
            if index = 7 then step <= running; else index <= index + 1; step <= present; end if;
          when running =>
            cs_n <= own_cs_n; wr_n <= own_wr_n; rs <= own_rs; data <= own_data;
        end case;
      end if;
    end if;
  end process;
end architecture;
