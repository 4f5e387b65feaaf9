import { formatTime } from '../../../waves/time.js';
import { hex, type Reporter, type Rule } from '../reporter.js';
import { HOLD_AFTER_WAIT } from './timing-table.js';

const error = (signal: string, text: Rule['text']): Rule => ({ severity: 'error', signal, text });
const warning = (signal: string, text: Rule['text']): Rule => ({
  ...error(signal, text),
  severity: 'warning',
});

/** Every fault that the timing table does not measure. */
export const RULES = {
  'wait-ignored': error(
    'WAIT_N',
    (address) =>
      `got the access to ${hex(address, 5)} ending while WAIT# was low, expected it to last until WAIT# is high, so the chip may have lost it. Sample WAIT_N before raising the strobe.`,
  ),
  'wait-doubtful': warning(
    'WAIT_N',
    () =>
      'got WAIT_N and the strobe rising in one sample, expected WAIT_N a bus clock sooner. The samples cannot show which came first. Record at a higher rate.',
  ),
  // The table's limit, for a driver that does not show WAIT# on the pins.
  twhw: error(
    'WE_N',
    (gapPs, limitPs) =>
      `WAIT# high to end of write (twhw): got ${formatTime(gapPs)}, expected at least ${formatTime(limitPs)}. ${HOLD_AFTER_WAIT}`,
  ),
  'both-strobes': error(
    'RD_N',
    () =>
      'got WE_N and RD_N low together, expected one at a time, so neither was carried out. Keep CS_N high until the ports are set up, and tie RD_N high if you never read.',
  ),
  'no-lane': error(
    'BHE_N',
    (address) =>
      `got the odd address ${hex(address, 5)} with BHE_N high, expected it low, so no byte was moved. On an 8-bit host, BHE_N is the inverse of A0.`,
  ),
  'in-reset': warning(
    'RESET_N',
    () =>
      'got an access while RESET_N was low, expected none, so it was ignored. Release the reset first.',
  ),
  unmapped: warning(
    'ADDR',
    (address) =>
      `got address ${hex(address, 5)}, expected memory (00000 to 13FFF) or a register (1FFE0 to 1FFFF), so it was ignored. Check the address, and line A16.`,
  ),
  'read-only': warning(
    'ADDR',
    () => 'got a write to register 00, expected none: it holds the ID. Begin with register 01.',
  ),
  'unused-register': warning(
    'ADDR',
    (index, value) =>
      `got ${hex(value)} for register ${hex(index)}, expected nothing but 00: it is unused or for tests. Check that the register table is not the SED1374's.`,
  ),
  'reserved-mode': error(
    'DATA',
    (value) =>
      `got ${hex(value)} for register 03, expected bits 1:0 to be 00 (power save) or 11 (run), so the display stops. Correct the value.`,
  ),
  'early-start': warning(
    'DATA',
    () =>
      'got the display started before its width was set, expected the size first: the panel briefly gets wrong timing. Write register 03 after the others.',
  ),
  'palette-asleep': warning(
    'DATA',
    () =>
      'got a palette write in power save, expected the chip to be running, so it was ignored. Write 03 to register 03 first.',
  ),
  'bus-clock': warning(
    'CS_N',
    (periodPs, leastPs) =>
      `got a bus clock period of ${formatTime(periodPs)}, expected at least ${formatTime(leastPs)} (an unconfirmed figure). Slow BCLK, or set the option bclk-max.`,
  ),
  // This and the rules below are judged at the end of a run.
  'not-shown': warning(
    'DATA',
    (index, value) =>
      `got pixels but no picture, since register ${hex(index)} was left at ${hex(value)}, expected ${index === 2 ? 'its bit 3 (blank) to be 0' : 'bits 1:0 to be 11 (run) and bit 3 to be 0'}. Correct it.`,
  ),
  'panel-width': error(
    'DATA',
    (value) =>
      `got a running display with ${hex(value)} in register 04, expected at least 03. Write the width / 8 − 1 there.`,
  ),
  'mono-depth': error(
    'DATA',
    () =>
      'got 8 bits a pixel on a monochrome panel, expected at most 4. Set bit 5 of register 01 for colour, or lower the depth in register 02.',
  ),
  'split-zero': warning(
    'DATA',
    () =>
      'got a size of 0 for screen 1, expected more: nearly the whole panel shows screen 2. For no split, write FF to register 12 and 03 to register 13.',
  ),
  'past-memory': warning(
    'DATA',
    (address) =>
      `got a picture that reaches address ${address < 0 ? '-' : ''}${hex(Math.abs(address), 5)}, expected it within 00000 to 13FFF. Check the size, the depth and the start, which counts words except in portrait.`,
  ),
  'palette-unset': warning(
    'DATA',
    (entry) =>
      `got a pixel with palette entry ${hex(entry)}, expected an entry that has been written: its colour is undefined. Load it through registers 15 and 17.`,
  ),
} satisfies Record<string, Rule>;

export type RuleId = keyof typeof RULES;
export type S1d13705Reporter = Reporter<RuleId>;
