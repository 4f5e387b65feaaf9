import type { Recording } from '../../waves/read/recording.js';
import { CS_N, RS, WR_N, type BusName, type PinDefinition } from '../chips/index.js';
import { CONTROL, DATA, placePins } from './chip-driver.js';
import type { Wiring } from './find-pins.js';
import { linesOf } from './names.js';
import { Levels, scan, Selection, type Listener } from './scan.js';

const [COLUMNS, ROWS, WRITE, FORMAT] = [0x2a, 0x2b, 0x2c, 0x3a];
const BITS_18 = 6;
/** Bytes in a pixel, by the low bits of 3A. */
const PIXEL_BYTES = new Map([
  [3, 1.5],
  [5, 2],
  [BITS_18, 3],
  [7, 3],
]);

export interface Width {
  readonly bus: BusName;
  /** Why it is not what the recorded lines suggest. */
  readonly reason?: string;
}

/** The chip's straps are not recorded, so the lines and the traffic must show an 8080 bus's width. */
export function findWidth(
  recording: Recording,
  pins: readonly PinDefinition[],
  wiring: Wiring,
): Width {
  const data = wiring.get('LCD_DATA');
  const lines = data ? 32 - Math.clz32(linesOf(data)) : 0;
  const declared = data?.parts.reduce((sum, { signal }) => sum + signal.width, 0) ?? 0;
  const isVector = data?.parts.length === 1 && !data.tied;
  if (lines === 9 || (lines === 8 && isVector)) return { bus: lines === 9 ? '8080-9' : '8080-8' };
  if (data?.tied) return { bus: '8080-16' };

  const selection = new Selection();
  const bursts = new Bursts(new Levels(selection, wiring, placePins(pins)), lines > 8);
  scan(recording, selection, [bursts]);
  bursts.close(false);
  const { seen, moved } = bursts;
  if (lines === 8) {
    const reason = 'only 8 data lines are recorded, but the bursts fit one word a pixel';
    return seen.has('words') && !seen.has('bytes') ? { bus: '8080-16', reason } : { bus: '8080-8' };
  }
  if (moved < 0x100 && seen.has('bytes') && !seen.has('words')) {
    const reason = 'the lines above D7 never move, and a burst fills its window with bytes';
    return { bus: '8080-8', reason };
  }
  if (moved >> 8 === 1 && seen.has('nines') && !seen.has('words'))
    return { bus: '8080-9', reason: 'the lines above D8 never move, and a pixel takes two words' };
  return {
    bus: declared === 18 && !(moved < 0x10000 && seen.has('pairs')) ? '8080-18' : '8080-16',
  };
}

/** Compares the length of each burst of pixels with its window. */
class Bursts implements Listener {
  done = false;
  /** The data lines that have differed between two words. */
  moved = 0;
  readonly seen = new Set<'words' | 'bytes' | 'nines' | 'pairs'>();
  private control = CS_N | WR_N;
  private data = 0;
  private first: number | undefined;
  private opcode = 0;
  private count = 0;
  private format = 5;
  private readonly parameters = new Map<number, number[]>();

  constructor(
    readonly levels: Levels,
    private readonly hasHighLines: boolean,
  ) {}

  changed(): void {
    const { values, unknown } = this.levels;
    const control = (values[CONTROL] ?? 0) | (unknown[CONTROL] ?? 0);
    if (!(this.control & (CS_N | WR_N)) && control & WR_N) this.word(this.data);
    [this.control, this.data] = [control, values[DATA] ?? 0];
  }

  /** A burst that the end of the recording cuts off may have any length. */
  close(isWhole: boolean): void {
    const { count, format, seen } = this;
    if (this.opcode !== WRITE || count === 0) return;
    const area = this.side(COLUMNS) * this.side(ROWS);
    const bytes = PIXEL_BYTES.get(format) ?? 2;
    const isCursor = this.parameters.get(COLUMNS)?.length === 2;
    if (count === Math.ceil(bytes * area)) seen.add('bytes');
    else if (format === BITS_18 && count === 2 * area) seen.add('nines');
    else if (format === BITS_18 && count === Math.ceil(1.5 * area)) seen.add('pairs');
    else if (count === area || (bytes === 2 && count % 2 === 1 && (isWhole || isCursor)))
      seen.add('words');
    this.done ||= seen.has(this.hasHighLines ? 'words' : 'bytes');
  }

  private word(value: number): void {
    this.first ??= value;
    this.moved |= value ^ this.first;
    // Only an 18-bit format can still tell 18 lines from 16.
    if (this.moved >> 9 !== 0 && (this.format !== BITS_18 || this.moved >> 16)) this.done = true;
    if (this.control & RS) {
      if (this.opcode === FORMAT && this.count === 0) this.format = value & 7;
      if (this.count++ < 4) this.parameters.get(this.opcode)?.push(value & 0xff);
      return;
    }
    this.close(true);
    [this.opcode, this.count] = [value & 0xff, 0];
    if (this.opcode === COLUMNS || this.opcode === ROWS) this.parameters.set(this.opcode, []);
  }

  private side(opcode: number): number {
    const [a = NaN, b = NaN, c = NaN, d = NaN] = this.parameters.get(opcode) ?? [];
    return 256 * (c - a) + d - b + 1;
  }
}
