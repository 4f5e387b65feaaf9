import { InputError } from './input-error.js';

/** A frequency in hertz, or text such as `50MHz` or, as a period, `20ns`. */
export type Clock = number | string;

export const DEFAULT_CLOCK = '50MHz';

const HERTZ: Readonly<Record<string, number>> = { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 };
const PICOSECONDS: Readonly<Record<string, number>> = { ps: 1, ns: 1e3, us: 1e6, µs: 1e6, ms: 1e9 };
const SHORTEST_PS = 1e3;
const LONGEST_PS = 1e9;

/** The period in whole picoseconds, rounded down so that rounding never hides a violation. */
export function periodOf(clock: Clock = DEFAULT_CLOCK): number {
  const exact = typeof clock === 'number' ? 1e12 / clock : readPeriod(clock);
  // The epsilon undoes floating-point error in periods that are whole, such as 16.4ns.
  const period = Math.floor(exact + 1e-6);
  if (period >= SHORTEST_PS && period <= LONGEST_PS) return period;
  throw new InputError(`The clock ${clock} is out of range. Use 1kHz to 1GHz.`);
}

function readPeriod(text: string): number {
  const [, digits = '', unit = ''] = /^\s*(\d+(?:[.,]\d+)?)\s*([a-zµ]+)\s*$/i.exec(text) ?? [];
  const amount = Number(digits.replace(',', '.'));
  const [hertz, picoseconds] = [HERTZ[unit.toLowerCase()], PICOSECONDS[unit.toLowerCase()]];
  if (typeof hertz === 'number') return 1e12 / (amount * hertz);
  if (typeof picoseconds === 'number') return amount * picoseconds;
  throw new InputError(`"${text}" is not a clock. Give a unit, as in 50MHz, 62.5MHz or 20ns.`);
}

export function formatFrequency(hertz: number): string {
  const [unit, size] = hertz >= 1e6 ? ['MHz', 1e6] : ['kHz', 1e3];
  // Rounded down, since the figure is often a ceiling.
  return `${Math.floor((hertz / size) * 100 + 1e-6) / 100} ${unit}`;
}
