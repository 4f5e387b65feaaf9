import { ImportError } from '../../../rtl/import/index.js';
import type { GhdlNode as Node } from '../../cosim/index.js';
import type { Edits } from './vhdl-edits.js';

/** `wait until CLK = '1'` waits for an edge, but GHDL makes a latch of it unless that is spelt out. */
export function spellOutEdges(edits: Edits): void {
  const { tree } = edits;
  for (const wait of tree.bodies.filter(({ kind }) => kind === 'wait_statement')) {
    const condition = wait.child('condition_clause');
    if (!condition || condition.all().some(isEdge)) continue;
    const code = edits.codeOf(wait);
    const start = tree.offsetOf(wait);
    const statement = code.slice(start, code.indexOf(';', start));
    // The level is a literal, and so is blank here.
    const [, signal, clock] =
      /\bwait\s+(?:on\s+(\w+)\s+)?until[\s(]+(\w+(?:\s*\(\s*\d+\s*\))?)\s*=[\s)]*$/i.exec(
        statement,
      ) ?? [];
    const left = condition.all().find(({ kind }) => kind === 'simple_name');
    if (!clock || !left || (signal ?? clock).toLowerCase() !== clock.toLowerCase()) {
      throw new ImportError(
        'This wait is not for one edge of one clock. Write "wait until rising_edge(CLK)", and test the rest with an if.',
        'clock',
        tree.placeOf(wait),
      );
    }
    edits.before(left, `${clock.replace(/\s/g, '')}'event and`);
  }
}

export function isEdge(node: Node): boolean {
  return (
    /^(?:event|stable)_attribute$/.test(node.kind) ||
    /^(?:rising|falling)_edge$/.test(node.get('identifier'))
  );
}
