import type { Mark, SpanLane } from './annotations.js';
import type { Column, Lane, Segment } from './diagram-model.js';
import { countBefore, formatLevel, isBits } from './levels.js';
import type { Level, SignalTrace } from './trace.js';
import { printable } from './wording.js';

type Look = Omit<Segment, 'from' | 'to'>;

/** A column shows the level at its end, which is what the next clock edge samples. */
export function signalLane(signal: SignalTrace, columns: readonly Column[]): Lane {
  const { name, group, width, labels, times, levels } = signal;
  let previous: Level | undefined;
  const segments = joinColumns(columns, ({ startPs, endPs }, index) => {
    const changes = countBefore(times, endPs);
    const level = levels[changes - 1];
    const glitch = changes - countBefore(times, startPs) > 1;
    if (index > 0 && level === previous && !glitch) return undefined;
    previous = level;
    return lookOf(signal, level);
  });
  const isBit = width === 1 && !labels && segments.every(({ shape }) => shape !== 'value');
  return {
    name: printable(name),
    ...(group !== undefined && { group: printable(group, 24) }),
    kind: isBit ? 'bit' : 'bus',
    segments,
  };
}

export function spanLane(
  spans: SpanLane,
  columns: readonly Column[],
  marks: readonly Mark[],
): Lane {
  // An interval that is too short is the fault of the span it ends, not of the one that follows.
  const faulty = marks
    .filter(({ signal }) => signal !== undefined && spans.sources.includes(signal))
    .map(({ timePs, sincePs }) => (sincePs === undefined ? timePs : timePs - 1));
  let previous: number | undefined;
  const segments = joinColumns(columns, ({ startPs, endPs }) => {
    const index = countBefore(spans.starts, endPs) - 1;
    const span = index < 0 ? undefined : spans.describe(index);
    const shown = span && span.endPs > startPs ? index : -1;
    if (shown === previous) return undefined;
    previous = shown;
    if (!span || shown < 0) return { shape: 'blank', text: '' };
    const spanPs = spans.starts[index] ?? startPs;
    const tone = faulty.some((ps) => ps >= spanPs && ps < span.endPs) ? 'fault' : span.tone;
    return { shape: 'value', text: printable(span.label), ...(tone && { tone }) };
  });
  return { name: printable(spans.name), kind: 'spans', segments };
}

/** `changeIn` gives the look that begins in a column, or nothing if the last one goes on. */
function joinColumns(
  columns: readonly Column[],
  changeIn: (column: Column, index: number) => Look | undefined,
): Segment[] {
  const starts = columns.flatMap((column, from) => {
    const look = column.fold === undefined ? changeIn(column, from) : undefined;
    return look ? [{ from, look }] : [];
  });
  return starts.map(({ from, look }, index) => ({
    from,
    to: starts[index + 1]?.from ?? columns.length,
    ...look,
  }));
}

function lookOf(signal: SignalTrace, level: Level | undefined): Look {
  if (level === undefined) return { shape: 'unknown', text: '' };
  const bits = typeof level === 'string' && isBits(level, signal.width) ? level : '';
  if (/^x+$/.test(bits)) return { shape: 'unknown', text: '' };
  if (/^z+$/.test(bits)) return { shape: 'floating', text: '' };
  if (signal.width === 1 && !signal.labels && (bits || typeof level === 'number')) {
    return { shape: Number(level) === 0 ? 'low' : 'high', text: '' };
  }
  const text = printable(formatLevel(signal, level));
  if (bits.includes('x')) return { shape: 'value', text, tone: 'fault' };
  return { shape: 'value', text, ...(signal.labels && { tone: 'state' }) };
}
