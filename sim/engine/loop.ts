import { Terms } from '../../rtl/analysis/terms.js';
import type { Expr, Signal } from '../../rtl/language/expr.js';
import { compileFunction, Emitter } from './javascript.js';
import type { Program } from './program.js';

export interface LoopSpec {
  /** The loop logs a row in each cycle in which any of these differs from the cycle before. */
  readonly watch: readonly Expr[];
  /** Ends the loop after the cycle in which it is high. */
  readonly until?: Expr;
  /** Ends the loop before the cycle in which it is high, so that the caller can inspect it. */
  readonly trap?: Expr;
}

/** The most cycles that one call of a loop may be asked for. */
export const BURST = 2048;

/** Why a loop ended. */
export const RAN_OUT = 0;
export const UNTIL = 1;
export const TRAPPED = 2;

/**
 * The log begins with these cells, and the rows follow: the cycle, counted from the start of the
 * call, then the watched values. The first cycle of a call always has a row.
 */
export const LOG_REASON = 0;
export const LOG_END = 1;
export const LOG_ROWS = 2;

/** Runs up to `cycles` cycles with the inputs held, and gives the number that it completed. */
export type Loop = (values: Int32Array, log: Int32Array, cycles: number) => number;

export function createLog(watched: number): Int32Array {
  return new Int32Array(LOG_ROWS + BURST * (watched + 1));
}

/** Compiles the whole cycle loop, with the flip-flops in local variables. */
export function compileLoop(program: Program, { watch, until, trap }: LoopSpec): Loop {
  const { inputs, flipFlops } = program.circuit;
  const local = (signal: Signal): string => `s${program.slot(signal)}`;
  const cell = (signal: Signal): string => `v[${program.slot(signal)}]`;
  const expand = new Terms().expand(program.circuit, () => undefined);
  const emitter = new Emitter(local);
  const value = (expr: Expr | undefined): string => (expr ? emitter.value(expand(expr)) : '0');

  const watched = watch.map(value);
  const changed = watched.map((now, at) => `${now} !== w${at}`);
  const row = watched.map((now, at) => `log[end++] = w${at} = ${now};`);
  const cycle = [
    `if (${value(trap)}) { reason = ${TRAPPED}; break; }`,
    `if (${['n === 0', ...changed].join(' || ')}) { log[end++] = n; ${row.join(' ')} }`,
    `const stop = ${value(until)};`,
    ...flipFlops.map(({ next }, at) => `const next${at} = ${value(next)};`),
    ...flipFlops.map(({ stored }, at) => `${local(stored)} = next${at};`),
    'n++;',
    `if (stop) { reason = ${UNTIL}; break; }`,
  ];
  const stored = flipFlops.map((flipFlop) => flipFlop.stored);
  return compileFunction(
    ['v', 'log', 'cycles'],
    [
      ...[...inputs, ...stored].map((signal) => `let ${local(signal)} = ${cell(signal)};`),
      ...watch.map((_, at) => `let w${at} = 0;`),
      `let n = 0, end = ${LOG_ROWS}, reason = ${RAN_OUT};`,
      'while (n < cycles) {',
      ...emitter.lines,
      ...cycle,
      '}',
      ...stored.map((signal) => `${cell(signal)} = ${local(signal)};`),
      `log[${LOG_REASON}] = reason; log[${LOG_END}] = end;`,
      'return n;',
    ],
  ) as Loop;
}
