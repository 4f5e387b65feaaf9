import { inputsOf, isProcess, isSignalAssignment, type GhdlTree, type Node } from './ghdl-tree.js';
import { ALL_BITS, type Drive, type Net } from './wiring.js';

/** The ports of an entity, each with all that is behind it. */
export function vhdlPorts(tree: GhdlTree, entity: string): Net[] {
  const wiring = new Wiring(tree);
  for (const node of tree.bodies) {
    if (isSignalAssignment(node)) wiring.assign(node);
    else if (node.kind === 'component_instantiation_statement') wiring.connect(node);
    else if (/^(?:procedure_call|object_alias_declaration)$/.test(node.kind)) wiring.mayDrive(node);
  }
  return portsOf(tree.entities.get(entity.toLowerCase())).map((port) => wiring.netOf(port));
}

class Wiring {
  private readonly nets = new Map<Node, Net>();

  constructor(private readonly tree: GhdlTree) {}

  netOf(signal: Node): Net {
    const net = this.nets.get(signal) ?? {
      name: this.tree.nameOf(signal),
      ...this.tree.placeOf(signal),
      hasValue: isInput(signal) || signal.child('default_value') !== undefined,
      drives: [],
      reads: [],
    };
    this.nets.set(signal, net);
    return net;
  }

  assign(assignment: Node): void {
    const inputs = inputsOf(assignment);
    const driver = assignment.ancestors().find(isProcess) ?? assignment;
    const isSure = !assignment.all().some(isHighImpedance);
    this.drive(assignment.child('target'), driver, this.netsIn(inputs), isSure);
  }

  connect(instance: Node): void {
    const unit = instance.child('instantiated_unit');
    const name = unit?.child('entity_name') ?? unit;
    const declared = portsOf(this.tree.named(name));
    const own = portsOf(this.tree.entities.get(name?.get('identifier') ?? ''));
    instance.child('port_map_aspect_chain')?.children.forEach((association, at) => {
      const [formal, actual] = [association.child('formal'), association.child('actual')];
      const wanted = formal ? this.tree.signalsIn([formal])[0] : declared[at];
      const port = own.find((other) => other.get('identifier') === wanted?.get('identifier'));
      if (!actual) return;
      if (!port) this.mayDrive(actual);
      else if (isInput(port)) this.netOf(port).reads.push(...this.netsIn([actual]));
      else this.drive(actual, association, [this.netOf(port)], !this.mayFloat(port));
    });
  }

  /** What a procedure or an alias does with a signal is not followed. */
  mayDrive(node: Node): void {
    for (const net of this.netsIn([node]))
      net.drives.push({ ...this.tree.placeOf(node), driver: node });
  }

  private drive(target: Node | undefined, driver: Node, reads: Net[], isSure: boolean): void {
    if (!target) return;
    const prefix = target.child('prefix');
    const [signal] = this.tree.signalsIn([target]);
    if (!signal || target.kind === 'aggregate') {
      this.mayDrive(target);
      return;
    }
    // Which branch of a generate exists is not known before elaboration.
    const exists = !target.ancestors().some(({ kind }) => kind.includes('generate'));
    const part = this.tree.named(prefix) === signal ? literalBits(target) : undefined;
    const bits = this.tree.named(target) === signal ? ALL_BITS : part;
    const net = this.netOf(signal);
    net.drives.push({
      ...this.tree.placeOf(target),
      driver,
      bits: isSure && exists ? bits : undefined,
    });
    net.reads.push(...reads);
  }

  private mayFloat(port: Node): boolean {
    return port.get('mode') === 'inout' || this.tree.bodies.some(isHighImpedance);
  }

  private netsIn(nodes: readonly Node[]): Net[] {
    return this.tree.signalsIn(nodes).map((signal) => this.netOf(signal));
  }
}

/** Of `a(3)` or `a(7 downto 0)`. */
function literalBits(target: Node): Drive['bits'] {
  const range = target.child('suffix');
  const ends = range
    ? [range.child('left_limit_expr'), range.child('right_limit_expr')]
    : (target.child('index_list')?.children ?? []);
  if (ends.length === 0 || ends.some((end) => end?.kind !== 'integer_literal')) return undefined;
  if (!range && ends.length > 1) return undefined;
  const values = ends.map((end) => Number(end?.get('value')));
  return [Math.min(...values), Math.max(...values)];
}

/** Or a pull-up or pull-down, which other drivers are meant to overrule. */
function isHighImpedance(node: Node): boolean {
  return (
    /^'[ZHL]'$/.test(node.get('identifier')) || /^[01]*[ZHL][01ZHL]*$/.test(node.get('content'))
  );
}

function isInput(signal: Node): boolean {
  return signal.get('mode') === 'in';
}

function portsOf(unit: Node | undefined): Node[] {
  return unit?.child('port_chain')?.children ?? [];
}
