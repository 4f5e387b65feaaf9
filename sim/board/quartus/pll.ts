// The netlist has one clock. What a PLL clocks gets that clock and an enable, so that it samples
// together with all the rest, as it does on a PLL's aligned edges.
import {
  ImportError,
  type Bit,
  type Cell,
  type Instance,
  type Synthesised,
} from '../../../rtl/import/index.js';
import { CellWriter, parametersAt, pinsOf } from './join.js';
import { ipPorts, type Ip, type Value } from './vendor-ip.js';

const MOST_CYCLES_PER_CLOCK = 10;
const OUTPUTS = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const forOutputs = (make: (n: number) => Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(OUTPUTS.flatMap((n) => Object.entries(make(n))));
const locking = (clock: string, reset: string): string => `
  reg [6:0] waited = 0;
  always @(posedge ${clock} or posedge ${reset}) if (${reset}) waited <= 0; else if (!locked) waited <= waited + 7'd1;
  assign locked = waited[6];`;

export const PLLS: readonly Ip[] = [
  {
    name: 'altpll',
    parameters: {
      width_clock: 6,
      width_phasecounterselect: 4,
      ...forOutputs((n) => ({
        [`clk${n}_multiply_by`]: 1,
        [`clk${n}_divide_by`]: 1,
        [`clk${n}_duty_cycle`]: 50,
        [`clk${n}_phase_shift`]: '0',
      })),
    },
    ports: [
      ...ipPorts(
        'in',
        'inclk:2 areset clkswitch configupdate scanaclr scanclk scandata scanread scanwrite',
        0,
      ),
      ...ipPorts(
        'in',
        'clkena:6 extclkena:4 fbin pfdena pllena scanclkena phasestep phaseupdown phasecounterselect:width_phasecounterselect',
        1,
      ),
      ...ipPorts(
        'out',
        'clk:width_clock locked activeclock clkbad:2 clkloss enable0 enable1 extclk:4 fbmimicbidir fbout fref',
      ),
      ...ipPorts(
        'out',
        'icdrclk phasedone scandataout scandone sclkout0 sclkout1 vcooverrange vcounderrange',
      ),
    ],
    verilog: locking('inclk[0]', 'areset'),
  },
  {
    name: 'altera_pll',
    parameters: {
      number_of_clocks: 1,
      reference_clock_frequency: '50.0 MHz',
      ...forOutputs((n) => ({
        [`output_clock_frequency${n}`]: '0 MHz',
        [`duty_cycle${n}`]: 50,
        [`phase_shift${n}`]: '0 ps',
      })),
    },
    ports: [
      ...ipPorts('in', 'refclk rst fbclk', 0),
      ...ipPorts('out', 'outclk:number_of_clocks locked fboutclk'),
    ],
    verilog: locking('refclk', 'rst'),
  },
];

/** It runs at `times / over` of the board's clock. */
interface Clock {
  readonly name: string;
  readonly bit: Bit;
  readonly times: number;
  readonly over: number;
  readonly isPlain: boolean;
}

export interface Clocked {
  readonly design: Synthesised;
  readonly cyclesPerClock: number;
  readonly decisions: readonly string[];
}

export function withPllClocks(design: Synthesised): Clocked {
  const plls = design.instances.filter(({ unit }) => PLLS.some(({ name }) => name === unit));
  if (plls.length === 0) return { design, cyclesPerClock: 1, decisions: [] };
  const origin = originFinder(design.cells);
  const sources = new Set(plls.map((pll) => origin(pinsOf(pll, /^(inclk|refclk)$/)[0] ?? 'x').bit));
  const [pin = 'x'] = sources;
  if (sources.size > 1 || !design.ports.some(({ bits }) => bits.includes(pin)))
    throw new ImportError('Every PLL must be fed straight from the same clock pin.', 'clock');
  const wired = design.cells
    .filter(({ type }) => !isWiring(type))
    .flatMap(({ connections }) => Object.values(connections).flat());
  const used = new Set(
    [...wired, ...design.ports.flatMap(({ bits }) => bits)].map((bit) => origin(bit).bit),
  );
  const made = plls.flatMap(clocksOf).filter(({ bit }) => used.has(bit));
  const fastest = Math.max(1, ...made.map(({ times, over }) => Math.ceil(times / over)));
  if (fastest > MOST_CYCLES_PER_CLOCK || made.some(({ times, over }) => !(times > 0 && over > 0)))
    throw new ImportError(
      `A PLL's output must be above 0 and at most ${MOST_CYCLES_PER_CLOCK} times its input.`,
      'clock',
    );

  const falling = new Set(
    design.cells
      .flatMap((cell) => edgesOf(cell, origin))
      .filter(({ isRising }) => !isRising)
      .map(({ bit }) => bit),
  );
  const clocks: Clock[] = [...made, { name: '', bit: pin, times: 1, over: 1, isPlain: true }];
  const fits = ({ bit, times, over }: Clock, n: number): boolean =>
    n * over === times || (n * over) % (falling.has(bit) ? 2 * times : times) === 0;
  const candidates = Array.from({ length: MOST_CYCLES_PER_CLOCK }, (_, n) => n + 1);
  const cyclesPerClock =
    candidates.find((n) => clocks.every((clock) => fits(clock, n))) ??
    fastest * (falling.size > 0 ? 2 : 1);

  const writer = new CellWriter(design);
  const enables = new Map<Bit, readonly [rises: Bit, falls: Bit]>();
  for (const { bit, times, over } of clocks) {
    const [level, rises, falls] =
      times === over * cyclesPerClock ? [pin] : writer.divider(pin, times, over * cyclesPerClock);
    if (rises !== undefined && falls !== undefined) enables.set(bit, [rises, falls]);
    if (bit !== pin)
      writer.cells.push({ type: '$pos', parameters: {}, connections: { A: [level], Y: [bit] } });
  }
  const cells = design.cells.map((cell): Cell => {
    const edges = edgesOf(cell, origin).map(
      ({ bit, isRising }) => enables.get(bit)?.[isRising ? 0 : 1],
    );
    if (edges.every((enable) => enable === undefined)) return cell;
    const { D = [], Q = [], WR_CLK, WR_EN = [] } = cell.connections;
    if (!WR_CLK) {
      const connections = {
        ...cell.connections,
        CLK: [pin],
        D: writer.choose(edges[0] ?? '1', D, Q),
      };
      return { ...cell, parameters: { ...cell.parameters, CLK_POLARITY: 1 }, connections };
    }
    const width = WR_EN.length / WR_CLK.length;
    const polarities = edges.map((enable, at) =>
      enable !== undefined || isSet(cell.parameters.WR_CLK_POLARITY, at) ? 1 : 0,
    );
    const connections = {
      ...cell.connections,
      WR_CLK: WR_CLK.map((bit, at) => (edges[at] === undefined ? bit : pin)),
      WR_EN: edges.flatMap((enable, at) =>
        writer.choose(
          enable ?? '1',
          WR_EN.slice(at * width, (at + 1) * width),
          Array<Bit>(width).fill('0'),
        ),
      ),
    };
    return {
      ...cell,
      parameters: { ...cell.parameters, WR_CLK_POLARITY: polarities.reverse().join('') },
      connections,
    };
  });
  const decisions = made.map((clock) => {
    const edges = fits(clock, cyclesPerClock)
      ? 'exactly'
      : `on average: each edge is moved to a multiple of 1/${cyclesPerClock} of that clock's period`;
    const ignored = clock.isPlain ? '' : ' Its phase shift and duty cycle are not modelled.';
    return `The PLL output ${clock.name} runs at ${clock.times}/${clock.over} of the board's clock, ${edges}.${ignored}`;
  });
  decisions.push(
    'A PLL locks 64 cycles after its reset, and its clocks never stop. A real one can take 1 ms.',
  );
  return { design: { ...design, cells: [...cells, ...writer.cells] }, cyclesPerClock, decisions };
}

function clocksOf(pll: Instance): Clock[] {
  const values = parametersAt(pll);
  const number = (name: string): number => parseFloat(String(values.get(name)));
  const hertz = (name: string): number =>
    Math.round(number(name) * (/khz/i.test(String(values.get(name))) ? 1e3 : 1e6));
  return pinsOf(pll, /^(clk|outclk)$/).map((bit, n) => {
    const [times, over, duty, phase] =
      pll.unit === 'altpll'
        ? [
            number(`clk${n}_multiply_by`),
            number(`clk${n}_divide_by`),
            `clk${n}_duty_cycle`,
            `clk${n}_phase_shift`,
          ]
        : [
            hertz(`output_clock_frequency${n}`),
            hertz('reference_clock_frequency'),
            `duty_cycle${n}`,
            `phase_shift${n}`,
          ];
    // Frequencies are written with six decimals, so 33.333333 MHz is two thirds of 50.
    let least = 1;
    const wholeAt = (k: number): number => Math.round((k * times) / over);
    while (least < 1e6 && !(Math.abs((wholeAt(least) * over) / (least * times) - 1) < 1e-6))
      least++;
    const isPlain = number(duty) === 50 && number(phase) === 0;
    return { name: `${pll.path[0] ?? ''}[${n}]`, bit, times: wholeAt(least), over: least, isPlain };
  });
}

type Origin = (bit: Bit) => { bit: Bit; isInverted: boolean };

function isWiring(type: string): boolean {
  return ['$pos', '$buf', '$not', '$logic_not'].includes(type);
}

/** Follows a bit back through buffers and inverters. */
function originFinder(cells: readonly Cell[]): Origin {
  const before = new Map<Bit, [Bit, boolean]>();
  for (const { type, connections } of cells.filter(({ type }) => isWiring(type))) {
    const { A = [], Y = [] } = connections;
    if (type === '$logic_not' && A.length > 1) continue;
    Y.forEach((bit, at) => before.set(bit, [A[at] ?? '0', type.endsWith('not')]));
  }
  return (bit) => {
    let isInverted = false;
    for (let steps = 0, step; steps < 1000 && (step = before.get(bit)); steps++)
      [bit, isInverted] = [step[0], isInverted !== step[1]];
    return { bit, isInverted };
  };
}

function edgesOf(
  { connections, parameters }: Cell,
  origin: Origin,
): { bit: Bit; isRising: boolean }[] {
  return (connections.CLK ?? connections.WR_CLK ?? [])
    .map(origin)
    .map(({ bit, isInverted }, at) => ({
      bit,
      isRising: isSet(parameters.CLK_POLARITY ?? parameters.WR_CLK_POLARITY, at) !== isInverted,
    }));
}

function isSet(bits: number | string | undefined, at: number): boolean {
  return (typeof bits === 'number' ? bits.toString(2) : (bits ?? '1')).at(-1 - at) === '1';
}
