/** The little of Babel's syntax tree that is read here. */
interface Node {
  readonly type: string;
  loc?: { readonly start: { readonly line: number }; readonly end: { readonly line: number } };
  readonly name?: string;
  readonly value?: Node | string | number;
  readonly computed?: boolean;
  readonly key?: Node;
  readonly source?: Node | null;
  readonly imported?: Node;
  readonly callee?: Node;
  readonly property?: Node;
  argument?: Node;
  readonly arguments?: readonly Node[];
  readonly specifiers?: readonly Node[];
  readonly properties?: readonly Node[];
}

interface Path {
  readonly node: Node;
  findParent(test: (path: Path) => boolean): Path | null;
}

interface Babel {
  readonly template: { readonly expression: (code: string) => (parts: object) => Node };
}

export interface Lines {
  readonly first: number;
  readonly last: number;
}

export interface Import {
  readonly specifier: string;
  readonly line: number;
  /** What is taken from it by name. Types are not among these. */
  readonly names: readonly { readonly name: string; readonly line: number }[];
}

/** An object that is written like an FSM's chart. */
export interface Chart {
  /** The `m.fsm(…)` around it, unless it is written elsewhere and passed by name. */
  readonly call?: Lines;
  readonly states: readonly (Lines & { readonly name: string })[];
}

export interface Outline {
  readonly imports: Import[];
  readonly charts: Chart[];
}

/** Each `throw x` becomes `throw NOTE_THROW(x, line)`, since only an Error knows its own line. */
export const NOTE_THROW = '__lcdsimThrow';

/** A Babel plugin that fills in `outline` while a design file is compiled. */
export function outliner({ imports, charts }: Outline): (babel: Babel) => object {
  // Babel visits an exported declaration again once it has rewritten it.
  const seen = new WeakSet<Node>();
  const noteImport = ({ node }: Path): void => {
    if (!node.source) return;
    const specifiers = node.type === 'ImportDeclaration' ? (node.specifiers ?? []) : [];
    const names = specifiers
      .filter(({ type }) => type !== 'ImportNamespaceSpecifier')
      .map((each) => ({ name: textOf(each.imported) ?? 'default', line: linesOf(each).first }));
    imports.push({ specifier: textOf(node.source) ?? '', line: linesOf(node).first, names });
    // Imports are hoisted. One that kept its line would push the code above it down to that line.
    node.loc = undefined;
  };
  return ({ template }) => ({
    visitor: {
      'ImportDeclaration|ExportNamedDeclaration|ExportAllDeclaration': noteImport,
      CallExpression({ node }: Path): void {
        const [first] = node.arguments ?? [];
        if (node.callee?.name !== 'require' || !node.loc || first?.type !== 'StringLiteral') return;
        imports.push({ specifier: textOf(first) ?? '', line: linesOf(node).first, names: [] });
      },
      ThrowStatement({ node }: Path): void {
        if (!node.loc || node.argument?.callee?.name === NOTE_THROW) return;
        const noted = template.expression(`${NOTE_THROW}(%%value%%, ${linesOf(node).first})`);
        node.argument = noted({ value: node.argument });
      },
      ObjectExpression(path: Path): void {
        const entries = path.node.properties ?? [];
        if (seen.has(path.node) || !entries.some(isState)) return;
        seen.add(path.node);
        const call = path.findParent(({ node }) => node.callee?.property?.name === 'fsm');
        const states = entries.flatMap((entry) => {
          const name = entry.computed ? undefined : textOf(entry.key);
          return name === undefined ? [] : [{ name, ...linesOf(entry) }];
        });
        charts.push({ call: call ? linesOf(call.node) : undefined, states });
      },
    },
  });
}

function isState({ value }: Node): boolean {
  const fields = typeof value === 'object' ? (value.properties ?? []) : [];
  return fields.some(({ key }) => key?.name === 'next' || key?.name === 'asserts');
}

/** An identifier's name, or a literal's value. */
function textOf(node: Node | undefined): string | undefined {
  return node?.name ?? (typeof node?.value === 'object' ? undefined : node?.value?.toString());
}

function linesOf({ loc }: Node): Lines {
  return { first: loc?.start.line ?? 1, last: loc?.end.line ?? 1 };
}
