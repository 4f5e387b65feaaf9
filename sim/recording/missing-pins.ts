import type { Recording } from '../../waves/read/recording.js';
import type { PinDefinition } from '../chips/index.js';
import { InputError } from '../input-error.js';
import { isPlain, linesOf, pathOf, type Wire } from './names.js';
import { listed } from './pin-map.js';

/** The signals that could be a pin, by their names or by `--map`. */
export interface Search {
  readonly pin: PinDefinition;
  readonly found: readonly Wire[];
  readonly mapped: readonly Wire[] | undefined;
}

/** Any of these chips can be driven from an 8-bit port. */
function fewestOf({ fewestLines, drives, width }: PinDefinition): number {
  return fewestLines ?? (drives === 'data' ? Math.min(width, 8) : width);
}

export function usable({ pin, found, mapped }: Search): Wire[] {
  const low = 2 ** fewestOf(pin) - 1;
  return (mapped ?? found).filter((wire) => (linesOf(wire) & low) === low);
}

/** A flag that a shell takes as one word. */
export function mapFlag(entries: readonly (readonly [pin: string, name: string])[]): string {
  const text = entries.map(([pin, name]) => `${pin}=${name}`).join(',');
  if (/["$`\\!]/.test(text)) return `--map '${text.replaceAll("'", "'\\''")}'`;
  return `--map ${/[^\w.=,]/.test(text) ? `"${text}"` : text}`;
}

/** Asks for all that is missing at once, with a map that repeats what was given. */
export class MissingPins extends InputError {
  /** The names that were tried often mean something else. */
  isLoose = false;
  private readonly share: number;

  constructor({ file, signals }: Recording, needed: readonly Search[]) {
    const missing = needed.filter(
      (search) => !usable(search).some((wire) => search.mapped ?? isPlain(wire)),
    );
    const entries = needed
      .filter((search) => search.mapped ?? missing.includes(search))
      .map((search) => {
        const [wire] = usable(search);
        return [search.pin.name, wire?.text ?? wire?.label ?? exampleFor(search.pin)] as const;
      });
    const has = (name: string): boolean => needed.some(({ pin }) => pin.name === name);
    let others = '';
    if (missing.some(({ pin }) => pin.name === 'LCD_WR_N'))
      others =
        ' For SPI, give --map SCL=name,SDA=name,DC=name,CS=name, less any of the last two that it lacks.';
    else if (has('LCD_SCL') && missing.some(({ pin }) => pin.name === 'LCD_RS'))
      others = ' If the bus is 3-wire SPI, which has no D/C line, give --bus spi3.';
    super(
      `${describeAll(missing)}. The file has ${listed(signals.map(pathOf), ', ', 24) || 'no signals'}. ` +
        `Name what is missing with ${mapFlag(entries)}, or give 0 or 1 for a pin that is tied.${others}`,
      { file },
    );
    // The select and D/C are on every bus, and so speak for none.
    const own = needed.filter(({ pin }) => !/CS_N|RS$/.test(pin.name));
    this.share = own.filter((search) => usable(search).length > 0).length / own.length;
  }

  /** How well the recording fits the bus that was looked for. */
  get likelihood(): number {
    return this.isLoose ? this.share - 0.75 : this.share;
  }
}

function exampleFor({ width, drives }: PinDefinition): string {
  const stem = drives === 'address' ? 'A' : 'D';
  return width > 1 ? `${stem}0..${stem}${width - 1}` : 'name';
}

function describeAll(missing: readonly Search[]): string {
  const absent = missing.filter(({ found, mapped }) => (mapped ?? found).length === 0);
  const names = absent.map(({ pin }) => pin.name).join(', ');
  const unfit = missing.filter((search) => !absent.includes(search)).map(describeUnfit);
  return [...(names ? [`no signal is named like ${names}`] : []), ...unfit].join('; ');
}

function describeUnfit(search: Search): string {
  const { pin, found, mapped } = search;
  const labels = listed(
    (mapped ?? found).map(({ label }) => label),
    ' or ',
  );
  return usable(search).length > 0
    ? `${pin.name} could be ${labels}, but the other pins are not named alike`
    : `${pin.name} needs at least lines 0 to ${fewestOf(pin) - 1}, which ${labels} lacks`;
}
