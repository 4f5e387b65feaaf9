import type { BusName } from '../../chips/index.js';
import { InputError } from '../../input-error.js';
import { bareName } from '../../port-spellings.js';
import { CLOCK_PINS, DIGIT_PINS, HEADERS, KEY_PINS, LED_PINS, SWITCH_PINS } from './de1-soc.js';
import { findPanel, type PanelPins } from './panel-pins.js';
import type { Level, Port, PortBit } from './ports.js';
import type { Direction, Search } from './search.js';

/** A key, a switch or an LED, by the name that is printed on the board, such as KEY1. */
export interface Part {
  readonly name: string;
  readonly bit: PortBit;
}

/** Which of the top level's ports goes to what on the board. */
export interface Wiring {
  readonly ports: readonly Port[];
  readonly clock: PortBit;
  /** Every other input, those below included. */
  readonly inputs: readonly PortBit[];
  /** The inputs that their names or `--map` make resets. `--map RESET_L` also gives the level. */
  readonly namedResets: readonly { readonly bit: PortBit; readonly active?: Level }[];
  readonly keys: readonly Part[];
  readonly switches: readonly Part[];
  readonly serialIn?: PortBit;
  readonly serialOut?: PortBit;
  readonly leds: readonly Part[];
  /** Segment a first. The rightmost digit comes first. */
  readonly digits: readonly { readonly name: string; readonly bits: readonly PortBit[] }[];
  readonly panel: PanelPins;
  readonly bus: BusName;
}

const CLOCK = /clk|clock|reloj/i;
const RESET = /reset|rst/i;
const KEY =
  /^n?(?:keys?|btns?|buttons?|pushbuttons?|pb|con|boton(?:es)?|pulsador(?:es)?)(\d*)[nl]?$/;
const SWITCH = /^(?:s?w|switch(?:es)?|slide(?:sw|switch(?:es)?)?)(\d*)$/;
const LED = /^(?:leds?r?|redleds?)(\d*)$/;
const DIGIT = /^(?:hex|seg(?:ments?|out)?|sevenseg|ss[de]g?|bs|disp(?:lay)?|digit)\d*$/;
const SERIAL = {
  input: /^(?:uart|serial|rs232)?rxd?(?:line|serial|pin|data)?$|^(?:uart|serial)(?:in)?$/,
  output: /^(?:uart|serial|rs232)?txd?(?:line|serial|pin|data)?$|^(?:uart|serial)(?:out)?$/,
};

export function findWiring(search: Search, top: string, given?: BusName): Wiring {
  const { panel, bus } = findPanel(search, top, given);
  const [clock] = search.take([findClock(search, top)] as const);
  const [serialIn, serialOut] = search.take([
    findSerial(search, 'RX', 'input', panel),
    findSerial(search, 'TX', 'output', panel),
  ] as const);
  const namedResets = findResets(search);
  const keys = findParts(search, 'KEY', 'input', KEY, KEY_PINS);
  const switches = findParts(search, 'SW', 'input', SWITCH, SWITCH_PINS);
  const leds = findParts(search, 'LEDR', 'output', LED, LED_PINS);
  const digits = findDigits(search);
  const shown = new Set([...panel.values(), leds.map(({ bit }) => bit), serialOut ?? []].flat());
  const inputs = search.allBits('input').filter((bit) => bit !== clock && !shown.has(bit));
  const { ports } = search;
  return {
    ports,
    clock,
    inputs,
    namedResets,
    keys,
    switches,
    serialIn,
    serialOut,
    leds,
    digits,
    panel,
    bus,
  };
}

function findClock(search: Search, top: string): PortBit {
  const { usage } = search;
  const score = (bit: PortBit): number =>
    8 * (usage?.clocks(bit) ?? 0) +
    4 * Number(CLOCK_PINS.includes(bit.pin ?? '')) +
    2 * Number(CLOCK.test(bit.name) && !/ps2|adc|aud|i2c|td_/i.test(bit.name)) +
    Number(/^(?:clock|clk)_?(?:50)?$/i.test(bit.name));
  // A key that clocks many registers is still no oscillator.
  const isLikely = (bit: PortBit): number => Number(score(bit) % 8 > 0);
  const [best] =
    search.mapped('CLK', 'input') ??
    search
      .freeBits('input')
      .filter((bit) => score(bit) > 0)
      .sort((a, b) => isLikely(b) - isLikely(a) || score(b) - score(a));
  if (best) return best;
  throw new InputError(`${top} has no input that looks like a clock. Name it with --map CLK=name.`);
}

