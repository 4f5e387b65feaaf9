import { isAssignment, literalsOf, nodesIn, numberOf, targetsOf } from './yosys-tree.js';
import type { JsonModule, Node } from './yosys-tree.js';

type Label = readonly [value: number, name: string];

interface Variable {
  readonly labels: Label[];
  /** It and those that it is copied to or from, as a state and its next value are. */
  readonly copies: Set<Variable>;
  isAssigned?: boolean;
  /** It is given something other than a constant or a copy, as a counter is. */
  isComputed?: boolean;
}

/** The names of each net's values. A net has none unless it plainly holds a state. */
export function labelsIn(
  module: JsonModule,
  tree: Node,
  constants: ReadonlyMap<string, number>,
  macroAt: (constant: Node) => string | undefined,
): Map<string, Map<number, string>> {
  const nodes = nodesIn(tree);
  const declared = nodes.filter(({ type }) => /^(WIRE|PARAMETER|LOCALPARAM|ENUM_ITEM)$/.test(type));
  const outermost = new Set(tree.children);
  const inner = declared.filter((node) => !outermost.has(node) && node.type !== 'ENUM_ITEM');
  const hidden = new Set(inner.map(({ name }) => name));
  const isName = (node: Node): boolean =>
    node.type === 'IDENTIFIER' && node.children.length === 0 && !hidden.has(node.name);
  const labelOf = (node: Node): Label[] => {
    const value = isName(node) ? constants.get(node.name) : numberOf(node.bits);
    const name = isName(node) ? node.name : value === undefined ? undefined : macroAt(node);
    return value === undefined || name === undefined ? [] : [[value, name]];
  };
  const variables = new Map<string, Variable>(
    Object.keys(module.netnames).map((name) => [name, { labels: [], copies: new Set() }]),
  );
  const variableOf = (node?: Node): Variable | undefined =>
    node && isName(node) ? variables.get(node.name) : undefined;
  const assign = (variable: Variable, value: Node): void => {
    const copied = variableOf(value);
    variable.isAssigned = true;
    if (value.type === 'TERNARY') value.children.slice(1).forEach((arm) => assign(variable, arm));
    else if (copied) {
      variable.copies.add(copied);
      copied.copies.add(variable);
    } else if (value.type === 'CONSTANT' || isName(value)) variable.labels.push(...labelOf(value));
    else variable.isComputed = true;
  };

  const switched = new Set<Variable>();
  for (const node of nodes) {
    const [left, right, ...more] = node.children;
    const variable = variableOf(left);
    if (!left || !right) continue;
    if (isAssignment(node) && variable) assign(variable, right);
    else if (isAssignment(node)) {
      for (const name of targetsOf(left)) {
        Object.assign(variables.get(name) ?? {}, { isComputed: true });
      }
    } else if (/^(EQ|NE)X?$/.test(node.type)) {
      variable?.labels.push(...labelOf(right));
      variableOf(right)?.labels.push(...labelOf(left));
    } else if (node.type === 'CASE' && variable) {
      const items = [right, ...more].flatMap(({ children }) => children.slice(0, -1));
      const named = items.flatMap(labelOf);
      variable.labels.push(...named);
      const isWhollyNamed = named.length === items.filter(({ type }) => type !== 'DEFAULT').length;
      if (isWhollyNamed && named.length > 1) switched.add(variable);
    }
  }

  const labelsOf = (variable: Variable): Label[] => {
    const group = new Set([variable]);
    for (const { copies } of group) for (const copy of copies) group.add(copy);
    const isClosed = [...group].every(({ isAssigned, isComputed }) => isAssigned && !isComputed);
    if (isClosed) return [...group].flatMap(({ labels }) => labels);
    return switched.has(variable) ? variable.labels : [];
  };
  return new Map(
    Object.entries(module.netnames).flatMap(([name, { bits, attributes }]) => {
      const variable = variables.get(name);
      const literals = literalsOf(attributes);
      const found = literals.length > 0 || !variable ? literals : labelsOf(variable);
      const labels = found.map(([value, name]): Label => [value, name.replace(/.*::/, '')]);
      const names = new Map(labels.toSorted(([a], [b]) => a - b));
      const agree = labels.every(([at, name]) => names.get(at) === name && at < 2 ** bits.length);
      return agree && names.size > 1 ? [[name, names] as const] : [];
    }),
  );
}

/** Finds the macro whose text lies exactly where a constant does, once its line is expanded. */
export function macroFinder(texts: ReadonlyMap<string, string>): (at: Node) => string | undefined {
  const bodies = new Map<string, string>();
  const lines = new Map([...texts].map(([file, text]) => [file, text.split('\n')]));
  for (const text of texts.values()) {
    for (const [, name = '', body = ''] of text.matchAll(/^[ \t]*`define[ \t]+(\w+)[ \t]+(.*)/gm)) {
      bodies.set(name, body.replace(/\/\/.*/, ''));
    }
  }
  return ({ file, line, span }) => {
    let shift = 1;
    const uses = lines.get(file)?.[line - 1]?.matchAll(/`(\w+)/g) ?? [];
    for (const { 0: use, 1: name = '', index } of uses) {
      const body = bodies.get(name);
      if (body === undefined) break;
      const [from, to] = [index + shift, index + shift + body.trimEnd().length];
      if (span === `${file}:${line}.${from}-${line}.${to}`) return name;
      shift += body.length - use.length;
    }
    return undefined;
  };
}
