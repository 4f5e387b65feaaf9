import { ImportError, type Bit, type Cell, type Net, type Synthesised } from '../cells.js';
import { Builder, isEdge } from './builder.js';
import { driversOf, lineOf, textOf, type Gate, type Sources } from './design.js';
import { fieldsOf } from './fields.js';
import { flatten, type Flat, type Locate } from './flatten.js';
import { recoverResetBits } from './reset-bits.js';
import { refuseLatches } from './latches.js';
import { buildOperator } from './operators.js';
import { parseRaw } from './raw.js';
import { buildMemory, buildRegister, recoverRegisters } from './storage.js';

const REGISTER = /^i?a?dff$/;

/** `raw` is what `ghdl --synth --out=raw` prints. */
export function readGhdl(raw: string, locate: Locate, sources: Sources): Synthesised {
  const flat = flatten(parseRaw(raw), locate, sources);
  const { bits, gates, marks } = flat;
  recoverRegisters(gates, driversOf(gates), (width) => bits.fresh(width));
  recoverResetBits(flat);
  const drivers = driversOf(gates);
  const clocked = usersOfEdges(flat);
  refuseLatches(flat);
  const targets = targetsOf(marks, drivers);
  const made = {
    cells: [] as Cell[],
    nets: marks.flatMap(fieldsOf).map((mark) => netOf(mark, drivers)),
  };
  for (const gate of gates) {
    const { type, inputs, outputs, at } = gate;
    const build = new Builder(gate, bits, drivers, made);
    if (clocked.has(gate) || type === 'dlatch' || /^mem_(?:rd|rd_sync|wr_sync)$/.test(type))
      continue;
    if (REGISTER.test(type)) buildRegister(build);
    else if (/^memory(?:_init)?$/.test(type)) buildMemory(build, gates);
    else if (type === 'mux2' || type === 'pmux') {
      const [[S = [], A = [], ...arms], [Y = []]] = [inputs, outputs];
      const lines = at && sources.arms(at, targets.get(gate) ?? '');
      build.add(
        type === 'pmux' ? '$pmux' : '$mux',
        { WIDTH: Y.length, ...(type === 'pmux' && { S_WIDTH: S.length }) },
        { A, B: arms.flat(), S, Y },
        lines?.length === arms.length + 1 ? { arms: lines } : {},
      );
    } else if (outputs[0]?.length !== 0) buildOperator(build);
  }
  const [top, ...instances] = flat.instances.map((instance) => ({
    ...instance,
    ports: instance.ports.map((port) => ({ ...port, bits: bits.resolve(port.bits) })),
  }));
  return { name: top?.unit ?? '', ports: top?.ports ?? [], instances, ...made };
}

/** Edges, and the logic on them that nothing needs any more. An edge is no value. */
function usersOfEdges({ gates, marks }: Flat): Set<Gate> {
  const found = new Set(gates.filter(({ type }) => isEdge(type)));
  const edges = new Set([...found].flatMap(({ outputs }) => outputs.flat()));
  const reads = ({ type, inputs }: Gate): boolean => {
    const clock = REGISTER.test(type) ? 0 : /^mem_.*sync$/.test(type) ? 2 : -1;
    return inputs.some((input, at) => at !== clock && input.some((bit) => edges.has(bit)));
  };
  for (let size = 0; size < found.size;) {
    size = found.size;
    for (const gate of [...gates, ...marks].filter(reads)) {
      if (gate.type !== 'and') {
        const message = 'A clock edge is used here in a way that makes no plain register.';
        throw new ImportError(message, 'clock', lineOf(gate.at));
      }
      found.add(gate);
      for (const bit of gate.outputs.flat()) edges.add(bit);
    }
  }
  return found;
}

/** The name that each mux chooses a value for. */
function targetsOf(marks: readonly Gate[], drivers: ReadonlyMap<Bit, Gate>): Map<Gate, string> {
  const targets = new Map<Gate, string>();
  const claim = (bits: readonly Bit[], name: string): void => {
    for (const gate of bits.map((bit) => drivers.get(bit)))
      if (gate && !targets.has(gate)) targets.set(gate, name);
  };
  // A name on a line of its own, `Q <= count`, is not the one that the arms assign.
  const names = [...marks].sort(
    (a, b) => Number(/put$/.test(a.type)) - Number(/put$/.test(b.type)),
  );
  for (const { outputs, path } of names) claim(outputs.flat(), path.at(-1) ?? '');
  for (const [{ type, inputs }, name] of targets)
    if (/mux|dff/.test(type)) claim(inputs.slice(1).flat(), name);
  return targets;
}

/** An implicit initial value counts only where it is 0, as a device's registers are at power-up. */
function netOf(mark: Gate, drivers: ReadonlyMap<Bit, Gate>): Net {
  const { type, path, inputs, outputs, declared, at } = mark;
  const [bits = []] = outputs;
  const isBare = bits.every((bit) => REGISTER.test(drivers.get(bit)?.type ?? ''));
  const implicit =
    type === 'signal' && declared?.startsAtZero ? '0'.repeat(bits.length) : undefined;
  const isOwn = isBare && declared?.registered;
  const initial = isOwn ? (inputs[1] ? textOf(inputs[1]) : implicit) : undefined;
  return { path, bits, initial, labels: declared?.labels, source: declared?.source ?? lineOf(at) };
}
