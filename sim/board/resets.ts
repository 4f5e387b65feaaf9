import { bareName } from '../port-spellings.js';
import type { Machine } from './backend.js';
import { KEY_PINS } from './wiring/de1-soc.js';
import type { Level, PortBit } from './wiring/ports.js';
import type { Wiring } from './wiring/wiring.js';

export interface Reset {
  readonly bit: PortBit;
  readonly active: Level;
  /** What says so. A guess rests on the name, or on what is usual. */
  readonly evidence: 'trial' | 'given' | 'guess';
}

/** Enough to pass a synchroniser. */
const SETTLING_CYCLES = 64;
/** An input with no telling name is a reset only if it holds this share of the registers. */
const LEAST_SHARE = 0.2;
const MOST_TRIED = 64;

export const opposite = (level: Level): Level => (level === 1 ? 0 : 1);

/** The level of an input that nobody touches: keys, serial lines and active-low names are high. */
export function restLevel({ keys, switches, serialIn }: Wiring, bit: PortBit): Level {
  if (switches.some((part) => part.bit === bit)) return 0;
  const isKey = keys.some((part) => part.bit === bit) || KEY_PINS.includes(bit.pin ?? '');
  return isKey || bit === serialIn || /_[nl]$|ps2/i.test(bit.port) ? 1 : 0;
}

export function soundsActiveLow(name: string): boolean {
  return /na?(?:reset|rst)|(?:reset|rst)(?:[nlb]|low)$/.test(bareName(name));
}

/** Tries each input at both levels, to see which of them holds the design's registers still. */
export function findResets(wiring: Wiring, machine: Machine): Reset[] {
  const levels = new Map(wiring.inputs.map((bit) => [bit, restLevel(wiring, bit)]));
  const resets = new Map<PortBit, Reset>();
  const adopt = (reset: Reset): void => {
    resets.set(reset.bit, reset);
    levels.set(reset.bit, opposite(reset.active));
  };
  for (const { bit, active } of wiring.namedResets) {
    const usual = soundsActiveLow(bit.port) || levels.get(bit) === 1 ? 0 : 1;
    adopt({ bit, active: active ?? usual, evidence: active === undefined ? 'guess' : 'given' });
  }

  const { trial: powerUp } = machine;
  if (!powerUp) {
    const key = wiring.keys.find(({ name }) => name === 'KEY0');
    if (resets.size === 0 && key) adopt({ bit: key.bit, active: 0, evidence: 'guess' });
    return [...resets.values()];
  }
  const heldAt = (bit: PortBit, level: Level): number => {
    const trial = powerUp();
    for (const [input, rest] of levels) trial.set(input, input === bit ? level : rest);
    trial.run(SETTLING_CYCLES);
    return trial.overwritten();
  };
  const tryInput = (bit: PortBit): Reset & { share: number } => {
    const lead = heldAt(bit, 1) - heldAt(bit, 0);
    return { bit, active: lead > 0 ? 1 : 0, evidence: 'trial', share: Math.abs(lead) };
  };
  const tryNamed = (): void => {
    for (const { bit, evidence } of [...resets.values()]) {
      const { share, ...reset } = tryInput(bit);
      if (share > 0 && evidence !== 'given') adopt(reset);
    }
  };

  // One reset that is held by mistake hides what another does, so the named ones are tried twice.
  tryNamed();
  const isAmong = (parts: Wiring['keys'], bit: PortBit): boolean =>
    parts.some((part) => part.bit === bit);
  const others = wiring.inputs.filter(
    (bit) =>
      !resets.has(bit) &&
      bit !== wiring.serialIn &&
      !/ps2/i.test(bit.port) &&
      machine.reads?.(bit) !== false,
  );
  const tried = others.slice(0, MOST_TRIED).map(tryInput);
  for (const { share, ...reset } of tried.sort((a, b) => b.share - a.share)) {
    const isKey = isAmong(wiring.keys, reset.bit);
    // What a key holds while it is up is a debouncer, or a fault that a board would show too.
    if (share < LEAST_SHARE || (isKey && reset.active === 1)) continue;
    if (resets.size === 0 || !(isKey || isAmong(wiring.switches, reset.bit))) adopt(reset);
  }
  if (resets.size > 1) tryNamed();
  return [...resets.values()];
}
