import type { Recording } from '../../waves/read/recording.js';
import type { PinDefinition } from '../chips/index.js';
import { InputError } from '../input-error.js';
import { PORT_SPELLINGS } from '../port-spellings.js';
import { mapFlag, MissingPins, usable, type Search } from './missing-pins.js';
import { identityOf, isPlain, wiresFor, type Wire } from './names.js';
import { listed, type PinMap } from './pin-map.js';

/** Wires by the name of their pin or port. Optional ones may be absent. */
export type Wiring = ReadonlyMap<string, Wire>;

/** Each is tried on the start of the recording, so there has to be a limit. */
const MOST_WIRINGS = 32;

/** Every way of connecting the chip that the names allow, aliases counted once. If lenient, they need not be alike. */
export function findWirings(
  recording: Recording,
  pins: readonly PinDefinition[],
  map: PinMap,
  isLenient: boolean = false,
): Wiring[] {
  const { file, signals } = recording;
  const searches = pins.map((pin): Search => {
    return { pin, found: wiresFor(pin, signals), mapped: map.get(pin.name) };
  });
  const needed = searches.filter(({ pin, mapped }) => pin.idle === undefined || mapped);
  const seeds = needed.flatMap(({ found, mapped }) => [...found, ...(mapped ?? [])]);
  const places = distinct(seeds, ({ scope, family }) => `${scope} ${family}`);
  // Pins that are named alike belong together. Failing that, those of one scope; then any.
  const tiers: ((wire: Wire, place: Wire) => boolean)[] = [
    (wire, place) => wire.scope === place.scope && wire.family === place.family,
    (wire, place) => wire.scope === place.scope && isPlain(wire),
    isPlain,
  ];
  if (isLenient) tiers.push((wire, place) => wire.scope === place.scope);
  const clock = { name: 'CLK', spelling: PORT_SPELLINGS.CLK, width: 1 };
  const clocks = wiresFor(clock, signals);
  for (const belongs of tiers) {
    const options = places.flatMap((place) =>
      combine(needed, place, (wire) => belongs(wire, place)),
    );
    const fit = (wiring: Wiring): number => agreement(wiring, needed);
    const best = options.reduce((most, wiring) => Math.max(most, fit(wiring)), 0);
    const wirings = options
      .filter((wiring) => fit(wiring) === best)
      .map((wiring) => withOptional(wiring, searches, clocks))
      .sort((a, b) => b.size - a.size);
    const unique = distinct(wirings, (wiring) =>
      needed.map(({ pin }) => identityOf(wiring.get(pin.name) ?? NO_WIRE)).join(';'),
    );
    if (unique.length > MOST_WIRINGS) throw ambiguous(unique, file);
    if (unique.length > 0) return unique;
  }
  throw new MissingPins(recording, needed);
}

/** Asks about every pin that is in doubt, with a map that settles them all. */
export function ambiguous(wirings: readonly Wiring[], file: string): InputError {
  const [first = new Map<string, Wire>()] = wirings;
  const differing = [...first].filter(([name, wire]) =>
    wirings.some((other) => identityOf(other.get(name) ?? wire) !== identityOf(wire)),
  );
  const doubts = differing.map(([name]) => {
    const labels = new Set(wirings.flatMap((wiring) => wiring.get(name)?.label ?? []));
    return `${name} could be ${listed([...labels], ' or ')}`;
  });
  const flag = mapFlag([...first].map(([name, { text, label }]) => [name, text ?? label]));
  return new InputError(`${doubts.join('; ')}. Choose, as in ${flag}`, { file });
}

export function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const firsts = new Map<string, Item>();
  for (const item of items) if (!firsts.has(keyOf(item))) firsts.set(keyOf(item), item);
  return [...firsts.values()];
}

const NO_WIRE: Wire = { label: '', scope: '', family: '', parts: [] };

function combine(
  needed: readonly Search[],
  place: Wire,
  belongs: (wire: Wire) => boolean,
): Wiring[] {
  let wirings: Wiring[] = [new Map()];
  for (const search of needed) {
    const all = usable(search);
    const near = all.filter((wire) => (search.mapped ? wire.scope === place.scope : belongs(wire)));
    const wires = distinct(search.mapped && near.length === 0 ? all : near, identityOf);
    wirings = wirings
      .flatMap((wiring) => wires.map((wire) => new Map([...wiring, [search.pin.name, wire]])))
      .slice(0, MOST_WIRINGS);
  }
  return wirings;
}

/** How well the pins that were found go with those that `--map` gave. */
function agreement(wiring: Wiring, needed: readonly Search[]): number {
  const own = needed.flatMap(({ pin, mapped }) => (mapped ? [] : (wiring.get(pin.name) ?? [])));
  const scores = needed.flatMap(({ pin, found, mapped }) => {
    const given = wiring.get(pin.name);
    if (!mapped || !given) return [];
    const same = found.filter((wire) => identityOf(wire) === identityOf(given));
    return own.map(({ scope, family }) => {
      const isKin = same.some((wire) => wire.scope === scope && wire.family === family);
      return Number(scope === given.scope) + 2 * Number(isKin);
    });
  });
  return scores.reduce((sum, score) => sum + score, 0);
}

/**
 * Adds the optional pins that are named like the bus. A bare RESET is more likely the system's
 * than the panel's, unless the bus has bare names too and there is no clock beside it.
 */
function withOptional(
  wiring: Wiring,
  searches: readonly Search[],
  clocks: readonly Wire[],
): Wiring {
  const wires = [...wiring.values()];
  const isFree = (wire: Wire): boolean =>
    !wires.some((own) => identityOf(own) === identityOf(wire));
  const clocked = new Set(clocks.filter(isFree).map(({ scope }) => scope));
  const bus = searches.flatMap(({ pin, found }) =>
    found.filter((wire) => identityOf(wire) === identityOf(wiring.get(pin.name) ?? NO_WIRE)),
  );
  const result = new Map(wiring);
  for (const { pin, found } of searches.filter(({ pin }) => !wiring.has(pin.name))) {
    const near = found
      .filter(isFree)
      .filter(({ scope }) => wires.some((wire) => wire.scope === scope));
    const isKin = ({ scope, family }: Wire): boolean =>
      bus.some((wire) => wire.scope === scope && wire.family === family);
    const isOtherBus = ({ scope, family }: Wire): boolean =>
      searches.every(
        (other) =>
          other.pin.idle !== undefined ||
          other.found.some((wire) => wire.scope === scope && wire.family === family),
      );
    const isSure = (wire: Wire): boolean => {
      if (wire.family !== '*' || /x$/i.test(wire.label)) return true;
      const isExact = wire.parts[0]?.signal.name.toUpperCase() === pin.name;
      if (isKin(wire) && (isExact || pin.role !== 'reset')) return true;
      const isBare = isKin(wire) || bus.every(({ family }) => family === '*');
      return !clocked.has(wire.scope) && (pin.role !== 'reset' || isBare);
    };
    const choice =
      near.find((wire) => isKin(wire) && isSure(wire)) ??
      near.find((wire) => isPlain(wire) && isSure(wire) && !isOtherBus(wire));
    if (choice) result.set(pin.name, choice);
  }
  return result;
}
