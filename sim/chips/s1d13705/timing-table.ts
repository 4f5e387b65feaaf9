import { RECORDED } from '../pin-chip.js';
import {
  addressChange,
  all,
  any,
  change,
  dataChange,
  dataRelease,
  fall,
  inMode,
  isHigh,
  not,
  rise,
  wasHigh,
  wasLow,
} from '../timing/edges.js';
import type { TimingTable } from '../timing/table.js';
import { BHE_N, CS_N, RD_N, STROBES, WAIT_N, WE_N } from './pins.js';

/** Mode bits for the present strobe: it has met chip select; WAIT# has been low; its lanes float. */
export const OURS = 1;
export const WAITED = 2;
export const FLOATING = 4;

const end = all(rise(STROBES), inMode(OURS));
const write = all(rise(WE_N), inMode(OURS));
const read = all(rise(RD_N), inMode(OURS));
const recordedRead = all(read, inMode(RECORDED));
const start = { edge: fall(STROBES), confirmedBy: end };
const selection = any(addressChange, change(BHE_N | CS_N));
const waited = all(inMode(WAITED), wasHigh(WAIT_N));
const driven = all(dataChange, not(dataRelease), wasLow(RD_N), inMode(OURS | FLOATING | RECORDED));

const warns = 'unconfirmed';
const onAddress = { signal: 'ADDR', fix: 'Change ADDR, BHE_N and CS_N only between strobes.' };
const onAnswer = { signal: 'DATA', fix: 'Check that only the chip drives the bus in a read.' };
export const HOLD_AFTER_WAIT =
  'Keep the strobe low for one more bus clock, or set the option bclk.';

/** The limits counted in bus clocks, whose figures below are those at 50 MHz. */
export const IN_CLOCKS: readonly string[] = ['tds', 'twhw', 'twhr'];

/**
 * The symbols are this model's own. The lane that an access does not use is not timed, and WAIT#
 * counts as high while it floats.
 */
export const TIMING: TimingTable = {
  chip: 's1d13705',
  pinCount: 6,
  // prettier-ignore
  limits: [
    { symbol: 'tas', ns: 0, kind: 'setup', from: selection, to: start, pairedHold: 'tah', warns,
      description: 'address and select set-up', ...onAddress },
    { symbol: 'tah', ns: 0, kind: 'hold', from: end, to: selection, warns,
      description: 'address and select hold', ...onAddress },
    { symbol: 'tds', ns: 20, bound: 'max', kind: 'span', from: fall(WE_N), warns,
      to: { edge: dataChange, confirmedBy: write }, description: 'write strobe to valid data',
      signal: 'DATA', fix: 'Put the data on the bus before WE_N falls.' },
    { symbol: 'tdh', ns: 0, kind: 'hold', from: write, to: dataChange, warns,
      description: 'write data hold', signal: 'DATA', fix: 'Change DATA later.' },
    { symbol: 'twl', ns: 15, bound: 'max', kind: 'hold', warns,
      from: all(fall(STROBES), not(isHigh(CS_N))), to: fall(WAIT_N), unless: rise(STROBES),
      description: 'strobe to WAIT# low', signal: 'WAIT_N', fix: 'Check what drives WAIT_N.' },
    { symbol: 'trdd', ns: 16, bound: 'max', kind: 'span', from: fall(RD_N), to: driven, warns,
      description: 'read strobe to driven bus', ...onAnswer },
    { symbol: 'trdv', ns: 0, kind: 'setup', from: dataChange, warns,
      to: { edge: rise(WAIT_N), confirmedBy: all(recordedRead, waited) },
      description: 'read data to WAIT# high', ...onAnswer },
    { symbol: 'trdz', ns: 10, bound: 'max', kind: 'hold', from: recordedRead, to: dataRelease, warns,
      unless: any(dataChange, fall(STROBES)), description: 'bus release after a read', ...onAnswer },
    { symbol: 'twhw', ns: 20, kind: 'span', from: rise(WAIT_N), to: all(write, waited),
      description: 'WAIT# high to end of write', signal: 'WE_N', fix: HOLD_AFTER_WAIT },
    { symbol: 'twhr', ns: 20, kind: 'span', from: rise(WAIT_N), to: all(read, waited), warns,
      description: 'WAIT# high to end of read', signal: 'RD_N', fix: HOLD_AFTER_WAIT },
  ],
};
