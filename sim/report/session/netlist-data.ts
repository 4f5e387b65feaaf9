import { Origin } from '../../../rtl/language/design-error.js';
import { Expr, Signal, type Op } from '../../../rtl/language/expr.js';
import { labelled } from '../../../rtl/language/labels.js';
import type { Module } from '../../../rtl/language/module.js';
import { nodesOf, readBy } from '../../../rtl/language/netlist.js';
import { isSignal } from '../../../rtl/language/print.js';

/** Labels are by value, since one-hot codes would make an array of billions. */
type SignalData = Pick<Signal, 'name' | 'path' | 'width'> & {
  labels?: Readonly<Record<number, string>>;
};
type NodeData = SignalData | readonly [op: Op, width: number, args: number[], param: number];

export interface NetlistData {
  /** Arguments come before their users. */
  readonly nodes: readonly NodeData[];
  /** The module as JSON, with `{ "$": index }` for each expression. */
  readonly module: string;
}

/** Origins are left out: they would tell the report's reader the paths on its writer's machine. */
export function saveNetlist(design: Module): NetlistData {
  const all = nodesOf([...design.signals, ...design.statements.flatMap(readBy)]);
  const indices = new Map<unknown, number>(all.map((node, index) => [node, index]));
  const nodes = all.map((node): NodeData => {
    const { op, width, args, param } = node;
    if (!isSignal(node)) return [op, width, args.map((arg) => indices.get(arg) ?? 0), param];
    return {
      name: node.name,
      path: node.path,
      width,
      labels: node.labels && Object.fromEntries(labelled(node.labels)),
    };
  });
  const { name, ports, reset, inputs, outputs, signals, statements } = design;
  const bare: Module = { name, ports, reset, inputs, outputs, signals, statements };
  const module = JSON.stringify(bare, (key, value: unknown) => {
    if (isOrigin(key, value)) return {};
    return indices.has(value) ? { $: indices.get(value) } : value;
  });
  return { nodes, module };
}

export function loadNetlist({ nodes, module }: NetlistData): Module {
  const origin = new Origin();
  const made: Expr[] = [];
  for (const node of nodes) {
    if ('path' in node) {
      const { name, path, width, labels } = node;
      made.push(
        Object.assign(new Signal(path, width, origin), {
          name,
          labels: labels && Object.assign([], labels),
        }),
      );
    } else {
      const [op, width, indices, param] = node;
      const args = indices.flatMap((index) => made[index] ?? []);
      made.push(new Expr(op, width, args, param));
    }
  }
  return JSON.parse(module, (key, value: { $?: number } | null) => {
    if (isOrigin(key, value)) return origin;
    return value?.$ === undefined ? value : made[value.$];
  }) as Module;
}

/** A port may have the same name, but its value is a width. */
function isOrigin(key: string, value: unknown): boolean {
  return key === 'origin' && typeof value === 'object';
}
