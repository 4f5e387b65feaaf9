import { Terms } from '../../analysis/terms.js';
import { Expr, MAX_WIDTH, Signal, type Op } from '../../language/expr.js';
import type { SourceLine } from '../cells.js';
import { fold, nth, times } from './fold.js';

/** A value of any width, as one-bit expressions, the least significant first. */
export type Vector = readonly Expr[];

/** Where a mux or a case was written, and each of its arms if the tool says. */
export interface Place {
  readonly source?: SourceLine;
  readonly arms?: readonly (SourceLine | undefined)[];
}

/** Makes shared, simplified expressions, and moves between words and their bits. */
export class Words {
  /** Given to the nodes that are made from now on. */
  place: Place = {};
  readonly places = new Map<Expr, Place>();
  private readonly terms = new Terms();
  private readonly unpacked = new Map<Expr, Vector>();
  private readonly selections = new Map<Expr, Map<string, Expr>>();
  private readonly ids = new Map<Expr, number>();
  readonly zero = this.constant(0, 1);
  readonly one = this.constant(1, 1);

  constant(value: number, width: number): Expr {
    return this.terms.constant(value, width);
  }
  ones(width: number): Expr {
    return this.constant(2 ** width - 1, width);
  }
  /** Stands for a value that comes from outside the logic. */
  leaf(width: number): Signal {
    return new Signal([], width);
  }

  op(op: Op, ...args: Expr[]): Expr {
    return this.make(op, op === 'eq' || op === 'lt' ? 1 : nth(args, 0).width, args);
  }
  make(op: Op, width: number, args: readonly Expr[], param: number = 0): Expr {
    if (op === 'select') return this.select(nth(args, 0), args.slice(1));
    if (op === 'concat') return this.pack(args.toReversed().flatMap((arg) => this.bits(arg)));
    if (op === 'slice') return this.pack(this.bits(nth(args, 0)).slice(param, param + width));
    return this.placed(this.terms.make(op, width, args, param));
  }
  mux(condition: Expr, high: Expr, low: Expr): Expr {
    return this.select(condition, [low, high]);
  }

  /** Stays a selection even where gates would do, since it is the user's `if` or `case`. */
  select(index: Expr, given: readonly Expr[]): Expr {
    if (index.op === 'constant') return nth(given, index.param);
    const choices = given.map((arm, at) =>
      arm.op === 'select' && arm.args[0] === index ? nth(arm.args, at + 1) : arm,
    );
    const first = nth(choices, 0);
    if (choices.every((choice) => choice === first)) return first;
    const known = this.selections.get(index) ?? new Map<string, Expr>();
    const key = choices.map((choice) => this.idOf(choice)).join();
    const made = known.get(key) ?? new Expr('select', first.width, [index, ...choices]);
    this.selections.set(index, known.set(key, made));
    return this.placed(made);
  }
  /** A selection that may become gates. */
  gates(index: Expr, choices: readonly Expr[]): Expr {
    return this.terms.make('select', nth(choices, 0).width, [index, ...choices]);
  }

  bits(word: Expr): Vector {
    const bits = this.unpacked.get(word) ?? this.unpack(word);
    this.unpacked.set(word, bits);
    return bits;
  }

  /** Up to 32 bits as one word, in as few pieces as will do. */
  pack(bits: Vector): Expr {
    if (bits.length > MAX_WIDTH) throw new RangeError(`A word cannot have ${bits.length} bits.`);
    const parts: Expr[] = [];
    for (let at = 0; at < bits.length; at += nth(parts, 0).width) {
      parts.unshift(this.firstRun(bits.slice(at)));
    }
    if (parts.length === 1) return nth(parts, 0);
    const word = this.placed(this.terms.make('concat', bits.length, parts));
    this.unpacked.set(word, bits);
    return word;
  }

  /** Gives a function that copies expressions, with `replace` having the last word on each node. */
  rewriter(replace: (node: Expr, copy: Expr) => Expr): (expr: Expr) => Expr {
    const done = new Map<Expr, Expr>();
    const copy = (node: Expr, args: Expr[]): Expr => {
      if (args.every((arg, at) => arg === node.args[at])) return replace(node, node);
      this.place = this.places.get(node) ?? {};
      return replace(node, this.make(node.op, node.width, args, node.param));
    };
    return (expr) => fold(expr, done, (node) => node.args, copy);
  }

  private unpack(word: Expr): Vector {
    const { op, width, args, param } = word;
    if (width === 1) return [word];
    if (op === 'constant') return times(width, (at) => ((param >>> at) & 1 ? this.one : this.zero));
    if (op === 'concat') return args.toReversed().flatMap((arg) => this.bits(arg));
    if (op === 'slice') return this.bits(nth(args, 0)).slice(param, param + width);
    return times(width, (at) => this.terms.make('slice', 1, [word], at));
  }

  private firstRun(bits: Vector): Expr {
    const first = nth(bits, 0);
    const lengthWhile = (holds: (bit: Expr, at: number) => boolean): number => {
      const end = bits.findIndex((bit, at) => !holds(bit, at));
      return end < 0 ? bits.length : end;
    };
    if (first.op === 'constant') {
      const run = bits.slice(
        0,
        lengthWhile((bit) => bit.op === 'constant'),
      );
      return this.constant(
        run.reduceRight((high, bit) => high * 2 + bit.param, 0),
        run.length,
      );
    }
    const copies = lengthWhile((bit) => bit === first);
    if (copies > 2) return this.mux(first, this.ones(copies), this.constant(0, copies));
    if (first.op !== 'slice') return first;
    const word = nth(first.args, 0);
    const length = lengthWhile(
      (bit, at) => bit.op === 'slice' && bit.args[0] === word && bit.param === first.param + at,
    );
    return length === word.width ? word : this.terms.make('slice', length, [word], first.param);
  }

  private placed(node: Expr): Expr {
    if (this.place.source && node.args.length > 0 && !this.places.has(node)) {
      this.places.set(node, this.place);
    }
    return node;
  }

  private idOf(node: Expr): number {
    if (!this.ids.has(node)) this.ids.set(node, this.ids.size);
    return this.ids.get(node) ?? 0;
  }
}
