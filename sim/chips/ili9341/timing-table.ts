import {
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
import type { Limit, TimingTable } from '../timing/table.js';
import type { Member } from './member.js';
import { CS_N, RD_N, RESET_N, RS, WR_N } from './pins.js';

/** Mode bits: the last command was 2E or 3E; the data bus carries the chip's answers too. */
export const FRAME_MEMORY = 1;
export const RECORDED = 2;

// A strobe is this chip's if CS is low as it rises; others meet only tcsf and other-strobe. CS has
// no hold time. RS changing inside a strobe is a negative tast or taht, whichever edge is nearer.
const running = wasHigh(RESET_N);
const write = all(rise(WR_N), wasLow(CS_N), running);
const read = all(rise(RD_N), wasLow(CS_N), running);
const registerRead = all(read, not(inMode(FRAME_MEMORY)));
const memoryRead = all(read, inMode(FRAME_MEMORY));
const recordedRead = all(read, inMode(RECORDED));

const wrFall = fall(WR_N);
const rdFall = fall(RD_N);
const writeStart = { edge: wrFall, confirmedBy: write };
const readStart = { edge: rdFall, confirmedBy: read };
const nextStrobe = [writeStart, readStart];
const otherStart = all(fall(WR_N | RD_N), isHigh(CS_N), running);
const otherEnd = all(rise(WR_N | RD_N), wasHigh(CS_N), running);

const onCs = (fix: string): Pick<Limit, 'signal' | 'fix'> => ({ signal: 'LCD_CS_N', fix });
const onRs = { signal: 'LCD_RS', fix: 'Change LCD_RS only between strobes.' };
const onWr = { signal: 'LCD_WR_N', fix: 'Add a wait state or slow the clock.' };
const onRd = { ...onWr, signal: 'LCD_RD_N' };
const onData = { signal: 'LCD_DATA', fix: 'Keep LCD_DATA still while LCD_WR_N rises.' };
const chipOutput = {
  signal: 'LCD_DATA',
  fix: 'Check that nothing but the panel drives the bus in a read.',
  warns: 'chip-output',
} as const;

/** The five read limits, which the datasheet gives once for registers and once for frame memory. */
function readLimits(
  suffix: string,
  what: string,
  taken: typeof read,
  cycle: number,
  low: number,
  access: number,
): Limit[] {
  const start = { edge: rdFall, confirmedBy: taken };
  const valid = { edge: dataChange, confirmedBy: all(taken, inMode(RECORDED)) };
  // prettier-ignore
  return [
    { symbol: `trcs${suffix}`, ns: low, kind: 'setup', from: fall(CS_N), to: taken,
      description: `chip select set-up, ${what}`, ...onCs('Lower LCD_CS_N earlier.') },
    { symbol: `trc${suffix}`, ns: cycle, kind: 'span', from: start, to: readStart,
      description: `cycle, ${what}`, ...onRd },
    { symbol: `trdl${suffix}`, ns: low, kind: 'span', from: rdFall, to: taken,
      description: `strobe low, ${what}`, ...onRd },
    { symbol: `trdh${suffix}`, ns: 90, kind: 'span', from: taken, to: nextStrobe,
      description: `strobe high, ${what}`, ...onRd },
    { symbol: `trat${suffix}`, ns: access, bound: 'max', kind: 'span', from: rdFall, to: valid,
      description: `access time, ${what}`, ...chipOutput },
  ];
}

/** The chip's own delays in a read, in ns. */
export const OUTPUT_NS = { access: 40, memoryAccess: 340, hold: 20, release: 80 };

/** Datasheet section 18.3.1: the 8080-I parallel interface. */
export const TIMING: TimingTable = {
  chip: 'ili9341',
  pinCount: 5,
  // prettier-ignore
  limits: [
    { symbol: 'tast', ns: 0, kind: 'setup', from: change(RS), to: nextStrobe, pairedHold: 'taht',
      description: 'RS set-up', ...onRs },
    { symbol: 'taht', ns: 0, kind: 'hold', from: any(write, read), to: change(RS),
      description: 'RS hold', ...onRs },
    { symbol: 'tchw', ns: 0, kind: 'span', from: rise(CS_N), to: fall(CS_N),
      description: 'chip select high', ...onCs('Keep LCD_CS_N high for longer.') },
    { symbol: 'tcs', ns: 15, kind: 'setup', from: fall(CS_N), to: write,
      description: 'chip select set-up, write', ...onCs('Lower LCD_CS_N earlier.') },
    { symbol: 'tcsf', ns: 10, kind: 'hold', from: rise(CS_N), to: otherStart, unless: fall(CS_N),
      description: "deselect to another device's strobe", ...onCs('Raise LCD_CS_N earlier.') },
    { symbol: 'other-strobe', ns: 5, kind: 'hold', from: otherEnd, to: fall(CS_N),
      description: "another device's strobe to select", ...onCs('Lower LCD_CS_N later.') },
    { symbol: 'twc', ns: 66, kind: 'span', from: writeStart, to: writeStart,
      description: 'write cycle', ...onWr },
    { symbol: 'twrl', ns: 15, kind: 'span', from: wrFall, to: write,
      description: 'write strobe low', ...onWr },
    { symbol: 'twrh', ns: 15, kind: 'span', from: write, to: nextStrobe,
      description: 'write strobe high', ...onWr },
    { symbol: 'tdst', ns: 10, kind: 'setup', from: dataChange, to: write,
      description: 'data set-up', ...onData },
    { symbol: 'tdht', ns: 10, kind: 'hold', from: write, to: dataChange,
      description: 'data hold', ...onData },
    ...readLimits('', 'register read', registerRead, 160, 45, OUTPUT_NS.access),
    ...readLimits('fm', 'memory read', memoryRead, 450, 355, OUTPUT_NS.memoryAccess),
    { symbol: 'trod', ns: OUTPUT_NS.hold, kind: 'hold', from: recordedRead, to: dataChange,
      unless: fall(WR_N | RD_N), description: 'read data hold', ...chipOutput },
    { symbol: 'trod', id: 'trod-max', ns: OUTPUT_NS.release, bound: 'max', kind: 'hold',
      from: recordedRead, to: dataRelease, unless: any(dataChange, fall(WR_N | RD_N)),
      description: 'bus release after a read', ...chipOutput },
  ],
};

/** The ST7789V's and ST7735S's are the ILI9341's, but RS and CS must hold for 10 ns. */
function sitronix(chip: string): TimingTable {
  // prettier-ignore
  const csHold: Limit = { symbol: 'tcsh', ns: 10, kind: 'hold', from: any(write, read), to: rise(CS_N),
    description: 'chip select hold', ...onCs('Raise LCD_CS_N later.') };
  const limits = TIMING.limits.flatMap((limit) =>
    limit.symbol === 'taht' ? [{ ...limit, ns: 10 }, csHold] : [limit],
  );
  return { ...TIMING, chip, limits };
}

export const TIMING_8080: Readonly<Record<Member['name'], TimingTable>> = {
  ili9341: TIMING,
  st7789: sitronix('st7789'),
  st7735: sitronix('st7735'),
};
