import type { Expr, Op } from '../language/expr.js';
import type { Fsm } from '../language/netlist.js';
import { isSignal } from '../language/print.js';
import type { Names } from './names.js';
import { argument, asComparison, choicesOf, testsState } from './shapes.js';

const OPERATORS: Partial<Record<Op, string>> = {
  and: '&',
  or: '|',
  xor: '^',
  add: '+',
  sub: '-',
  mul: '*',
  div: '/',
  rem: '%',
  shl: '<<',
  shr: '>>',
};
const RELATIONS: Readonly<Record<string, string>> = { '=': '==', '/=': '!=' };

export function literal(value: number, width: number): string {
  if (width === 1) return `1'b${value}`;
  if (width % 8 > 0 && value < 256) return `${width}'d${value}`;
  const digits = value.toString(16).toUpperCase();
  return `${width}'h${digits.padStart(Math.ceil(width / 4), '0')}`;
}

export function range(width: number): string {
  return width === 1 ? '' : `[${width - 1}:0] `;
}

/** Writes simplified expressions in Verilog-2001. Operands are of equal width, so nothing grows. */
export class VerilogExpressions {
  /** Verilog cannot slice a sum, so each shape of such a slice has a function. */
  readonly slicers = new Map<string, { name: string; whole: number; width: number }>();

  constructor(
    private readonly names: Names,
    private readonly machines: ReadonlyMap<Expr, Fsm>,
  ) {}

  value(expr: Expr): string {
    if (isSignal(expr)) return this.names.of(expr);
    const comparison = asComparison(expr);
    if (comparison) {
      const { left, relation, right } = comparison;
      const fsm = this.machines.get(left);
      const state = fsm && testsState(comparison, fsm) && this.names.state(fsm, right.param);
      const sign = RELATIONS[relation] ?? relation;
      return `${this.operand(left)} ${sign} ${state || this.operand(right)}`;
    }
    switch (expr.op) {
      case 'constant':
        return literal(expr.param, expr.width);
      case 'not':
        return (expr.width === 1 ? '!' : '~') + this.operand(argument(expr, 0));
      case 'read':
        return `${this.value(argument(expr, 0))}[${this.value(argument(expr, 1))}]`;
      case 'slice':
        return this.slice(expr);
      case 'concat':
        return this.concatenation(expr);
      case 'select':
        return this.choices(expr).join(' ');
      default: {
        const [a, b] = [argument(expr, 0), argument(expr, 1)];
        const left = a.op === expr.op ? this.value(a) : this.operand(a);
        return `${left} ${OPERATORS[expr.op] ?? ''} ${this.operand(b)}`;
      }
    }
  }

  /** The pieces of a chain of `? :`, one for each choice. */
  choices(expr: Expr): string[] {
    if (expr.op !== 'select') return [this.value(expr)];
    return choicesOf(expr).map(({ when, value }) =>
      when ? `${this.operand(when)} ? ${this.operand(value)} :` : this.operand(value),
    );
  }

  private operand(expr: Expr): string {
    const isTight = ['signal', 'constant', 'slice', 'concat', 'not'].includes(expr.op);
    return isTight && !asComparison(expr) ? this.value(expr) : `(${this.value(expr)})`;
  }

  private slice(expr: Expr): string {
    const { width, param: low } = expr;
    const whole = argument(expr, 0);
    const text = this.value(whole);
    if (isSignal(whole)) return `${text}[${width === 1 ? low : `${low + width - 1}:${low}`}]`;
    const wanted = `top_${width}_of_${whole.width}`;
    const name = this.slicers.get(wanted)?.name ?? this.names.fresh(wanted);
    this.slicers.set(wanted, { name, whole: whole.width, width });
    return `${name}(${text})`;
  }

  private concatenation({ args }: Expr): string {
    const runs: { part: Expr; count: number }[] = [];
    for (const part of args) {
      const last = runs.at(-1);
      if (last?.part === part) last.count++;
      else runs.push({ part, count: 1 });
    }
    const texts = runs.map(({ part, count }) =>
      count > 1 ? `{${count}{${this.value(part)}}}` : this.value(part),
    );
    return texts.length > 1 ? `{${texts.join(', ')}}` : texts.join('');
  }
}
