import { not, type Module } from '../../rtl/index.js';
import { Signal } from '../../rtl/language/expr.js';
import { drivenBy, substitute } from '../../rtl/language/netlist.js';
import type { Level } from '../../waves/trace.js';
import { periodOf } from '../clock.js';
import { Findings, type Occurrence } from '../findings.js';
import type { Step } from '../script/index.js';
import type { Design } from './design.js';
import { openRig, play } from './scenario.js';

export const STROBES = ['LCD_CS_N', 'LCD_WR_N'] as const;
export type Strobe = (typeof STROBES)[number];
export const STROBE_POLARITY = 'contract/strobe-polarity';

const IDLE_CYCLES = 8;
/** Long enough for a slow design to get through both operations. */
export const SURVEY_CYCLES = 2000;
export const SURVEY_STEPS: readonly Step[] = [
  { kind: 'wait', cycles: IDLE_CYCLES },
  { kind: 'cursor', x: 1, y: 1 },
  { kind: 'draw', colour: 1, count: 1 },
];

/** The levels that each of these outputs goes through, from idle, in a cursor and a draw. */
export function survey(design: Design, ports: readonly string[]): Map<string, Level[]> {
  const levels = ports.map((): Level[] => []);
  const rig = openRig(
    { design, steps: SURVEY_STEPS, periodPs: periodOf(undefined) },
    {
      findings: new Findings(),
      lastCycle: SURVEY_CYCLES,
      probe: {
        signals: ports.map((name) => ({ name, width: 1 })),
        sink: { change: (_, index, level) => void levels[index]?.push(level) },
        fromCycle: IDLE_CYCLES - 1,
      },
    },
  );
  play(rig, SURVEY_STEPS, () => true);
  return new Map(ports.map((port, at) => [port, levels[at] ?? []]));
}

/** Those that rest low and pulse high. No right design has one: its strobes are high while it is idle. */
export function invertedStrobes(surveyed: ReadonlyMap<string, readonly Level[]>): Strobe[] {
  return STROBES.filter((strobe) => surveyed.get(strobe)?.slice(0, 3).join() === '0,1,0');
}

export function describeInversion(strobes: readonly Strobe[]): Occurrence {
  const [are, them] = strobes.length > 1 ? ['They are', 'them'] : ['It is', 'it'];
  return {
    signal: strobes[0],
    text: `got ${strobes.join(' and ')} low at rest and high for a word, expected the opposite. ${are} active high, and the panel needs active low: invert ${them}. The rest is judged as if you had.`,
  };
}

/** The design with an inverter before each of these outputs. Every signal keeps its name. */
export function withInverters(design: Module, strobes: readonly Strobe[]): Module {
  const ports = design.outputs.filter(({ name }) => strobes.some((strobe) => strobe === name));
  const inner = new Map(ports.map((port) => [port, new Signal([`${port.name}_INVERTED`], 1)]));
  const inverters = design.statements.flatMap((statement) =>
    drivenBy(statement).flatMap((target) => {
      const [signal, { origin }] = [inner.get(target), statement];
      const kind = 'assignment' as const;
      return signal ? { kind, target, value: not(signal), scope: [], origin } : [];
    }),
  );
  return {
    ...design,
    signals: [...design.signals, ...inner.values()],
    statements: [
      ...substitute(design.statements, (signal) => inner.get(signal) ?? signal),
      ...inverters,
    ],
  };
}
