import { RECORDED } from '../pin-chip.js';
import {
  all,
  any,
  change,
  dataChange,
  dataRelease,
  fall,
  inMode,
  not,
  rise,
  wasHigh,
  wasLow,
} from '../timing/edges.js';
import { MS, type TimingTable } from '../timing/table.js';
import type { Wait } from '../timing/waits.js';
import { A0, CS_N, RD_N, RESET_N, RESET_PULSE_NS, WR_N } from './pins.js';

/** Mode bit: the transfer belongs to a memory or system-control command. */
export const MEMORY_CYCLE = 1;
export const OUTPUT_HOLD_NS = 10;
export const RESET_WAIT: Wait = { id: 'reset-wait', after: 'the reset', ps: 3 * MS };

const selected = all(wasLow(CS_N), wasHigh(RESET_N));
const write = all(rise(WR_N), selected);
const transfer = all(rise(WR_N | RD_N), selected);
const recordedRead = all(rise(RD_N), selected, inMode(RECORDED));
const strobeFall = fall(WR_N | RD_N);
const start = { edge: strobeFall, confirmedBy: transfer };
const memoryStart = { edge: strobeFall, confirmedBy: all(transfer, inMode(MEMORY_CYCLE)) };
const otherStart = { edge: strobeFall, confirmedBy: all(transfer, not(inMode(MEMORY_CYCLE))) };

const onAddress = { signal: 'A0', fix: 'Change A0 and CS_N only between strobes.' };
const onCycle = { signal: 'WR_N', fix: 'Wait longer between transfers.' };
const onReset = { signal: 'RESET_N', fix: 'Hold RESET_N low for longer.' };
const chipOutput = {
  signal: 'DATA',
  fix: 'Check that nothing but the display drives the bus in a read.',
  warns: 'chip-output',
} as const;

/** The 8080 interface at 5 V and 10 MHz. `moduleOf` gives the figures for other modules. */
export const TIMING: TimingTable = {
  chip: 'sed1335',
  pinCount: 5,
  // prettier-ignore
  limits: [
    { symbol: 'tAW8', ns: 0, kind: 'setup', from: change(A0 | CS_N), to: start, pairedHold: 'tah8',
      description: 'A0 and chip select set-up', ...onAddress },
    { symbol: 'tAH8', ns: 10, kind: 'hold', from: transfer, to: change(A0 | CS_N),
      description: 'A0 and chip select hold', ...onAddress },
    { symbol: 'tCC', ns: 120, kind: 'span', from: strobeFall, to: transfer,
      description: 'strobe low', signal: 'WR_N', fix: 'Hold the strobe low for longer.' },
    // Applies when the first of the two strobes belongs to 40, 42, 43 or 53.
    { symbol: 'tCYC8', id: 'tcyc8-memory', ns: 515, kind: 'span', from: memoryStart, to: start,
      description: 'cycle, memory and system commands', ...onCycle },
    { symbol: 'tCYC8', ns: 550, kind: 'span', from: otherStart, to: start,
      description: 'cycle, other commands', ...onCycle },
    { symbol: 'tDS8', ns: 120, kind: 'setup', from: dataChange, to: write,
      description: 'data set-up', signal: 'DATA', fix: 'Put the byte on the bus earlier.' },
    { symbol: 'tDH8', ns: 5, kind: 'hold', from: write, to: dataChange,
      description: 'data hold', signal: 'DATA', fix: 'Keep DATA still while WR_N rises.' },
    { symbol: 'tACC8', ns: 50, bound: 'max', kind: 'span', from: fall(RD_N),
      to: { edge: dataChange, confirmedBy: recordedRead }, description: 'access time',
      ...chipOutput },
    { symbol: 'tOH8', ns: OUTPUT_HOLD_NS, kind: 'hold', from: recordedRead, to: dataChange,
      unless: strobeFall, description: 'read data hold', ...chipOutput },
    { symbol: 'tOH8', id: 'toh8-max', ns: 50, bound: 'max', kind: 'hold', from: recordedRead,
      to: dataRelease, unless: any(dataChange, strobeFall),
      description: 'bus release after a read', ...chipOutput },
    { symbol: 'tRES', ns: RESET_PULSE_NS, kind: 'span', from: fall(RESET_N), to: rise(RESET_N),
      description: 'reset pulse', ...onReset },
    { symbol: 'tRES', id: 'reset-pulse', ns: 200_000, kind: 'span', from: fall(RESET_N),
      to: rise(RESET_N), description: "reset pulse, Epson's part", warns: 'unconfirmed',
      ...onReset },
  ],
};

const FOR_8080_ALONE = ['tAW8', 'tAH8', 'tDS8', 'tDH8'];

/** With E as the strobe. The cycle is the chip's own, but set-up and hold may differ by bus. */
export const TIMING_6800: TimingTable = {
  ...TIMING,
  limits: TIMING.limits.map((limit) => ({
    ...limit,
    ...(FOR_8080_ALONE.includes(limit.symbol) && { warns: 'unconfirmed' }),
    description: limit.description.replace('strobe low', 'E high'),
    signal: limit.signal.replace('WR_N', 'E'),
    fix: limit.fix.replace('WR_N rises', 'E falls').replace('the strobe low', 'E high'),
  })),
};
