import type { Bit, SourceLine } from '../../../rtl/import/index.js';
import { constantOf, isAssignment, nodesIn, numberOf, targetsOf } from './yosys-tree.js';
import type { JsonCell, JsonModule, Node } from './yosys-tree.js';

/** For a multiplexer's input A, then for each word of B. */
export type Arms = (SourceLine | undefined)[];

/** yosys gives a multiplexer the line of its `case` or `if`. This finds each arm's assignment. */
export function armsIn(
  module: JsonModule,
  tree: Node,
  constants: ReadonlyMap<string, number>,
): Map<JsonCell, Arms> {
  const nodes = nodesIn(tree);
  const parents = new Map(nodes.flatMap((node) => node.children.map((child) => [child, node])));
  const choices = new Map(nodes.filter(({ type }) => type === 'CASE').map((n) => [n.span, n]));
  const made = Object.entries(module.cells).flatMap(([name, cell]) =>
    name.startsWith('$procmux') ? [cell] : [],
  );
  const muxes = new Set(made.filter(({ type }) => type.endsWith('mux')));
  const drivers = new Map(made.flatMap((cell) => pin(cell, 'Y').map((bit) => [bit, cell])));
  const variablesOf = variableFinder(module, muxes);

  const valueOf = (item: Node): number | undefined =>
    numberOf(item.bits) ?? constants.get(item.name);
  /** The value that a select bit stands for, or the first of them. */
  const selectedBy = (bit: Bit | undefined): number | undefined => {
    const cell = drivers.get(bit ?? 'x');
    if (cell?.type === '$reduce_or') return selectedBy(pin(cell, 'A')[0]);
    return cell?.type === '$eq' ? constantOf(pin(cell, 'B')) : undefined;
  };
  /** What last wrote the variable before a statement. */
  const writerBefore = (node: Node, variable: string): Node | undefined => {
    const parent = parents.get(node);
    if (!parent || !/^(BLOCK|CASE|COND[XZ]?)$/.test(parent.type)) return undefined;
    const earlier = parent.children.slice(0, parent.children.indexOf(node));
    const writer = parent.type === 'BLOCK' ? lastWriter(earlier, variable) : undefined;
    return writer ?? writerBefore(parent, variable);
  };

  const armsOf = (mux: JsonCell): Arms => {
    const spans = mux.attributes.src?.split('|') ?? [];
    const choice = spans.map((span) => choices.get(span)).find(Boolean);
    const [variable, ...rivals] = variablesOf(mux).filter(
      (name) => choice && assigns(choice, name),
    );
    if (!choice || variable === undefined || rivals.length > 0) return [];
    const arms = choice.children.slice(1);
    const rest = arms.find(({ children }) => children[0]?.type === 'DEFAULT');
    const others = arms.filter((arm) => arm !== rest);
    const chosen = pin(mux, 'S').map((bit) => {
      if (others.length === 1) return others[0];
      const value = selectedBy(bit);
      const matches = ({ children }: Node): boolean =>
        children.slice(0, -1).map(valueOf).includes(value);
      return value === undefined ? undefined : others.find(matches);
    });
    const lineOf = (arm: Node | undefined): SourceLine | undefined => {
      const writer =
        lastWriter(arm?.children.slice(-1) ?? [], variable) ?? writerBefore(choice, variable);
      const isWhole = writer && isAssignment(writer) && !isPartial(writer.children[0]);
      return isWhole && writer.line > 0 ? { file: writer.file, line: writer.line } : undefined;
    };
    // An arm that gives the same as the default has no select bit, so A may stand for either.
    const isShared = others.some((arm) => !chosen.includes(arm) && lastWriter([arm], variable));
    return [isShared ? undefined : lineOf(rest), ...chosen.map((arm) => arm && lineOf(arm))];
  };
  return new Map([...muxes].map((mux) => [mux, armsOf(mux)]));
}

const pin = (cell: JsonCell, name: string): Bit[] => cell.connections[name] ?? [];

function isPartial(left: Node | undefined): boolean {
  return left?.type === 'CONCAT' ? left.children.some(isPartial) : left?.children.length !== 0;
}

function assigns(statement: Node, variable: string): boolean {
  return nodesIn(statement).some(
    (node) => isAssignment(node) && targetsOf(node.children[0]).includes(variable),
  );
}

/** The last of some statements that may write a variable. A task may write anything. */
function lastWriter(statements: readonly Node[], variable: string): Node | undefined {
  const isTask = ({ type, name }: Node): boolean => type === 'TCALL' && !name.startsWith('$');
  const last = statements.findLast((node) => assigns(node, variable) || nodesIn(node).some(isTask));
  return last?.type === 'BLOCK' ? lastWriter(last.children, variable) : last;
}

/** A tree of multiplexers ends in a net named like `$0\state[2:0]`. */
function variableFinder(
  { netnames }: JsonModule,
  muxes: ReadonlySet<JsonCell>,
): (mux: JsonCell) => string[] {
  const names = new Map<Bit, Set<string>>();
  for (const [net, { bits }] of Object.entries(netnames)) {
    const name = /^\$\d+\\([\w$]+)\[/.exec(net)?.[1];
    if (name === undefined) continue;
    for (const bit of bits) names.set(bit, new Set(names.get(bit)).add(name));
  }
  const readers = new Map(
    [...muxes].flatMap((mux) => [...pin(mux, 'A'), ...pin(mux, 'B')].map((bit) => [bit, mux])),
  );
  return (first) => {
    const chain = new Set([first]);
    for (const mux of chain) {
      const [bit = 'x'] = pin(mux, 'Y');
      if (names.has(bit)) return [...(names.get(bit) ?? [])];
      chain.add(readers.get(bit) ?? mux);
    }
    return [];
  };
}
