import {
  all,
  change,
  dataChange,
  fall,
  inMode,
  not,
  rise,
  wasHigh,
  wasLow,
} from '../timing/edges.js';
import type { Limit, TimingTable } from '../timing/table.js';
import type { Member } from './member.js';
import { CS_N, RESET_N, RS, SCL } from './pins.js';

/** Mode bits: the chip is answering; the next clock is a byte's last. */
export const READING = 1;
export const LAST_BIT = 2;

/** Minimum times of a write, in ns. */
interface Figures {
  readonly cycle: number;
  readonly level: number;
  readonly data: number;
  readonly select: number;
  readonly deselect: number;
  readonly apart?: number;
}

const ST7789: Figures = { cycle: 66, level: 15, data: 10, select: 15, deselect: 15, apart: 40 };
const ILI9341: Figures = { cycle: 100, level: 40, data: 30, select: 40, deselect: 40 };
const FIGURES: Readonly<Record<Member['name'], Record<3 | 4, Figures>>> = {
  ili9341: { 4: ILI9341, 3: { ...ILI9341, select: 60, deselect: 65, apart: 40 } },
  st7789: { 4: ST7789, 3: ST7789 },
  st7735: { 4: { ...ST7789, select: 45, deselect: 45 }, 3: ST7789 },
};

const clock = all(rise(SCL), wasLow(CS_N), wasHigh(RESET_N));
const write = all(clock, not(inMode(READING)));
const read = all(clock, inMode(READING));
const lastBit = all(write, inMode(LAST_BIT));
const deselect = rise(CS_N);

const tolerated = (signal: string, fix: string): Pick<Limit, 'signal' | 'fix' | 'warns'> => ({
  signal,
  fix: `Panels often work well past this limit, but none is bound to. ${fix}`,
  warns: 'tolerated',
});
const onClock = {
  ...tolerated('LCD_SCL', 'If the picture is corrupt, slow the clock.'),
  unless: deselect,
};
const onData = tolerated('LCD_SDA', 'Change LCD_SDA as LCD_SCL falls: SPI mode 0 or 3.');
const onRs = tolerated('LCD_RS', "Keep LCD_RS still round a byte's last clock.");
const onCs = tolerated('LCD_CS_N', 'Leave more time round the edges of LCD_CS_N.');
const onRead = { signal: 'LCD_SCL', fix: 'Slow the clock for reads.', unless: deselect };

function table(chip: Member['name'], wires: 3 | 4): TimingTable {
  const ns = FIGURES[chip][wires];
  // prettier-ignore
  const limits: (Limit | false)[] = [
    { symbol: 'tscycw', ns: ns.cycle, kind: 'span', from: write, to: write, description: 'clock cycle, write', ...onClock },
    { symbol: 'tshw', ns: ns.level, kind: 'span', from: write, to: fall(SCL), description: 'clock high, write', ...onClock },
    { symbol: 'tslw', ns: ns.level, kind: 'span', from: fall(SCL), to: write, description: 'clock low, write', ...onClock },
    { symbol: 'tsds', ns: ns.data, kind: 'setup', from: dataChange, to: write, description: 'data set-up', ...onData },
    { symbol: 'tsdh', ns: ns.data, kind: 'hold', from: write, to: dataChange, description: 'data hold', ...onData },
    wires === 4 && { symbol: 'tdcs', ns: 10, kind: 'setup', from: change(RS), to: lastBit, description: 'D/C set-up', ...onRs },
    wires === 4 && { symbol: 'tdch', ns: 10, kind: 'hold', from: lastBit, to: change(RS), description: 'D/C hold', ...onRs },
    { symbol: 'tcss', ns: ns.select, kind: 'span', from: fall(CS_N), to: clock, description: 'chip select set-up', ...onCs },
    { symbol: 'tcsh', ns: ns.deselect, kind: 'hold', from: clock, to: deselect, description: 'chip select hold', ...onCs },
    ns.apart !== undefined && { symbol: 'tchw', ns: ns.apart, kind: 'span', from: deselect, to: fall(CS_N), description: 'chip select high', ...onCs },
    { symbol: 'tscycr', ns: 150, kind: 'span', from: read, to: read, description: 'clock cycle, read', ...onRead },
    { symbol: 'tshr', ns: 60, kind: 'span', from: read, to: fall(SCL), description: 'clock high, read', ...onRead },
    { symbol: 'tslr', ns: 60, kind: 'span', from: fall(SCL), to: read, description: 'clock low, read', ...onRead },
  ];
  return { chip, pinCount: 5, limits: limits.filter((limit) => limit !== false) };
}

const tables = new Map<string, TimingTable>();

/** Always the same object, since a table is compiled once. */
export function serialTiming(chip: Member['name'], wires: 3 | 4): TimingTable {
  const found = tables.get(`${chip} ${wires}`) ?? table(chip, wires);
  tables.set(`${chip} ${wires}`, found);
  return found;
}
