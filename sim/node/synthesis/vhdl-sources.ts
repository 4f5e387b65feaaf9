import type { Declared, Position, SourceLine, Sources } from '../../../rtl/import/index.js';
import type { GhdlNode as Node, GhdlTree } from '../../cosim/index.js';
import { ADDED } from './vhdl-constants.js';
import { VhdlTypes } from './vhdl-types.js';
import { isEdge } from './vhdl-waits.js';

const NAMED = /^(?:(?:interface_)?signal|variable)_declaration$|_instantiation_statement$/;
const BRANCHES = /^(?:if_statement|elsif|case_statement|conditional_waveform)$/;

/** Names, types and lines from GHDL's analysis of the user's files. */
export class VhdlSources implements Sources {
  private readonly declarations = new Map<string, Node[]>();
  private readonly assignments = new Map<Node | undefined, Node[]>();
  private readonly branches = new Map<string, Node>();
  private readonly resizings = new Set<string>();
  private readonly cases: Node[];

  private readonly types: VhdlTypes;

  constructor(
    private readonly tree: GhdlTree,
    readonly hasZ: boolean,
  ) {
    this.types = new VhdlTypes(tree);
    const add = <Key>(map: Map<Key, Node[]>, key: Key, node: Node): unknown =>
      map.get(key)?.push(node) ?? map.set(key, [node]);
    const ports = [...tree.entities.values()].flatMap((entity) => entity.all());
    for (const node of new Set([...ports, ...tree.bodies])) {
      const { file, line } = tree.placeOf(node);
      const isOurs = node
        .child('waveform_chain')
        ?.all()
        .some((each) => each.get('identifier').startsWith(ADDED));
      if (node.child('target') && !isOurs) add(this.assignments, this.targetOf(node), node);
      const callee = node.kind === 'function_call' ? node.child('prefix') : undefined;
      if (callee?.get('identifier') === 'resize' && !tree.named(callee))
        for (const each of [node, callee]) this.resizings.add(`${file}:${line}:${each.get('col')}`);
      if (BRANCHES.test(node.kind)) this.branches.set(`${file}:${line}:${node.get('col')}`, node);
      if (!NAMED.test(node.kind) || node.parent?.parent?.kind === 'component_declaration') continue;
      const unit = node.ancestors().find(({ tag }) => tag === 'library_unit');
      const entity = (unit?.child('entity_name') ?? unit)?.get('identifier') ?? '';
      add(this.declarations, `${entity} ${node.get('identifier') || node.get('label')}`, node);
    }
    this.cases = tree.bodies.filter(({ kind }) => kind === 'case_statement');
  }

  /** GHDL appends the architecture, the generics or a hash to an entity's name. */
  unit(module: string): string {
    const [entity] = [...this.tree.entities]
      .filter(([name]) => `${module.toLowerCase()}_`.startsWith(`${name}_`))
      .sort(([a], [b]) => b.length - a.length);
    return entity ? this.tree.nameOf(entity[1]) : module;
  }

  declared(unit: string, name: string, at?: Position): Declared | undefined {
    const found = this.declarations.get(`${unit} ${name}`.toLowerCase()) ?? [];
    const node = found.find((each) => Number(each.get('line')) === at?.line) ?? found[0];
    if (!node) return undefined;
    const assignments = this.assignments.get(node) ?? [];
    const type = this.types.describe(node);
    const conditional = assignments.find(
      (each) => !isClocked(each) && each.ancestors().some(({ kind }) => BRANCHES.test(kind)),
    );
    const isSignal = node.kind.includes('signal');
    return {
      ...type,
      name: this.tree.nameOf(node),
      source: this.tree.placeOf(node),
      labels: type.labels ?? this.constantsOf(node),
      registered: assignments.some(isClocked),
      conditional: isSignal && conditional ? this.tree.placeOf(conditional) : undefined,
    };
  }

  resizes({ file, line, column }: Position): boolean {
    return this.resizings.has(`${file}:${line}:${column}`);
  }

  arms({ file, line, column }: Position, target: string): (SourceLine | undefined)[] {
    const node = this.branches.get(`${file}:${line}:${column}`);
    const lineIn = (statements: Node | undefined): SourceLine | undefined => {
      const assigns = (each: Node): boolean =>
        this.targetOf(each)?.get('identifier') === target.toLowerCase();
      const last = statements?.children.filter(assigns).at(-1);
      return last && this.tree.placeOf(last);
    };
    if (!node) return [];
    // What no arm assigns keeps the default that was given before the statement.
    const earlier = [node, ...node.ancestors()].flatMap((inner) => {
      const siblings = inner.parent?.children ?? [];
      const before = siblings.slice(0, siblings.indexOf(inner)).reverse();
      return inner.tag === 'el' &&
        !inner.kind.endsWith('process_statement') &&
        inner.ancestors().some(isProcess)
        ? before
        : [];
    });
    const preset = earlier.find(
      (each) => this.targetOf(each)?.get('identifier') === target.toLowerCase(),
    );
    const chosen = (statements: Node | undefined): SourceLine | undefined =>
      lineIn(statements) ?? (preset && this.tree.placeOf(preset));
    if (node.kind !== 'case_statement') {
      const otherwise = node.child('else_clause');
      const body = (clause?: Node): Node | undefined => clause?.child('sequential_statement_chain');
      return [
        otherwise?.child('condition') ? undefined : chosen(body(otherwise)),
        chosen(body(node)),
      ];
    }
    const choices = node.child('case_statement_alternative_chain')?.children ?? [];
    const arms = choices.filter((choice) => choice.get('same_alternative_flag') !== 'true');
    const others = arms.find(({ kind }) => kind === 'choice_by_others');
    return [others, ...arms.filter((arm) => arm !== others)].map((arm) =>
      chosen(arm?.child('associated_chain')),
    );
  }

  private targetOf(assignment: Node): Node | undefined {
    let name = assignment.child('target');
    while (name?.child('prefix')) name = name.child('prefix');
    return this.tree.named(name);
  }

  /** The constants among the choices of a `case` on this signal. */
  private constantsOf(declaration: Node): Map<number, string> | undefined {
    const labels = this.cases
      .filter((each) => this.tree.named(each.child('expression')) === declaration)
      .flatMap((each) => each.child('case_statement_alternative_chain')?.children ?? [])
      .flatMap((choice) => choice.child('choice_expression')?.all() ?? [])
      .flatMap((name) => this.tree.named(name) ?? [])
      .filter(({ kind }) => kind === 'constant_declaration')
      .map(
        (each) =>
          [this.types.valueOf(each.child('default_value')), this.tree.nameOf(each)] as const,
      )
      .filter(([value]) => value >= 0);
    return labels.length > 0 ? new Map(labels) : undefined;
  }
}

function isProcess({ kind }: Node): boolean {
  return kind.endsWith('process_statement');
}

const clockedProcesses = new WeakMap<Node, boolean>();

function isClocked(assignment: Node): boolean {
  const process = assignment.ancestors().find(isProcess) ?? assignment;
  const waits = (node: Node): boolean => node.kind === 'wait_statement' || isEdge(node);
  if (!clockedProcesses.has(process)) clockedProcesses.set(process, process.all().some(waits));
  return clockedProcesses.get(process) ?? false;
}
