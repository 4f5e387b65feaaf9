import type { Signal } from '../../../rtl/index.js';
import { readField, type Field } from './field.js';
import { quantitiesOf, type Quantity } from './quantities.js';
import type { Register } from './registers.js';
import { relationsOver, type Form, type Order } from './relations.js';
import type { System } from './system.js';

/** How finely states are told apart. More detail proves more designs, and takes longer. */
export interface Detail {
  /** A counter that takes more values than this is a number, not a state. */
  readonly counterValues: number;
  /** Lone bits that come from an operand are control too, as a registered sign or carry must be. */
  readonly loneBits?: boolean;
  /** The registers of the monitor that are control, and those that are told apart when 0. */
  readonly landmarks: readonly string[];
  readonly zeros?: readonly string[];
  /** Those that may hold anything, since no facts are kept about them. */
  readonly ignored: readonly string[];
  /** The lowest piece of a counter is told apart at either end, where its carry may be pending. */
  readonly carries?: boolean;
}

/** These say where in an operation the monitor is. */
const PLACE = ['DUE', 'AGE', 'CYCLE_1', 'WAS_UNSPECIFIED'];

/** These serve to excuse a design that takes its operands at the wrong time. */
const CHANGES = ['LAST_COUNT', 'SINCE_CHANGE'];
const EXCUSES = [...CHANGES, 'X_0', 'Y_0', 'COLOUR_0', 'COUNT_0', 'LEFT_0'];
const PLAIN: Detail = { counterValues: 16, landmarks: PLACE, ignored: EXCUSES };

export const DETAILS: readonly Detail[] = [
  PLAIN,
  { ...PLAIN, counterValues: 128, loneBits: true },
  { ...PLAIN, carries: true },
  // For a design that takes its operands in cycle 0.
  { ...PLAIN, landmarks: [...PLACE, 'OVER_0'], zeros: ['COUNT_0'], ignored: CHANGES },
];

const STATE_VALUES = 256;

/**
 * What invariants are phrased in. It is read off the wiring, and knows no name in the design. A
 * register that holds an operand, or counts towards one, is data. Any other is control, until it
 * takes more than 256 values, or 16 if it counts. If rules stay open, the search is repeated with
 * counters of up to 128 values as control, then with a pending carry told apart, and then with the
 * operands of cycle 0.
 */
export class Vocabulary {
  /** Each combination of their values gets its own facts. */
  readonly control: readonly Field[];
  /** So does each answer to whether these fields have these values. */
  readonly splits: readonly { readonly field: Field; readonly value: number }[];
  /** The data that is in no quantity. */
  readonly payload: readonly Field[];
  readonly bits: readonly Field[];
  readonly quantities: readonly Quantity[];
  readonly forms: readonly Form[];
  readonly orders: readonly Order[];
  private readonly seen: { field: Field; room: number; values: Set<number> }[];

  /** `numbers` were tried as control, and took too many values. */
  constructor(system: System, detail: Detail, numbers: ReadonlySet<Signal>) {
    const landmarks = detail.landmarks.map((name) => system.storedByMonitor(name));
    const isControl = ({ stored, carriesOperand }: Register): boolean =>
      system.isOfDesign(stored)
        ? !numbers.has(stored) && (!carriesOperand || (!!detail.loneBits && stored.width === 1))
        : landmarks.includes(stored);
    const fieldOf = ({ stored }: Register): Field => {
      return { stored, slot: system.program.slot(stored), low: 0, width: stored.width };
    };
    const ignored = detail.ignored.map((name) => system.storedByMonitor(name));
    const data = system.registers.filter((one) => !isControl(one) && !ignored.includes(one.stored));
    this.seen = system.registers.filter(isControl).map((register) => ({
      field: fieldOf(register),
      room: register.counts ? detail.counterValues : STATE_VALUES,
      values: new Set(),
    }));
    this.control = this.seen.map(({ field }) => field);
    // The widest lead their classes, so that the operands of adders stay whole.
    const fields = data.map(fieldOf).sort((a, b) => b.width - a.width);
    this.bits = fields.flatMap((field) =>
      Array.from({ length: field.width }, (_, low) => ({ ...field, low, width: 1 })),
    );
    this.quantities = quantitiesOf(system, data);
    const counted = this.quantities.flatMap((quantity) => quantity.fields.map(({ slot }) => slot));
    this.payload = fields.filter(({ slot }) => !counted.includes(slot));
    const zeros = (detail.zeros ?? []).map((name) => system.storedByMonitor(name));
    const lowest = this.quantities.flatMap((quantity) =>
      detail.carries && quantity.fields.length > 1 ? quantity.fields.slice(0, 1) : [],
    );
    this.splits = [
      ...fields
        .filter(({ stored }) => zeros.includes(stored))
        .map((field) => ({ field, value: 0 })),
      ...lowest.flatMap((field) => [0, 2 ** field.width - 1].map((value) => ({ field, value }))),
    ];
    ({ forms: this.forms, orders: this.orders } = relationsOver(this.quantities));
  }

  /** Equal for two states exactly when they belong to one cell. */
  controlKey(values: Int32Array): string {
    let key = '';
    for (const { slot } of this.control) key += `${values[slot]},`;
    for (const { field, value } of this.splits)
      key += readField(values, field) === value ? '=' : '/';
    return key;
  }

  /** Notes a new combination of control values. Gives a register that now has too many. */
  overflowIn(state: Int32Array): Signal | undefined {
    for (const { field, values } of this.seen) values.add(state[field.slot] ?? 0);
    return this.seen.find(({ room, values }) => values.size > room)?.field.stored;
  }

  measure(values: Int32Array): number[] {
    return this.quantities.map((quantity) => quantity.read(values));
  }
}
