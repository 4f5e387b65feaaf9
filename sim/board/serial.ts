import type { Backend, Trial } from './backend.js';
import { Driver, FRAME_BITS } from './driver.js';
import type { PortBit } from './wiring/ports.js';

/** The likeliest first. */
export const BAUD_RATES = [
  115_200, 9600, 57_600, 38_400, 19_200, 230_400, 460_800, 921_600, 4800, 2400, 1200,
];
export const DEFAULT_BAUD = 115_200;
/** No wrong rate turns all of these into themselves. */
const PROBES = [0x4b, 0xb6, 0x6d];
/** A register may hold the start bit, or a flag, below the byte. */
const SHIFTS = [0, 1, 2];
const MOST_EDGES = 4096;
export const MOST_RECEIVED = 2 ** 16;

/** The rate at which some register of a copy of the design takes each byte that is sent to it. */
export function tryBaudRates(backend: Backend, line: PortBit, hertz: number): number | undefined {
  return BAUD_RATES.find((baud) => {
    let holders: string[] | undefined;
    return PROBES.every((byte) => {
      // A copy for each, since a design may take no second byte until it has drawn the first.
      const trial = hertz / baud >= 4 ? backend.fork?.() : undefined;
      const found = trial ? holdersOf(trial, line, byte, hertz / baud) : [];
      holders = found.filter((holder) => holders?.includes(holder) ?? true);
      return holders.length > 0;
    });
  });
}

/** The places in registers that show a byte round about its stop bit. */
function holdersOf(trial: Trial, line: PortBit, byte: number, cyclesPerBit: number): string[] {
  const driver = new Driver(trial);
  const found = new Set<string>();
  driver.queue({ line, bytes: Uint8Array.of(byte), cyclesPerBit });
  driver.advance(Math.round((FRAME_BITS - 2) * cyclesPerBit));
  for (let quarter = 0; quarter < 16; quarter++) {
    driver.advance(Math.round(cyclesPerBit / 4));
    trial.registers().forEach((value, at) => {
      for (const shift of SHIFTS)
        if (((value >>> shift) & 0xff) === byte) found.add(`${at} ${shift}`);
    });
  }
  return [...found];
}

/** Decodes what the design sends, as 8N1. Unless it is given one, it takes the rate from the pulses. */
export class SerialReceiver {
  /** The cycles of the edges that are not decoded for good. The first is a fall. */
  private edges: number[] = [];
  private bytes: number[] = [];
  /** The line must have been idle before a fall is a start bit. */
  private hasIdled = false;
  changes = 0;

  constructor(
    private readonly hertz: number,
    private baud?: number,
  ) {}

  change(cycle: number, level: number): void {
    this.hasIdled ||= level === 1;
    if (!this.hasIdled || level !== this.edges.length % 2) return;
    this.changes++;
    if (this.edges.push(cycle) < MOST_EDGES) return;
    this.baud ??= this.guessBaud(cycle);
    const { bytes, used } = this.decode(cycle, this.baud);
    this.bytes = [...this.bytes, ...bytes].slice(-MOST_RECEIVED);
    // A line that toggles far faster than any rate holds no whole frame.
    this.edges = this.edges.slice(used || MOST_EDGES);
  }

  /** The last `MOST_RECEIVED` bytes that were whole by `cycle`. */
  received(cycle: number): Uint8Array {
    const { bytes } = this.decode(cycle, this.baud ?? this.guessBaud(cycle));
    return Uint8Array.from([...this.bytes, ...bytes].slice(-MOST_RECEIVED));
  }

  private decode(now: number, baud: number): { bytes: number[]; used: number; broken: number } {
    const { edges } = this;
    const length = this.hertz / baud;
    const bytes: number[] = [];
    let [used, broken] = [0, 0];
    for (let start; (start = edges[used]) !== undefined && start + 9.5 * length <= now;) {
      let [frame, passed] = [0, used];
      for (let bit = 0; bit < FRAME_BITS; bit++) {
        while ((edges[passed] ?? Infinity) <= start + (bit + 0.5) * length) passed++;
        frame |= (1 - (passed % 2)) << bit;
      }
      if ((frame & 0x201) === 0x200) bytes.push((frame >> 1) & 0xff);
      else broken++;
      if (passed % 2 === 1 && passed === edges.length) break;
      used = passed + (passed % 2);
    }
    return { bytes, used, broken };
  }

  /**
   * The rate at which most low pulses are one to nine whole bits, and fewest frames lack a stop bit.
   * A multiple of the true rate may do as well, so a tie goes to the one that reads most like text.
   */
  private guessBaud(now: number): number {
    const { edges, hertz } = this;
    const lows = edges.flatMap((cycle, at) => (at % 2 === 1 ? cycle - (edges[at - 1] ?? 0) : []));
    const fits = (baud: number): number =>
      lows.filter((cycles) => {
        const bits = (cycles * baud) / hertz;
        const whole = Math.round(bits);
        return whole >= 1 && whole < FRAME_BITS && Math.abs(bits - whole) <= 0.04 * whole;
      }).length;
    const scores = BAUD_RATES.map((baud) => {
      const { bytes, broken } = this.decode(now, baud);
      const text = bytes.filter((byte) => /[ -~\t\r\n]/.test(String.fromCharCode(byte)));
      return fits(baud) - broken + text.length / (2 * bytes.length || 1);
    });
    return BAUD_RATES[scores.indexOf(Math.max(...scores))] ?? DEFAULT_BAUD;
  }
}
