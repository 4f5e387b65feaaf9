import type { Signal } from '../../rtl/index.js';

/** The parts of the operands that a word, or the count, may be made of. */
export const FIELDS = {
  X: { port: 'XCOL', high: 7, low: 0 },
  Y_HIGH: { port: 'YROW', high: 8, low: 8 },
  Y_LOW: { port: 'YROW', high: 7, low: 0 },
  COLOUR: { port: 'RGB', high: 15, low: 0 },
  COUNT: { port: 'NUM_PIX', high: 16, low: 0 },
} as const;
export type Field = keyof typeof FIELDS;

/** Has the field had a value from `least` to `most` in this operation, from cycle 0 to now? */
export interface Question {
  readonly field: Field;
  readonly least: Signal;
  readonly most: Signal;
}

interface Track {
  readonly field: string;
  readonly slot: number;
  readonly shift: number;
  readonly mask: number;
  readonly earlier: Set<number>;
  latest: number;
}

/** A memory for the monitor, which as a circuit cannot keep every value. It decides nothing. */
export class OperandHistory {
  private readonly tracks: readonly Track[];
  private hasEarlier = false;

  constructor(
    private readonly levels: Int32Array,
    slotOf: (port: string) => number,
    /** Where the monitor's FSM is stored. It is 0 between operations. */
    private readonly stateSlot: number,
  ) {
    this.tracks = Object.entries(FIELDS).map(([field, { port, high, low }]) => {
      const mask = 2 ** (high - low + 1) - 1;
      return { field, slot: slotOf(port), shift: low, mask, earlier: new Set(), latest: 0 };
    });
  }

  /** To be called whenever the inputs may have changed, and after each operation. */
  note(): void {
    const isIdle = this.levels[this.stateSlot] === 0;
    for (const track of this.tracks) {
      const value = ((this.levels[track.slot] ?? 0) >> track.shift) & track.mask;
      if (isIdle) {
        if (this.hasEarlier) track.earlier.clear();
      } else if (value !== track.latest) {
        track.earlier.add(track.latest);
      }
      track.latest = value;
    }
    this.hasEarlier = !isIdle;
  }

  hasHeld(field: Field, least: number, most: number): boolean {
    const track = this.tracks.find((each) => each.field === field);
    for (let value = least; track && value <= most; value++) {
      if (value === track.latest || track.earlier.has(value)) return true;
    }
    return false;
  }
}
