import { computeAll } from '../../../rtl/analysis/compute.js';
import { Logic, readsMemory } from '../../../rtl/analysis/logic.js';
import { machinesOf, nameOfState } from '../../../rtl/analysis/machines.js';
import { follow, isImported, lineOf, type Line } from '../../../rtl/analysis/source-lines.js';
import type { Expr, Signal } from '../../../rtl/language/expr.js';
import { findSignal } from '../../../rtl/language/netlist.js';
import { describeSignal } from '../../engine/index.js';
import type { Finding } from '../../findings.js';
import { FIRST_CYCLE, isHdl, replay, type Run } from '../../run/index.js';

const CYCLES_BACK = 256;
const MOST_TRANSITIONS = 4;
const MOST_MACHINES = 2;

/** A run's values in the cycles that lead to a finding. */
interface Past {
  readonly logic: Logic;
  readonly first: number;
  readonly last: number;
  value(signal: Signal, cycle: number): number;
}

/** For imported HDL: the states that led to a finding, and the lines that are behind it. */
export function blame(run: Run, { cycle, signal: name }: Finding): string | undefined {
  const { design } = run.scenario;
  if (cycle === undefined || isHdl(design) || !isImported(design)) return undefined;
  const past = recall(run, new Logic(design), cycle);
  let file: string | undefined;
  const cite = (place: Line): string => {
    const isSame = file === (file = place.file);
    return isSame ? `line ${place.line}` : `${place.file.split(/[\\/]/).at(-1)}:${place.line}`;
  };
  const sentences = machinesOf(design)
    .slice(0, MOST_MACHINES)
    .map(({ target }) => pathOf(past, target, cite));
  const signal = name === undefined ? undefined : findSignal(design, name);
  const driver = signal && driverOf(past, signal);
  if (driver) sentences.push(`${signal.name} has its value from ${cite(driver)}.`);
  return sentences.join(' ') || undefined;
}

function recall({ scenario }: Run, logic: Logic, last: number): Past {
  const { signals } = logic.design;
  const first = Math.max(FIRST_CYCLE, last - CYCLES_BACK);
  const changes = new Map(signals.map((signal) => [signal, [] as [number, number][]]));
  const lists = [...changes.values()];
  const change = (timePs: number, at: number, level: unknown): void =>
    void lists[at]?.push([Math.floor(timePs / scenario.periodPs), Number(level)]);
  const window = { fromCycle: first, toCycle: last + 1 };
  replay(scenario, signals.map(describeSignal), { change }, window);
  const value = (signal: Signal, cycle: number): number =>
    changes.get(signal)?.findLast(([since]) => since <= cycle)?.[1] ?? 0;
  return { logic, first, last, value };
}

function followAt(past: Past, root: Expr, cycle: number, from?: Line): ReturnType<typeof follow> {
  const armOf = (index: Expr): number | undefined =>
    readsMemory(index) ? undefined : computeAll(index, (signal) => past.value(signal, cycle));
  return follow(past.logic, root, armOf, from);
}

function pathOf(past: Past, state: Signal, cite: (line: Line) => string): string {
  const { logic, first, last } = past;
  const { reset } = logic.design;
  const nameAt = (cycle: number): string => nameOfState(state, past.value(state, cycle));
  const entered = Array.from({ length: last - first }, (_, at) => first + at + 1)
    .filter((cycle) => nameAt(cycle) !== nameAt(cycle - 1))
    .slice(-MOST_TRANSITIONS);
  const lineAfter = (cycle: number): string => {
    const { line } = followAt(past, logic.registers.get(state)?.next ?? state, cycle);
    return line ? ` (${cite(line)})` : '';
  };
  const steps = entered.map((cycle) => {
    const isReset = !past.value(reset, cycle) || !past.value(reset, cycle - 1);
    return ` → ${nameAt(cycle)}${isReset ? ' (reset)' : lineAfter(cycle - 1)}`;
  });
  if (entered[0] !== undefined)
    return `${state.name} went ${nameAt(entered[0] - 1)}${steps.join('')}.`;
  return `${state.name} stayed in ${nameAt(last)}${past.value(reset, last) ? lineAfter(last) : ''}.`;
}

/** Where a port only shows a register, the line is the one that last wrote that register. */
function driverOf(past: Past, signal: Signal): Line | undefined {
  const { logic } = past;
  const { end, line, chosen } = followAt(past, signal, past.last);
  // Two ports with equal logic share it, and then its lines are the other port's.
  const value = logic.wires.get(signal)?.value;
  if (logic.design.outputs.some((port) => port === value && logic.wires.has(port)))
    return lineOf(logic, signal);
  const register = chosen ? undefined : logic.registers.get(end);
  for (let cycle = past.last; register && cycle > past.first; cycle--) {
    if (!past.value(logic.design.reset, cycle) || !past.value(logic.design.reset, cycle - 1)) break;
    const written = followAt(past, register.next, cycle - 1, lineOf(logic, end));
    if (written.end !== end) return written.line;
  }
  return (register && lineOf(logic, end)) ?? line;
}
