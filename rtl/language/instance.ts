import { DesignError, Origin } from './design-error.js';
import { Signal, sized, type Operand } from './expr.js';
import { substitute, type Netlist, type Statement } from './netlist.js';

interface Instance {
  /** The signals that are new to the parent. */
  readonly signals: Signal[];
  readonly statements: Statement[];
  readonly outputs: Record<string, Signal>;
}

/** Copies a module for its parent. A connected port becomes the parent's own signal. */
export function instantiate(
  name: string,
  module: Netlist,
  connections: Readonly<Record<string, Operand | undefined>>,
  reset: Signal,
): Instance {
  if (!isNetlist(module)) {
    throw new DesignError(`The instance ${name} needs a module made by defineModule(…).`);
  }
  const signals: Signal[] = [];
  const glue: Statement[] = [];
  const mapping = new Map([[module.reset, reset]]);
  const inParent = (signal: Signal): Signal => {
    const known = mapping.get(signal);
    if (known) return known;
    const copy = new Signal([name, ...signal.path], signal.width, signal.origin);
    copy.labels = signal.labels;
    mapping.set(signal, copy);
    signals.push(copy);
    return copy;
  };

  for (const port of [...module.inputs, ...module.outputs]) {
    const isInput = module.inputs.includes(port);
    const connection = Object.hasOwn(connections, port.name) ? connections[port.name] : undefined;
    if (connection === undefined) {
      if (isInput) throw new DesignError(`The input ${port.name} of ${name} is not connected.`);
      continue;
    }
    const value = sized(connection, port.width, () => `the port ${port.name} of ${name}`);
    if (value instanceof Signal) {
      mapping.set(port, value);
    } else if (isInput) {
      const target = inParent(port);
      glue.push({ kind: 'assignment', target, value, scope: [], origin: new Origin() });
    } else {
      throw new DesignError(`The output ${port.name} of ${name} must be connected to a signal.`);
    }
  }

  module.signals.forEach(inParent);
  const body = substitute(module.statements, inParent).map((statement) => ({
    ...statement,
    scope: [name, ...statement.scope],
  }));
  const outputs = Object.fromEntries(module.outputs.map((port) => [port.name, inParent(port)]));
  return { signals, statements: [...glue, ...body], outputs };
}

export function isNetlist(value: unknown): value is Netlist {
  const isObject = typeof value === 'object' && value !== null;
  return isObject && 'statements' in value && 'reset' in value && value.reset instanceof Signal;
}
