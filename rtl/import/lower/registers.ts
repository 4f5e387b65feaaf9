import { MAX_WIDTH, type Expr, type Signal } from '../../language/expr.js';
import type { Bit, Cell, Net, SourceLine } from '../cells.js';
import { bitsOf, numberOf, pin } from '../graph/pins.js';
import type { Values } from './values.js';

export interface Clocked {
  readonly name: string;
  readonly source?: SourceLine;
  /** It acts when this rises. */
  readonly clock: Expr;
}

/** Up to 32 bits of a register. */
export interface Flop extends Clocked {
  readonly stored: Signal;
  readonly net?: Net;
  readonly initial?: number;
  readonly data: Expr;
  /** What acts with no clock. The first that holds wins. */
  readonly forces: readonly { readonly when: Expr; readonly value: Expr }[];
}

/** Gives the register's bits their values, and returns how to finish once the logic has its own. */
export function declareRegister(cell: Cell, values: Values): (() => Flop)[] {
  const { w, wiring } = values;
  const Q = pin(cell, 'Q');
  const finishers: (() => Flop)[] = [];
  for (let next = 0; next < Q.length;) {
    const from = next;
    const { width, net } = wordAt(
      Q.slice(from, from + (cell.connections.SET ? 1 : MAX_WIDTH)),
      values,
    );
    const own = (bits: readonly Bit[]): Bit[] => bits.slice(from, from + width);
    const stored = w.leaf(width);
    values.set(own(Q), w.bits(stored));
    next += width;
    finishers.push(() => {
      const { source } = cell;
      w.place = { source };
      const word = (bits: readonly Bit[]): Expr => w.pack(values.get(own(bits), cell));
      const active = (name: string, at: number = 0): Expr | undefined => {
        const [level] = values.get(pin(cell, name).slice(at, at + 1), cell);
        return level && !numberOf(cell, `${name}_POLARITY`, 1) ? w.op('not', level) : level;
      };
      const enabled = (value: Expr): Expr =>
        values.undefined.select(active('EN') ?? w.one, [stored, value]);
      const cleared = (value: Expr): Expr =>
        w.mux(active('SRST') ?? w.zero, word(bitsOf(cell, 'SRST_VALUE', Q.length)), value);
      const D = word(pin(cell, 'D'));
      const forces = [
        { when: active('ARST'), value: word(bitsOf(cell, 'ARST_VALUE', Q.length)) },
        { when: active('ALOAD'), value: cell.connections.AD ? word(pin(cell, 'AD')) : stored },
        { when: active('CLR', from), value: w.zero },
        { when: active('SET', from), value: w.one },
      ];
      const digits = own(Q).map((bit) => values.initialOf(bit));
      return {
        name: wiring.nameOf(own(Q)) ?? 'register',
        source,
        net,
        stored,
        initial: digits.includes(undefined) ? undefined : parseInt(digits.reverse().join(''), 2),
        clock: active('CLK') ?? w.zero,
        data: cell.type === '$sdffce' ? enabled(cleared(D)) : cleared(enabled(D)),
        forces: forces.flatMap(({ when, value }) =>
          when && when !== w.zero ? { when, value } : [],
        ),
      };
    });
  }
  return finishers;
}

/** Cuts where the user's signals begin and end, and between bits with and without an initial value. */
function wordAt(given: readonly Bit[], values: Values): { width: number; net?: Net } {
  const known = given.map((bit) => values.initialOf(bit) !== undefined);
  const bits = given.slice(0, known.includes(!known[0]) ? known.indexOf(!known[0]) : undefined);
  const rank = ({ bits, labels, path }: Net): number =>
    (labels ? 1e6 : 0) + bits.length * 1e3 + path.length;
  const netAt = (from: number): Net | undefined =>
    values.wiring
      .netsOf(bits[from] ?? 'x')
      .filter((net) => net.path.length > 0 && net.bits.every((bit, at) => bit === bits[from + at]))
      .sort((a, b) => rank(b) - rank(a))[0];
  const net = netAt(0);
  if (net) return { width: net.bits.length, net };
  const end = bits.findIndex((_, at) => netAt(at));
  return { width: end < 0 ? bits.length : end };
}
