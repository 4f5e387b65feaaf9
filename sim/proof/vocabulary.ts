import { constant, type Expr, type Signal } from '../../rtl/index.js';
import { nodesOf } from '../../rtl/language/netlist.js';
import type { System } from './system.js';

const WIDE = 32;

/** A data register, or a slice of one that the circuit uses. */
export interface Atom {
  readonly expr: Expr;
  readonly register: Signal;
  readonly slot: number;
  readonly low: number;
  /** It takes part in arithmetic. Of other atoms only constants and equalities are worth knowing. */
  readonly counts: boolean;
  /** Where a bound that keeps moving may come to rest, in rising order. */
  readonly thresholds: readonly number[];
}

/** A sum and difference of atoms, modulo 2^width, that might be constant. */
export interface Form {
  readonly plus: readonly number[];
  readonly minus: readonly number[];
  readonly width: number;
  /** It is of interest only as 0, which makes it an equality. */
  readonly isEquality?: boolean;
}

/** What invariants are phrased in. It is read off the netlist, and knows no design. */
export class Vocabulary {
  readonly control: readonly Signal[];
  readonly data: readonly Signal[];
  readonly atoms: readonly Atom[];
  readonly forms: readonly Form[];
  private readonly controlSlots: readonly number[];

  /** States and registers up to `controlWidth` bits are control: each value gets its own facts. */
  constructor({ circuit, program, stored }: System, controlWidth: number) {
    this.control = stored.filter(({ labels, width }) => labels ?? width <= controlWidth);
    this.controlSlots = this.control.map((signal) => program.slot(signal));
    this.data = stored.filter((signal) => !this.control.includes(signal));
    const nodes = nodesOf([
      ...circuit.wires.values(),
      ...circuit.flipFlops.map(({ next }) => next),
    ]);

    this.atoms = circuit.flipFlops.flatMap(({ stored: register, visible, next }) => {
      if (!this.data.includes(register)) return [];
      const users = nodes.filter(({ args }) => args.includes(visible));
      const counts = [...users, ...nodesOf([next])].some(({ op }) =>
        ['add', 'sub', 'lt'].includes(op),
      );
      const compared = users
        .filter(({ op }) => op === 'eq' || op === 'lt')
        .flatMap(({ args }) => args);
      const thresholds = thresholdsFor(
        register.width,
        counts ? [...compared, ...nodesOf([next])] : [],
      );
      const slices = new Map(
        users.filter(({ op }) => op === 'slice').map((s) => [`${s.param} ${s.width}`, s]),
      );
      const slot = program.slot(register);
      return [
        { expr: register, register, slot, low: 0, counts, thresholds },
        ...[...slices.values()].map(({ param: low, width }) => {
          const expr = register.bits(low + width - 1, low);
          return { expr, register, slot, low, counts: false, thresholds: thresholdsFor(width, []) };
        }),
      ];
    });
    this.forms = formsOver(this.atoms);
  }

  /** Equal for two states exactly when their control registers are. */
  controlKey(values: Int32Array): string {
    return String.fromCharCode(...this.controlSlots.map((slot) => values[slot] ?? 0));
  }

  measure(values: Int32Array): number[] {
    return this.atoms.map(({ expr, slot, low }) => wrap((values[slot] ?? 0) >>> low, expr.width));
  }

  /** The claim that `form` has `value`. */
  equation({ plus, minus, width }: Form, value: number): Expr {
    const sum = (indices: readonly number[], offset: number): Expr =>
      indices
        .flatMap((index) => this.atoms[index]?.expr.zeroExtend(width) ?? [])
        .reduce((total, atom) => total.add(atom), constant(offset, width));
    return sum(plus, 0).eq(sum(minus, value));
  }
}

export function evaluate({ plus, minus, width }: Form, atoms: readonly number[]): number {
  let total = 0;
  for (const index of plus) total += atoms[index] ?? 0;
  for (const index of minus) total -= atoms[index] ?? 0;
  return wrap(total, width);
}

function wrap(value: number, width: number): number {
  return (value << (WIDE - width)) >>> (WIDE - width);
}

function thresholdsFor(width: number, related: readonly Expr[]): number[] {
  const nearConstants = related
    .filter((node) => node.op === 'constant' && node.width === width)
    .flatMap(({ param }) => [param - 1, param, param + 1]);
  const fitting = [0, 2 ** width - 1, ...nearConstants].filter(
    (value) => value >= 0 && value < 2 ** width,
  );
  return [...new Set(fitting)].sort((a, b) => a - b);
}

/** a = b for any two atoms; a − b and a + b for two counters; and with them, a + b − c. */
function formsOver(atoms: readonly Atom[]): Form[] {
  const forms: Form[] = [];
  atoms.forEach((first, a) => {
    atoms.forEach((second, b) => {
      if (b <= a || first.register === second.register) return;
      const width = Math.max(first.expr.width, second.expr.width);
      const alike = first.expr.width === second.expr.width;
      const bothCount = first.counts && second.counts;
      // Counters of one width wrap together. Others are related only while neither wraps.
      const modulus = alike || !bothCount ? width : Math.min(width + 1, WIDE);
      const isEquality = !bothCount && !(alike && (first.counts || second.counts));
      forms.push({ plus: [a], minus: [b], width: modulus, isEquality });
      if (!bothCount) return;
      forms.push({ plus: [a, b], minus: [], width: modulus });
      atoms.forEach((third, c) => {
        if (alike && third.expr.width === width && c !== a && c !== b)
          forms.push({ plus: [a, b], minus: [c], width });
      });
    });
  });
  return forms;
}
