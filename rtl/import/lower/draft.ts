import { Origin } from '../../language/design-error.js';
import { Expr, Signal } from '../../language/expr.js';
import type { Module } from '../../language/module.js';
import { argumentsOf, CLOCK_NAME, mapExpressions, type Statement } from '../../language/netlist.js';
import { validate } from '../../language/validate.js';
import type { SourceLine } from '../cells.js';
import { fold } from '../words/fold.js';
import type { Place, Words } from '../words/words.js';
import type { Outside } from './ports.js';

const NOWHERE = new Origin();

/** Gathers a module. Its statements are written over leaves, and get the user's names at the end. */
export class Draft {
  readonly places = new Map<Expr, Place>();
  private readonly signals: Signal[];
  private readonly statements: Statement[] = [];
  private readonly owners = new Map<Expr, Signal>();
  private readonly taken = new Set([CLOCK_NAME]);

  constructor(
    private readonly w: Words,
    private readonly outside: Outside,
  ) {
    this.signals = [outside.reset, ...outside.inputs];
    for (const signal of this.signals) this.christen(signal);
  }

  /** The first to ask for a name keeps it; the others get their instances in front. */
  declare(path: readonly string[], width: number, source?: SourceLine): Signal {
    const signal = new Signal(path, width, source ? new Origin(source) : NOWHERE);
    this.christen(signal);
    this.signals.push(signal);
    return signal;
  }

  /** From now on, `expr` is read through `signal`, unless it has a name already. */
  own(expr: Expr, signal: Signal): void {
    if (!this.owners.has(expr)) this.owners.set(expr, signal);
  }

  add(statement: Statement): void {
    this.statements.push(statement);
  }

  assign(target: Signal, value: Expr): Signal {
    if (value.args.length > 0) this.own(value, target);
    this.add({ kind: 'assignment', target, value, ...described(target) });
    return target;
  }

  finish(name: string, outputs: readonly Signal[]): Module {
    const copies = new Map<Expr, Expr>();
    const copy = (root: Expr): Expr =>
      fold(root, copies, argumentsOf, (node, parts) => {
        if (parts.length === 0) return node;
        const args = node.args.map((arg, at) => this.owners.get(arg) ?? parts[at] ?? arg);
        const made = new Expr(node.op, node.width, args, node.param);
        const place = this.w.places.get(node);
        if (place) this.places.set(made, place);
        return made;
      });
    const statements = this.statements.map((statement) =>
      mapExpressions(statement, (expr) => {
        const owner = this.owners.get(expr);
        const isItsOwn = statement.kind === 'assignment' && owner === statement.target;
        return owner && !isItsOwn ? owner : copy(expr);
      }),
    );
    const { reset, inputs } = this.outside;
    const widths = (ports: readonly Signal[]): Record<string, number> =>
      Object.fromEntries(ports.map((port) => [port.name, port.width]));
    const ports = { inputs: widths(inputs), outputs: widths(outputs) };
    const module = {
      name: plainName(name),
      ports,
      reset,
      inputs,
      outputs,
      signals: this.signals,
      statements,
    };
    validate(module);
    return module;
  }

  private christen(signal: Signal): void {
    const long = plainName(signal.path.join('_'));
    let name = plainName(signal.name);
    for (let n = 1; this.taken.has(name); n++) name = n > 1 ? `${long}_${n}` : long;
    this.taken.add((signal.name = name));
  }
}

export function described({ path, origin }: Signal): Pick<Statement, 'scope' | 'origin'> {
  return { scope: path.slice(0, -1), origin };
}

/** Names go into generated code and HDL. The path keeps the user's own spelling. */
function plainName(name: string): string {
  return name
    .replace(/\]$/, '')
    .replace(/\W/g, '_')
    .replace(/^(?=\d|$)/, '_');
}
