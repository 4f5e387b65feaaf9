import { RECORDED } from '../pin-chip.js';
import {
  all,
  change,
  dataChange,
  fall,
  inMode,
  rise,
  wasHigh,
  wasLow,
  type Edge,
} from '../timing/edges.js';
import { US, type TimingTable } from '../timing/table.js';
import { CS1, CS2, CS3, DI, E, RESET_N, RESET_PULSE_NS, RW, selection } from './pins.js';

/** Mode bits: the select pins are active low; there are three of them. */
export const SELECT_LOW = 1;
export const THREE_CHIPS = 2;

/** The chip's own delays in a read, in ns. */
export const OUTPUT_NS = { access: 320, hold: 20 };

/** The chip is busy for 1 to 3 periods of its clock, which are 2.5 to 20 µs long. */
export const BUSY_PS = { shortest: 2.5 * US, at250kHz: 12 * US, longest: 60 * US };

const selected: Edge = ({ before, mode }) =>
  selection(before, mode & SELECT_LOW ? 'low' : 'high', mode & THREE_CHIPS ? 3 : 2) !== 0;
const access = all(fall(E), selected);
const write = all(access, wasLow(RW));
const recordedRead = all(access, wasHigh(RW), inMode(RECORDED));
const start = { edge: rise(E), confirmedBy: access };
const addressing = change(DI | RW | CS1 | CS2 | CS3);

const onE = { signal: 'E', fix: 'Add a delay.' };
const chipOutput = {
  signal: 'DATA',
  fix: 'Check that nothing but the module drives the bus in a read.',
  warns: 'chip-output',
} as const;

/** The KS0108B datasheet's MPU interface and reset tables. */
export const TIMING: TimingTable = {
  chip: 'hd61202',
  pinCount: 6,
  // prettier-ignore
  limits: [
    { symbol: 'tC', ns: 1000, kind: 'span', from: access, to: access,
      description: 'E cycle', ...onE },
    { symbol: 'tWH', ns: 450, kind: 'span', from: rise(E), to: access,
      description: 'E high', ...onE },
    { symbol: 'tWL', ns: 450, kind: 'span', from: access, to: start,
      description: 'E low', ...onE },
    { symbol: 'tASU', ns: 140, kind: 'setup', from: addressing, to: start, pairedHold: 'tah',
      description: 'address set-up', signal: 'E', fix: 'Set DI, RW, CS1 and CS2 earlier before E rises.' },
    { symbol: 'tAH', ns: 10, kind: 'hold', from: access, to: addressing,
      description: 'address hold', signal: 'E', fix: 'Keep DI, RW, CS1 and CS2 until after E falls.' },
    { symbol: 'tDSU', ns: 200, kind: 'setup', from: dataChange, to: write,
      description: 'data set-up', signal: 'DATA', fix: 'Set DATA earlier before E falls.' },
    { symbol: 'tDHW', ns: 10, kind: 'hold', from: write, to: dataChange,
      description: 'data hold', signal: 'DATA', fix: 'Keep DATA until after E falls.' },
    { symbol: 'tD', ns: OUTPUT_NS.access, bound: 'max', kind: 'span', from: rise(E),
      to: { edge: dataChange, confirmedBy: recordedRead }, description: 'read data delay', ...chipOutput },
    { symbol: 'tDHR', ns: OUTPUT_NS.hold, kind: 'hold', from: recordedRead, to: dataChange,
      unless: rise(E), description: 'read data hold', ...chipOutput },
    // The datasheet counts this from the supply, which no pin shows.
    { symbol: 'tRS', ns: RESET_PULSE_NS, kind: 'span', from: fall(RESET_N), to: rise(RESET_N),
      description: 'reset low', signal: 'RESET_N', fix: 'Keep RESET_N low for longer.' },
  ],
};
