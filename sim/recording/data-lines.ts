import type { PinDefinition } from '../chips/index.js';
import { missingLines } from './chip-driver.js';
import type { Wiring } from './find-pins.js';

const HIGH_LANE = 0xff00;

/** Such a chip has addresses where the others have commands. */
export function isMemoryMapped(pins: readonly PinDefinition[]): boolean {
  return pins.some(({ drives }) => drives === 'address');
}

/** An 8-bit host reaches a 16-bit memory by having its data lines wired to both byte lanes. */
export function joinLanes(pins: readonly PinDefinition[], wiring: Wiring): Wiring {
  const data = pins.find(({ drives }) => drives === 'data');
  const wire = data && wiring.get(data.name);
  if (!wire || !isMemoryMapped(pins) || missingLines(data, wiring) !== HIGH_LANE) return wiring;
  const high = wire.parts.map(({ signal, shift }) => ({ signal, shift: shift + 8 }));
  return new Map(wiring).set(data.name, { ...wire, parts: [...wire.parts, ...high] });
}

export function hasJoinedLanes(pins: readonly PinDefinition[], wiring: Wiring): boolean {
  const parts = wiring.get(pins.find(({ drives }) => drives === 'data')?.name ?? '')?.parts ?? [];
  return isMemoryMapped(pins) && new Set(parts.map(({ signal }) => signal)).size < parts.length;
}

/** The same wiring, with the lines of a bus that were not recorded at 1 instead of 0. */
export function withMissingLinesHigh(bus: PinDefinition, wiring: Wiring): Wiring {
  const wire = wiring.get(bus.name);
  if (!wire) return wiring;
  const missing = missingLines(bus, wiring);
  const { mask = 0, value = 0 } = wire.tied ?? {};
  const tied = { mask: mask | missing, value: value | missing };
  return new Map(wiring).set(bus.name, { ...wire, tied });
}
