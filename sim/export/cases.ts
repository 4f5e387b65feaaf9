import { WAKING_CLOCKS } from '../contract/index.js';
import { COLOURS, COLUMNS, COUNTS, ROWS } from '../verify/index.js';

/** Draws up to this length are run to their end. */
const SHORT_DRAW = 257;

export const BOUNDARIES = [
  'type numbers is array (natural range <>) of natural;',
  ...Object.entries({ COLUMNS, ROWS, COLOURS, COUNTS }).map(
    ([name, values]) => `constant ${name} : numbers := (${values.join(', ')});`,
  ),
];

/** The statements of the stimulus process. */
export const CASES = `report "Testing power-up, and one operation of each kind";
reset(2);
hold(2);
LCD_Init_Done <= '1';
for what in kind loop
  start := clocks;
  usual(what);
  if clocks - start > span then
    span := clocks - start;
  end if;
  rest;
end loop;

report "Testing requests that follow DONE at once, or nearly";
for first in kind loop
  for second in kind loop
    for gap in 0 to 3 loop
      usual(first);
      hold(gap);
      another(second, PULSED);
      rest;
    end loop;
    usual(first);
    another(second);
    usual(first);
    rest;
  end loop;
end loop;

report "Testing requests during reset, and before LCD_Init_Done";
for what in kind loop
  reset(3, level(what = CURSOR), level(what = DRAW));
  rest;
  -- On a board it falls only with a reset. Without one, a fault is a warning.
  for with_reset in true downto false loop
    LCD_Init_Done <= '0';
    if with_reset then
      reset;
    end if;
    hold(span, level(what = CURSOR), level(what = DRAW));
    hold(span, '1', '1');
    LCD_Init_Done <= '1';
    rest;
    another(what);
    rest;
  end loop;
end loop;

report "Testing short requests just after a reset";
for gap in 0 to ${WAKING_CLOCKS} loop
  -- The rest of the run leaves a design that wakes late its time. This part must not.
  RESET_L <= '0';
  hold(1);
  RESET_L <= '1';
  hold(gap);
  usual(CURSOR, PULSED);
  another(DRAW);
end loop;

report "Testing short, double and untimely requests, and operands that change";
for how in handshake loop
  for what in kind loop
    usual(what, how);
    rest;
    another(what, how);
    rest;
  end loop;
end loop;

report "Testing boundary values";
for i in COLUMNS'range loop
  request(CURSOR, COLUMNS(i), 0);
end loop;
for i in ROWS'range loop
  request(CURSOR, 0, ROWS(i));
end loop;
for i in COLOURS'range loop
  request(CURSOR, i, i);
  request(DRAW, COLOURS(i), 1);
end loop;
for i in COUNTS'range loop
  if COUNTS(i) <= ${SHORT_DRAW} then
    request(DRAW, i, COUNTS(i));
  else
    -- A counter that lacks a bit ends this draw at once, so a reset can spare the rest.
    request(DRAW, i, COUNTS(i), reset_at => span);
    rest;
  end if;
end loop;

report "Testing a reset in the middle of an operation";
for what in kind loop
  for cycle in 1 to span loop
    -- Every cycle, unless the design is slow: then the first and last, and some between.
    if cycle <= 30 or cycle > span - 4 or cycle mod (span / 32 + 1) = 0 then
      usual(what, reset_at => cycle);
      rest;
      for following in kind loop
        usual(what, reset_at => cycle);
        another(following, PULSED);
      end loop;
    end if;
  end loop;
end loop;

report "Testing a draw of " & integer'image(LONG_DRAW) & " pixels";
request(CURSOR, 0, 0);
request(DRAW, 16#F81F#, LONG_DRAW);
another(CURSOR);
another(DRAW);
rest;

report "PASS: " & integer'image(operations) & " operations in " & integer'image(clocks)
  & " clocks kept the contract, with " & integer'image(warning_count) & " warning(s).";

if ZERO_DRAW then
  report "NUM_PIX = 0 is tried now. If it stops the simulator, take that as a warning."
    severity warning;
  request(DRAW, 1, 0);
  another(CURSOR);
  another(DRAW);
  rest;
  report "The design came through NUM_PIX = 0.";
else
  report "NUM_PIX = 0 was not tried, since it is unspecified. The generic ZERO_DRAW tries it.";
end if;
wait;`.split('\n');
