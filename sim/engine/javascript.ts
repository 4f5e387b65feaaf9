import type { Expr, Signal } from '../../rtl/language/expr.js';
import { nodesOf } from '../../rtl/language/netlist.js';
import { isSignal } from '../../rtl/language/print.js';

/**
 * Writes terms as JavaScript. Every value is an int32 with the bits above its width clear, so a
 * 32-bit value may be negative. No name from the design gets into the code.
 */
export class Emitter {
  readonly lines: string[] = [];
  private readonly code = new Map<Expr, string>();

  constructor(private readonly leaf: (signal: Signal) => string) {}

  /** Adds the statements that compute `term`, and gives a variable or a literal that holds it. */
  value(term: Expr): string {
    for (const node of nodesOf([term], this.code)) this.code.set(node, this.declare(node));
    return this.code.get(term) ?? '0';
  }

  private declare(node: Expr): string {
    if (isSignal(node)) return this.leaf(node);
    if (node.op === 'constant') return `(${node.param | 0})`;
    const name = `t${this.code.size}`;
    const args = node.args.map((arg) => this.code.get(arg) ?? '0');
    this.lines.push(`const ${name} = ${operator(node, args)};`);
    return name;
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
export function compileFunction(parameters: readonly string[], body: readonly string[]): unknown {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- compiling is this module's job
  return new Function(...parameters, `'use strict';\n${body.join('\n')}`);
}
