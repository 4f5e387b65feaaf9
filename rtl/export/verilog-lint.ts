import type { Expr, Signal } from '../language/expr.js';
import { nodesOf, readBy, type Netlist } from '../language/netlist.js';
import { signalUnder } from './shapes.js';

/** A warning of Verilator's that is about the design as it was meant, and why. */
export interface Waiver {
  readonly warning: string;
  readonly reason: string;
}

export const UNREAD: Waiver = { warning: 'UNUSED', reason: 'not read, or only in part' };
export const ANY_FILE_NAME: Waiver = {
  warning: 'DECLFILENAME',
  reason: 'the file may have any name',
};
const RESET_AS_DATA: Waiver = { warning: 'SYNCASYNCNET', reason: 'logic reads the reset too' };

export interface Waived {
  readonly line: string;
  readonly waiver?: Waiver;
}

/** Turns each warning off for its own lines only. */
export function withWaivers(lines: readonly Waived[]): string[] {
  return lines.flatMap(({ line, waiver }, at) => {
    if (!waiver) return [line];
    const { warning, reason } = waiver;
    const [opens, closes] = [at - 1, at + 1].map((other) => lines[other]?.waiver !== waiver);
    return [
      ...(opens ? [`/* verilator lint_off ${warning} */ // ${reason}`] : []),
      line,
      ...(closes ? [`/* verilator lint_on ${warning} */`] : []),
    ];
  });
}

/** The waivers that the declarations of a design's signals need. */
export function waiversOf({ statements, signals, outputs, reset }: Netlist): Map<Signal, Waiver> {
  const roots = statements.flatMap(readBy);
  const operands = nodesOf(roots).flatMap((node) => (signalUnder(node) ? [] : node.args));
  const bitsRead = new Map<Signal, number>();
  const read = (expr: Expr): void => {
    const signal = signalUnder(expr);
    const mask = (2 ** expr.width - 1) << expr.param;
    if (signal) bitsRead.set(signal, ((bitsRead.get(signal) ?? 0) | mask) >>> 0);
  };
  [...roots, ...operands, ...outputs].forEach(read);

  const waivers = new Map<Signal, Waiver>();
  if (bitsRead.has(reset)) waivers.set(reset, RESET_AS_DATA);
  for (const one of statements) {
    if (one.kind === 'fsm') [one.target, reset].forEach(read);
    if (one.kind === 'register' && one.resetValue !== undefined) read(reset);
  }
  for (const signal of signals) {
    if (bitsRead.get(signal) !== 2 ** signal.width - 1) waivers.set(signal, UNREAD);
  }
  return waivers;
}
