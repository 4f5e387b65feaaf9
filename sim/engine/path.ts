import type { Write } from '../../rtl/analysis/memories.js';
import { Terms, valueOf } from '../../rtl/analysis/terms.js';
import type { Expr, Signal } from '../../rtl/language/expr.js';
import type { Control } from './control.js';
import { LONGEST_PATH } from './log.js';
import type { Program } from './program.js';

/** A path stops growing at this many terms, so that its code can still be optimised. */
const MOST_TERMS = 5000;

export interface RunSpec {
  /** A row is logged at least in each cycle in which any of these changes. */
  readonly watch: readonly Signal[];
  /** Ends a run after the cycle in which it is high. */
  readonly until?: Signal;
  /** A cycle in which it is high is shown to the caller, with every wire computed. */
  readonly trap?: Signal;
}

/** A run of cycles through known control states, as terms over the data at its start. */
export interface Path {
  /** One-bit terms that are all 1 exactly when the design takes this path, with no trap. */
  readonly guards: readonly Expr[];
  /** For each cycle, the watched signals. */
  readonly watched: readonly (readonly Expr[])[];
  /** The flip-flops that it changes. */
  readonly stores: ReadonlyMap<Signal, Expr>;
  readonly writes: readonly Write[];
  /** The control state after it, as `Control.keyOf` gives it. */
  readonly endKey: string;
  readonly meetsUntil: boolean;
}

/**
 * Follows the design from `start` for as long as it does something new. Control registers and
 * one-bit inputs are taken at their real values, so that the logic on them folds away, and data is
 * left unknown. Wherever data decided the way, a guard records that.
 */
export function followPath(
  program: Program,
  control: Control,
  spec: RunSpec,
  start: Int32Array,
  longest: number,
): Path | undefined {
  const { circuit, switches } = program;
  const terms = new Terms();
  const values = start.slice();
  const actual = (signal: Signal): Expr =>
    terms.constant(program.read(values, signal), signal.width);
  const initial = new Map<Signal, Expr>(
    [...control.registers, ...switches].map((signal) => [signal, actual(signal)]),
  );
  let state = initial;
  const guards = new Set<Expr>();
  const watched: Expr[][] = [];
  const keys = [control.keyOf(values)];
  let writes: readonly Write[] = [];
  const prefixes: Path[] = [];

  while (prefixes.length < Math.min(longest, LONGEST_PATH) && terms.size < MOST_TERMS) {
    program.settle(values);
    if (spec.trap && program.read(values, spec.trap)) break;
    const before = state;
    const earlier = writes;
    const value = terms.expand(
      circuit,
      (leaf) => before.get(leaf),
      (read) => overwritten(terms, read, earlier),
    );
    const pin = (term: Expr, to: Expr): Expr => {
      if (term !== to) guards.add(terms.make('eq', 1, [term, to]));
      return to;
    };
    for (const signal of [spec.trap, spec.until]) if (signal) pin(value(signal), actual(signal));
    const meetsUntil = spec.until !== undefined && program.read(values, spec.until) === 1;
    watched.push(spec.watch.map(value));
    program.clock(values);
    state = new Map(before);
    const stores = new Map<Signal, Expr>();
    for (const { stored, next } of circuit.flipFlops) {
      const term = initial.has(stored) ? pin(value(next), actual(stored)) : value(next);
      state.set(stored, term);
      if (term !== (initial.get(stored) ?? stored)) stores.set(stored, term);
    }
    for (const write of circuit.writes) {
      const when = value(write.when);
      if (valueOf(when) === 0) continue;
      writes = [
        ...writes,
        { ...write, when, address: value(write.address), value: value(write.value) },
      ];
    }
    const endKey = control.keyOf(values);
    prefixes.push({
      guards: [...guards],
      watched: [...watched],
      stores,
      writes,
      endKey,
      meetsUntil,
    });
    const seenAt = keys.indexOf(endKey);
    // A path that runs into a loop ends where the loop begins, which then gets a path of its own.
    if (seenAt > 0 && !meetsUntil) return prefixes[seenAt - 1];
    if (seenAt === 0 || meetsUntil) break;
    keys.push(endKey);
  }
  return prefixes.at(-1);
}

/** A path stores its words when it ends, so a read has to look through the writes before it. */
function overwritten(terms: Terms, read: Expr, writes: readonly Write[]): Expr {
  const [bank, wanted] = read.args;
  return writes.reduce((older, { bank: written, when, address, value }) => {
    if (written !== bank || !wanted) return older;
    const width = Math.max(address.width, wanted.width);
    const sides = [address, wanted].map((side) => side.zeroExtend(width));
    const hits = terms.make('and', 1, [when, terms.make('eq', 1, sides)]);
    return terms.make('select', read.width, [hits, older, value]);
  }, read);
}
