import { ili9341On, type BusName, type PinDefinition } from '../../chips/index.js';
import { InputError } from '../../input-error.js';
import { bareName, checkMap, parseMap } from '../../port-spellings.js';
import { BACKLIGHT } from '../../recording/index.js';
import { bitsNamed, type Port, type PortBit } from './ports.js';

type PanelPin = Pick<PinDefinition, 'name' | 'spelling' | 'looseSpelling' | 'width'>;

/** The pins that a design drives. */
export function panelPinsOf(bus: BusName): PanelPin[] {
  return [...ili9341On(bus).pins.filter(({ name }) => name !== 'LCD_SDO'), BACKLIGHT];
}

const PANEL_PINS = [...panelPinsOf('8080-16'), ...panelPinsOf('spi4')];
const ROLES = ['CLK', 'RESET', 'RESET_L', 'KEY', 'SW', 'RX', 'TX', 'LEDR'];
const INPUT_ROLE = /^(?:CLK|RESET|KEY|SW|RX)/;
const DIGITS = [0, 1, 2, 3, 4, 5].map((digit) => `HEX${digit}`);
const KEYS = [0, 1, 2, 3].map((key) => `KEY${key}`);
const MAP_KEYS = [...ROLES, ...KEYS, ...DIGITS, ...new Set(PANEL_PINS.map(({ name }) => name))];

/** What the design does with the bits of its ports. Only a netlist can tell. */
export interface Usage {
  reads(bit: PortBit): boolean;
  drives(bit: PortBit): boolean;
  /** How many cells it is the clock of. */
  clocks(bit: PortBit): number;
  /** The names of the instances' ports that it goes to. */
  innerNames(bit: PortBit): readonly string[];
}

export type Direction = 'input' | 'output';

/** The top level's ports, while they are being given their roles. */
export class Search {
  private taken = new Set<PortBit>();
  private readonly map: ReadonlyMap<string, string>;

  constructor(
    readonly ports: readonly Port[],
    map: string | Readonly<Record<string, string>> = {},
    readonly usage?: Usage,
  ) {
    const given = Object.entries(typeof map === 'string' ? parseMap(map) : map);
    this.map = checkMap(
      Object.fromEntries(given.map(([key, name]) => [roleOf(key), name])),
      MAP_KEYS,
    );
    // Whatever --map gives to one role is never guessed for another.
    for (const role of this.map.keys()) {
      this.take(this.mapped(role, INPUT_ROLE.test(role) ? 'input' : 'output', Infinity) ?? []);
    }
  }

  /** What `--map` gives for a role, which has at most `widest` bits. */
  mapped(role: string, direction: Direction, widest = 1): readonly PortBit[] | undefined {
    const name = this.map.get(role);
    if (name === undefined) return undefined;
    const possible = this.ports.filter((port) => [direction, 'inout'].includes(port.direction));
    const bits = bitsNamed(possible, name, `--map ${role}`);
    if (bits.length <= widest) return bits;
    throw new InputError(
      `--map gives ${role} the ${bits.length} bits of ${name}, but it has ${widest}. Choose among them, as in ${bits[0]?.name ?? name}.`,
    );
  }

  /** The ports of which no bit has a role yet. */
  freePorts(direction: Direction): Port[] {
    return this.ports.filter(
      (port) =>
        [direction, 'inout'].includes(port.direction) &&
        port.bits.every((bit) => !this.taken.has(bit)),
    );
  }

  freeBits(direction: Direction): PortBit[] {
    return this.allBits(direction).filter((bit) => !this.taken.has(bit));
  }

  /** A bit of an `inout` goes the way in which the design uses it. */
  allBits(direction: Direction): PortBit[] {
    const goes = (bit: PortBit): boolean =>
      !this.usage || this.usage.drives(bit) === (direction === 'output');
    return this.ports.flatMap((port) => {
      if (port.direction === 'inout') return port.bits.filter(goes);
      return port.direction === direction ? port.bits : [];
    });
  }

  onPin(pin: string | undefined, direction: Direction): PortBit | undefined {
    return this.freeBits(direction).find((bit) => pin !== undefined && bit.pin === pin);
  }

  /** Gives back the bits that `find` took, if it finds nothing. */
  trying<Found>(find: () => Found | undefined): Found | undefined {
    const before = new Set(this.taken);
    const found = find();
    if (found === undefined) this.taken = before;
    return found;
  }

  take<Bits extends readonly (PortBit | undefined)[]>(bits: Bits): Bits {
    for (const bit of bits) if (bit) this.taken.add(bit);
    return bits;
  }
}

/** `WR` and `DATA` are short for the panel's pins, as in `check`. */
function roleOf(key: string): string {
  const role = MAP_KEYS.find((known) => known === key.toUpperCase());
  if (/^clock$/i.test(key)) return 'CLK';
  return role ?? PANEL_PINS.find(({ spelling }) => spelling.test(bareName(key)))?.name ?? key;
}
