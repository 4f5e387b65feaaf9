import { hex, type Reporter, type Rule } from '../reporter.js';
import { commandName, FIRST_OWN_OPCODE, Op } from './commands.js';

const error = (signal: string, text: Rule['text']): Rule => ({ severity: 'error', signal, text });
const warning = (signal: string, text: Rule['text']): Rule => ({
  severity: 'warning',
  signal,
  text,
});
const DATA = 'LCD_DATA';

/** The rules about what is sent. Timing is in timing-table.ts, and the waits in power.ts. */
export const RULES = {
  'both-strobes': error(
    'LCD_RD_N',
    () =>
      'got LCD_WR_N and LCD_RD_N low together, expected one at a time. Tie LCD_RD_N high if you never read.',
  ),
  'write-lost': warning(
    'LCD_CS_N',
    () =>
      'got LCD_CS_N rising before LCD_WR_N, expected it low until the strobe rises, so the word was lost. Raise them together, or LCD_CS_N later.',
  ),
  'write-doubtful': warning(
    'LCD_CS_N',
    () =>
      'got LCD_CS_N rising one sample before LCD_WR_N, expected it no sooner. They may have risen together, so the word was taken. Record at a higher rate.',
  ),
  'in-reset': warning(
    'LCD_RESET_N',
    () =>
      'got a strobe while LCD_RESET_N was low, expected none, so it was ignored. Release the reset first.',
  ),
  'unknown-command': warning(
    DATA,
    (opcode) =>
      `got command ${hex(opcode)}, expected one from the datasheet, so it acts as a NOP. Check the opcode, and that LCD_RS is 1 for data.`,
  ),
  'no-command': warning(
    'LCD_RS',
    (word) =>
      `got data ${hex(word, 4)} first after a reset, expected a command. Check that LCD_RS is 0 for commands.`,
  ),
  'surplus-parameter': warning(
    DATA,
    (opcode, count, most) =>
      `got parameter ${count} after command ${opcode < FIRST_OWN_OPCODE ? commandName(opcode) : hex(opcode)}, expected at most ${most}, so it was ignored. Remove it, or send the missing command.`,
  ),
  // A repeat of the coordinate's high byte in bits 15:8 is let pass.
  'wide-coordinate': warning(
    DATA,
    (opcode, word) =>
      `got ${hex(word, 4)} as a parameter of ${commandName(opcode)}, expected one byte: the chip ignores bits 15 to 8. Send each coordinate as two words, high byte first.`,
  ),
  window: error(
    DATA,
    (opcode, start, end) =>
      `got a window from ${opcode === Op.columns ? 'column' : 'row'} ${start} to ${end}, expected its start not past its end, so nothing is drawn or read. Keep the position sent with ${hex(opcode)} on the screen.`,
  ),
  outside: warning(
    DATA,
    (x, y) =>
      `got a pixel at (${x}, ${y}), expected one on the screen, so it was dropped. Check the window (2A, 2B) against the orientation (36).`,
  ),
  overrun: warning(
    DATA,
    () =>
      'got a pixel past the end of the window with WEMODE 0, expected no more, so it was dropped. Send fewer pixels or enlarge the window.',
  ),
  // The model goes on in the old window, if there is one.
  'pointer-undefined': warning(
    DATA,
    (opcode) =>
      `got command ${commandName(opcode)} after a reset, 2A, 2B or 36, expected 2C or 2E first: the position is undefined. Start with 2C or 2E.`,
  ),
  'continue-asleep': warning(
    DATA,
    () => 'got command 3C while asleep, expected it only when awake. Send 11 first, or use 2C.',
  ),
  'pixel-format': error(
    DATA,
    (value) =>
      `got the reserved pixel format ${hex(value)}, expected 55 (16-bit) or 66 (18-bit), so the format stays as it was. Correct the parameter of 3A.`,
  ),
  'default-format': warning(
    DATA,
    (word) =>
      `got pixel data ${hex(word, 4)}, which looks 16-bit, expected 18-bit, the format after reset. Send 3A 55 first.`,
  ),
  'partial-pixel': warning(
    DATA,
    (opcode) =>
      `got command ${commandName(opcode)} in the middle of an 18-bit pixel, expected the rest of it, so it was dropped. Send whole pixels, or 3A 55 for 16-bit ones.`,
  ),
  // The picture then shows no scrolling.
  'scroll-areas': error(
    DATA,
    (sum, rows) =>
      `got scroll areas of ${sum} rows in all, expected ${rows}. Correct the parameters of 33.`,
  ),
  'scroll-in-partial': warning(
    DATA,
    () => 'got command 37 in partial mode, expected normal mode, so it was ignored. Send 13 first.',
  ),
  // These four only warn, since a module may have its EXTC pin low, and then ignores them.
  'few-lines': warning(
    DATA,
    (lines, height) =>
      `got B6 set to drive ${lines} lines, expected all ${height}, so rows from ${lines} are blank. Send 27 as its third parameter.`,
  ),
  interlaced: warning(
    DATA,
    () =>
      "got B6 with SM set, expected it clear: odd lines are scanned before even ones, so the picture's halves are interleaved. Clear bit 4 of its second parameter.",
  ),
  'gates-off': warning(
    DATA,
    (value) =>
      `got B7 ${hex(value)}, expected GON and DTE both set: the gates are not scanned, so the glass is blank. Send B7 06 or 07.`,
  ),
  'rgb-interface': warning(
    DATA,
    (opcode, value, losesPixels) =>
      `got ${hex(value)} as a parameter of ${hex(opcode)}, which selects the RGB or VSYNC interface, expected RM and DM 0, so ${losesPixels ? 'pixels after 2C are lost' : 'the glass is blank without sync signals'}. Send 00 there.`,
  ),
  'read-rs-low': warning(
    'LCD_RS',
    () =>
      'got a read with LCD_RS 0, expected 1: the chip leaves the bus floating. Raise LCD_RS to read.',
  ),
  'surplus-read': warning(
    'LCD_RD_N',
    () =>
      'got a read with nothing left to return, expected a read command before it. Send one, or read fewer words.',
  ),
  'read-mismatch': error(
    DATA,
    (recorded, expected, mask) =>
      `got ${hex(recorded, 4)} in a read, expected ${hex(expected, 4)} in the bits ${hex(mask, 4)}. Check the wait after reset, the dummy read, and that the host releases the bus.`,
  ),
  'not-shown': warning(
    DATA,
    (opcode) =>
      `got pixels but a panel left ${opcode === Op.sleepOut ? 'asleep' : 'switched off'}, expected it to show them. Send command ${commandName(opcode)}.`,
  ),
} satisfies Record<string, Rule>;

export type Ili9341Reporter = Reporter<keyof typeof RULES>;
