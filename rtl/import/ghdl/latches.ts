import { ImportError, type Bit } from '../cells.js';
import { driversOf, lineOf, textOf, type Gate } from './design.js';
import { fieldsOf } from './fields.js';
import type { Flat } from './flatten.js';

const CHOOSES = /^(?:mux2|mux4|pmux)$/;

/**
 * Refuses a latch, which GHDL writes as a gate, as muxes that feed themselves, or as X. Cuts the
 * loops that hold nothing: an `others` that no value reaches, or a variable that nothing reads.
 */
export function refuseLatches({ gates, marks }: Flat): void {
  const drivers = driversOf(gates);
  const latches = new Map<Gate | undefined, ImportError>();
  const refuse = (mark: Gate | undefined, at = mark?.declared?.conditional): void => {
    const latch = new ImportError(
      `${mark?.path.join('.') ?? 'A signal'} becomes a latch, because some path through its logic does not assign it. Give it a default value first, or an else.`,
      'latch',
      lineOf(at),
    );
    latches.set(mark, latch);
  };
  const refuseBit = (bit: Bit): void => {
    const names = marks.filter(({ outputs }) => outputs[0]?.includes(bit));
    const mark = names.find(({ declared }) => declared?.conditional) ?? names[0];
    refuse(mark, mark?.declared?.conditional ?? drivers.get(bit)?.at);
  };
  for (const mark of marks) {
    if (mark.declared?.conditional && mark.outputs[0]?.includes('x')) refuse(mark);
  }

  const live = new Set<Gate | undefined>();
  const ports = marks.filter(({ type }) => type === 'output' || type === 'input');
  for (const port of ports) live.add(port);
  for (const gate of live) for (const bit of gate?.inputs.flat() ?? []) live.add(drivers.get(bit));
  const counts = new Map<string | undefined, number>();
  for (const { outputs, declared } of marks.flatMap(fieldsOf)) {
    const key = outputs[0]?.join();
    if (declared?.values) counts.set(key, Math.max(declared.values, counts.get(key) ?? 0));
  }
  const complete = new Set(gates.filter((gate) => coversAll(gate, drivers, counts)));

  // Depth first along the bits that muxes pass on.
  const search = (
    isCut: (gate: Gate, input: number) => boolean,
    loop: (bit: Bit) => void,
  ): void => {
    const state = new Map<Bit, 'open' | 'done'>();
    const stack = gates.flatMap(({ type, outputs }) => (CHOOSES.test(type) ? outputs.flat() : []));
    for (let bit; (bit = stack.at(-1)) !== undefined;) {
      const gate = drivers.get(bit);
      if (state.has(bit) || !gate || !CHOOSES.test(gate.type)) {
        state.set(bit, 'done');
        stack.pop();
        continue;
      }
      state.set(bit, 'open');
      const at = gate.outputs[0]?.indexOf(bit) ?? 0;
      gate.inputs.forEach((input, index) => {
        const next = input[at] ?? 'x';
        if (index === 0 || isCut(gate, index)) return;
        if (state.get(next) === 'open') loop(next);
        else if (!state.has(next)) stack.push(next);
      });
    }
  };
  const isIdle = (gate: Gate, input: number): boolean =>
    !live.has(gate) || (input === 1 && complete.has(gate));
  search(isIdle, refuseBit);
  for (const gate of gates) {
    if (gate.type === 'dlatch' && live.has(gate)) refuseBit(gate.outputs[0]?.[0] ?? 'x');
    if (!CHOOSES.test(gate.type)) continue;
    gate.inputs = gate.inputs.map((input, index) =>
      index > 0 && isIdle(gate, index)
        ? input.map((bit, at) => (passesOn(gate.outputs[0]?.[at], bit, drivers) ? 'x' : bit))
        : input,
    );
  }
  const [first, ...others] = latches.values();
  if (first) throw new ImportError(first.message, 'latch', first.source, others);
}

/** Whether muxes alone can carry `from` to `to`. */
function passesOn(from: Bit | undefined, to: Bit, drivers: ReadonlyMap<Bit, Gate>): boolean {
  const behind = new Set<Bit | undefined>([to]);
  for (const bit of behind) {
    const gate = drivers.get(bit ?? 'x');
    if (!gate || !CHOOSES.test(gate.type)) continue;
    const at = gate.outputs[0]?.indexOf(bit ?? 'x') ?? 0;
    for (const input of gate.inputs.slice(1)) behind.add(input[at]);
  }
  return behind.has(from);
}

/** Whether the choices of a `case` name every value of its subject. */
function coversAll(
  { type, inputs }: Gate,
  drivers: ReadonlyMap<Bit, Gate>,
  counts: ReadonlyMap<string | undefined, number>,
): boolean {
  if (type !== 'pmux') return false;
  const [tests, values, subjects] = [new Set(inputs[0]), new Set<string>(), new Set<string>()];
  for (const test of tests) {
    const gate = drivers.get(test);
    const [a = [], b = []] = gate?.inputs ?? [];
    if (gate?.type === 'or' && a.length === 1) for (const bit of [...a, ...b]) tests.add(bit);
    else if (gate?.type === 'eq' && /^[01]+$/.test(textOf(b) ?? '')) {
      subjects.add(a.join());
      values.add(b.join(''));
    }
  }
  const [subject = ''] = subjects;
  const count = counts.get(subject) ?? 2 ** subject.split(',').length;
  return subjects.size === 1 && values.size >= count;
}
