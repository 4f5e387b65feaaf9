import { parseTime } from '../../waves/time.js';
import { InputError } from '../input-error.js';
import { didYouMean } from '../suggest.js';
import { limitId, type TimingTable } from './timing/table.js';

/** A way in which modules with one chip differ, or a figure that no datasheet confirms. */
export interface ChipOption {
  readonly description: string;
  readonly default: string;
  /** Its possible values, `time` (as in `15ns`), `frequency` (as in `10MHz`) or `pair` (as in `2x1`). */
  readonly accepts: readonly string[] | 'time' | 'frequency' | 'pair';
}

export type ChipOptions = Readonly<Record<string, string>>;
export type OptionTable = Readonly<Record<string, ChipOption>>;

const HERTZ = new Map(Object.entries({ hz: 1, khz: 1e3, mhz: 1e6 }));
const PAIR = /^(\d{1,4}) ?[x×,] ?(\d{1,4})$/i;
const LONGEST_PS = 1e12;

/** Checks the options given for a chip, and adds the defaults of the rest. */
export function optionsOf(
  { name, options = {} }: { name: string; options?: OptionTable },
  given: ChipOptions,
): ChipOptions {
  const known = Object.keys(options);
  const chosen = new Map(Object.entries(given).map(([key, value]) => [key.toLowerCase(), value]));
  const stray = [...chosen.keys()].find((key) => !known.includes(key));
  if (stray !== undefined) {
    throw new InputError(
      `${name} has no option "${stray}".${didYouMean(stray, known)} It has ${known.join(', ') || 'none'}.`,
    );
  }
  return Object.fromEntries(
    Object.entries(options).map(([key, option]) => [
      key,
      checked(key, chosen.get(key) ?? option.default, option),
    ]),
  );
}

function checked(key: string, value: string, { accepts, default: usual }: ChipOption): string {
  const refuse = (wanted: string): never => {
    throw new InputError(`The option ${key} is "${value}". Give ${wanted}.`);
  };
  if (accepts === 'pair')
    return value === usual || PAIR.test(value) ? value : refuse('two numbers, such as 128x160');
  if (accepts === 'time') {
    const ps = parseTime(value) ?? NaN;
    return ps >= 0 && ps <= LONGEST_PS ? value : refuse('a time up to 1s, such as 15ns');
  }
  if (accepts === 'frequency') {
    const hertz = parseHertz(value);
    return hertz >= 1e3 && hertz <= 1e9
      ? value
      : refuse('a frequency from 1kHz to 1000MHz, such as 10MHz');
  }
  return (
    accepts.find((known) => known.toLowerCase() === value.toLowerCase()) ??
    refuse(`one of ${accepts.join(', ')}`)
  );
}

function parseHertz(text: string): number {
  const [, digits, unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z]+)$/.exec(text.toLowerCase()) ?? [];
  return Number(digits) * (HERTZ.get(unit) ?? NaN);
}

/** The two numbers in the value of a checked `pair` option. */
export function pairOption(value: string): [number, number] {
  const [, first, second] = PAIR.exec(value) ?? [];
  return [Number(first), Number(second)];
}

/** The value of a checked `time` option, in picoseconds. */
export function timeOption(options: ChipOptions, key: string): number {
  return parseTime(options[key] ?? '') ?? NaN;
}

/** The period of a checked `frequency` option, in whole picoseconds. */
export function periodOption(options: ChipOptions, key: string): number {
  return Math.round(1e12 / parseHertz(options[key] ?? ''));
}

/** An option for each of a table's unconfirmed limits, under the limit's id. */
export function limitOptions({ limits }: TimingTable): OptionTable {
  const unconfirmed = limits.filter(({ warns }) => warns === 'unconfirmed');
  return Object.fromEntries(
    unconfirmed.map((limit) => [
      limitId(limit),
      { description: limit.description, default: `${limit.ns}ns`, accepts: 'time' },
    ]),
  );
}
