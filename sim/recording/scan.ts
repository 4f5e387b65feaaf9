import type { ReadSummary, RecordedSignal, Recording } from '../../waves/read/recording.js';
import { compileFunction } from '../engine/index.js';
import type { Wiring } from './find-pins.js';
import { isHighSlice, isSlice, scanWide } from './slices.js';

/** A pin or port, and where in a `Levels` it goes. */
export interface Placement {
  readonly name: string;
  readonly width: number;
  readonly slot: number;
  readonly shift: number;
  /** Its level if the wiring lacks it. */
  readonly idle?: number;
}

type Gather = (values: Int32Array, unknown: Int32Array, floating: Int32Array, to: Levels) => number;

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
  /** A bit for each slot that changed in the last instant. In the first, all did. */
  changes = 0;
  private readonly gather: Gather;

  constructor(selection: Selection, wiring: Wiring, placements: readonly Placement[]) {
    const slots = Math.max(...placements.map(({ slot }) => slot)) + 1;
    this.values = new Int32Array(slots);
    // No instant has bits that float but are not unknown, so the first counts as a change.
    this.unknown = new Int32Array(slots);
    this.floating = new Int32Array(slots).fill(1);
    const lines = Array.from({ length: slots }, (_, slot) =>
      slotCode(
        slot,
        selection,
        wiring,
        placements.filter((pin) => pin.slot === slot),
      ),
    );
    this.gather = compileFunction(
      ['values', 'unknown', 'floating', 'to'],
      [
        'const { values: v, unknown: u, floating: f } = to;',
        'let changes = 0;',
        ...lines,
        'return changes;',
      ],
    ) as Gather;
  }

  /** Takes one instant of the scan, and says whether anything here changed. */
  update(values: Int32Array, unknown: Int32Array, floating: Int32Array): boolean {
    return (this.changes = this.gather(values, unknown, floating, this)) !== 0;
  }
}

/** This runs at every instant, so it is straight-line code. Only numbers go into it. */
function slotCode(
  slot: number,
  selection: Selection,
  wiring: Wiring,
  pins: readonly Placement[],
): string {
  const terms: string[] = [];
  let tied = 0;
  for (const { name, width, shift, idle = 0 } of pins) {
    const wire = wiring.get(name);
    tied |= (wire ? (wire.tied?.value ?? 0) : idle) << shift;
    for (const { signal, shift: line } of wire?.parts ?? []) {
      const cut = isSlice(signal) && !isHighSlice(signal) ? signal : undefined;
      const index = selection.indexOf(cut?.vector ?? signal);
      const lines = (2 ** width - 1) & ((2 ** Math.min(signal.width, 32) - 1) << line);
      terms.push(`[${index}] >> ${cut?.low ?? 0} << ${shift + line} & ${lines << shift}`);
    }
  }
  const of = (array: string): string => terms.map((term) => array + term).join(' | ') || '0';
  return `{
    const value = ${tied} | ${of('values')}, lost = ${of('unknown')};
    const free = lost === 0 ? 0 : ${of('floating')};
    if (value !== v[${slot}] || lost !== u[${slot}] || free !== f[${slot}]) {
      v[${slot}] = value; u[${slot}] = lost; f[${slot}] = free; changes |= ${1 << slot};
    }
  }`;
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
  const read = selection.signals.some(isHighSlice)
    ? scanWide.bind(undefined, recording)
    : recording.scan.bind(recording);
  return read(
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
