import { hex, type Reporter, type Rule } from '../reporter.js';
import { commandName, COMMANDS } from './commands.js';

const error = (text: Rule['text'], signal = 'DATA'): Rule => ({ severity: 'error', signal, text });
const warning = (text: Rule['text'], signal?: string): Rule => ({
  ...error(text, signal),
  severity: 'warning',
});

/** The rules about what is sent. Timing is in timing-table.ts. */
export const RULES = {
  'both-strobes': error(
    () =>
      'got WR_N and RD_N low together, expected one at a time. Tie RD_N high if you never read.',
    'RD_N',
  ),
  'rw-moved': error(
    () =>
      'got RW changing while E was high, expected it steady, so the transfer kept its first direction. Set RW before E rises.',
    'RW',
  ),
  'strobe-cut': error(
    () =>
      'got CS_N rising inside a strobe, expected it low until 10 ns after, so the transfer was lost. Raise CS_N later, or leave it low.',
    'CS_N',
  ),
  'in-reset': warning(
    () =>
      'got a strobe while RESET_N was low, expected none, so it was ignored. Release the reset first.',
    'RESET_N',
  ),
  'no-command': warning(
    (byte) =>
      `got data ${hex(byte)} before any command, expected 40 SYSTEM SET. On this chip A0 is 1 for a command and 0 for data.`,
    'A0',
  ),
  'unknown-command': warning(
    (opcode) =>
      `got command ${hex(opcode)}, expected one from the datasheet, so it and its parameters were ignored. Check the opcode, and that A0 is 0 for data.`,
  ),
  'surplus-parameter': warning(
    (opcode, count) =>
      `got parameter ${count} after command ${commandName(opcode)}, expected at most ${COMMANDS[opcode]?.parameters.length ?? 0}, so it was ignored. Check that the length of the list does not count the opcode.`,
  ),
  'surplus-read': warning(
    () =>
      'got a read with nothing to return, expected 43 MREAD or 47 CSRR before it. Send one, or lower A0 to read the status.',
    'RD_N',
  ),
  'system-set-first': warning(
    (opcode) =>
      `got command ${commandName(opcode)} while the registers are unspecified, expected 40 SYSTEM SET first. Begin the initialisation with it.`,
  ),
  'no-system-set': error(
    () =>
      'got no 40 SYSTEM SET since the reset, expected one: without it nothing is shown. Begin the initialisation with it, with A0 at 1.',
  ),
  asleep: warning(
    (opcode) =>
      `got command ${commandName(opcode)} while asleep, expected 40 SYSTEM SET. Wake the chip with it and its first parameter.`,
  ),
  'fixed-bit': warning(
    (byte) =>
      `got ${hex(byte)} as the first parameter of 40 SYSTEM SET, expected bit 4 set. The usual value is 30.`,
  ),
  'external-font': warning(
    () =>
      'got the external font ROM selected, expected the built-in font, which the picture uses instead. Clear bit 0 of the first parameter of 40 if the module has no such ROM.',
  ),
  'line-bytes': error(
    (last) => `got C/R ${last}, expected at most 239. Send the bytes in a line, less one.`,
  ),
  'line-length': error(
    (total, shown) =>
      `got TC/R ${total}, expected at least C/R + 4, which is ${shown + 4}. Raise the fifth parameter of 40 SYSTEM SET.`,
  ),
  'cursor-height': error(
    () =>
      'got a cursor height of 0 in 5D CSRFORM, expected 1 to 15. To hide the cursor, use the parameter of 59 DISP ON.',
  ),
  'block-modes': warning(
    (byte) =>
      `got ${hex(byte)} in 5B OVLAY, expected bits 2 and 3 alike, and both set for three layers. Make blocks 1 and 3 both text or both graphics.`,
  ),
  'scroll-margin': warning(
    (dots) =>
      `got a scroll of ${dots} dots with no byte to spare in a line, expected C/R one larger, so the right edge is blank. Raise C/R and AP.`,
  ),
  // The model starts at 0000.
  'no-cursor': warning(
    () =>
      'got a memory access with the cursor unspecified since the reset, expected 46 CSRW before it. Set the cursor first.',
  ),
  'past-memory': warning(
    (address, size) =>
      `got an access at ${hex(address, 4)}, expected one below ${hex(size, 4)}, where the memory ends, so it wrapped round. Check the coordinates against the screen.`,
  ),
  uncleared: warning(
    (address) =>
      `got the display on with memory at ${hex(address, 4)} never written, expected it cleared: a real module shows random dots. Clear every block before 59 DISP ON.`,
  ),
  'not-shown': warning(
    () =>
      'got data in memory but a display left off or asleep, expected it shown. Send 59 DISP ON with a block enabled, after any 40 SYSTEM SET.',
  ),
  'max-oscillator': warning(
    () =>
      'got an oscillator faster than the SED1335 takes, expected at most the option max-oscillator (an unconfirmed figure). For an RA8835, set that to 18MHz.',
  ),
} satisfies Record<string, Rule>;

export type RuleId = keyof typeof RULES;
export type Sed1335Reporter = Reporter<RuleId>;
