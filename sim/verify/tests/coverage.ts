import { all, concat, not, type Expr, type Module } from '../../../rtl/index.js';
import { machinesOf, type Machine } from '../../../rtl/analysis/machines.js';
import { isImported } from '../../../rtl/analysis/source-lines.js';
import { Signal } from '../../../rtl/language/expr.js';
import type { Register } from '../../../rtl/language/netlist.js';
import { printExpr } from '../../../rtl/language/print.js';
import { FIRST_CYCLE, replay } from '../../run/index.js';
import { periodOf } from '../../clock.js';
import type { Step } from '../../script/index.js';

export interface Covered {
  readonly hit: string[];
  readonly missed: string[];
}

/** What the cases reached of a design, by name and in the order of its description. */
export interface Coverage {
  readonly states: Covered;
  readonly transitions: Covered;
  readonly muxInputs: Covered;
}

export interface Case {
  readonly steps: readonly Step[];
  readonly lastCycle?: number;
}

interface Point {
  readonly group: keyof Coverage;
  readonly name: string;
  readonly when: Expr;
}

const POINTS_PER_REGISTER = 30;

/** Plays the cases on a copy of the design that has a sticky bit for each point. */
export function measureCoverage(design: Module, cases: Iterable<Case>): Coverage {
  const points = pointsOf(design);
  const registers: Register[] = [];
  for (let first = 0; first < points.length; first += POINTS_PER_REGISTER) {
    registers.push(stickyBits(design, points.slice(first, first + POINTS_PER_REGISTER), first));
  }
  const signals = registers.map(({ target }) => target);
  const instrumented = {
    ...design,
    signals: [...design.signals, ...signals],
    statements: [...design.statements, ...registers],
  };

  const seen = new Int32Array(registers.length);
  const change = (_: number, signal: number, level: unknown): void => {
    seen[signal] = (seen[signal] ?? 0) | Number(level);
  };
  const isHit = (_: Point, at: number): boolean =>
    (((seen[Math.floor(at / POINTS_PER_REGISTER)] ?? 0) >> (at % POINTS_PER_REGISTER)) & 1) === 1;
  for (const { steps, lastCycle = Infinity } of cases) {
    if (points.every(isHit)) break;
    const scenario = { design: instrumented, steps, periodPs: periodOf(undefined) };
    replay(scenario, signals, { change }, { fromCycle: FIRST_CYCLE, toCycle: lastCycle });
  }

  const covered = (group: keyof Coverage): Covered => {
    const names = (hit: boolean): string[] =>
      points
        .filter((point, at) => point.group === group && isHit(point, at) === hit)
        .map(({ name }) => name);
    return { hit: names(true), missed: names(false) };
  };
  return {
    states: covered('states'),
    transitions: covered('transitions'),
    muxInputs: covered('muxInputs'),
  };
}

function pointsOf(design: Module): Point[] {
  const machines = machinesOf(design);
  // Synthesis makes muxes of its own, with inputs that nothing can select.
  const statements = isImported(design) ? [] : design.statements;
  const muxInputs = statements.flatMap((statement): Point[] => {
    if (statement.kind !== 'assignment' || statement.value.op !== 'select') return [];
    const [index, ...inputs] = statement.value.args;
    if (!index) return [];
    const { name } = statement.target;
    return inputs.map((_, at) => ({
      group: 'muxInputs',
      name: `${name}[${at}]`,
      when: index.eq(at),
    }));
  });
  const prefix = ({ target }: Machine): string => (machines.length > 1 ? `${target.name}: ` : '');
  return [...machines.flatMap((fsm) => pointsOfMachine(fsm, prefix(fsm))), ...muxInputs];
}

function pointsOfMachine({ target, states }: Machine, prefix: string): Point[] {
  return states.flatMap(({ name, code, transitions, unreachable }) => {
    const points: Point[] = [{ group: 'states', name: prefix + name, when: target.eq(code) }];
    if (unreachable) return points;
    let undecided = target.eq(code);
    for (const { when, to, line } of transitions) {
      const notes = [
        ...(transitions.length > 1 ? [when ? printExpr(when) : 'otherwise'] : []),
        ...(line ? [`line ${line.line}`] : []),
      ];
      const label = notes.length > 0 ? ` (${notes.join(', ')})` : '';
      const taken = when ? all(undecided, when) : undecided;
      points.push({ group: 'transitions', name: `${prefix}${name} → ${to}${label}`, when: taken });
      if (when) undecided = all(undecided, not(when));
    }
    return points;
  });
}

/** Nothing counts while RESET_L is low, and reset does not clear what was counted. */
function stickyBits({ reset }: Module, points: readonly Point[], id: number): Register {
  // No description can use this name, so it clashes with none.
  const target = new Signal([`covered#${id}`], points.length, reset.origin);
  const value = target.or(concat(...points.map(({ when }) => when).reverse()));
  const updates = [{ when: reset, value }];
  return { kind: 'register', part: 'register', target, updates, scope: [], origin: reset.origin };
}
