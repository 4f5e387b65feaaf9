import type { Finding } from '../findings.js';
import { inputsOf, isProcess, isSignalAssignment, type GhdlTree, type Node } from './ghdl-tree.js';
import { hdlWarning } from './sensitivity.js';

/** Logic in a clocked process but beside its edge. The simulator runs it only when the clock moves. */
export function outsideTheEdge(tree: GhdlTree): Finding[] {
  return tree.bodies.filter(isProcess).flatMap((process) => {
    const statements = process
      .all()
      .filter((node) => node.tag === 'sequential_statement_chain' && hasEdge(node))
      .flatMap((chain) => chain.children);
    const listed = tree.signalsIn(process.children.filter(({ tag }) => tag === 'sensitivity_list'));
    if (listed.length === 0) return [];
    return statements
      .filter((statement) => !hasEdge(statement))
      .flatMap((statement) => statement.all().filter(isSignalAssignment))
      .flatMap((assignment) => {
        const missing = tree.signalsIn(inputsOf(assignment)).filter((s) => !listed.includes(s));
        const [target] = tree.signalsIn(assignment.children.filter(({ tag }) => tag === 'target'));
        if (!target || missing.length === 0 || isRegister(target, statements, tree)) return [];
        return hdlWarning(
          'hdl/outside-edge',
          tree.placeOf(assignment),
          `${tree.nameOf(target)} is assigned in a clocked process but outside the clock edge, and reads ${missing.map((signal) => tree.nameOf(signal)).join(', ')}, which the sensitivity list lacks. So simulation lags the hardware by half a clock. Move the assignment out of the process.`,
        );
      });
  });
}

/** Then the assignment is a default or a reset, and moving it out would make a second driver. */
function isRegister(signal: Node, statements: readonly Node[], tree: GhdlTree): boolean {
  const targets = statements
    .filter(hasEdge)
    .flatMap((statement) => statement.all())
    .filter((node) => node.tag === 'target' && node.parent && inputsOf(node.parent).some(hasEdge));
  return tree.signalsIn(targets).includes(signal);
}

function hasEdge(statement: Node): boolean {
  return statement
    .all()
    .some(
      (node) =>
        /^(?:event|stable)_attribute$/.test(node.kind) ||
        /^(?:rising|falling)_edge$/.test(node.get('identifier')),
    );
}
