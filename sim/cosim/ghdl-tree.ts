import type { Source } from './unit.js';
import type { Place } from './wiring.js';

const TAG = /<(\/?)(\w+)((?:\s+[\w-]+="[^"]*")*)\s*(\/?)>/g;
const ATTRIBUTE = /(\w+)="([^"]*)"/g;

/** An element of what `ghdl --file-to-xml` prints: a node of the analysed design, or a list of them. */
export class Node {
  readonly children: Node[] = [];
  private attributes: Map<string, string> | undefined;

  constructor(
    readonly tag: string,
    private readonly attributeText: string,
    readonly parent?: Node,
  ) {}

  get kind(): string {
    return this.get('kind');
  }

  /** Empty if it has no such attribute. */
  get(name: string): string {
    this.attributes ??= new Map(
      [...this.attributeText.matchAll(ATTRIBUTE)].map(([, key = '', value = '']) => [key, value]),
    );
    return this.attributes.get(name) ?? '';
  }

  child(tag: string): Node | undefined {
    return this.children.find((child) => child.tag === tag);
  }

  /** Itself and all below it, in the order of the source. */
  all(found: Node[] = []): Node[] {
    found.push(this);
    for (const child of this.children) child.all(found);
    return found;
  }

  /** The nearest first. */
  ancestors(): Node[] {
    return this.parent ? [this.parent, ...this.parent.ancestors()] : [];
  }
}

/** The user's design as GHDL analysed it, without the libraries. */
export class GhdlTree {
  /** By name. */
  readonly entities = new Map<string, Node>();
  /** Every node in the last architecture of each entity, which is the one that is simulated. */
  readonly bodies: readonly Node[];
  /** Every node of the user's files, with their packages. */
  readonly nodes: readonly Node[];
  private readonly byId: ReadonlyMap<string, Node>;

  /** `copies` has each source by the name that GHDL knows it by, in the order of analysis. */
  constructor(
    xml: string,
    private readonly copies: ReadonlyMap<string, Source>,
  ) {
    const files = (parse(xml).child('root')?.children ?? []).flatMap(
      (library) => library.child('design_file_chain')?.children ?? [],
    );
    const nodes = [...copies.keys()].flatMap((copy) =>
      files
        .filter((file) => file.get('design_file_filename') === copy)
        .flatMap((file) => file.all()),
    );
    this.nodes = nodes;
    this.byId = new Map(nodes.map((node) => [node.get('id'), node]));
    const architectures = new Map<string | undefined, Node>();
    for (const node of nodes) {
      // A concurrent assignment is given as a process, whose statements refer to its parts.
      node.children.forEach((child, at) => {
        const isPart = child.tag === 'target' || child.tag === 'expression';
        if (isPart && child.get('ref'))
          node.children[at] = this.byId.get(child.get('ref')) ?? child;
      });
      if (node.kind === 'entity_declaration') this.entities.set(node.get('identifier'), node);
      if (node.kind === 'architecture_body')
        architectures.set(node.child('entity_name')?.get('identifier'), node);
    }
    this.bodies = [...architectures.values()].flatMap((architecture) => architecture.all());
  }

  /** The declaration that a name stands for, if it is the user's. */
  named(name: Node | undefined): Node | undefined {
    const id = name?.child('named_entity')?.get('ref');
    return id ? this.byId.get(id) : undefined;
  }

  /** The declarations of the signals and ports that are named anywhere in these nodes. */
  signalsIn(nodes: readonly Node[]): Node[] {
    const named = nodes.flatMap((node) => node.all()).flatMap((node) => this.named(node) ?? []);
    return [...new Set(named)].filter(({ kind }) => kind.endsWith('signal_declaration'));
  }

  placeOf(node: Node): Place {
    return { file: this.copies.get(node.get('file'))?.file ?? '', line: Number(node.get('line')) };
  }

  /** Where a node is in the text of its file. In GHDL's columns, a tab goes just past the next multiple of 8. */
  offsetOf(node: Node): number {
    const text = this.copies.get(node.get('file'))?.text ?? '';
    let at = 0;
    for (let line = Number(node.get('line')); line > 1; line--) at = text.indexOf('\n', at) + 1;
    for (let column = 1; column < Number(node.get('col')); at++)
      column += text[at] === '\t' ? 9 - (column % 8) : 1;
    return at;
  }

  /** GHDL gives names in lower case. This is how a declaration spells its own, or a statement its label. */
  nameOf(declaration: Node): string {
    const name = declaration.get('identifier') || declaration.get('label');
    const at = this.offsetOf(declaration);
    const spelt = this.copies.get(declaration.get('file'))?.text.slice(at, at + name.length);
    return spelt?.toLowerCase() === name ? spelt : name;
  }
}

export function isSignalAssignment({ kind }: Node): boolean {
  return /signal_assignment|waveform_assignment/.test(kind);
}

export function isProcess({ kind }: Node): boolean {
  return kind.endsWith('process_statement');
}

/** What an assignment reads: its value, and the conditions under which it is made. */
export function inputsOf(assignment: Node): Node[] {
  const conditions = assignment
    .ancestors()
    .flatMap((outer) => outer.child('condition') ?? outer.child('expression') ?? []);
  return [...assignment.children.filter(({ tag }) => tag !== 'target'), ...conditions];
}

function parse(xml: string): Node {
  const top = new Node('', '');
  let open = top;
  for (const [, closes, tag = '', attributes = '', isEmpty] of xml.matchAll(TAG)) {
    if (closes) {
      open = open.parent ?? top;
      continue;
    }
    const node = new Node(tag, attributes, open);
    open.children.push(node);
    if (!isEmpty) open = node;
  }
  return top;
}