function findResets(search: Search): Wiring['namedResets'] {
  const given = [
    ...(search.mapped('RESET', 'input') ?? []).map((bit) => ({ bit })),
    ...(search.mapped('RESET_L', 'input') ?? []).map((bit) => ({ bit, active: 0 as const })),
  ];
  if (given.length > 0) return given;
  const words = (name: string): string => name.replace(/first|burst|worst/gi, '');
  return search
    .freeBits('input')
    .filter(({ name, port }) => name === port && RESET.test(words(name)))
    .map((bit) => ({ bit }));
}

/** Names come before pins, since other boards have other things on the same pins. */
function findParts(
  search: Search,
  role: string,
  direction: Direction,
  spelling: RegExp,
  pins: readonly string[],
): Part[] {
  const parts = new Map<number, PortBit>();
  const place = (number: number, bit?: PortBit): void => {
    if (bit && !parts.has(number)) parts.set(number, search.take([bit] as const)[0]);
  };
  pins.forEach((_, number) => place(number, search.mapped(`${role}${number}`, direction)?.[0]));
  search.mapped(role, direction, 32)?.forEach((bit, number) => place(number, bit));
  const spelt = (bit: PortBit): RegExpExecArray | null => spelling.exec(bareName(bit.port));
  const named = search.freeBits(direction).filter(spelt);
  for (const bit of named) if (/^(?:key|sw|ledr)$/i.test(bit.port)) place(bit.number, bit);
  pins.forEach((pin, number) => place(number, search.onPin(pin, direction)));
  for (const bit of search.freeBits(direction).filter(spelt)) {
    let number = bit.name === bit.port ? Number(spelt(bit)?.[1]) : bit.number;
    while (parts.has(number)) number++;
    place(number, bit);
  }
  return [...parts]
    .sort(([a], [b]) => a - b)
    .map(([number, bit]) => ({ name: `${role}${number}`, bit }));
}

function findDigits(search: Search): Wiring['digits'] {
  const named = search
    .freePorts('output')
    .filter(({ name, bits }) => DIGIT.test(bareName(name)) && [7, 8].includes(bits.length))
    .sort((a, b) => bareName(a.name).localeCompare(bareName(b.name)));
  const placed = DIGIT_PINS.flatMap((pins, digit) => {
    const name = `HEX${digit}`;
    const bits =
      search.mapped(name, 'output', 8) ?? pins.flatMap((pin) => search.onPin(pin, 'output') ?? []);
    return bits.length >= pins.length ? [{ name, bits: search.take(bits) }] : [];
  });
  const rest = named.filter((port) => search.freePorts('output').includes(port));
  // `HEX0 : out std_logic_vector(0 to 6)` has segment a at index 0 too.
  const inOrder = ({ name, bits }: Port): Wiring['digits'][number] => ({
    name,
    bits: bits.toSorted((a, b) => a.number - b.number),
  });
  return [...placed, ...rest.map(inOrder)].map(({ name, bits }) => ({
    name,
    bits: bits.slice(0, 7),
  }));
}

/** By its name, by that of a port that it goes to, or as the only bit in use on a free header. */
function findSerial(
  search: Search,
  role: string,
  direction: Direction,
  panel: PanelPins,
): PortBit | undefined {
  const { usage } = search;
  const free = search.freeBits(direction);
  const isSerial = (name: string): boolean => SERIAL[direction].test(bareName(name));
  const spare = HEADERS.filter((pins) => !pins.includes(panel.get('LCD_WR_N')?.[0]?.pin ?? ''));
  const onHeader = free.filter(
    (bit) =>
      /^gpio/i.test(bit.port) &&
      spare.some((pins) => pins.includes(bit.pin ?? '')) &&
      (direction === 'input' ? usage?.reads(bit) : usage?.drives(bit)),
  );
  return (
    search.mapped(role, direction)?.[0] ??
    free.find(({ name }) => isSerial(name)) ??
    free.find((bit) => usage?.innerNames(bit).some(isSerial)) ??
    (onHeader.length === 1 ? onHeader[0] : undefined)
  );
}
