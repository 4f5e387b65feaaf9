import type { Signal } from '../language/expr.js';
import { CLOCK_NAME, type Fsm, type Netlist } from '../language/netlist.js';
import { printable } from './layout.js';
import { VERILOG_RESERVED, VHDL_RESERVED } from './reserved.js';

export interface Spelling {
  readonly reserved: readonly string[];
  /** Equal for two names that the language cannot tell apart. */
  readonly key: (name: string) => string;
  /** The nearest name that has a legal form. */
  readonly legal: (name: string) => string;
}

export const VHDL_SPELLING: Spelling = {
  reserved: VHDL_RESERVED,
  key: (name) => name.toLowerCase(),
  legal: (name) => {
    const joined = name.split(/[\W_]/).filter(Boolean).join('_') || 'unnamed';
    return /^\d/.test(joined) ? `n${joined}` : joined;
  },
};

export const VERILOG_SPELLING: Spelling = {
  reserved: VERILOG_RESERVED,
  key: (name) => name,
  legal: (name) => name.replace(/\W/g, '_').replace(/^(?=\d|$)/, 'n'),
};

/** Gives everything in a design a name of its own: the designer's, wherever the language allows. */
export class Names {
  /** The entity or module. */
  readonly unit: string;
  private readonly taken: Set<string>;
  private readonly given = new Map<object, string>();

  constructor(
    design: Netlist,
    private readonly spelling: Spelling,
  ) {
    this.taken = new Set([...spelling.reserved, CLOCK_NAME].map(spelling.key));
    const ports = [design.reset, ...design.inputs, ...design.outputs];
    const machines = design.statements.filter((statement) => statement.kind === 'fsm');
    const states = machines.flatMap(({ states }) => states);

    // Every name that can stay is settled first, so that no replacement takes it.
    for (const thing of [...ports, design, ...design.signals, ...states]) {
      if (!this.given.has(thing) && this.take(thing.name)) this.given.set(thing, thing.name);
    }
    const replace = (thing: { name: string }, alternative: string): void => {
      if (!this.given.has(thing)) this.given.set(thing, this.fresh(thing.name, alternative));
    };
    for (const signal of design.signals) replace(signal, `${signal.name}_sig`);
    replace(design, `${design.name}_top`);
    for (const { target, states } of machines) {
      for (const state of states) replace(state, `${target.name}_${state.name}`);
    }
    this.unit = this.given.get(design) ?? design.name;
  }

  of(signal: Signal): string {
    return this.given.get(signal) ?? signal.name;
  }

  /** A state, by its name or its number. */
  state({ states }: Fsm, which: string | number): string {
    const state = states.find(({ name }, index) => name === which || index === which);
    return (state && this.given.get(state)) ?? String(which);
  }

  /** A name that nothing else has: `wanted`, else `alternative`, else that with a number. */
  fresh(wanted: string, alternative: string = wanted): string {
    const { legal } = this.spelling;
    let name = legal(wanted);
    for (let n = 1; !this.take(name); n++)
      name = legal(n > 1 ? `${alternative}_${n}` : alternative);
    return name;
  }

  /** A comment for the declaration of a signal that could not keep its name. */
  remark(signal: Signal): string | undefined {
    return this.of(signal) === signal.name
      ? undefined
      : `named ${printable(signal.name)} in the design`;
  }

  private take(name: string): boolean {
    const key = this.spelling.key(name);
    if (this.taken.has(key) || this.spelling.legal(name) !== name) return false;
    this.taken.add(key);
    return true;
  }
}
