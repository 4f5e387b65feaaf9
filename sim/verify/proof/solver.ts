import { valueOf } from '../../../rtl/analysis/terms.js';
import type { Expr } from '../../../rtl/language/expr.js';
import { toSmt } from './smt.js';

/** Runs SMT-LIB commands and gives what they print. It rejects with `OutOfTime` at its deadline. */
export type Backend = (commands: string) => Promise<string>;

const TACTIC = '(then simplify propagate-values solve-eqs simplify bit-blast sat)';

/** The time limit that the user asked for has passed. */
export class OutOfTime extends Error {}
/** An attempt has done all the work that it may. */
export class OutOfWork extends Error {}

/** Values for the unknowns. One that the condition does not read is 0. */
export type Model = (unknown: Expr) => number;

export class Solver {
  /** The work done so far, in the units of `effort`. */
  spent = 0;

  constructor(private readonly backend: Backend) {}

  /**
   * Finds values that make `condition` 1. `effort` bounds the search in the solver's own units,
   * which unlike seconds give the same answer on every machine.
   */
  async satisfy(
    condition: Expr,
    unknowns: readonly Expr[],
    effort: number = 0,
  ): Promise<Model | 'impossible' | 'unknown'> {
    if (valueOf(condition) === 0) return 'impossible';
    const { text, nameOf } = toSmt(condition);
    const output = await this.run(
      `(push)${text}(set-option :rlimit ${effort})(check-sat-using ${TACTIC})(set-option :rlimit 0)(get-info :rlimit)`,
    );
    const [, answer, spent] = /^(\w+)\s+\(:rlimit (\d+)\)$/.exec(output) ?? [];
    if (!spent) throw new Error(`the solver gave no answer: ${output}`);
    this.spent = Number(spent);
    const asked = answer === 'sat' ? unknowns.filter((unknown) => nameOf(unknown)) : [];
    const values = await this.run(
      `${asked.length > 0 ? `(get-value (${asked.map(nameOf).join(' ')}))` : ''}(pop)`,
    );
    if (answer !== 'sat') return answer === 'unsat' ? 'impossible' : 'unknown';
    const numbers = [...values.matchAll(/#([bx])(\w+)/g)].map(([, base, digits = '']) =>
      parseInt(digits, base === 'b' ? 2 : 16),
    );
    const model = new Map(asked.map((unknown, index) => [unknown, numbers[index]]));
    return (unknown) => model.get(unknown) ?? 0;
  }

  /** After an error the solver would answer a different question, so none is passed over. */
  private async run(commands: string): Promise<string> {
    const output = (await this.backend(commands)).trim();
    if (output.includes('(error')) throw new Error(`the solver refused a query: ${output}`);
    return output;
  }
}
