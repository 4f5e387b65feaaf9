import type { RecordedSignal } from '../../waves/read/recording.js';
import { InputError } from '../input-error.js';
import { bareName } from '../port-spellings.js';
import { didYouMean } from '../suggest.js';
import { joined, numbered, pathOf, scopeOf, wholeWire } from './names.js';
import type { Part, Wanted, Wire } from './names.js';
import { rangeOf, sliceOf } from './slices.js';

/** What `--map` says of each pin or port: one wire, or one for each scope that has the name. */
export type PinMap = ReadonlyMap<string, readonly Wire[]>;

const RANGE = /^(.*?)[[(]?(\d{1,2})[\])]?\s*(?:\.{2,3}|…|-|:)\s*(\D*?)[[(]?(\d{1,2})[\])]?$/;
const SLICE = /^(.+?)\s*[[(]\s*(\d+)\s*(?:(?::|\.\.|downto|to)\s*(\d+)\s*)?[\])]$/i;

export function readMap(
  map: Readonly<Record<string, string>>,
  pins: readonly Wanted[],
  signals: readonly RecordedSignal[],
): PinMap {
  const wires = new Map<string, readonly Wire[]>();
  const lines = new Map<Wanted, Part[]>();
  for (const [key, text] of Object.entries(map)) {
    const { pin, line } = pinFor(key, pins);
    const finder = new Finder(`--map ${key}=${text}`, signals);
    if (line === undefined) {
      if (wires.has(pin.name)) throw new InputError(`--map gives ${pin.name} twice.`);
      wires.set(
        pin.name,
        finder.wires(text, pin).map((wire) => ({ ...wire, text })),
      );
    } else {
      lines.set(pin, [...(lines.get(pin) ?? []), { signal: finder.only(text, 1), shift: line }]);
    }
  }
  for (const [{ name }, parts] of lines) {
    if (wires.has(name)) throw new InputError(`--map gives ${name} both whole and line by line.`);
    wires.set(name, [joined(parts)]);
  }
  return wires;
}

/** Whether a key of `--map` is one of these pins, or a line of one. */
export function namesPin(key: string, pins: readonly Wanted[]): boolean {
  return findPin(key, pins) !== undefined;
}

function pinFor(key: string, pins: readonly Wanted[]): { pin: Wanted; line?: number } {
  const found = findPin(key, pins);
  if (found) return found;
  const names = pins.map(({ name }) => name);
  throw new InputError(
    `--map names "${key}", which is not one of ${names.join(', ')}.${didYouMean(key, names)}`,
  );
}

function findPin(key: string, pins: readonly Wanted[]): { pin: Wanted; line?: number } | undefined {
  const find = (text: string): Wanted | undefined =>
    pins.find(({ name }) => name.toLowerCase() === text.toLowerCase()) ??
    pins.find(({ spelling }) => spelling.test(bareName(text))) ??
    pins.find(({ spelling }) => spelling.test(text.toLowerCase().replaceAll('_', '')));
  const pin = find(key);
  if (pin) return { pin };
  const channel = numbered(key);
  const bus = channel && find(channel.stem);
  if (bus && bus.width > 1 && channel.index < bus.width) return { pin: bus, line: channel.index };
  return undefined;
}

/** Finds the signals that one entry of the map names. */
class Finder {
  constructor(
    private readonly entry: string,
    private readonly signals: readonly RecordedSignal[],
  ) {}

  wires(text: string, pin: Wanted): Wire[] {
    const whole = this.named(text).filter(({ width }) => width <= 32);
    if (whole.length > 0) {
      const fitting = whole.filter(({ width }) => width > 1 === pin.width > 1);
      if (fitting.length > 0) return fitting.map((signal) => wholeWire(signal));
      this.fail(
        `"${text}" is ${whole[0]?.width ?? 0} wide, and ${pin.name} is ${pin.width}.${pin.width === 1 ? ` Choose a bit, as in ${text}[0].` : ''}`,
      );
    }
    // The parts of a bus are written as in a number: the high one first.
    const parts: Part[] = [];
    let [shift, tied]: [number, Wire['tied']] = [0, undefined];
    for (const piece of text.split('+').reverse()) {
      if (tied) this.fail('a constant can only be the highest part of a bus.');
      tied = this.constant(piece.trim(), shift, pin.width);
      for (const signal of tied ? [] : this.channels(piece.trim())) {
        parts.push({ signal, shift });
        shift += signal.width;
      }
    }
    if (shift > pin.width) this.fail(`that is ${shift} lines, and ${pin.name} has ${pin.width}.`);
    const label = parts.length === 0 ? `tied to ${text}` : text;
    return [{ ...joined(parts), label, tied }];
  }

