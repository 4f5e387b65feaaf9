import type { Recording } from '../../waves/read/recording.js';
import { TraceRecorder } from '../../waves/recorder.js';
import type { Level, SignalInfo, Trace, TraceClock } from '../../waves/trace.js';
import type { Wiring } from './find-pins.js';
import { linesOf } from './names.js';
import { Levels, scan, Selection } from './scan.js';

export interface TraceWindow {
  readonly fromPs: number;
  readonly toPs: number;
  /** The trace ends early rather than hold more changes than this. */
  readonly mostChanges: number;
}

/** A part of the recording, with the signals under the names of their pins and channels joined. */
export function tracePins(
  recording: Recording,
  wiring: Wiring,
  lanes: readonly SignalInfo[],
  { fromPs, toPs, mostChanges }: TraceWindow,
  clock?: TraceClock,
): Trace {
  const selection = new Selection();
  const places = lanes.map(({ name, width }, slot) => ({ name, width, slot, shift: 0 }));
  const levels = new Levels(selection, wiring, places);
  const recorder = new TraceRecorder(lanes, clock);
  const lines = lanes.map(({ name }) => wiring.get(name)).map((wire) => (wire ? linesOf(wire) : 0));
  const last: (Level | undefined)[] = [];
  let [changes, startPs, endPs] = [0, NaN, toPs];
  const listener = {
    levels,
    done: false,
    changed(timePs: number): void {
      if (Number.isNaN(startPs)) startPs = Math.max(timePs, fromPs);
      this.done = timePs >= toPs || changes > mostChanges;
      if (this.done) endPs = Math.min(timePs, toPs);
      else
        lanes.forEach(({ width }, slot) => {
          const level = recordedLevel(levels, slot, width, lines[slot] ?? 0);
          if (level === last[slot]) return;
          last[slot] = level;
          recorder.change(Math.max(timePs, startPs), slot, level);
          if (timePs > startPs) changes++;
        });
    },
  };
  scan(recording, selection, [listener]);
  return recorder.finish(Number.isNaN(startPs) ? Math.min(0, endPs - 1) : startPs, endPs);
}

/** A line that was not recorded shows as unknown. */
function recordedLevel(
  { values, unknown, floating }: Levels,
  slot: number,
  width: number,
  lines: number,
): Level {
  const value = values[slot] ?? 0;
  const lost = ((unknown[slot] ?? 0) | ~lines) & ((1 << width) - 1);
  return levelOf(value, lost, floating[slot] ?? 0, width);
}

/** `unknown` has the bits that are X or Z, and `floating` those that are Z. */
export function levelOf(value: number, unknown: number, floating: number, width: number): Level {
  if (unknown === 0) return value;
  let bits = '';
  for (let bit = 1 << (width - 1); bit > 0; bit >>= 1) {
    if (unknown & bit) bits += floating & bit ? 'z' : 'x';
    else bits += value & bit ? '1' : '0';
  }
  return bits;
}
