import type {
  ReadSummary,
  RecordedSignal,
  Recording,
  RecordingListener,
} from '../../waves/read/recording.js';
import type { Level } from '../../waves/trace.js';

/** Some neighbouring bits of a vector. `low` counts from its rightmost bit. */
export interface Slice extends RecordedSignal {
  readonly vector: RecordedSignal;
  readonly low: number;
}

export const isSlice = (signal: RecordedSignal): signal is Slice => 'vector' in signal;

/** `scan` gives only a vector's low 32 bits. */
export const isHighSlice = (signal: RecordedSignal): boolean =>
  isSlice(signal) && signal.low + signal.width > 32;

/** The numbers of a vector's leftmost and rightmost bits. */
export const rangeOf = ({ range, width }: RecordedSignal): readonly [number, number] =>
  range ?? [width - 1, 0];

/** By the vector's own numbers, with its rightmost bit lowest. Undefined if it lacks one of them. */
export function sliceOf(vector: RecordedSignal, one: number, other: number): Slice | undefined {
  const [left, right] = rangeOf(vector);
  const places = [one, other].map((number) => (left < right ? right - number : number - right));
  const [low, width] = [Math.min(...places), Math.abs(one - other) + 1];
  if (low < 0 || low + width > vector.width) return undefined;
  const name = `${vector.name}[${width > 1 ? `${one}:${other}` : one}]`;
  const source = `${vector.source} ${low}+${width}`;
  return { name, scope: vector.scope, kind: 'bits', source, vector, low, width };
}

/** As `scan`, but from whole levels. That is slower, and reaches every bit of a wide vector. */
export function scanWide(
  recording: Recording,
  selected: readonly RecordedSignal[],
  listener: RecordingListener,
  progress?: (fraction: number) => void,
): ReadSummary {
  const vectorOf = (signal: RecordedSignal): RecordedSignal =>
    isSlice(signal) ? signal.vector : signal;
  const vectors = [...new Set(selected.map(vectorOf))];
  const [values, floating] = [new Int32Array(selected.length), new Int32Array(selected.length)];
  const unknown = Int32Array.from(selected, ({ width }) => 2 ** Math.min(width, 32) - 1);
  let nowPs: number | undefined;
  const sink = {
    full: false,
    progress,
    change(timePs: number, index: number, level: Level): void {
      if (timePs !== nowPs) flush();
      nowPs = timePs;
      const bits = level.toString(2).padStart(vectors[index]?.width ?? 0, '0');
      selected.forEach((signal, at) => {
        if (vectorOf(signal) !== vectors[index]) return;
        const end = bits.length - (isSlice(signal) ? signal.low : 0);
        let [value, lost, free] = [0, 0, 0];
        for (const bit of bits.slice(end - Math.min(signal.width, 32), end)) {
          value = (value << 1) | Number(bit === '1');
          lost = (lost << 1) | Number(bit !== '0' && bit !== '1');
          free = (free << 1) | Number(bit === 'z');
        }
        [values[at], unknown[at], floating[at]] = [value, lost, free];
      });
    },
  };
  const flush = (): void => {
    if (nowPs === undefined || sink.full) return;
    sink.full = listener.instant(nowPs, values, unknown, floating) === false;
  };
  const summary = recording.trace(vectors, sink);
  flush();
  return summary;
}
