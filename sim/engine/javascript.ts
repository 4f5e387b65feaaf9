import { Bank } from '../../rtl/analysis/memories.js';
import type { Expr, Signal } from '../../rtl/language/expr.js';
import { nodesOf } from '../../rtl/language/netlist.js';
import { isSignal } from '../../rtl/language/print.js';

const roms = new WeakMap<Bank, Int32Array>();

/**
 * Writes terms as JavaScript. Every value is an int32 with the bits above its width clear, so a
 * 32-bit value may be negative. No name from the design gets into the code.
 */
export class Emitter {
  readonly lines: string[] = [];
  /** The arrays that the lines use, for `compileFunction`. */
  readonly tables: Int32Array[] = [];
  private readonly code = new Map<Expr, string>();

  /** `base` gives the place of a memory's first word in the array `v`. */
  constructor(
    private readonly leaf: (signal: Signal) => string,
    private readonly base: (bank: Bank) => number = () => 0,
  ) {}

  /** Says where the value of a term already is. */
  assume(term: Expr, code: string): void {
    this.code.set(term, code);
  }

  table(array: Int32Array): string {
    if (!this.tables.includes(array)) this.tables.push(array);
    return `table${this.tables.indexOf(array)}`;
  }

  /** Adds the statements that compute `term`, and gives a variable or a literal that holds it. */
  value(term: Expr): string {
    for (const node of nodesOf([term], this.code)) this.code.set(node, this.declare(node));
    return this.code.get(term) ?? '0';
  }

  private declare(node: Expr): string {
    if (node instanceof Bank) return '';
    if (isSignal(node)) return this.leaf(node);
    if (node.op === 'constant') return `(${node.param | 0})`;
    const name = `t${this.code.size}`;
    const args = node.args.map((arg) => this.code.get(arg) ?? '0');
    const [bank] = node.args;
    const code = bank instanceof Bank ? this.word(bank, args[1] ?? '0') : operator(node, args);
    this.lines.push(`const ${name} = ${code};`);
    return name;
  }

  private word(bank: Bank, address: string): string {
    if (!bank.isConstant)
      return `${address} >>> 0 < ${bank.depth} ? v[${this.base(bank)} + ${address}] : 0`;
    const words = roms.get(bank) ?? Int32Array.from(bank.initial);
    roms.set(bank, words);
    return `${address} >>> 0 < ${words.length} ? ${this.table(words)}[${address}] : 0`;
  }
}

function operator({ op, width, args, param }: Expr, values: readonly string[]): string {
  const [a = '', b = ''] = values;
  const mask = (2 ** width - 1) | 0;
  switch (op) {
    case 'not':
      return `${a} ^ ${mask}`;
    case 'and':
      return `${a} & ${b}`;
    case 'or':
      return `${a} | ${b}`;
    case 'xor':
      return `${a} ^ ${b}`;
    case 'add':
      return `(${a} + ${b}) & ${mask}`;
    case 'sub':
      return `(${a} - ${b}) & ${mask}`;
    case 'mul':
      return `Math.imul(${a}, ${b}) & ${mask}`;
    case 'div':
      return `${b} === 0 ? ${mask} : ((${a} >>> 0) / (${b} >>> 0)) | 0`;
    case 'rem':
      return `${b} === 0 ? ${a} : ((${a} >>> 0) % (${b} >>> 0)) | 0`;
    case 'shl':
      return `${b} >>> 0 < ${width} ? (${a} << ${b}) & ${mask} : 0`;
    case 'shr':
      return `${b} >>> 0 < ${width} ? (${a} >>> ${b}) | 0 : 0`;
    case 'eq':
      return `(${a} === ${b}) | 0`;
    case 'lt':
      return `(${a} >>> 0 < ${b} >>> 0) | 0`;
    case 'slice':
      return `(${a} >>> ${param}) & ${mask}`;
    case 'concat':
      return values.reduce((high, part, at) => `(${high}) << ${args[at]?.width ?? 0} | ${part}`);
    default:
      return choose(a, values.slice(1), 0);
  }
}

/** A binary search, so that a wide selection costs few comparisons. */
function choose(index: string, choices: readonly string[], first: number): string {
  if (choices.every((choice) => choice === choices[0])) return choices[0] ?? '0';
  const half = choices.length / 2;
  const lower = choose(index, choices.slice(0, half), first);
  const upper = choose(index, choices.slice(half), first + half);
  return `(${index} < ${first + half} ? ${lower} : ${upper})`;
}

/** Turns generated statements into a function of `parameters`. */
export function compileFunction(
  parameters: readonly string[],
  body: readonly string[],
  tables: readonly Int32Array[] = [],
): unknown {
  const names = tables.map((_, at) => `table${at}`);
  const source = `'use strict';\nreturn (function (${parameters.join()}) {\n${body.join('\n')}\n});`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- compiling is this module's job
  const make = new Function(...names, source) as (...arrays: Int32Array[]) => unknown;
  return make(...tables);
}
