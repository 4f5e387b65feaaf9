import { WAKING_CLOCKS } from '../contract/index.js';
import type { Operation } from '../script/index.js';
import { CURSOR, DRAW, OTHERS } from '../verify/index.js';

const hex = (value: number, digits: number): string =>
  `16#${value.toString(16).toUpperCase().padStart(digits, '0')}#`;
const operands = (step: Operation): string =>
  step.kind === 'cursor'
    ? `CURSOR, ${hex(step.x, 2)}, ${hex(step.y, 3)}`
    : `DRAW, ${hex(step.colour, 4)}, ${step.count}`;

/** The declarations of the stimulus process: the clock, and a client's ways of asking. */
export const CLIENT = `type kind is (CURSOR, DRAW);
type handshake is (
  HELD,    -- request and operands stay until DONE
  PULSED,  -- the request lasts one clock
  BOTH,    -- both operations are requested at once
  NAGGING, -- the other request comes while the design is busy
  LATE,    -- the operands are valid only from cycle 1
  BRIEF,   -- the operands are valid only up to cycle 1
  A_MOVES, -- XCOL or RGB alone changes, in cycle 7
  B_MOVES  -- YROW or NUM_PIX alone changes, in cycle 7
);
constant NEVER : natural := natural'high;

variable clocks     : natural := 0;
variable operations : natural := 0;
variable ended      : boolean; -- the last clock ended an operation
variable given_up   : boolean; -- and the design needs a reset
variable wakes_late : boolean := false; -- the design has missed a request soon after a reset
variable span       : natural := 0; -- the clocks that a short operation takes
variable start      : natural;

-- One clock. The inputs change soon after a rising edge, and the outputs are read just before
-- the next. An undefined output reaches the checker as a flag beside its resting level.
procedure tick is
begin
  wait for 0.4 * PERIOD;
  CLK <= '0';
  wait for 0.4 * PERIOD;
  SEEN_DONE_CURSOR <= to_stdulogic(to_bit(DONE_CURSOR, '0'));
  SEEN_DONE_COLOUR <= to_stdulogic(to_bit(DONE_COLOUR, '0'));
  SEEN_LCD_CS_N    <= to_stdulogic(to_bit(LCD_CS_N, '1'));
  SEEN_LCD_WR_N    <= to_stdulogic(to_bit(LCD_WR_N, '1'));
  SEEN_LCD_RS      <= to_stdulogic(to_bit(LCD_RS, '0'));
  SEEN_LCD_DATA    <= to_stdlogicvector(to_bitvector(LCD_DATA, '0'));
  CONTROL_UNDEFINED <= level(is_x(DONE_CURSOR xor DONE_COLOUR xor LCD_CS_N xor LCD_WR_N));
  RS_UNDEFINED      <= level(is_x(LCD_RS));
  DATA_UNDEFINED    <= level(is_x(LCD_DATA));
  wait for 0.1 * PERIOD;
  ended := FINISHED = '1';
  given_up := GIVE_UP = '1';
  clocks := clocks + 1;
  CLK <= '1';
  wait for 0.1 * PERIOD;
end procedure;

procedure hold(count : natural; ask_cursor, ask_draw : std_logic := '0') is
begin
  OP_SETCURSOR <= ask_cursor;
  OP_DRAWCOLOUR <= ask_draw;
  for i in 1 to count loop
    tick;
  end loop;
  OP_SETCURSOR <= '0';
  OP_DRAWCOLOUR <= '0';
end procedure;

procedure reset(count : positive := 1; ask_cursor, ask_draw : std_logic := '0') is
begin
  RESET_L <= '0';
  hold(count, ask_cursor, ask_draw);
  RESET_L <= '1';
  if wakes_late then
    hold(${WAKING_CLOCKS});
  end if;
end procedure;

-- A cursor to (a, b), or a draw of b pixels of colour a. A reset cuts it short in cycle reset_at.
procedure request(what : kind; a, b : natural; how : handshake := HELD;
                  reset_at : positive := NEVER) is
  variable own, other, spoil, spoil_a, spoil_b : boolean;
begin
  operations := operations + 1;
  for cycle in 0 to reset_at - 1 loop
    spoil := (how = LATE and cycle = 0) or (how = BRIEF and cycle > 1);
    spoil_a := spoil or (how = A_MOVES and cycle = 7);
    spoil_b := spoil or (how = B_MOVES and cycle = 7);
    if cycle > 7 then
      null; -- the operands stay as they are
    elsif what = CURSOR then
      XCOL <= operand(a, XCOL'length, spoil_a);
      YROW <= operand(b, YROW'length, spoil_b);
    else
      RGB <= operand(a, RGB'length, spoil_a);
      -- An inverted count would cost a design that takes it half a million clocks.
      NUM_PIX <= operand(b + 4 * boolean'pos(spoil_b), NUM_PIX'length, false);
    end if;
    own := cycle = 0 or how /= PULSED;
    other := (how = BOTH and what = CURSOR) or (how = NAGGING and cycle > 0);
    if what = CURSOR then
      hold(1, level(own), level(other));
    else
      hold(1, level(other), level(own));
    end if;
    exit when ended;
  end loop;
  if given_up or not ended then
    reset;
  elsif (SEEN_DONE_CURSOR or SEEN_DONE_COLOUR) = '0' then
    wakes_late := true;
  end if;
end procedure;

-- No two bytes of these operands are alike, so a word from the wrong place shows.
procedure usual(what : kind; how : handshake := HELD; reset_at : positive := NEVER) is
begin
  if what = CURSOR then
    request(${operands(CURSOR)}, how, reset_at);
  else
    request(${operands(DRAW)}, how, reset_at);
  end if;
end procedure;

procedure another(what : kind; how : handshake := HELD) is
begin
  if what = CURSOR then
    request(${operands(OTHERS[0])}, how);
  else
    request(${operands(OTHERS[1])}, how);
  end if;
end procedure;

-- Long enough for an operation that nobody asked for to show.
procedure rest is
begin
  hold(span + 8);
end procedure;`.split('\n');

/** The functions that the client needs. */
export const CLIENT_FUNCTIONS = `function level(high : boolean) return std_logic is
begin
  if high then return '1'; else return '0'; end if;
end function;

function operand(value, width : natural; inverted : boolean) return std_logic_vector is
  constant RESULT : std_logic_vector(width - 1 downto 0) :=
    std_logic_vector(to_unsigned(value, width));
begin
  if inverted then return not RESULT; else return RESULT; end if;
end function;`.split('\n');
