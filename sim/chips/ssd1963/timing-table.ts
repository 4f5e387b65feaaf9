import { RECORDED } from '../pin-chip.js';
import {
  all,
  any,
  change,
  dataChange,
  fall,
  inMode,
  not,
  rise,
  wasHigh,
  wasLow,
  type Edge,
} from '../timing/edges.js';
import type { Limit, TimingTable } from '../timing/table.js';
import { CS_N, DC, RD_N, RESET_N, RESET_PULSE_NS, WR_N } from './pins.js';

/** Mode bits: the last transfer since CS_N fell was a write, or a read; the PLL is not in use. */
export const WROTE = 1;
export const WAS_READ = 2;
export const ON_REFERENCE = 4;

/** The limit that follows from the reference clock. */
export const SLOW_CYCLE = 'slow-cycle';
/** The chip's own delays in a read, in ns. */
export const OUTPUT_NS = { access: 32, hold: 1 };

const running = wasHigh(RESET_N);
const write = all(rise(WR_N), wasLow(CS_N), running);
const read = all(rise(RD_N), wasLow(CS_N), running);
const transfer = any(write, read);
const slowTransfer = all(transfer, inMode(ON_REFERENCE));
const recordedRead = all(read, inMode(RECORDED));

const [csFall, csRise, wrFall, rdFall] = [fall(CS_N), rise(CS_N), fall(WR_N), fall(RD_N)];
const writeStart = { edge: wrFall, confirmedBy: write };
const strobeStart = [writeStart, { edge: rdFall, confirmedBy: read }];
const endsWrite = all(csRise, any(write, all(inMode(WROTE), not(read))));
const endsRead = all(csRise, any(read, all(inMode(WAS_READ), not(write))));
/** A port that becomes an output before it is set high takes every pin low for a moment. */
const dip: Edge = ({ after }) => (after & (WR_N | RD_N)) === 0;

const on = (signal: string, fix: string): Pick<Limit, 'signal' | 'fix'> => ({ signal, fix });
const onDc = on('DC', 'Change DC only between strobes.');
const onData = on('DATA', 'Keep DATA still while WR_N rises.');
const csLow = on('CS_N', 'Keep CS_N low for longer.');
const csHigh = on('CS_N', 'Keep CS_N high for longer, or leave it low.');
const slower = 'Add a wait state or slow the clock.';
const chipOutput = {
  ...on('DATA', 'Check that nothing but the chip drives the bus in a read.'),
  warns: 'chip-output',
} as const;

/** Datasheet table 13-6, the 8080 interface; then the limits that it gives in words or not at all. */
export const TIMING: TimingTable = {
  chip: 'ssd1963',
  pinCount: 5,
  // prettier-ignore
  limits: [
    { symbol: 'tCS', ns: 2, kind: 'setup', from: csFall, to: strobeStart,
      description: 'chip select set-up', ...on('CS_N', 'Lower CS_N before the strobe.') },
    { symbol: 'tAS', ns: 1, kind: 'setup', from: change(DC), to: strobeStart, pairedHold: 'tah',
      description: 'DC set-up', ...onDc },
    { symbol: 'tAH', ns: 2, kind: 'hold', from: transfer, to: change(DC),
      description: 'DC hold', ...onDc },
    { symbol: 'tPWLW', ns: 12, kind: 'span', from: wrFall, to: write,
      description: 'write strobe low', ...on('WR_N', slower) },
    { symbol: 'tDSW', ns: 4, kind: 'setup', from: dataChange, to: write,
      description: 'data set-up', ...onData },
    { symbol: 'tDHW', ns: 1, kind: 'hold', from: write, to: dataChange,
      description: 'data hold', ...onData },
    { symbol: 'tPWLR', ns: 36, kind: 'span', from: rdFall, to: read,
      description: 'read strobe low', ...on('RD_N', slower) },
    { symbol: 'tACC', ns: OUTPUT_NS.access, bound: 'max', kind: 'span', from: rdFall,
      to: { edge: dataChange, confirmedBy: recordedRead }, description: 'access time',
      ...chipOutput },
    { symbol: 'tDHR', ns: OUTPUT_NS.hold, kind: 'hold', from: recordedRead, to: dataChange,
      unless: fall(WR_N | RD_N), description: 'read data hold', ...chipOutput },
    { symbol: 'tCSH', ns: 3, kind: 'hold', from: read, to: csRise,
      description: 'chip select hold, read', ...on('CS_N', 'Raise CS_N after RD_N.') },
    { symbol: 'tPWCSL', ns: 13, kind: 'span', from: csFall, to: endsWrite,
      description: 'chip select low, write', ...csLow },
    { symbol: 'tPWCSL-before-read', ns: 80, kind: 'span',
      from: { edge: csFall, confirmedBy: endsWrite }, to: { edge: csRise, confirmedBy: read },
      unless: write, description: 'chip select low, write before a read', ...csLow },
    { symbol: 'tPWCSL-read', ns: 80, kind: 'span', from: csFall, to: endsRead,
      description: 'chip select low, read', ...csLow },
    { symbol: 'tPWCSH', ns: 13, kind: 'span', from: endsWrite, to: csFall,
      description: 'chip select high after a write', ...csHigh },
    { symbol: 'tPWCSH-read', ns: 30, kind: 'span', from: endsRead, to: csFall,
      description: 'chip select high after a read', ...csHigh },
    { symbol: 'twc', ns: 26, kind: 'span', from: writeStart, to: writeStart, warns: 'unconfirmed',
      description: 'write cycle', ...on('WR_N', slower) },
    // The datasheet confirms the rule, but the figure rests on a crystal that the pins do not show.
    { symbol: SLOW_CYCLE, ns: 200, kind: 'span', from: slowTransfer, to: slowTransfer,
      warns: 'unconfirmed', description: 'cycle without the PLL',
      ...on('WR_N', 'Allow two reference clocks a word until E0 03, or correct the option reference.') },
    { symbol: 'reset-pulse', ns: RESET_PULSE_NS, kind: 'span', from: all(fall(RESET_N), not(dip)),
      to: rise(RESET_N), unless: dip, description: 'reset low',
      ...on('RESET_N', 'Keep RESET_N low for longer.') },
  ],
};
