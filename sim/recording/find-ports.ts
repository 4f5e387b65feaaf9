import { LCD_CTRL_PORTS } from '../../rtl/lcd-ctrl/ports.js';
import type { Recording } from '../../waves/read/recording.js';
import { PORT_SPELLINGS, type PortName } from '../port-spellings.js';
import { ambiguous, distinct, type Wiring } from './find-pins.js';
import { identityOf, isPlain, wiresFor, type Wanted, type Wire } from './names.js';
import type { PinMap } from './pin-map.js';

const WIDTHS = { CLK: 1, RESET_L: 1, ...LCD_CTRL_PORTS.inputs, ...LCD_CTRL_PORTS.outputs };
const BUS: readonly string[] = ['LCD_CS_N', 'LCD_WR_N', 'LCD_RS', 'LCD_DATA'];
const OPTIONAL: readonly string[] = ['RESET_L', 'LCD_Init_Done'];

export const PORTS: readonly Wanted[] = (Object.keys(WIDTHS) as PortName[]).map((name) => {
  return { name, spelling: PORT_SPELLINGS[name], width: WIDTHS[name] };
});

/** In `--map` the bus's own names mean the panel's pins, so LCD_CTRL's are CTRL_CS_N and so on. */
const keyOf = (name: string): string => (BUS.includes(name) ? name.replace('LCD', 'CTRL') : name);

export const BUS_KEYS: readonly string[] = BUS.map(keyOf);
export const PORT_KEYS: readonly Wanted[] = PORTS.map((port) => ({
  ...port,
  name: keyOf(port.name),
}));

export interface FoundPorts {
  /** Usually one. Several must turn out to carry the same levels. */
  readonly wirings: readonly Wiring[];
  /** The keys of the ports without which there is no wiring. */
  readonly missing: readonly string[];
}

/** Looks for LCD_CTRL: the scope that has most of its ports. */
export function findPorts({ file, signals }: Recording, map: PinMap): FoundPorts {
  const searches = PORTS.map((port) => {
    const found = wiresFor(port, signals)
      .filter((wire) => isPlain(wire) && !(port.name === 'RESET_L' && wire.family !== '*'))
      .sort((a, b) => likeness(b, port) - likeness(a, port));
    const given = BUS.includes(port.name) ? map.get(port.name) : undefined;
    return { name: port.name, found, given, mapped: map.get(keyOf(port.name)) };
  });
  const scopes = new Set(
    searches.flatMap(({ found, mapped }) => (mapped ?? found).map(({ scope }) => scope)),
  );
  const options = [...scopes].map((scope) => {
    const wiring = new Map<string, Wire>();
    let score = 0;
    for (const { name, found, given, mapped } of searches) {
      const wires = mapped ?? [...found, ...(given ?? [])];
      const here = wires.find((wire) => wire.scope === scope);
      // A bus from elsewhere may be a clock late, which the contract would hold against the design.
      const mayBorrow = mapped !== undefined || !BUS.includes(name);
      const sole = distinct(wires, identityOf).length === 1 ? wires[0] : undefined;
      const outer = wires.findLast((wire) => scope.startsWith(`${wire.scope}.`));
      const wire = here ?? (mayBorrow ? (outer ?? sole) : wires.find(({ tied }) => tied));
      if (wire) wiring.set(name, wire);
      if (here) score += mapped ? PORTS.length : 1;
    }
    const missing = PORTS.filter(({ name }) => !wiring.has(name) && !OPTIONAL.includes(name));
    return { scope, wiring, score, missing: missing.map(({ name }) => keyOf(name)) };
  });
  options.sort((a, b) => a.missing.length - b.missing.length || b.score - a.score);
  const [best] = options;
  const missing =
    best?.missing ?? PORT_KEYS.map(({ name }) => name).filter((name) => !OPTIONAL.includes(name));
  if (missing.length > 0) return { wirings: [], missing };

  const equals = options.filter((it) => it.missing.length === 0 && it.score === best?.score);
  // A test bench or a top level names its signals after the ports of the instance inside it.
  const innermost = equals.filter(
    ({ scope }) => !equals.some((other) => other.scope.startsWith(`${scope}.`)),
  );
  const wirings = distinct(
    innermost.map(({ wiring }) => wiring),
    (wiring) => [...wiring.values()].map(identityOf).join(';'),
  );
  if (wirings.length > 8) throw ambiguousPorts(wirings, file);
  return { wirings, missing };
}

export function ambiguousPorts(wirings: readonly Wiring[], file: string): Error {
  const keyed = (wiring: Wiring): Wiring =>
    new Map([...wiring].reverse().map(([name, wire]) => [keyOf(name), wire]));
  return ambiguous(wirings.map(keyed), file);
}

/** Of two in one scope, `xcol` is likelier to be the port than `x`, and `lcd_rs` than `lt24_rs`. */
function likeness({ parts }: Wire, port: Wanted): number {
  const name = parts[0]?.signal.name.toLowerCase() ?? '';
  if (name === port.name.toLowerCase()) return 1000;
  return name.includes('lt24') ? 0 : name.length;
}
