// yosys's dump of its syntax tree says what its netlist forgets. It gives only names and lines:
// nothing that a design does is taken from here.
import type { Bit, SourceLine } from '../../../rtl/import/index.js';

export interface Node extends SourceLine {
  /** Without `AST_`. */
  readonly type: string;
  /** As in a cell's `src`, such as `a.v:7.8-14.10`. */
  readonly span: string;
  readonly name: string;
  /** Of a constant, the most significant first. */
  readonly bits?: string;
  readonly children: Node[];
}

type Attributes = Readonly<Record<string, string | undefined>>;

export interface JsonCell {
  readonly type: string;
  readonly attributes: Attributes;
  readonly parameters: Record<string, string>;
  readonly connections: Readonly<Record<string, Bit[]>>;
}

export interface JsonModule {
  readonly attributes: Attributes;
  readonly ports: Readonly<Record<string, { readonly bits: Bit[] }>>;
  readonly cells: Readonly<Record<string, JsonCell>>;
  readonly netnames: Record<string, { readonly bits: Bit[]; readonly attributes: Attributes }>;
}

const NODE =
  /^( +)(?:ATTR |AST_(\w+) <((.*?):(\d+)[\d.-]*)>(?: str='\\?(.*?)'(?= |$))?(?: bits='(\w+)')?)/gm;

/** The modules, by their span. */
export function readTrees(log: string): Map<string, Node> {
  const modules = new Map<string, Node>();
  const open: { depth: number; node: Node }[] = [];
  for (const match of log.matchAll(NODE)) {
    const [, indent = '', type = '', span = '', file = '', line, name = '', bits] = match;
    const node: Node = { type, span, file, line: Number(line), name, bits, children: [] };
    while ((open.at(-1)?.depth ?? 0) >= indent.length) open.pop();
    if (type === 'MODULE') modules.set(span, node);
    else if (type) open.at(-1)?.node.children.push(node);
    open.push({ depth: indent.length, node });
  }
  return modules;
}

/** It and all below it, the upper ones first. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const { children } of nodes) for (const child of children) nodes.push(child);
  return nodes;
}

export const isAssignment = ({ type }: Node): boolean => /^ASSIGN(_EQ|_LE)?$/.test(type);

/** The variables that an assignment's left side writes, wholly or in part. */
export function targetsOf(left: Node | undefined): string[] {
  return left?.type === 'CONCAT' ? left.children.flatMap(targetsOf) : [left?.name ?? ''];
}

/** Of plain bits, the most significant first. */
export function numberOf(bits: string | undefined): number | undefined {
  return /^0*[01]{1,32}$/.test(bits ?? '') ? parseInt(bits ?? '', 2) : undefined;
}

export function constantOf(bits: readonly Bit[] = []): number | undefined {
  const isConstant = bits.every((bit) => typeof bit === 'string');
  return isConstant ? numberOf(bits.toReversed().join('')) : undefined;
}

export function literalsOf(attributes: Attributes): [number, string][] {
  return Object.entries(attributes).flatMap(([key, name = '']) => {
    const value = numberOf(/^enum_value_(.*)/.exec(key)?.[1]);
    return value === undefined ? [] : [[value, name.replace(/^\\/, '').trimEnd()]];
  });
}

/** Takes the parameters out of the module, where `-pwires` put them, and adds enumeration literals. */
export function takeConstants({ netnames }: JsonModule, tree: Node): Map<string, number> {
  const constants = new Map<string, number>();
  // An enumeration without a typedef leaves no attributes.
  for (const { children } of tree.children.filter(({ type }) => type === 'ENUM')) {
    let value = -1;
    for (const {
      name,
      children: [given],
    } of children) {
      value = given?.type === 'NONE' ? value + 1 : (numberOf(given?.bits) ?? NaN);
      if (!Number.isNaN(value)) constants.set(name, value);
    }
  }
  for (const [name, { bits, attributes }] of Object.entries(netnames)) {
    for (const [value, literal] of literalsOf(attributes)) constants.set(literal, value);
    if (!attributes.parameter && !attributes.localparam) continue;
    const value = constantOf(bits);
    if (value !== undefined) constants.set(name, value);
    Reflect.deleteProperty(netnames, name);
  }
  return constants;
}
