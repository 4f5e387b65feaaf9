import { ImportError, type Bit, type Instance, type Port } from '../cells.js';
import { lineOf, type Gate, type Position, type Sources } from './design.js';
import { namesIn, type RawModule, type Wire } from './raw.js';
import { keepInitial } from './unassigned.js';
import { Bits, MARKS, wiredBits } from './wiring.js';

export interface Flat {
  readonly bits: Bits;
  /** Those that compute something. */
  readonly gates: Gate[];
  /** Those that name something. */
  readonly marks: Gate[];
  /** The top comes first. */
  readonly instances: Instance[];
}

export type Locate = (module: string, gate: string) => Position | undefined;

const MAY_BE_OPEN = /^(?:i?signal|i?output|i?inout|port|mem_.*sync)$/;
const IGNORED = /^(?:assert|assume|cover|assert_cover)$/;

export function flatten(modules: readonly RawModule[], locate: Locate, sources: Sources): Flat {
  const flat: Flat = { bits: new Bits(), gates: [], marks: [], instances: [] };
  const { bits, gates, marks, instances } = flat;
  const shared: Gate[] = [];

  const place = (module: RawModule, path: string[], given: Bit[][], at?: Position): Bit[][] => {
    const moduleName = namesIn(module.name).join('_');
    const unit = sources.unit(moduleName);
    if (module.outputs.some(({ driver }) => !driver)) {
      throw new ImportError(`The component ${unit} has no source.`, 'missing', lineOf(at));
    }
    const wires = new Map<string, Bit[]>();
    const bitsOf = ({ id, width }: Wire): Bit[] => {
      if (!wires.has(id)) wires.set(id, bits.fresh(width));
      return wires.get(id) ?? [];
    };
    const ports: Port[] = [];
    instances.push({ path, unit, ports });
    const addPort = (name: string, direction: Port['direction'], own: Bit[]): Bit[] => {
      const [first = '', ...fields] = namesIn(name);
      const found = sources.declared(unit, first);
      const whole = [...path, [found?.name ?? first, ...fields].join('.')];
      const declared = fields.length > 0 ? undefined : found;
      const { source } = found ?? {};
      ports.push({ path: whole, bits: own, direction, labels: declared?.labels, source });
      const type = direction === 'input' ? 'input' : 'output';
      marks.push({ type, parameters: [], path: whole, inputs: [own], outputs: [own], declared });
      return own;
    };
    module.inputs.forEach(({ name, width }, index) => {
      const own = addPort(name, 'input', given[index] ?? bits.fresh(width));
      const wire = module.read.get(name);
      if (wire) wires.set(wire.id, own);
    });

    const pads = new Set<Wire['id'] | undefined>();
    for (const raw of module.gates) {
      const [inputs, outputs] = [raw.inputs.map(bitsOf), raw.outputs.map(bitsOf)];
      const at = locate(moduleName, raw.name);
      const names = namesIn(raw.name);
      const declared =
        names.length > 0 ? sources.declared(unit, names.at(-1) ?? '', at) : undefined;
      const own = [
        ...path,
        ...names.slice(0, -1),
        ...(declared ? [declared.name] : names.slice(-1)),
      ];
      const inner = modules.find(({ name }) => name === raw.type);
      if (inner) {
        place(inner, own, inputs, at).forEach((port, at) => bits.join(outputs[at] ?? [], port));
        continue;
      }
      const type = raw.type.replace(/^\$/, '');
      const gate = { type, parameters: raw.parameters, path: own, inputs, outputs, at, declared };
      if (/^i(?:signal|output)$/.test(type) && !sources.hasZ) keepInitial(gate, raw, module);
      const wired = wiredBits(gate);
      // GHDL cuts the sign off a signed value that `resize` narrows. The standard keeps it.
      if (type === 'strunc' && at && sources.resizes(at))
        wired?.splice(-1, 1, inputs[0]?.at(-1) ?? 'x');
      if (!MAY_BE_OPEN.test(type) && raw.inputs.some(({ id }) => id === ''))
        throw new ImportError('GHDL left a gate unconnected.', 'tool', lineOf(at));
      if (wired) bits.join(outputs[0] ?? [], wired);
      else if (/^(?:i?inout|resolver)$/.test(type)) shared.push(gate);
      else if (!IGNORED.test(type)) gates.push(gate);
      if (MARKS.test(type) && names.length > 0) marks.push(gate);
      if (type.endsWith('inout')) pads.add(raw.outputs[1]?.id);
    }
    return module.outputs.map(({ name, driver }) =>
      addPort(name, pads.has(driver?.id) ? 'inout' : 'output', driver ? bitsOf(driver) : []),
    );
  };

  if (!modules[0]) throw new ImportError('GHDL wrote no netlist.', 'tool');
  place(modules[0], [], []);
  joinSharedNets(shared, flat);
  dropFixedMuxes(flat);
  for (const gate of [...gates, ...marks]) {
    gate.inputs = gate.inputs.map((input) => bits.resolve(input));
    gate.outputs = gate.outputs.map((output) => bits.resolve(output));
  }
  return flat;
}

/** A mux with a constant condition is a wire. */
function dropFixedMuxes({ bits, gates }: Flat): void {
  let kept = 0;
  for (const gate of gates) {
    const [level] = gate.type === 'mux2' ? bits.resolve(gate.inputs[0] ?? []) : [];
    if (level !== '0' && level !== '1') gates[kept++] = gate;
    else bits.join(gate.outputs[0] ?? [], gate.inputs[Number(level) + 1] ?? []);
  }
  gates.length = kept;
}

/** An `inout` is one net through all levels, which each side may drive and all read. */
function joinSharedNets(shared: readonly Gate[], { bits, gates }: Flat): void {
  for (const { outputs } of shared) bits.join(outputs[1] ?? [], outputs[0] ?? []);
  const nets = new Set(shared.flatMap(({ outputs }) => outputs[0] ?? []));
  for (const gate of shared) {
    for (const input of gate.type === 'resolver' ? gate.inputs : gate.inputs.slice(0, 1)) {
      const [from, to]: [Bit[], Bit[]] = [[], []];
      bits.resolve(input).forEach((bit, at) => {
        const net = gate.outputs[0]?.slice(at, at + 1) ?? [];
        if (nets.has(bit)) bits.join([bit], net);
        else if (bit !== 'z') [from[from.length], to[to.length]] = [bit, net[0] ?? 'x'];
      });
      if (to.length > 0) gates.push({ ...gate, type: 'pos', inputs: [from], outputs: [to] });
    }
  }
}
