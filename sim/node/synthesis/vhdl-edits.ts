import {
  blank,
  withoutVhdlComments,
  type GhdlNode as Node,
  type GhdlTree,
  type Source,
} from '../../cosim/index.js';

/** Insertions into the user's sources, at nodes of their analysis. Every line keeps its number. */
export class Edits {
  private readonly insertions = new Map<string, { at: number; text: string }[]>();
  private readonly codes = new Map<string, string>();

  constructor(
    readonly tree: GhdlTree,
    private readonly copies: ReadonlyMap<string, Source>,
  ) {}

  /** The node's file, with comments and literals blanked. */
  codeOf(node: Node): string {
    const file = node.get('file');
    const code =
      this.codes.get(file) ??
      withoutVhdlComments(this.copies.get(file)?.text ?? '').replace(
        /"[^"\n]*"|(?<![\w)])'.'|(?<=\w)'[^\w(\s]'/g,
        blank,
      );
    this.codes.set(file, code);
    return code;
  }

  /** On one line: the code from a node up to the first `stop` outside parentheses. */
  textFrom(node: Node, stop: RegExp): string {
    const rest = this.codeOf(node).slice(this.tree.offsetOf(node));
    let end = 0;
    for (let depth = 0; end < rest.length && (depth > 0 || !stop.test(rest.charAt(end))); end++)
      depth += Number(rest[end] === '(') - Number(rest[end] === ')');
    return rest.slice(0, end).replace(/\s+/g, ' ');
  }

  before(node: Node, text: string): void {
    this.insert(node, this.tree.offsetOf(node), text);
  }

  after(statement: Node, text: string): void {
    const end = this.codeOf(statement).indexOf(';', this.tree.offsetOf(statement));
    this.insert(statement, end + 1, text);
  }

  declare(process: Node, text: string): void {
    const first = process.child('sequential_statement_chain')?.children[0] ?? process;
    const head = this.codeOf(first).slice(0, this.tree.offsetOf(first));
    this.insert(first, [...head.matchAll(/\bbegin\b/gi)].at(-1)?.index ?? 0, text);
  }

  /** Only the files that have changed. */
  applied(): Map<string, Source> {
    const changed = new Map<string, Source>();
    for (const [copy, source] of this.copies) {
      const insertions = this.insertions.get(copy)?.toSorted((a, b) => a.at - b.at);
      const text = insertions?.reduceRight(
        (whole, { at, text }) => `${whole.slice(0, at)} ${text} ${whole.slice(at)}`,
        source.text,
      );
      if (text) changed.set(copy, { ...source, text });
    }
    return changed;
  }

  private insert(node: Node, at: number, text: string): void {
    const file = node.get('file');
    this.insertions.set(file, [...(this.insertions.get(file) ?? []), { at, text }]);
  }
}
