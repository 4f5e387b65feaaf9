import type { Expr, Signal } from '../language/expr.js';
import { CLOCK_NAME, readBy, RESET_NAME, signalsIn } from '../language/netlist.js';
import type { Assignment, Memory, Register, Statement } from '../language/netlist.js';
import { columns, indent, paragraphs } from './layout.js';
import { choicesOf, signalUnder } from './shapes.js';
import { binary, converted, wholeValue } from './vhdl-code.js';
import { compares, type VhdlExpressions } from './vhdl-expressions.js';
import type { Machine, VhdlSignals } from './vhdl-signals.js';

interface Branch {
  /** Absent in the last branch, if that is always taken. */
  readonly test?: string;
  readonly lines: readonly string[];
}

/** Writes each statement of a netlist as processes and concurrent assignments. */
export class VhdlStatements {
  constructor(
    private readonly signals: VhdlSignals,
    private readonly expressions: VhdlExpressions,
  ) {}

  write(statement: Statement): string[] {
    if (statement.kind === 'assignment') return this.assignment(statement);
    if (statement.kind === 'register') return this.register(statement);
    if (statement.kind === 'memory') return this.memory(statement);
    const machine = this.signals.machines.get(statement.target);
    if (!machine) return [];
    const { target } = statement;
    const state = this.signals.nameOf(target);
    const toFirst = `${state} <= ${this.signals.names.state(statement, 0)};`;
    return paragraphs([
      this.clocked(`${target.name}_register`, [`${state} <= ${machine.next};`], toFirst),
      this.transitions(machine),
      this.mooreOutputs(machine),
    ]);
  }

  private assignment({ target, value, part }: Assignment): string[] {
    const label = part?.kind === 'mux' ? `${this.signals.names.fresh(`${part.name}_mux`)} : ` : '';
    const name = this.signals.nameOf(target);
    const [index, ...inputs] = value.args;
    if (value.op === 'select' && index && this.canSelectBy(index)) {
      const rows = inputs.map((input, at) => [
        this.valueFor(target, input),
        at < inputs.length - 1 ? `when ${binary(at, index.width)},` : 'when others;',
      ]);
      const head = `${label}with ${this.expressions.value(index).text} select ${name} <=`;
      return [head, ...indent(columns(rows))];
    }
    if (compares(value)) return [`${label}${name} <= '1' when ${this.test(value)} else '0';`];
    const choices = choicesOf(value).map(
      ({ when, value: chosen }) =>
        this.valueFor(target, chosen) + (when ? ` when ${this.test(when)} else` : ';'),
    );
    const head = `${label}${name} <=`;
    return choices.length > 2 ? [head, ...indent(choices)] : [[head, ...choices].join(' ')];
  }

  /** VHDL-93 selects only by something whose range is declared. */
  private canSelectBy(index: Expr): boolean {
    const signal = signalUnder(index);
    return index.width > 1 && signal !== undefined && !this.signals.machines.has(signal);
  }

  private register({ target, updates, resetValue, part }: Register): string[] {
    const name = this.signals.nameOf(target);
    const branches = updates.map(({ when, value }) => {
      const isConstant = value.op === 'constant';
      const text = isConstant ? wholeValue(value.param, value.width) : this.valueFor(target, value);
      return { test: when && this.test(when), lines: [`${name} <= ${text};`] };
    });
    const reset =
      resetValue === undefined ? undefined : `${name} <= ${wholeValue(resetValue, target.width)};`;
    return this.clocked(`${target.name}_${part}`, ifChain(branches), reset);
  }

  /** Of two assignments the later wins, so the first port comes last. */
  private memory({ target, writes }: Memory): string[] {
    const lines = writes.toReversed().flatMap(({ when, address, value }) => {
      const word = `${this.signals.nameOf(target)}(${this.expressions.integer(address)})`;
      const { text } = converted(this.expressions.value(value), 'std_logic_vector');
      return ifChain([{ test: this.test(when), lines: [`${word} <= ${text};`] }]);
    });
    return lines.length > 0 ? this.clocked(`${target.name}_writes`, lines, undefined) : [];
  }

  private transitions({ fsm, next }: Machine): string[] {
    const { names } = this.signals;
    const arms = fsm.states.flatMap(({ name, transitions }) => {
      const branches = transitions.map(({ when, to }) => ({
        test: when && this.test(when),
        lines: [`${next} <= ${names.state(fsm, to)};`],
      }));
      return arm(names.state(fsm, name), ifChain(branches));
    });
    const read = signalsIn([fsm.target, ...readBy(fsm)]).map((one) => this.signals.nameOf(one));
    return this.process(`${fsm.target.name}_transitions`, read, caseOf(names.of(fsm.target), arms));
  }

  private mooreOutputs({ fsm }: Machine): string[] {
    if (fsm.outputs.length === 0) return [];
    const { names } = this.signals;
    const state = names.of(fsm.target);
    const defaults = fsm.outputs.map(({ signal, active }) => [
      this.signals.nameOf(signal),
      `<= '${1 - active}';`,
    ]);
    const arms = fsm.states.flatMap(({ name, asserts }) => {
      const lines = fsm.outputs
        .filter(({ signal }) => asserts.includes(signal))
        .map(({ signal, active }) => `${this.signals.nameOf(signal)} <= '${active}';`);
      return arm(names.state(fsm, name), lines.length > 0 ? lines : ['null;']);
    });
    const body = paragraphs([columns(defaults), caseOf(state, arms)]);
    return this.process(`${fsm.target.name}_outputs`, [state], body);
  }

  private clocked(label: string, lines: readonly string[], reset: string | undefined): string[] {
    const edge = { test: `rising_edge(${CLOCK_NAME})`, lines };
    if (reset === undefined) return this.process(label, [CLOCK_NAME], ifChain([edge]));
    const body = ifChain([{ test: `${RESET_NAME} = '0'`, lines: [reset] }, edge]);
    return this.process(label, [CLOCK_NAME, RESET_NAME], body);
  }

  private process(label: string, read: readonly string[], body: readonly string[]): string[] {
    const head = `${this.signals.names.fresh(label)} : process (${read.join(', ')})`;
    return [head, 'begin', ...indent(body), 'end process;'];
  }

  private test(condition: Expr): string {
    return this.expressions.condition(condition).text;
  }

  private valueFor(target: Signal, value: Expr): string {
    return converted(this.expressions.value(value), this.signals.typeOf(target)).text;
  }
}

function ifChain(branches: readonly Branch[]): readonly string[] {
  if (branches[0]?.test === undefined) return branches[0]?.lines ?? [];
  const chain = branches.flatMap(({ test, lines }, at) => [
    test === undefined ? 'else' : `${at === 0 ? 'if' : 'elsif'} ${test} then`,
    ...indent(lines),
  ]);
  return [...chain, 'end if;'];
}

function arm(choice: string, lines: readonly string[]): string[] {
  return [`when ${choice} =>`, ...indent(lines)];
}

function caseOf(subject: string, arms: readonly string[]): string[] {
  return [`case ${subject} is`, ...indent(arms), 'end case;'];
}
