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
  type source_t is (FIXED, COLUMN, ROW_HIGH, ROW_LOW, PIXEL);
  type entry_t is record
    rs : std_logic;
    source : source_t;
    byte : std_logic_vector(7 downto 0);
  end record;
  type rom_t is array (0 to 7) of entry_t;
  constant ROM : rom_t := (
    ('0', FIXED, x"2A"), ('1', FIXED, x"00"), ('1', COLUMN, x"00"),
    ('0', FIXED, x"2B"), ('1', ROW_HIGH, x"00"), ('1', ROW_LOW, x"00"),
    ('0', FIXED, x"2C"), ('1', PIXEL, x"00"));
  type operands_t is array (1 to 4) of std_logic_vector(15 downto 0);
  type state_t is (IDLE, LOAD, SEND, DONE);
  signal state : state_t;
  signal address : natural range 0 to 7;
  signal entry : entry_t;
  signal operands : operands_t;
  signal phase : unsigned(1 downto 0);
  signal count : unsigned(16 downto 0);
begin
  entry <= ROM(address);

  process (CLK, RESET_L)
  begin
    if RESET_L = '0' then
      state <= IDLE; address <= 0; phase <= "00"; count <= (others => '0');
      operands <= (others => x"0000");
    elsif rising_edge(CLK) then
      case state is
        when IDLE =>
          if LCD_Init_Done = '1' and OP_SETCURSOR = '1' then address <= 0; state <= LOAD;
          elsif LCD_Init_Done = '1' and OP_DRAWCOLOUR = '1' then address <= 6; state <= LOAD;
          end if;
        when LOAD =>
          operands <= (x"00" & XCOL, x"000" & "000" & YROW(8), x"00" & YROW(7 downto 0), RGB);
          count <= unsigned(NUM_PIX); state <= SEND;
        when SEND =>
          phase <= phase + 1;
          if phase = 3 then
            if entry.source = ROW_LOW or (entry.source = PIXEL and count = 1) then state <= DONE;
            elsif entry.source = PIXEL then count <= count - 1;
            else address <= address + 1;
            end if;
          end if;
        when DONE => state <= IDLE;
      end case;
    end if;
  end process;

  LCD_DATA <= x"0000" when state /= SEND else
              operands(1) when entry.source = COLUMN else operands(2) when entry.source = ROW_HIGH else
              operands(3) when entry.source = ROW_LOW else operands(4) when entry.source = PIXEL else
              x"00" & entry.byte;
  LCD_RS <= entry.rs;
  LCD_CS_N <= '0' when state = SEND and phase = 0 else '1';
  LCD_WR_N <= '0' when state = SEND and phase = 0 else '1';
  DONE_CURSOR <= '1' when state = DONE and address = 5 else '0';
  DONE_COLOUR <= '1' when state = DONE and address = 7 else '0';
end architecture;
