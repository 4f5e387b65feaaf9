import type { Expr, Signal } from '../language/expr.js';
import { nodesOf, readBy, signalsIn, type Fsm, type Netlist } from '../language/netlist.js';
import { STANDALONE } from './arithmetic.js';
import { Names, VHDL_SPELLING } from './names.js';
import { argument, machinesOf, signalUnder } from './shapes.js';
import { startOf } from './simplify.js';

export type VectorType = 'std_logic_vector' | 'unsigned';

export interface Machine {
  readonly fsm: Fsm;
  readonly type: string;
  readonly next: string;
}

const isSum = ({ op }: Expr): boolean => op === 'add' || op === 'sub';

/** Decides the name, type and initial value that each signal has in the architecture. */
export class VhdlSignals {
  readonly names: Names;
  readonly hasMemory: boolean;
  readonly machines = new Map<Expr, Machine>();
  /** VHDL-93 cannot read an output, so one that is read or stored has a signal inside. */
  readonly inner = new Map<Signal, string>();
  /** Signals that are not here start as 'U'. */
  readonly initial = new Map<Signal, number>();
  private readonly numbers = new Set<Expr>();

  constructor(private readonly design: Netlist) {
    const { statements, inputs, outputs } = design;
    this.names = new Names(design, VHDL_SPELLING);
    this.hasMemory = statements.some(({ kind }) => kind === 'memory');
    for (const [state, fsm] of machinesOf(design)) {
      const { name } = fsm.target;
      const [type, next] = [this.names.fresh(`${name}_type`), this.names.fresh(`NEXT_${name}`)];
      this.machines.set(state, { fsm, type, next });
    }
    const nodes = nodesOf(statements.flatMap(readBy));
    for (const node of nodes.filter((one) => isSum(one) || one.op === 'lt')) {
      for (const arg of node.args) {
        const signal = signalUnder(arg);
        if (signal) this.numbers.add(signal);
      }
    }
    for (const statement of statements) {
      const { kind, target } = statement;
      if (kind === 'register') this.initial.set(target, startOf(statement));
      if (kind === 'assignment' && isSum(statement.value)) this.numbers.add(target);
    }
    for (const port of outputs) {
      if (!nodes.includes(port) && !this.initial.has(port)) this.numbers.delete(port);
      else this.inner.set(port, this.names.fresh(`${port.name}_int`));
    }
    for (const port of inputs) this.numbers.delete(port);
    this.defineComparedWires(nodes);
  }

  nameOf(signal: Signal): string {
    return this.inner.get(signal) ?? this.names.of(signal);
  }

  typeOf(signal: Signal): VectorType {
    return this.numbers.has(signal) ? 'unsigned' : 'std_logic_vector';
  }

  /** numeric_std warns when it compares a 'U', so all logic before a comparison starts defined. */
  private defineComparedWires(nodes: readonly Expr[]): void {
    const isNumeric = (node: Expr): boolean =>
      nodesOf([node]).some((one) => isSum(one) || this.machines.has(one) || this.numbers.has(one));
    const compared = nodes.flatMap((node) => {
      // A selection may be written as comparisons of its index.
      const index = node.op === 'select' ? argument(node, 0) : undefined;
      if (index) return index.width > 1 && isNumeric(index) ? [index] : [];
      return node.op === 'lt' ||
        STANDALONE.includes(node.op) ||
        (node.op === 'eq' && isNumeric(node))
        ? [node]
        : [];
    });
    const addresses = this.design.statements.flatMap((one) =>
      one.kind === 'memory' ? one.writes.map(({ address }) => address) : [],
    );
    const logic = new Map(
      this.design.statements.flatMap((s) => (s.kind === 'assignment' ? [[s.target, s.value]] : [])),
    );
    const feeding = new Set(signalsIn([...compared, ...addresses]));
    for (const signal of feeding) {
      if (!this.initial.has(signal)) this.initial.set(signal, 0);
      const value = logic.get(signal);
      for (const source of value ? signalsIn([value]) : []) feeding.add(source);
    }
  }
}
