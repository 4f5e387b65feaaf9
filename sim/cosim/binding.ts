import { LCD_CTRL_PORTS } from '../../rtl/index.js';
import { InputError } from '../input-error.js';
import { bareName, checkMap, PORT_SPELLINGS, type PortName } from '../port-spellings.js';
import type { Engine } from '../run/index.js';
import { didYouMean } from '../suggest.js';
import type { Port, Source, Unit } from './unit.js';

export const INPUT_WIDTHS = { CLK: 1, RESET_L: 1, ...LCD_CTRL_PORTS.inputs } as const;
export const PORT_WIDTHS = { ...INPUT_WIDTHS, ...LCD_CTRL_PORTS.outputs } as const;
const PORT_NAMES = Object.keys(PORT_WIDTHS) as PortName[];
/** Ports are often named after the signals that they meet, such as LT24Setup's LT24_CS_N_Int. */
const INNER = /_(?:int|ctrl|reg|sig)$/i;

export interface HdlOptions {
  /** The entity or module, when it cannot be told from the files. */
  readonly top?: string;
  /** The design's own name for any of LCD_CTRL's ports. */
  readonly map?: Readonly<Record<string, string>>;
  /** By default it runs as its imported netlist, and under GHDL or Icarus where that will not do. */
  readonly engine?: Engine;
}

/** The top unit, with one of its ports for each of LCD_CTRL's. */
export interface Binding {
  readonly unit: Unit;
  readonly ports: ReadonlyMap<PortName, Port>;
}

interface Attempt extends Binding {
  readonly problems: readonly string[];
}

export function bind(
  sources: readonly Source[],
  readUnits: (source: Source) => Unit[],
  instantiates: (source: Source, name: string) => boolean,
  { top, map = {} }: HdlOptions,
): Binding {
  const units = sources.flatMap(readUnits);
  const given = checkMap(map, PORT_NAMES);
  const named =
    top === undefined
      ? units
      : units.filter(({ name }) => name.toLowerCase() === top.toLowerCase());
  const names = units.map(({ name }) => name);
  if (named.length === 0) {
    if (top === undefined) throw new InputError('These files hold no entity or module.');
    throw new InputError(
      `--top names "${top}", but the files hold ${names.join(', ')}.${didYouMean(top, names)}`,
    );
  }
  const attempts = named
    .map((unit): Attempt => ({ unit, ...bindPorts(unit.ports, given) }))
    .sort((a, b) => b.ports.size - a.ports.size);
  const whole = attempts.filter(({ problems }) => problems.length === 0);
  const isWrapped = ({ unit }: Attempt): boolean =>
    sources.some(
      (source) =>
        instantiates(source, unit.name) &&
        whole.some((other) => other.unit !== unit && other.unit.file === source.file),
    );
  const outermost = whole.filter((attempt) => !isWrapped(attempt));
  const [first, second] = outermost.length > 0 ? outermost : whole;
  if (first && !second) return first;
  if (first) {
    const list = (outermost.length > 0 ? outermost : whole).map(
      ({ unit }) => `${unit.name} (${unit.file}:${unit.line})`,
    );
    throw new InputError(
      `Several could be the LCD_CTRL: ${list.join(', ')}. Choose one with --top NAME, or leave a file out.`,
    );
  }
  const { unit, problems } = attempts[0] as Attempt;
  const others =
    names.length > 1 && top === undefined
      ? ` If another of ${names.join(', ')} is meant, add --top NAME.`
      : '';
  throw new InputError(
    `the ports of ${unit.name} are not clear. ${problems.join(' ')} Say which is which with --map PORT=name.${others}`,
    unit,
  );
}

/** Finds LCD_CTRL's ports among those declared. It has them all if there are no problems. */
export function bindPorts<Declared extends Pick<Port, 'name' | 'direction' | 'width'>>(
  declared: readonly Declared[],
  given: ReadonlyMap<PortName, string> = new Map(),
): { ports: ReadonlyMap<PortName, Declared>; problems: string[] } {
  const ports = new Map<PortName, Declared>();
  const problems = new Map<PortName, string>();
  const freeFor = (wanted: PortName): Declared[] =>
    declared.filter(
      (port) =>
        port.direction === (wanted in INPUT_WIDTHS ? 'in' : 'out') &&
        ![...ports.values()].includes(port),
    );
  const listed = (candidates: readonly Declared[]): string =>
    candidates.map(({ name }) => name).join(', ') || 'none';
  const open = (): PortName[] =>
    PORT_NAMES.filter((wanted) => !ports.has(wanted) && !problems.has(wanted));
  const pass = (fits: (wanted: PortName, port: Declared) => boolean): void => {
    for (const wanted of open()) {
      const [first, ...others] = freeFor(wanted).filter((port) => fits(wanted, port));
      if (first && others.length === 0) ports.set(wanted, first);
      else if (first)
        problems.set(wanted, `${wanted} could be any of ${listed([first, ...others])}.`);
    }
  };

  pass((wanted, { name }) => name.toLowerCase() === given.get(wanted)?.toLowerCase());
  for (const wanted of open().filter((port) => given.has(port))) {
    problems.set(
      wanted,
      `--map gives ${wanted}=${given.get(wanted) ?? ''}, but the ports that it could be are ${listed(freeFor(wanted))}.`,
    );
  }
  pass((wanted, { name }) => name.toLowerCase() === wanted.toLowerCase());
  pass((wanted, { name }) => PORT_SPELLINGS[wanted].test(bareName(name)));
  pass((wanted, { name }) => PORT_SPELLINGS[wanted].test(bareName(name.replace(INNER, ''))));
  // Each bus has a width that no other port of its direction has. Single bits are never guessed.
  pass((wanted, { width }) => PORT_WIDTHS[wanted] > 1 && width === PORT_WIDTHS[wanted]);
  for (const wanted of open()) {
    const alike = freeFor(wanted).filter(
      ({ width = PORT_WIDTHS[wanted] }) => width > 1 === PORT_WIDTHS[wanted] > 1,
    );
    problems.set(wanted, `${wanted} was not found (candidates: ${listed(alike)}).`);
  }
  const inOrder = [...ports].sort(([a], [b]) => PORT_NAMES.indexOf(a) - PORT_NAMES.indexOf(b));
  return { ports: new Map(inOrder), problems: [...problems.values()] };
}

/** What a user should know was assumed about the ports. */
export function describeBinding(
  { unit, ports }: Binding,
  widths: ReadonlyMap<PortName, number>,
): string[] {
  const renamed = [...ports].filter(
    ([wanted, { name }]) => name.toLowerCase() !== wanted.toLowerCase(),
  );
  const spare = unit.ports.filter(
    (port) => port.direction === 'in' && ![...ports.values()].includes(port),
  );
  return [
    renamed.length === 0
      ? "The ports have the specification's names."
      : `Ports: ${renamed.map(([wanted, { name }]) => `${wanted}=${name}`).join(', ')}.`,
    ...[...ports]
      .filter(([wanted]) => (widths.get(wanted) || PORT_WIDTHS[wanted]) !== PORT_WIDTHS[wanted])
      .map(
        ([wanted, { name }]) =>
          `${name} has ${widths.get(wanted) ?? 0} bits, where the specification has ${PORT_WIDTHS[wanted]}.`,
      ),
    ...spare.map(
      ({ name, hasDefault }) =>
        `The extra input ${name} ${hasDefault ? 'keeps its default' : 'is held at 0'}.`,
    ),
  ];
}