  only(text: string, width?: number): RecordedSignal {
    const found = this.sliced(text) ?? this.named(text);
    const [first] = found;
    if (!first) {
      const names = this.signals.map(({ name }) => name);
      this.fail(`there is no signal "${text}".${didYouMean(text, names)}`);
    }
    if (found.some(({ source }) => source !== first.source)) {
      this.fail(`"${text}" could be ${listed(found.map(pathOf), ' or ')}. Give its scope too.`);
    }
    if (first.width !== (width ?? first.width)) this.fail(`"${text}" is not a single line.`);
    return first;
  }

  private constant(text: string, shift: number, width: number): Wire['tied'] {
    if (!/^(?:\d+|0x[\da-f]+)$/i.test(text) || this.named(text).length > 0) return undefined;
    if (Number(text) >= 2 ** (width - shift)) this.fail(`${text} does not fit.`);
    return { mask: 2 ** width - 2 ** shift, value: Number(text) << shift };
  }

  /** One signal, or those of a range, with the lowest number first whichever way it is written. */
  private channels(text: string): RecordedSignal[] {
    const slices = this.sliced(text);
    if (slices) return slices;
    const [, stem = '', from, , to] = RANGE.exec(text) ?? [];
    if (from === undefined || this.named(text).length > 0) return [this.only(text)];
    const [low, high] = [Math.min(Number(from), Number(to)), Math.max(Number(from), Number(to))];
    return Array.from({ length: high - low + 1 }, (_, at) => {
      const spellings = [`${stem}${low + at}`, `${stem}[${low + at}]`, `${stem}(${low + at})`];
      const name = spellings.find((spelling) => this.named(spelling).length > 0);
      return this.only(name ?? `${stem}${low + at}`, 1);
    });
  }

  /** A bit or a slice of a vector, as in `GPIO_0[15:0]`. */
  private sliced(text: string): RecordedSignal[] | undefined {
    const [, name = '', from, to = from] = SLICE.exec(text) ?? [];
    if (from === undefined || this.named(text).length > 0) return undefined;
    if (!this.named(name).some(({ width }) => width > 1)) return undefined;
    const vector = this.only(name);
    const slice = sliceOf(vector, Number(from), Number(to));
    return [slice ?? this.fail(`"${name}" has only the bits ${rangeOf(vector).join(' to ')}.`)];
  }

  /** By the whole path, or else by its end; with `.` or `/` between scopes, in any letter case. */
  private named(text: string): RecordedSignal[] {
    const plain = (path: string): string => `.${path}`.toLowerCase().replace(/[./]+/g, '.');
    const wanted = plain(text);
    const spellings = (signal: RecordedSignal): string[] => {
      const path = plain(pathOf(signal));
      const bare = path.replace(/\s*\[\d+:\d+\]$/, '');
      return [path, bare, `${bare}[${rangeOf(signal).join(':')}]`];
    };
    const found = this.signals.filter(
      (signal) => signal.kind === 'bits' && spellings(signal).some((path) => path.endsWith(wanted)),
    );
    const whole = found.filter((signal) => spellings(signal).includes(wanted));
    const exact = found.filter((signal) => signal.name === text && scopeOf(signal) === '');
    return [exact, whole].find((some) => some.length > 0) ?? found;
  }

  private fail(cause: string): never {
    throw new InputError(`${this.entry}: ${cause}`);
  }
}

export function listed(names: readonly string[], between: string = ', ', most = 8): string {
  const more = names.length > most ? [`${names.length - most} more`] : [];
  return [...names.slice(0, most), ...more].join(between);
}
