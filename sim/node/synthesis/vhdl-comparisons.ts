import { ImportError } from '../../../rtl/import/index.js';
import type { GhdlNode as Node } from '../../cosim/index.js';
import type { Edits } from './vhdl-edits.js';
import { VhdlTypes } from './vhdl-types.js';

const COMPARISON = /^(?:(?:in)?equality|(?:less|greater)_than(?:_or_equal)?)_operator$/;
const WITH_INTEGER =
  /_(?:NUMERIC_STD|LOGIC_(?:UN)?SIGNED)_(?:EQ|NE|[LG][TE])_((?:NAT|INT)_\w+|\w+_(?:NAT|INT))$/;
/** These bind more loosely than a sum. */
const SHIFT = /^(?:s[lr][la]|ro[lr])_operator$/;

/**
 * GHDL cuts an integer to the width of the vector that it is compared with, so that `byte < 256` is
 * never true. Making the left side a wide vector, whichever of the two it is, leaves nothing to cut.
 */
export function widenComparisons(edits: Edits): void {
  const { tree } = edits;
  const types = new VhdlTypes(tree);
  const widthOf = (node: Node | undefined): number => {
    if (node?.kind === 'type_conversion') return widthOf(node.child('expression'));
    const named = node?.kind === 'simple_name' ? tree.named(node) : undefined;
    return named ? types.describe(named).width : NaN;
  };
  const mixed = mixedOperators(tree.nodes[0]);
  for (const node of new Set(tree.nodes.filter(({ kind }) => COMPARISON.test(kind)))) {
    const operands = mixed.get(node.child('implementation')?.get('ref'));
    const [left, right] = [node.child('left'), node.child('right')];
    if (!operands || SHIFT.test(left?.kind ?? '')) continue;
    const [vector, integer] = /(?:NAT|INT)$/.test(operands) ? [left, right] : [right, left];
    const isSigned = operands.includes('SGN');
    // The Synopsys packages cut it too, but to one bit more, and nothing can be added to say that.
    if (operands.includes('SLV')) {
      const [width, value] = [widthOf(vector), types.valueOf(integer)];
      if (!(value >= 2 ** width)) continue;
      const message = `A vector of ${width} bits is compared with ${value}, which does not fit. Widen it.`;
      throw new ImportError(message, 'unsupported', tree.placeOf(node));
    }
    const bits = (widthOf(vector) || 1) - Number(isSigned);
    if (Math.abs(types.valueOf(integer)) < 2 ** bits) continue;
    const convert = `ieee.numeric_std.to_${isSigned ? 'signed' : 'unsigned'}(`;
    const toWidest = `, ${isSigned ? 32 : 31})`;
    if (vector === left) {
      edits.before(node, `+ ${convert}0${toWidest}`);
    } else {
      const parts = (left?.all() ?? []).filter((each) => each.get('file') === node.get('file'));
      const [first = node] = parts.sort((a, b) => tree.offsetOf(a) - tree.offsetOf(b));
      // Parentheses have no nodes, so some may have opened before the first.
      const code = edits.codeOf(node).slice(tree.offsetOf(first), tree.offsetOf(node));
      const opened = Math.max(0, code.split(')').length - code.split('(').length);
      edits.before(first, convert + '('.repeat(opened));
      edits.before(node, toWidest + ')'.repeat(opened));
    }
  }
}

/** The operand types of the libraries' comparisons with an integer, by the id of each. */
function mixedOperators(anyNode: Node | undefined): Map<string | undefined, string | undefined> {
  const libraries = anyNode?.ancestors().find(({ tag }) => tag === 'root')?.children ?? [];
  return new Map(
    libraries
      .flatMap((library) => library.child('design_file_chain')?.children ?? [])
      .filter((file) =>
        /(?:numeric_std|logic_(?:un)?signed)\./.test(file.get('design_file_filename')),
      )
      .flatMap((file) => file.all())
      .filter(({ tag }) => tag === 'el')
      .map((each) => [each.get('id'), WITH_INTEGER.exec(each.get('implicit_definition'))?.[1]]),
  );
}
