import type { ReadSummary, RecordedSignal, Recording } from '../../waves/read/recording.js';
import type { Wiring } from './find-pins.js';

/** A pin or port, and where in a `Levels` it goes. */
export interface Placement {
  readonly name: string;
  readonly width: number;
  readonly slot: number;
  readonly shift: number;
  /** Its level if the wiring lacks it. */
  readonly idle?: number;
}

const FIELDS = 4;

/** The signals that one pass over a recording reads. */
export class Selection {
  readonly signals: RecordedSignal[] = [];

  indexOf(signal: RecordedSignal): number {
    const index = this.signals.findIndex(({ source }) => source === signal.source);
    return index < 0 ? this.signals.push(signal) - 1 : index;
  }
}

/** Gathers recorded signals into a few numbers, such as a chip's control, data and address. */
export class Levels {
  /** Undefined bits are 0. */
  readonly values: Int32Array;
  /** The bits that are X or Z, and those that are Z. */
  readonly unknown: Int32Array;
  readonly floating: Int32Array;
  private readonly tied: Int32Array;
  /** For each part: its index in the selection, slot, shift and mask; in the order of slots. */
  private readonly plan: Int32Array;
  private fresh = true;

  constructor(selection: Selection, wiring: Wiring, placements: readonly Placement[]) {
    const slots = Math.max(...placements.map(({ slot }) => slot)) + 1;
    this.values = new Int32Array(slots);
    this.unknown = new Int32Array(slots);
    this.floating = new Int32Array(slots);
    this.tied = new Int32Array(slots);
    const plan: number[] = [];
    for (const { name, width, slot, shift, idle = 0 } of placements.toSorted(
      (a, b) => a.slot - b.slot,
    )) {
      const wire = wiring.get(name);
      const level = wire ? (wire.tied?.value ?? 0) : idle;
      this.tied[slot] = (this.tied[slot] ?? 0) | (level << shift);
      for (const part of wire?.parts ?? []) {
        plan.push(
          selection.indexOf(part.signal),
          slot,
          shift + part.shift,
          (2 ** width - 1) << shift,
        );
      }
    }
    this.values.set(this.tied);
    this.plan = Int32Array.from(plan);
  }

  /** Takes one instant of the scan, and says whether anything here changed. */
  update(values: Int32Array, unknown: Int32Array, floating: Int32Array): boolean {
    const { plan } = this;
    let changed = this.fresh;
    this.fresh = false;
    for (let at = 0; at < plan.length;) {
      const slot = plan[at + 1] ?? 0;
      let value = this.tied[slot] ?? 0;
      let lost = 0;
      let free = 0;
      for (; at < plan.length && plan[at + 1] === slot; at += FIELDS) {
        const index = plan[at] ?? 0;
        const shift = plan[at + 2] ?? 0;
        const mask = plan[at + 3] ?? 0;
        value |= ((values[index] ?? 0) << shift) & mask;
        lost |= ((unknown[index] ?? 0) << shift) & mask;
        free |= ((floating[index] ?? 0) << shift) & mask;
      }
      lost |= free;
      value &= ~lost;
      if (
        value === this.values[slot] &&
        lost === this.unknown[slot] &&
        free === this.floating[slot]
      )
        continue;
      this.values[slot] = value;
      this.unknown[slot] = lost;
      this.floating[slot] = free;
      changed = true;
    }
    return changed;
  }
}

/** Follows some signals through a recording. */
export interface Listener {
  readonly levels: Levels;
  /** It needs to hear no more. */
  readonly done?: boolean;
  /** Called at the first instant, and whenever `levels` has changed. */
  changed(timePs: number): void;
}

/** One pass over the recording for all the listeners, which ends once they are all done. */
export function scan(
  recording: Recording,
  selection: Selection,
  listeners: readonly Listener[],
  onProgress?: (fraction: number) => void,
): ReadSummary {
  return recording.scan(
    selection.signals,
    {
      instant(timePs, values, unknown, floating) {
        let goesOn = false;
        for (const listener of listeners) {
          if (listener.done === true) continue;
          goesOn = true;
          if (listener.levels.update(values, unknown, floating)) listener.changed(timePs);
        }
        return goesOn;
      },
    },
    onProgress,
  );
}
