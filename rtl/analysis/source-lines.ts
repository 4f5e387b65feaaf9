import type { Imported, SourceLine } from '../import/index.js';
import type { Expr, Signal } from '../language/expr.js';
import type { Netlist } from '../language/netlist.js';
import type { Logic } from './logic.js';

export type Line = SourceLine;

/** A netlist that may know more of the HDL that it was made from. */
export interface Sourced extends Netlist {
  readonly places?: Imported['places'];
  readonly imported?: Pick<Imported, 'assumptions'>;
}

/** The signals that the design's author named, without those that an import made up. */
export function ownSignals({
  signals,
  imported,
}: Pick<Sourced, 'signals' | 'imported'>): readonly Signal[] {
  if (!imported) return signals;
  const watchers = new Set(imported.assumptions.map(({ selected }) => selected));
  const paths = new Set(['register', ...signals.map(({ path }) => path.join('.'))]);
  // Where a register has a reset of its own, the user's name goes to a wire behind the flip-flop.
  const isStore = ({ path }: Signal): boolean =>
    paths.has(/^(.*)_stored$/.exec(path.join('.'))?.[1] ?? '');
  return signals.filter((signal) => !watchers.has(signal) && !isStore(signal));
}

const isHdlLine = (line: Line | undefined): line is Line =>
  line !== undefined && /\.(?:vhdl?|s?vh?)$/i.test(line.file);

/** Whether the netlist was made from VHDL or Verilog. */
export function isImported({ statements }: Netlist): boolean {
  return (
    statements.every(({ kind }) => kind !== 'fsm') &&
    statements.some(({ origin }) => isHdlLine(origin.locate()))
  );
}

const sharedIn = new WeakMap<object, ReadonlySet<Expr>>();

/** Equal muxes in two arms are one node, with the lines of only one. Better none than a wrong line. */
function sharedMuxes(places: Imported['places']): ReadonlySet<Expr> {
  const known = sharedIn.get(places);
  if (known) return known;
  const homes = new Map<Expr, number | undefined>();
  const shared = new Set<Expr>();
  for (const [{ op, args }, { source, arms }] of places) {
    for (const [at, arm] of (op === 'select' ? args.slice(1) : []).entries()) {
      const line = arms?.[at]?.line === source?.line ? undefined : arms?.[at]?.line;
      if (homes.has(arm) && (line === undefined || homes.get(arm) !== line)) shared.add(arm);
      homes.set(arm, line);
    }
  }
  for (const { op, args } of shared) {
    if (op === 'select') for (const arm of args.slice(1)) shared.add(arm);
  }
  sharedIn.set(places, shared);
  return shared;
}

/** The line of HDL that assigns a signal, or that holds a mux or one of its arms. */
export function lineOf(
  { design, wires, registers }: Logic,
  expr: Expr,
  arm = -1,
): Line | undefined {
  const { places } = design;
  const place = places && !sharedMuxes(places).has(expr) ? places.get(expr) : undefined;
  const assigned = (wires.get(expr) ?? registers.get(expr))?.origin.locate();
  return place?.arms?.[arm] ?? place?.source ?? (isHdlLine(assigned) ? assigned : undefined);
}

/** Follows the arms that are selected, to what is passed on and the last line that chose it. */
export function follow(
  logic: Logic,
  root: Expr,
  armOf: (index: Expr) => number | undefined,
  from?: Line,
): { end: Expr; line?: Line; chosen: boolean } {
  let [end, line, chosen] = [root, from, false];
  for (;;) {
    const [index] = end.op === 'select' ? end.args : [];
    const arm = index ? armOf(index) : 0;
    const next = arm === undefined ? undefined : logic.passedOn(end)[arm];
    if (!next) return { end, line, chosen };
    line = lineOf(logic, end, arm) ?? line;
    chosen ||= index !== undefined;
    end = next;
  }
}
