import { MAX_WIDTH, type Expr, type Signal } from '../../language/expr.js';
import type { Cell } from '../cells.js';
import { portOf } from '../graph/memories.js';
import { bitsOf, numberOf, pin } from '../graph/pins.js';
import { less, sum } from '../words/arithmetic.js';
import { chunks, nth, times } from '../words/fold.js';
import { anyOf, bitwise, choose, resize, significant, throughMuxes } from '../words/vectors.js';
import type { Vector } from '../words/words.js';
import type { Clocked } from './registers.js';
import type { Values } from './values.js';

export interface Write {
  readonly when: Expr;
  readonly address: Expr;
  readonly value: Expr;
}

/** Up to 32 bits of each word of a memory. */
export interface Bank {
  readonly stored: Signal;
  readonly path: readonly string[];
  readonly source?: Cell['source'];
  readonly depth: number;
  readonly initial?: readonly number[];
  /** The last wins. Only the bits in `mask` are written. */
  readonly writes: (Write & Clocked & { readonly mask: Expr })[];
}

/** A `$memory` cell. */
export class Store {
  readonly banks: Bank[];
  /** 1 for each word that lacks an initial value, where others have one, until all of it is written. */
  readonly holes?: Bank;

  constructor(
    private readonly cell: Cell,
    private readonly values: Values,
  ) {
    const [width, depth] = [numberOf(cell, 'WIDTH'), numberOf(cell, 'SIZE')];
    const path = String(cell.parameters.MEMID ?? 'memory')
      .replace(/^\\/, '')
      .split('.');
    const bank = (size: number, suffix: string, initial?: number[]): Bank => {
      const stored = values.w.leaf(size);
      return {
        stored,
        path: path.with(-1, nth(path, -1) + suffix),
        source: cell.source,
        depth,
        initial,
        writes: [],
      };
    };
    const isBlank = !/[01]/.test(String(cell.parameters.INIT)) && numberOf(cell, 'WR_PORTS') > 0;
    const words = isBlank ? undefined : chunks(bitsOf(cell, 'INIT', width * depth, 'x'), width);
    this.banks = chunks(times(width, Number), MAX_WIDTH).map((places) =>
      bank(
        places.length,
        width > MAX_WIDTH ? `_${nth(places, -1)}_${nth(places, 0)}` : '',
        words?.map((word) =>
          places.reduceRight((high, at) => high * 2 + Number(word[at] === '1'), 0),
        ),
      ),
    );
    const holes = words?.map((word) => Number(word.includes('x')));
    if (holes?.includes(1)) this.holes = bank(1, '_blank', holes);
  }

  read(reader: Cell): Vector {
    const { w } = this.values;
    const { address, inside } = this.locate(this.values.get(pin(reader, 'A'), reader));
    const at = ({ stored }: Bank): Expr => w.make('read', stored.width, [stored, address]);
    const word = this.banks.flatMap((bank) => w.bits(at(bank)));
    const blank = this.values.blank('x', word.length, reader);
    // Part of the word may have been written since, so the X, which is read as 0, must not replace it.
    const marked = this.holes
      ? choose(w, at(this.holes), bitwise(w, 'xor', word, blank), word)
      : word;
    return choose(w, inside, marked, blank);
  }

  /** To be called once the logic has its values. */
  connectWrites(): void {
    const { cell, values } = this;
    const { w } = values;
    const { source } = cell;
    const plain = throughMuxes(w, (bit) => bit);
    for (let port = 0; port < numberOf(cell, 'WR_PORTS'); port++) {
      w.place = { source };
      const name = nth(this.banks, 0).path.join('.');
      const read = (pins: string): Vector => values.get(portOf(cell, pins, port), { name, source });
      const { address, inside } = this.locate(read('WR_ADDR'));
      const level = w.pack(read('WR_CLK'));
      const clock =
        bitsOf(cell, 'WR_CLK_POLARITY', port + 1)[port] === '1' ? level : w.op('not', level);
      const [enables, data] = [
        chunks(read('WR_EN').map(plain), MAX_WIDTH),
        chunks(read('WR_DATA'), MAX_WIDTH),
      ];
      this.banks.forEach(({ writes, stored }, at) => {
        const own = nth(enables, at);
        const enable = anyOf(w, own);
        const mask = w.pack(own.map((bit) => (bit === enable ? w.one : bit)));
        const [where, value] = [address, w.pack(nth(data, at))].map((expr) =>
          this.whenHigh(enable, expr),
        ) as [Expr, Expr];
        const when = w.op('and', enable, this.whenHigh(enable, inside));
        if (mask !== w.constant(0, stored.width))
          writes.push({ name, source, clock, when, address: where, value, mask });
      });
      const whole = [...new Set(enables.flat())].reduce((all, bit) => w.op('and', all, bit));
      const when = w.op('and', whole, this.whenHigh(whole, inside));
      const filled = { when, address: this.whenHigh(whole, address), value: w.zero, mask: w.one };
      this.holes?.writes.push({ name, source, clock, ...filled });
    }
  }

  /** Tools make the address and the data X while nothing is written. */
  private whenHigh(enable: Expr, expr: Expr): Expr {
    const terms = new Set([enable]);
    let result = expr;
    for (const term of terms) {
      if (term.op === 'and') for (const arg of term.args) terms.add(arg);
      if (term.op === 'not') result = this.values.undefined.given(nth(term.args, 0), 0, result);
      result = this.values.undefined.given(term, 1, result);
    }
    return result;
  }

  private locate(given: Vector): { address: Expr; inside: Expr } {
    const { w } = this.values;
    const { depth } = nth(this.banks, 0);
    const offset = w.bits(w.constant(numberOf(this.cell, 'OFFSET') >>> 0, MAX_WIDTH));
    const index = sum(w, 'sub', given, resize(w, offset, given.length, true));
    const width = significant(w, index);
    const end = resize(w, w.bits(w.constant(depth, MAX_WIDTH)), width);
    return {
      address: w.pack(resize(w, index, Math.min(width, MAX_WIDTH))),
      inside: 2 ** width <= depth ? w.one : less(w, resize(w, index, width), end),
    };
  }
}
