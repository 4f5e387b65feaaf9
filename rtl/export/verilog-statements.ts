import type { Expr } from '../language/expr.js';
import { CLOCK_NAME, RESET_NAME } from '../language/netlist.js';
import type { Assignment, Fsm, Memory, Register, Statement } from '../language/netlist.js';
import { addressBits, initialWords } from './arithmetic.js';
import { columns, indent, paragraphs } from './layout.js';
import type { Names } from './names.js';
import { literal, type VerilogExpressions } from './verilog-expressions.js';

/**
 * Writes each statement of a netlist. All logic is `assign`ed: an `always @*` may not run at time
 * 0, and would then stay undefined for as long as its inputs keep their initial values.
 */
export class VerilogStatements {
  constructor(
    private readonly names: Names,
    private readonly expressions: VerilogExpressions,
  ) {}

  write(statement: Statement): string[] {
    if (statement.kind === 'assignment') return this.assignment(statement);
    if (statement.kind === 'register') return this.register(statement);
    if (statement.kind === 'memory') return this.memory(statement);
    return paragraphs([this.transitions(statement), this.mooreOutputs(statement)]);
  }

  private assignment({ target, value }: Assignment): string[] {
    const head = `assign ${this.names.of(target)} =`;
    const choices = this.expressions.choices(value);
    const lines = choices.map((text, at) => (at < choices.length - 1 ? text : `${text};`));
    return lines.length > 2 ? [head, ...indent(lines)] : [[head, ...lines].join(' ')];
  }

  private register({ target, updates, resetValue, part }: Register): string[] {
    const name = this.names.of(target);
    const lines = this.ifChain(
      updates.map(({ when, value }) => [when, `${name} <= ${this.expressions.value(value)};`]),
    );
    const reset =
      resetValue === undefined ? undefined : `${name} <= ${literal(resetValue, target.width)};`;
    return this.clocked(`${target.name}_${part}`, lines, reset);
  }

  /** Of two assignments the later wins, so the first port comes last. */
  private memory(memory: Memory): string[] {
    const { target, writes } = memory;
    const [name, at] = [this.names.of(target), this.names.fresh(`${target.name}_address`)];
    const words = initialWords(memory).map(
      ([index, word]) => `${name}[${index}] = ${literal(word, target.width)};`,
    );
    const clear = `for (${at} = 0; ${at} < ${2 ** addressBits(memory)}; ${at} = ${at} + 1) ${name}[${at}] = ${literal(0, target.width)};`;
    const text = (expr: Expr): string => this.expressions.value(expr);
    const lines = writes
      .toReversed()
      .map(
        ({ when, address, value }) =>
          `if (${text(when)}) ${name}[${text(address)}] <= ${text(value)};`,
      );
    return paragraphs([
      [`integer ${at};`, 'initial begin', ...indent([clear, ...words]), 'end'],
      lines.length > 0 ? this.clocked(`${target.name}_writes`, lines, undefined) : [],
    ]);
  }

  private transitions(fsm: Fsm): string[] {
    const state = this.names.of(fsm.target);
    const goTo = (to: string | number): string => `${state} <= ${this.names.state(fsm, to)};`;
    const arms = fsm.states.flatMap(({ name, transitions }) => {
      const head = `${this.names.state(fsm, name)}:`;
      const lines = this.ifChain(transitions.map(({ when, to }) => [when, goTo(to)]));
      return lines.length > 1 ? [head, ...indent(lines)] : [[head, ...lines].join(' ')];
    });
    const lines = [`case (${state})`, ...indent([...arms, `default: ${goTo(0)}`]), 'endcase'];
    return this.clocked(`${fsm.target.name}_transitions`, lines, goTo(0));
  }

  private mooreOutputs(fsm: Fsm): string[] {
    const state = this.names.of(fsm.target);
    const rows = fsm.outputs.map(({ signal, active }) => {
      const [relation, joint] = active === 1 ? ['==', ' || '] : ['!=', ' && '];
      const tests = fsm.states
        .filter(({ asserts }) => asserts.includes(signal))
        .map(({ name }) => `${state} ${relation} ${this.names.state(fsm, name)}`);
      const value = tests.join(joint) || literal(1 - active, 1);
      return [`assign ${this.names.of(signal)}`, `= ${value};`];
    });
    return columns(rows);
  }

  private ifChain(branches: readonly (readonly [Expr | undefined, string])[]): string[] {
    return branches.map(([when, action], at) => {
      const test = when ? `if (${this.expressions.value(when)}) ` : '';
      return `${at > 0 ? 'else ' : ''}${test}${action}`;
    });
  }

  private clocked(label: string, lines: readonly string[], reset: string | undefined): string[] {
    const edges = `posedge ${CLOCK_NAME}${reset ? ` or negedge ${RESET_NAME}` : ''}`;
    const [first = '', ...rest] = lines;
    const body = reset ? [`if (!${RESET_NAME}) ${reset}`, `else ${first}`, ...rest] : lines;
    return [`always @(${edges}) begin : ${this.names.fresh(label)}`, ...indent(body), 'end'];
  }
}
