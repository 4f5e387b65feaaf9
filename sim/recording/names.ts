import type { RecordedSignal } from '../../waves/read/recording.js';
import { bareName } from '../port-spellings.js';

/** What a signal is looked for by. */
export interface Wanted {
  readonly name: string;
  readonly spelling: RegExp;
  readonly looseSpelling?: RegExp;
  readonly width: number;
}

/** A recorded signal, and the bit of the pin that its lowest bit is. */
export interface Part {
  readonly signal: RecordedSignal;
  readonly shift: number;
}

/** What a pin may be connected to: a signal, channels to be joined, or a constant. */
export interface Wire {
  readonly label: string;
  /** As `--map` gave it. */
  readonly text?: string;
  readonly scope: string;
  /** What stands round the pin's own name, such as `lt24*int` for LT24_CS_N_Int. */
  readonly family: string;
  readonly parts: readonly Part[];
  /** The bits that are tied, and their levels. */
  readonly tied?: { readonly mask: number; readonly value: number };
}

const DIRECTION = /^(?:i|o|in|out|s|w|r|sig|tb)$/;
const GLUED_OWNER = /^(?:g?lcd|lt24|tft)/;
const MOST_WORDS = 12;

export const scopeOf = (signal: RecordedSignal): string => signal.scope.join('.');

export const pathOf = (signal: RecordedSignal): string =>
  [scopeOf(signal), signal.name].filter(Boolean).join('.');

/** Whether nothing but the display's name, if that, stands round the pin's. */
export const isPlain = ({ family }: Wire): boolean => /^(?:g?lcd|lt24|tft)?\*$/.test(family);

/** Equal for aliases. */
export const identityOf = ({ parts, tied }: Wire): string =>
  `${parts.map(({ signal, shift }) => `${signal.source}@${shift}`).join()} ${tied?.value ?? ''}`;

/** The bits of the pin that have a level. */
export function linesOf({ parts, tied }: Wire): number {
  const maskOf = ({ signal, shift }: Part): number =>
    (2 ** Math.min(signal.width, 32) - 1) << shift;
  return parts.reduce((mask, part) => mask | maskOf(part), tied?.mask ?? 0);
}

export function wholeWire(signal: RecordedSignal, family: string = ''): Wire {
  return { label: pathOf(signal), scope: scopeOf(signal), family, parts: [{ signal, shift: 0 }] };
}

export function isLogic({ kind, width }: RecordedSignal): boolean {
  return kind === 'bits' && width <= 32;
}

/** Splits `DB12`, `data[3]` or `Channel 7` into its stem and its number. */
export function numbered(name: string): { stem: string; index: number } | undefined {
  const [, stem, digits] = /^(.*?\D)(\d{1,2})[\])>]?$/.exec(name) ?? [];
  if (stem === undefined) return undefined;
  return { stem: stem.replace(/[\s_[(<]$/, ''), index: Number(digits) };
}

/** Every signal or group of channels, in any scope, whose name could mean this pin. */
export function wiresFor(pin: Wanted, signals: readonly RecordedSignal[]): Wire[] {
  const families = new Map<string, string | undefined>();
  const familyOf = (name: string): string | undefined => {
    if (!families.has(name)) families.set(name, findFamily(name, pin.spelling));
    return families.get(name);
  };
  const wires: Wire[] = [];
  const groups = new Map<string, { family: string; parts: Part[] }>();
  for (const signal of signals.filter(isLogic)) {
    const channel = pin.width > 1 && signal.width === 1 ? numbered(signal.name) : undefined;
    if (!channel && pin.width > 1 !== signal.width > 1) continue;
    const family = familyOf(channel?.stem ?? signal.name);
    if (family === undefined) continue;
    if (!channel) {
      wires.push(wholeWire(signal, family));
    } else if (channel.index < pin.width) {
      const key = `${scopeOf(signal)} ${channel.stem.toLowerCase()}`;
      const group = groups.get(key) ?? { family, parts: [] };
      groups.set(key, group);
      group.parts.push({ signal, shift: channel.index });
    }
  }
  return [...wires, ...[...groups.values()].map(({ family, parts }) => joined(parts, family))];
}

export function joined(parts: readonly Part[], family: string = ''): Wire {
  const sorted = parts.toSorted((a, b) => a.shift - b.shift);
  const [first, last] = [sorted[0]?.signal, sorted.at(-1)?.signal];
  const label = `${first ? pathOf(first) : ''}${last && last !== first ? `..${last.name}` : ''}`;
  return { label, scope: first ? scopeOf(first) : '', family, parts: sorted };
}

/** Looks for the longest run of the name's words that spells the pin. */
function findFamily(name: string, spelling: RegExp): string | undefined {
  const words = name
    .toLowerCase()
    .replace(/\s*\[\d+:\d+\]$/, '')
    .split(/[^a-z0-9]+/)
    .filter(Boolean)
    .slice(-MOST_WORDS);
  const around = (some: string[]): string => some.filter((word) => !DIRECTION.test(word)).join('_');
  for (let length = words.length; length > 0; length--) {
    for (let start = words.length - length; start >= 0; start--) {
      const own = words.slice(start, start + length);
      // The I of D/I is no direction, so the words are also tried as they stand.
      if (!spelling.test(bareName(own.join('_'))) && !spelling.test(own.join(''))) continue;
      const owner = GLUED_OWNER.exec(around(own)) ?? [];
      const before = around([...words.slice(0, start), ...owner]);
      return `${before}*${around(words.slice(start + length))}`;
    }
  }
  return undefined;
}
