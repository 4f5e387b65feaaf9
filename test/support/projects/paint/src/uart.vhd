-- Receives 8N1 at 9600 baud, and sends each byte back.
library ieee;
use ieee.std_logic_1164.all;

entity uart is
  generic (BIT_CLOCKS : natural := 5208);
  port (
    clk, reset_l, rx : in  std_logic;
    tx               : out std_logic;
    byte             : out std_logic_vector(7 downto 0);
    received         : out std_logic);
end entity;

architecture rtl of uart is
  type phase_t is (listening, start_bit, data_bits, stop_bit);
  signal phase              : phase_t;
  signal line_in            : std_logic;
  signal rx_timer, tx_timer : natural range 0 to BIT_CLOCKS;
  signal rx_bit             : natural range 0 to 7;
  signal incoming           : std_logic_vector(7 downto 0);
  signal outgoing           : std_logic_vector(8 downto 0);
begin
  tx <= outgoing(0);

  process (clk, reset_l)
  begin
    if reset_l = '0' then
      phase <= listening; line_in <= '1'; rx_timer <= 0; tx_timer <= 0; rx_bit <= 0;
      incoming <= x"00"; outgoing <= (others => '1'); byte <= x"00"; received <= '0';
    elsif rising_edge(clk) then
      line_in <= rx;
      received <= '0';
      if tx_timer /= 0 then
        tx_timer <= tx_timer - 1;
      elsif outgoing /= "111111111" then
        outgoing <= '1' & outgoing(8 downto 1); tx_timer <= BIT_CLOCKS - 1;
      end if;

      if rx_timer /= 0 then
        rx_timer <= rx_timer - 1;
      else
        case phase is
          when listening =>
            if line_in = '0' then phase <= start_bit; rx_timer <= BIT_CLOCKS / 2; end if;
          when start_bit =>
            phase <= data_bits; rx_bit <= 0; rx_timer <= BIT_CLOCKS - 1;
          when data_bits =>
            incoming <= line_in & incoming(7 downto 1); rx_timer <= BIT_CLOCKS - 1;
            if rx_bit = 7 then phase <= stop_bit; else rx_bit <= rx_bit + 1; end if;
          when stop_bit =>
            phase <= listening;
            if line_in = '1' then
              byte <= incoming; received <= '1';
              outgoing <= incoming & '0'; tx_timer <= BIT_CLOCKS - 1;
            end if;
        end case;
      end if;
    end if;
  end process;
end architecture;
