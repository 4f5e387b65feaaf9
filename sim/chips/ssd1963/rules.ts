import { formatTime } from '../../../waves/time.js';
import { hex, type Reporter, type Rule } from '../reporter.js';
import { commandName, Op, parameterCount } from './commands.js';

const warning = (text: Rule['text'], signal = 'DATA'): Rule => ({
  severity: 'warning',
  signal,
  text,
});
const error = (text: Rule['text'], signal = 'DATA'): Rule => ({ severity: 'error', signal, text });
const megahertz = (hertz: number): string => `${Number((hertz / 1e6).toFixed(3))} MHz`;

/** The rules about what is sent. Timing is in timing-table.ts, and the 5 ms waits in decoder.ts. */
// prettier-ignore
export const RULES = {
  'both-strobes': error(() =>
    'got WR_N and RD_N low together, expected one at a time. Tie RD_N high if you never read.', 'RD_N'),
  'write-lost': warning(() =>
    'got CS_N rising before WR_N, expected it low until the strobe rises, so the word was lost. Raise them together, or CS_N later.', 'CS_N'),
  'read-lost': error(() =>
    'got CS_N rising before RD_N, expected it 3 ns after (tCSH), so the read gave nothing. Raise CS_N later.', 'CS_N'),
  'strobe-doubtful': warning(() =>
    'got CS_N rising one sample before the strobe, expected it no sooner. They may have risen together, so the transfer was taken. Record at a higher rate.', 'CS_N'),
  'in-reset': warning(() =>
    'got a strobe while RESET_N was low, expected none, so it was ignored. Release the reset first.', 'RESET_N'),
  'no-command': warning((word) =>
    `got data ${hex(word)} first after a reset, expected a command. Check that DC is 0 for commands.`, 'DC'),
  'reserved-command': warning((opcode) =>
    `got the reserved command ${hex(opcode)}, expected one in use, so it and its parameters were ignored. Remove it${opcode === 0x3a ? ': F0 sets the pixel format' : ''}.`),
  'unknown-command': warning((opcode) =>
    `got command ${hex(opcode)}, expected one from the datasheet, so it was ignored. Check the opcode, and that DC is 1 for data.`),
  'surplus-parameter': warning((opcode, count) =>
    `got parameter ${count} after command ${commandName(opcode)}, expected ${parameterCount(opcode)} in all, so it was ignored. Check that the length sent does not count the opcode.`),
  'missing-parameter': warning((opcode, count) =>
    `got ${count} of the parameters of command ${commandName(opcode)}, expected all ${parameterCount(opcode)}. The rest keep their values. Send them too.`),
  'reserved-bit': warning((value) =>
    `got ${hex(value)} as the second parameter of B0, expected its bit 7 to be 0. Bits 6 and 5 choose the kind of panel: send ${hex(value & 0x7f)}.`),
  'panel-size': error((width, height) =>
    `got a panel of ${width} × ${height}, expected at most 864 × 480, which is all the memory holds. B0 takes each size less one.`),
  'pixel-format': error(() =>
    'got the reserved pixel format 7, expected 0 to 6, so the format stays as it was. Correct the parameter of F0.'),
  'assumed-format': warning((word, lines) =>
    `got pixel data ${hex(word)}, expected only the ${lines} lines of the bus that was assumed. The recording has no F0: give its width with --chip-option bus=.`),
  'pll-wait': warning((gapPs) =>
    `got the PLL made the system clock ${formatTime(gapPs)} after it was started, expected at least ${formatTime(1e8)}. Send E0 01, wait, and then send E0 03.`),
  // The model then uses M = 45 and N = 3.
  'pll-unset': warning(() =>
    'got the PLL made the system clock with no ratio applied, expected E2 first. Send E2 with bit 2 of its third parameter set.'),
  'pll-no-reset': warning((opcode) =>
    `got command ${commandName(opcode)} after the switch to the PLL, expected 01 first. Send 01 after E0 03, and wait 5 ms.`),
  'vco-range': warning((hertz, reference) =>
    `got a VCO of ${megahertz(hertz)} from a reference of ${megahertz(reference)}, expected 250 to 800 MHz. Correct M in E2, or the option reference.`),
  'system-clock': warning((hertz, reference) =>
    `got a system clock of ${megahertz(hertz)} from a reference of ${megahertz(reference)}, expected 1 to 110 MHz. Correct E2, or the option reference.`),
  'deep-sleep': warning((opcode) =>
    `got command ${commandName(opcode)} in deep sleep, expected two dummy reads first, so it was ignored. Read twice to wake the chip.`),
  window: error((opcode, start, end) =>
    `got a window from ${opcode === Op.columns ? 'column' : 'page'} ${start} to ${end}, expected its start not past its end, so nothing is drawn or read. Correct the parameters of ${hex(opcode)}.`),
  outside: warning((x, y) =>
    `got a pixel at (${x}, ${y}), expected one on the panel, so it was dropped. Check the window (2A, 2B) against the panel's size (B0).`),
  overrun: warning((width, height) =>
    `got a pixel past the end of a window of ${width} × ${height}, expected no more, so it was dropped. Check the window (2A, 2B) and the pixel format (F0).`),
  'partial-pixel': warning((opcode) =>
    `got command ${commandName(opcode)} in the middle of a pixel, expected the rest of it, so it was dropped. Send whole pixels in the format set by F0.`),
  // The model goes to the window's start.
  'pointer-undefined': warning((opcode) =>
    `got command ${commandName(opcode)} after a reset, 2A, 2B or 36, expected 2C or 2E first: the position is unspecified. Start with 2C or 2E.`),
  'scroll-areas': error((sum, height) =>
    `got scroll areas of ${sum} rows in all, expected the panel's ${height}. Correct the parameters of 33.`),
  'read-dc-low': warning(() => 'got a read with DC 0, expected 1. Raise DC to read.', 'DC'),
  'surplus-read': warning(() =>
    'got a read with nothing left to return, expected a read command before it. Read fewer words: this chip has no dummy read.', 'RD_N'),
  'not-shown': warning(() =>
    'got pixels but a display left off, expected it to show them. Send command 29.'),
} satisfies Record<string, Rule>;

export type RuleId = keyof typeof RULES;
export type Ssd1963Reporter = Reporter<RuleId>;
