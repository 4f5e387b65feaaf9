import type { Shape } from '../../../rtl/import/index.js';
import type { GhdlNode as Node, GhdlTree } from '../../cosim/index.js';

const BITS = /^(?:std_u?logic|bit|boolean)$/;
const VECTORS = /^(?:(?:std_u?logic|bit)_vector|(?:un)?signed)$/;
const INTEGERS: Readonly<Record<string, [number, number]>> = {
  integer: [-(2 ** 31), 2 ** 31 - 1],
  natural: [0, 2 ** 31 - 1],
  positive: [1, 2 ** 31 - 1],
};
const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  addition_operator: (a, b) => a + b,
  substraction_operator: (a, b) => a - b,
  multiplication_operator: (a, b) => a * b,
  division_operator: (a, b) => Math.trunc(a / b),
  exponentiation_operator: (a, b) => a ** b,
};
/** A longer array is a memory, not a row of registers. */
const MOST_ELEMENTS = 64;

/** How GHDL lays out the user's types as bits. A number is NaN where it is not plain. */
export class VhdlTypes {
  constructor(private readonly tree: GhdlTree) {}

  describe(declaration: Node): Shape {
    // In `signal a, b : t`, only one of the two holds the type.
    const shared = declaration.parent?.children.find(
      (each) =>
        each.child('type')?.get('ref') === declaration.child('type')?.get('ref') &&
        each.child('subtype_indication')?.kind,
    );
    return this.shapeOf(
      declaration.child('type_definition') ?? (shared ?? declaration).child('subtype_indication'),
    );
  }

  valueOf(node: Node | undefined): number {
    const of = (tag: string): number => this.valueOf(node?.child(tag));
    if (node?.kind === 'integer_literal') return Number(node.get('value'));
    if (node?.kind === 'negation_operator') return -of('operand');
    if (node?.kind === 'parenthesis_expression') return of('expression');
    const operator = OPERATORS[node?.kind ?? ''];
    if (operator) return operator(of('left'), of('right'));
    const named = this.tree.named(node);
    if (named?.kind === 'constant_declaration') return this.valueOf(named.child('default_value'));
    const digits = node?.kind === 'string_literal8' ? node.child('string8_id')?.get('content') : '';
    return digits && /^[01]{1,32}$/.test(digits) ? parseInt(digits, 2) : NaN;
  }

  lengthOf(range: Node | undefined): number {
    const [left, right] = range ? this.boundsOf(range) : [NaN, NaN];
    return Math.abs(right - left) + 1;
  }

  private shapeOf(type: Node | undefined): Shape {
    const named = this.tree.named(type);
    if (named) return this.describe(named);
    const name = type?.get('identifier') ?? '';
    if (BITS.test(name))
      return name.startsWith('std') ? { width: 1 } : { width: 1, values: 2, startsAtZero: true };
    if (INTEGERS[name]) return integers(...INTEGERS[name]);
    switch (type?.kind) {
      case 'integer_subtype_definition':
        return integers(...this.boundsOf(type));
      case 'enumeration_type_definition': {
        const literals = type.child('enumeration_literal_list')?.children ?? [];
        const labels = new Map(literals.map((each, at) => [at, this.tree.nameOf(each)]));
        return { ...integers(0, labels.size - 1), labels };
      }
      case 'record_type_definition': {
        const parts = (type.child('elements_declaration_list')?.children ?? []).map((field) => ({
          ...this.describe(field),
          suffix: `.${this.tree.nameOf(field)}`,
        }));
        return { width: parts.reduce((sum, { width }) => sum + width, 0), parts };
      }
      case 'array_subtype_definition':
        return this.arrayOf(type);
      default:
        return { width: NaN };
    }
  }

  private arrayOf(type: Node): Shape {
    const [left, right] = this.boundsOf(type);
    const length = Math.abs(right - left) + 1;
    const mark = type.child('subtype_type_mark');
    if (VECTORS.test(mark?.get('identifier') ?? '')) return { width: length };
    // `type t is array (0 to 3) of e` is a type with no name, and then a subtype of it.
    const siblings = type.parent?.parent?.children ?? [];
    const base = this.tree.named(mark) ?? siblings[siblings.indexOf(type.parent ?? type) - 1];
    const indication = [type, base?.child('type_definition')]
      .flatMap((each) => each?.children ?? [])
      .find(({ tag, kind }) => /element_(?:subtype_indication|constraint)$/.test(tag) && kind);
    const element = this.shapeOf(indication);
    if (element.width === 1 || !(length <= MOST_ELEMENTS)) return { width: element.width * length };
    const parts = Array.from({ length }, (_, at) => ({
      ...element,
      suffix: `[${right + at * Math.sign(left - right)}]`,
    }));
    return { width: element.width * length, parts };
  }

  private boundsOf(type: Node): [number, number] {
    const ranges = type
      .all()
      .filter(({ kind }) => kind === 'range_expression')
      .filter(
        (range) =>
          !range.ancestors().some((each) => each.parent === type && each.tag.includes('element')),
      );
    const range = ranges.length === 1 ? ranges[0] : undefined;
    return [
      this.valueOf(range?.child('left_limit_expr')),
      this.valueOf(range?.child('right_limit_expr')),
    ];
  }
}

function integers(left: number, right: number): Shape {
  const [low, high] = [Math.min(left, right), Math.max(left, right)];
  const width = Math.ceil(Math.log2(Math.max(high + 1, -low))) + Number(low < 0);
  return { width, values: high - low + 1 || undefined, startsAtZero: left === 0 };
}
