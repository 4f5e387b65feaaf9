import { TraceRecorder } from '../../waves/recorder.js';
import type { Level, SignalInfo } from '../../waves/trace.js';

export const CYCLE = 20_000;

export function repeat<T>(items: T[], times: number) {
  return Array.from({ length: times }, () => items).flat();
}

/** A 50 MHz trace from each signal's level in every cycle. Names in capitals are 16-bit buses. */
export function clocked(
  lanes: Record<string, Level[]>,
  info: Record<string, Partial<SignalInfo>> = {},
) {
  const signals = Object.keys(lanes).map((name) => ({
    name,
    width: name === name.toUpperCase() ? 16 : 1,
    ...info[name],
  }));
  const recorder = new TraceRecorder(signals, { name: 'CLK', periodPs: CYCLE, originPs: 0 });
  const columns = Object.values(lanes);
  columns.forEach((levels, signal) =>
    levels.forEach((level, cycle) => recorder.change(cycle * CYCLE, signal, level)),
  );
  return recorder.finish(0, Math.max(...columns.map((levels) => levels.length)) * CYCLE);
}
