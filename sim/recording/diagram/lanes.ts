import type { RecordedSignal, Recording } from '../../../waves/read/recording.js';
import { MAX_SIGNALS } from '../../../waves/select-signals.js';
import { printable } from '../../../waves/wording.js';
import { findWirings, type Wiring } from '../find-pins.js';
import { identityOf, pathOf, wholeWire, type Wire } from '../names.js';
import { listed } from '../pin-map.js';
import type { ChipDefinition } from '../../chips/index.js';
import { InputError } from '../../input-error.js';
import { bareName, PORT_SPELLINGS } from '../../port-spellings.js';
import { didYouMean } from '../../suggest.js';
import { LT24_PINS } from '../../diagrams/index.js';

/** A lane that could be drawn: one signal, or an analyser's channels joined into a bus. */
export interface RecordedLane {
  /** Its name in the trace: that of its pin or port, if it is one. */
  readonly id: string;
  readonly name: string;
  readonly wire: Wire;
  readonly width: number;
  readonly isPin: boolean;
  readonly isClockByName: boolean;
}

/** Signals past these are looked at only when they are asked for. */
const MOST_CANDIDATES = 300;
const WIDEST_CANDIDATE = 256;
const MOST_CLOCKS = 8;
const CLOCK_NAME = /clk|clock|reloj|^ck$/i;

/** The chip's pins as their names suggest, or none. For a picture, the select may be missing. */
export function guessWiring(recording: Recording, { pins }: ChipDefinition): Wiring {
  const lenient = pins.map((pin) => (pin.name === LT24_PINS.select ? { ...pin, idle: 0 } : pin));
  for (const wanted of [pins, lenient]) {
    try {
      const [wiring] = findWirings(recording, wanted, new Map());
      if (wiring) return wiring;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return new Map();
}

/** The recording's lanes, the most telling first, and aliases once. */
export class LaneCatalogue {
  readonly wired: readonly RecordedLane[];
  private readonly ranked: readonly RecordedSignal[];
  private readonly lanes = new Map<string, RecordedLane>();

  constructor(
    private readonly recording: Recording,
    wiring: Wiring,
    chip: ChipDefinition,
  ) {
    const pins = chip.pins.map(({ name }) => name);
    this.wired = [...new Set([...pins, ...wiring.keys()])].flatMap((id) => {
      const wire = wiring.get(id);
      return wire?.parts.length ? this.laneOf(wire, id, pins.includes(id)) : [];
    });
    const home = this.wired[0]?.wire.parts[0]?.signal.scope ?? [];
    const rankOf = ({ name, scope }: RecordedSignal): number => {
      const shared = home.findIndex((part, depth) => scope[depth] !== part);
      const distance = home.length + scope.length - 2 * (shared < 0 ? home.length : shared);
      return this.wired.length > 0 && distance <= 2 && isPortOrState(name)
        ? distance - 3
        : distance;
    };
    this.ranked = recording.signals
      .map((signal) => ({ signal, rank: rankOf(signal) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ signal }) => signal);
  }

  candidates(): RecordedLane[] {
    const taken = new Set(this.wired.flatMap(({ wire }) => wire.parts.map((p) => p.signal.source)));
    const free = this.ranked.filter(({ source }) => !taken.has(source));
    const narrow = free.filter(({ width }) => width <= WIDEST_CANDIDATE);
    const others = narrow.length > 0 ? narrow.slice(0, MOST_CANDIDATES) : free.slice(0, 4);
    return [...new Set([...this.wired, ...others.map((signal) => this.laneOf(wholeWire(signal)))])];
  }

  clocks(): RecordedLane[] {
    const named = this.ranked.filter(({ name, width }) => width === 1 && CLOCK_NAME.test(name));
    return named.slice(0, MOST_CLOCKS).map((signal) => this.laneOf(wholeWire(signal)));
  }

  named(names: readonly string[]): RecordedLane[] {
    if (names.length > MAX_SIGNALS) {
      throw new InputError(`--signals names more than the ${MAX_SIGNALS} that a diagram holds.`);
    }
    return [...new Set(names.map((name) => this.find(name.trim())))];
  }

  /** By the end of its path, in any letter case. Of several, the nearest the top is meant. */
  private find(text: string): RecordedLane {
    const plain = (path: string): string => `.${path}`.toLowerCase().replace(/[./]+/g, '.');
    const wanted = plain(text.replace(/\s*\[\d+:\d+\]$/, ''));
    const { signals, file } = this.recording;
    const matches = signals.filter((signal) => plain(pathOf(signal)).endsWith(wanted));
    const exact = matches.filter((signal) => `.${pathOf(signal)}`.endsWith(`.${text}`));
    const found = exact.length > 0 ? exact : matches;
    const depth = found.reduce((least, { scope }) => Math.min(least, scope.length), Infinity);
    const [first, ...rest] = found.filter(({ scope }) => scope.length === depth);
    const paths = (some: readonly RecordedSignal[], between: string): string =>
      listed(
        some.map((signal) => printable(pathOf(signal))),
        between,
        30,
      );
    if (first && rest.every(({ source }) => source === first.source)) {
      return this.laneOf(wholeWire(first));
    }
    if (first) throw new InputError(`"${text}" could be ${paths(found, ' or ')}.`, { file });
    const pin = this.wired.find(({ id, name }) => [plain(id), plain(name)].includes(wanted));
    if (pin) return pin;
    const hint = didYouMean(
      text,
      signals.map(({ name }) => name),
    );
    throw new InputError(`there is no signal "${text}".${hint} It has ${paths(signals, ', ')}.`, {
      file,
    });
  }

  private laneOf(wire: Wire, id = `#${this.lanes.size}`, isPin = false): RecordedLane {
    const { parts } = wire;
    const own = parts[0]?.signal.name ?? id;
    const name = parts.length > 1 ? own.replace(/[\s_[(]*\d+[\])]?$/, '') || id : own;
    const width = Math.max(...parts.map(({ signal, shift }) => shift + signal.width));
    const isClockByName = width === 1 && !isPin && (id === 'CLK' || CLOCK_NAME.test(name));
    const lane = this.lanes.get(identityOf(wire)) ?? {
      id,
      name,
      wire,
      width,
      isPin,
      isClockByName,
    };
    this.lanes.set(identityOf(wire), lane);
    return lane;
  }
}

function isPortOrState(name: string): boolean {
  const bare = bareName(name);
  return /state|estado/.test(bare) || Object.values(PORT_SPELLINGS).some((way) => way.test(bare));
}

/** Each lane's name, with as much of its scope as tells it from the others. */
export function distinctNames(lanes: readonly RecordedLane[]): Map<string, string> {
  const scopeOf = (lane: RecordedLane): readonly string[] => lane.wire.parts[0]?.signal.scope ?? [];
  const nameAt = (lane: RecordedLane, depth: number): string =>
    [...(depth > 0 ? scopeOf(lane).slice(-depth) : []), lane.name].join('.');
  return new Map(
    lanes.map((lane) => {
      const clashes = (depth: number): boolean =>
        lanes.some((other) => other !== lane && nameAt(other, depth) === nameAt(lane, depth));
      let depth = 0;
      while (depth < scopeOf(lane).length && clashes(depth)) depth++;
      return [lane.id, printable(nameAt(lane, depth))];
    }),
  );
}
