import { ModuleBuilder } from './builder.js';
import { checkName } from './design-error.js';
import type { Operand, Signal } from './expr.js';
import type { Netlist, Statement } from './netlist.js';
import { validate } from './validate.js';

/** Signal names with their widths in bits. */
export type Widths = Readonly<Record<string, number>>;
export type Signals<Names extends Widths> = { readonly [Name in keyof Names]: Signal };

export interface Ports<In extends Widths = Widths, Out extends Widths = Widths> {
  readonly inputs: In;
  readonly outputs: Out;
}

export type Connections<In extends Widths, Out extends Widths> = {
  readonly [Name in keyof In]: Operand;
} & Partial<Signals<Out>>;

/** A checked netlist that remembers the types of its ports. */
export interface Module<In extends Widths = Widths, Out extends Widths = Widths> extends Netlist {
  readonly ports: Ports<In, Out>;
}

/** Describes a module. `body` runs once, now, and any mistake in it throws a DesignError. */
export function defineModule<In extends Widths, Out extends Widths>(
  name: string,
  ports: Ports<In, Out>,
  body: (m: ModuleBuilder, io: Signals<In> & Signals<Out>) => void,
): Module<In, Out> {
  checkName(name, 'module');
  const signals: Signal[] = [];
  const statements: Statement[] = [];
  const builder = new ModuleBuilder(signals, statements);
  const inputs = builder.wires(ports.inputs);
  const outputs = builder.wires(ports.outputs);
  body(builder, { ...inputs, ...outputs });
  nameUniquely(signals);
  const module = {
    name,
    ports,
    reset: builder.reset,
    inputs: Object.values<Signal>(inputs),
    outputs: Object.values<Signal>(outputs),
    signals,
    statements,
  };
  validate(module);
  return module;
}

/** The outermost signal keeps a shared name; the others get their instances in front. */
function nameUniquely(signals: readonly Signal[]): void {
  const taken = new Set<string>();
  const clashing = signals
    .toSorted((a, b) => a.path.length - b.path.length)
    .filter((signal) => taken.size === taken.add(signal.name).size);
  for (const signal of clashing) {
    const base = signal.path.join('_');
    signal.name = base;
    for (let n = 2; taken.has(signal.name); n++) signal.name = `${base}_${n}`;
    taken.add(signal.name);
  }
}
