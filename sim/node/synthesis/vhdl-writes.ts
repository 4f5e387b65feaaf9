import type { GhdlNode as Node, GhdlTree } from '../../cosim/index.js';
import { VhdlTypes } from './vhdl-types.js';

const BODY = /process_statement$|^(?:function|procedure)_body$/;

/** A statement that assigns a signal or variable: itself, or through an alias or a procedure. */
export interface Write {
  readonly statement: Node;
  /** The target as it is written, which may be part of the object. */
  readonly name: Node;
  /** The process or subprogram that holds the statement. */
  readonly body: Node;
  readonly object: Node;
  /** Whether it may assign only some elements of an array. */
  readonly cuts: boolean;
  /** Whether it may assign all of the object. */
  readonly fills: boolean;
}

export function writesIn(tree: GhdlTree): Write[] {
  const types = new VhdlTypes(tree);
  const through = (
    statement: Node,
    name: Node | undefined,
    cuts: boolean,
    fills: boolean,
  ): Write[] => {
    if (name?.kind === 'aggregate') {
      return (name.child('association_choices_chain')?.children ?? []).flatMap((choice) =>
        through(statement, choice.child('associated_expr'), cuts, fills),
      );
    }
    const steps = stepsOf(name, tree);
    const [object, body] = [tree.named(steps.at(-1)), bodyOf(statement)];
    if (!name || !object || !body) return [];
    const { width, parts } = types.describe(object);
    // A slice may have the whole range, and a record only one field.
    const isPart = (step: Node): boolean =>
      step.kind === 'indexed_name' ||
      (step.kind === 'selected_element' && parts?.length !== 1) ||
      (step.kind === 'slice_name' &&
        types.lengthOf(step.child('suffix')) < (parts?.length ?? width));
    const isCut = steps.some(({ kind }) => kind === 'indexed_name' || kind === 'slice_name');
    return [
      { statement, name, body, object, cuts: cuts || isCut, fills: fills && !steps.some(isPart) },
    ];
  };
  const statements = tree.nodes.filter(({ kind }) => kind.endsWith('_statement'));
  const direct = statements.flatMap((each) => through(each, each.child('target'), false, true));
  const parameters = direct.filter(
    ({ object, body }) => object.kind.startsWith('interface_') && body.kind === 'procedure_body',
  );
  const [mayCut, mayFill] = [
    parameters.some(({ cuts }) => cuts),
    parameters.some(({ fills }) => fills),
  ];
  const calls = statements.flatMap((statement) => {
    const call = statement.child('procedure_call');
    const formals = tree.named(call?.child('prefix'))?.child('interface_declaration_chain');
    return (call?.child('parameter_association_chain')?.children ?? []).flatMap((each, at) => {
      const named = each.child('formal');
      const formal = named ? tree.named(named) : formals?.children[at];
      if (!formals || formal?.get('mode') === 'in') return [];
      const actual = each.child('actual');
      // A variable is copied back whole.
      return through(statement, actual, mayCut, mayFill || !formal?.kind.includes('signal'));
    });
  });
  return [...direct, ...calls];
}

/** A name and its prefixes, down to the object's own name. */
function stepsOf(name: Node | undefined, tree: GhdlTree): Node[] {
  if (!name) return [];
  const named = tree.named(name);
  if (named?.kind === 'object_alias_declaration') return stepsOf(named.child('name'), tree);
  return [name, ...(name.kind === 'selected_name' ? [] : stepsOf(name.child('prefix'), tree))];
}

export function bodyOf(node: Node): Node | undefined {
  return node.ancestors().find(({ kind }) => BODY.test(kind));
}
