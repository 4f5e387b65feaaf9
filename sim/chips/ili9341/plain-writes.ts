import type { PinRows } from '../timing/rows.js';
import type { Decoder } from './decoder.js';
import { CS_N, RD_N, RESET_N, RS, WR_N } from './pins.js';
import type { ReadPort } from './read-port.js';
import { TIMING } from './timing-table.js';

/** Pixels on their way to frame memory. It is empty between calls. */
const PIXELS = new Int32Array(2048);

/** Carries out a stretch of rows that holds nothing but whole writes, and stores its pixels in runs. */
export class PlainWrites {
  /** How many words the last call took, and the levels that it left. */
  taken = 0;
  levels = 0;

  constructor(
    private readonly decoder: Decoder,
    private readonly readPort: ReadPort,
    private readonly clock: Float64Array,
  ) {}

  /** `levels` are those before row `first`. Gives the first row that was not taken. */
  take({ rows, end, originPs, periodPs }: PinRows, first: number, levels: number): number {
    const { decoder, clock } = this;
    // Locals that are known to be integers stay in registers.
    const quiet = RD_N | RESET_N;
    const writing = CS_N | WR_N;
    const strobe = WR_N | 0;
    const isData = RS | 0;
    const shift = TIMING.pinCount | 0;
    const last = Math.min(end, first + 2 * PIXELS.length) | 0;
    const pixels = PIXELS;
    let at = first | 0;
    let bus = levels | 0;
    let taken = 0;
    let waiting = 0;
    let streams = decoder.streams;
    for (; at < last; at = (at + 2) | 0) {
      const before = bus;
      const after = (rows[(at + 1) | 0] ?? 0) | 0;
      const endsWrite = (before & writing) === 0 && (after & writing) !== 0;
      if ((after & quiet) !== quiet || (endsWrite && (after & strobe) === 0)) break;
      bus = after;
      if (!endsWrite) continue;
      taken++;
      if (streams && (before & isData) !== 0) {
        pixels[waiting++] = before >> shift;
        continue;
      }
      if (waiting > 0) decoder.pixels(pixels, waiting);
      waiting = 0;
      clock[0] = originPs + (rows[at] ?? 0) * periodPs;
      if ((before & isData) !== 0) {
        decoder.data(before >> shift);
      } else {
        decoder.command((before >> shift) & 0xff);
        this.readPort.command((before >> shift) & 0xff);
        streams = decoder.streams;
      }
    }
    if (waiting > 0) decoder.pixels(pixels, waiting);
    this.taken = taken;
    this.levels = bus;
    return at;
  }
}
