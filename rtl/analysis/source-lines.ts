import type { Imported, SourceLine } from '../import/index.js';
import type { Expr, Signal } from '../language/expr.js';
import type { Module } from '../language/module.js';
import type { Netlist } from '../language/netlist.js';
import type { Logic } from './logic.js';

export type Line = SourceLine;

/** A netlist that may know more of the HDL that it was made from. */
export interface Sourced extends Netlist {
  readonly places?: Imported['places'];
  /** The signals that the HDL does not have. */
  readonly madeUp?: readonly Signal[];
}

/** The module of an import, carrying what messages and waveforms need to speak of its source. */
export function withSources({ module, places, assumptions }: Imported): Module & Sourced {
  const paths = new Set(['register', ...module.signals.map(({ path }) => path.join('.'))]);
  // Where a register has a reset of its own, the user's name goes to a wire behind the flip-flop.
  const stores = module.signals.filter(({ path }) =>
    paths.has(/^(.*)_stored$/.exec(path.join('.'))?.[1] ?? ''),
  );
  return { ...module, places, madeUp: [...stores, ...assumptions.map(({ selected }) => selected)] };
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

/** The line of HDL that assigns a signal, or that holds a mux or one of its arms. */
export function lineOf(
  { design, wires, registers }: Logic,
  expr: Expr,
  arm = -1,
): Line | undefined {
  const place = design.places?.get(expr);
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
