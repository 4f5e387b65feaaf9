import type { RecordedSignal } from './recording.js';

export const MAX_WIDTH = 65_536;

/** A variable of a VCD or a column of a CSV. Aliases share a `net`. */
export interface Declaration {
  /** With its range or bit index, if it has one. */
  readonly reference: string;
  readonly scope: readonly string[];
  readonly width: number;
  readonly kind: RecordedSignal['kind'];
  readonly net: number;
}

/** The `width` bits of a signal from bit `shift` up, which one net carries. */
export interface Piece {
  readonly net: number;
  readonly shift: number;
  readonly width: number;
}

export type Wiring = ReadonlyMap<RecordedSignal, readonly Piece[]>;

interface Part extends Declaration {
  readonly name: string;
  /** The lowest index that the reference names. */
  readonly low?: number;
}

const INDICES = /[[(<](-?\d{1,9})(?: ?(?::|\.\.|downto|to) ?(-?\d{1,9}))?[\])>]$/;

/** The name and the range in `d[7:0]`, `d(3)` or `d [0:7]`. */
export function splitRange(reference: string): { name: string; low?: number; width?: number } {
  const match = INDICES.exec(reference);
  if (!match || match.index === 0) return { name: reference };
  const [left, right] = [Number(match[1]), Number(match[2] ?? match[1])];
  const name = reference.slice(0, match.index).trimEnd();
  return { name, low: Math.min(left, right), width: Math.abs(left - right) + 1 };
}

/** Vivado writes a signal's whole path as its name. */
export function splitPath(path: string): { scope: string[]; reference: string } {
  const scope = path.split('/').filter(Boolean);
  return { reference: scope.pop() ?? path, scope };
}

/** Signals in the order of their declarations, with the bits and slices of each bus joined. */
export function wireSignals(declarations: readonly Declaration[]): Wiring {
  const groups = new Map<string, Part[]>();
  const scopeIds = new Map<string, number>();
  let [lastScope, scopeId]: [readonly string[] | undefined, number] = [undefined, 0];
  for (const declaration of declarations) {
    if (declaration.scope !== lastScope) {
      const path = (lastScope = declaration.scope).join('\n');
      scopeId = scopeIds.get(path) ?? scopeIds.size;
      scopeIds.set(path, scopeId);
    }
    const part = partOf(declaration);
    const key = `${scopeId} ${part.name}`;
    const group = groups.get(key);
    if (group) group.push(part);
    else groups.set(key, [part]);
  }
  const wiring = new Map<RecordedSignal, Piece[]>();
  for (const group of groups.values()) {
    for (const parts of busesIn(group)) {
      const [first] = parts;
      if (!first) continue;
      const { name, scope, kind, low = 0 } = first;
      const pieces = parts.map(({ net, width, low: at = 0 }) => ({ net, width, shift: at - low }));
      const width = pieces.reduce((sum, piece) => sum + piece.width, 0);
      const source = pieces.map(({ net }) => net).join(',');
      const [, left, right] = INDICES.exec(first.reference) ?? [];
      const ascends = parts.length === 1 && Number(left) < Number(right);
      const range = ascends ? ([low, low + width - 1] as const) : ([low + width - 1, low] as const);
      const isUsual = width === 1 || range[1] === 0;
      wiring.set({ name, scope, width, kind, source, ...(!isUsual && { range }) }, pieces);
    }
  }
  return wiring;
}

function partOf(declaration: Declaration): Part {
  const { reference, scope, width, kind, net } = declaration;
  const range = splitRange(reference);
  // One index on several bits picks a word of a memory, and belongs to the name.
  const isWord = range.width === 1 && (width > 1 || kind === 'text');
  const low = kind === 'bits' && range.width === width ? range.low : undefined;
  return { reference, scope, width, kind, net, name: isWord ? reference : range.name, low };
}

/** Parts of one name are one bus if their indices follow on; else each keeps its index. */
function busesIn(group: readonly Part[]): Part[][] {
  const parts = [...new Map(group.map((part) => [`${part.net} ${part.low}`, part])).values()];
  const width = parts.reduce((sum, part) => sum + part.width, 0);
  const whole = parts.find((part) => part.width > 1 && 2 * part.width === width);
  if (whole && parts.every((part) => part === whole || part.width === 1)) return [[whole]];

  const sorted = parts.toSorted((a, b) => (a.low ?? 0) - (b.low ?? 0));
  const followsOn = sorted.every(({ low }, index) => {
    const below = sorted[index - 1];
    return low !== undefined && (!below || low === (below.low ?? 0) + below.width);
  });
  const isLoneBit = width === 1 && (sorted[0]?.low ?? 0) !== 0;
  if ((followsOn || parts.length === 1) && !isLoneBit && width <= MAX_WIDTH) return [sorted];
  return parts.map((part) => [{ ...part, name: part.reference }]);
}
