import { isSignal } from '../../rtl/language/print.js';

/**
 * Evaluates a netlist straight from its statements, on big integers, one signal at a time. It
 * shares no code with the engine, its lowering or its simplifier.
 */
export class PlainEvaluator {
  inputs = new Map();
  stored = new Map();
  words = new Map();
  drivers = new Map();

  constructor(readonly netlist) {
    this.inputs.set(netlist.reset, 1n);
    for (const input of netlist.inputs) this.inputs.set(input, 0n);
    for (const statement of netlist.statements) {
      this.drivers.set(statement.target, statement);
      for (const { signal } of statement.outputs ?? []) this.drivers.set(signal, statement);
      const initial = statement.initial === 'unknown' ? 0 : statement.initial;
      if (statement.kind === 'memory') {
        const words = Array.from({ length: statement.depth }, (_, at) =>
          BigInt(initial?.[at] ?? 0),
        );
        this.words.set(statement.target, words);
      } else if (statement.kind !== 'assignment') {
        this.stored.set(statement.target, BigInt(initial ?? this.resetValue(statement) ?? 0));
      }
    }
  }

  set(values) {
    for (const input of this.inputs.keys()) {
      if (input.name in values) this.inputs.set(input, BigInt(values[input.name]));
    }
  }

  get(signal) {
    return Number(this.value(signal, new Map()));
  }

  step() {
    const known = new Map();
    const holds = ({ when }) => !when || this.value(when, known) === 1n;
    const next = [...this.stored.keys()].map((signal) => {
      const driver = this.drivers.get(signal);
      const now = this.value(signal, known);
      if (this.isReset(driver)) return [signal, now];
      if (driver.kind === 'fsm') {
        const { to } = driver.states[Number(now)].transitions.find(holds);
        return [signal, BigInt(driver.states.findIndex(({ name }) => name === to))];
      }
      const update = driver.updates.find(holds);
      return [signal, update ? this.value(update.value, known) : now];
    });
    const memories = [...this.words].map(([signal, words]) => {
      const writes = this.drivers.get(signal).writes.filter(holds);
      const after = words.map((word, at) => {
        const write = writes.find(({ address }) => this.value(address, known) === BigInt(at));
        return write ? this.value(write.value, known) : word;
      });
      return [signal, after];
    });
    this.stored = new Map(next);
    this.words = new Map(memories);
  }

  resetValue(statement) {
    if (statement.kind === 'fsm') return 0n;
    return statement.resetValue === undefined ? undefined : BigInt(statement.resetValue);
  }

  isReset(statement) {
    return this.inputs.get(this.netlist.reset) === 0n && this.resetValue(statement) !== undefined;
  }

  value(expr, known) {
    if (!known.has(expr)) {
      const raw = isSignal(expr) ? this.signal(expr, known) : this.operator(expr, known);
      known.set(expr, BigInt.asUintN(expr.width, raw));
    }
    return known.get(expr);
  }

  signal(signal, known) {
    if (this.inputs.has(signal)) return this.inputs.get(signal);
    const driver = this.drivers.get(signal);
    if (driver.kind === 'assignment') return this.value(driver.value, known);
    if (driver.kind === 'memory') return this.words.get(signal)[0];
    if (driver.target === signal) {
      return this.isReset(driver) ? this.resetValue(driver) : this.stored.get(signal);
    }
    const { active } = driver.outputs.find((output) => output.signal === signal);
    const state = driver.states[Number(this.value(driver.target, known))];
    return BigInt(state.asserts.includes(signal) ? active : 1 - active);
  }

  operator({ op, args, param }, known) {
    const values = args.map((arg) => this.value(arg, known));
    const [a, b] = values;
    return {
      constant: () => BigInt(param),
      not: () => ~a,
      and: () => a & b,
      or: () => a | b,
      xor: () => a ^ b,
      add: () => a + b,
      sub: () => a - b,
      mul: () => a * b,
      div: () => (b === 0n ? -1n : a / b),
      rem: () => (b === 0n ? a : a % b),
      shl: () => (b > 64n ? 0n : a << b),
      shr: () => a >> b,
      read: () => this.words.get(args[0])[Number(b)] ?? 0n,
      eq: () => BigInt(a === b),
      lt: () => BigInt(a < b),
      slice: () => a >> BigInt(param),
      concat: () => values.reduce((high, part, at) => (high << BigInt(args[at].width)) | part),
      select: () => values[Number(a) + 1],
    }[op]();
  }
}
