import type { Expr, Op, Signal } from './expr.js';

const INFIX: Partial<Record<Op, string>> = {
  and: 'and',
  or: 'or',
  xor: 'xor',
  add: '+',
  sub: '-',
  mul: '*',
  div: '/',
  rem: 'rem',
  shl: '<<',
  shr: '>>',
  eq: '=',
  lt: '<',
};
const DEEPEST = 6;

export function isSignal(expr: Expr): expr is Signal {
  return expr.op === 'signal';
}

/** An expression as people write it, for messages and drawings: `not (QDAT = 2)`. */
export function printExpr(expr: Expr, depth: number = 0): string {
  if (isSignal(expr)) return expr.name;
  if (expr.op === 'constant') return printNumber(expr.param);
  if (depth > DEEPEST) return '…';
  const plain = expr.args.map((arg) => printExpr(arg, depth + 1));
  const [first = '', second = ''] = expr.args.map((arg, index) =>
    arg.op in INFIX && !(arg.op === expr.op && index === 0) ? `(${plain[index]})` : plain[index],
  );
  switch (expr.op) {
    case 'not':
      return `not ${first}`;
    case 'slice': {
      const high = expr.param + expr.width - 1;
      return `${first}(${expr.width === 1 ? high : `${high}:${expr.param}`})`;
    }
    case 'concat':
      return isZeroExtension(expr) ? second : `{${plain.join(', ')}}`;
    case 'read':
      return `${first}[${plain[1] ?? ''}]`;
    case 'select':
      return `select(${plain.join(', ')})`;
    default:
      return `${first} ${INFIX[expr.op] ?? ''} ${stateName(expr) ?? second}`;
  }
}

export function isZeroExtension({ op, args }: Expr): boolean {
  return op === 'concat' && args.length === 2 && args[0]?.op === 'constant' && args[0].param === 0;
}

/** The state that a comparison such as `STATE = E4` names. */
export function stateName({ op, args: [left, right] }: Expr): string | undefined {
  const compares = op === 'eq' && left && isSignal(left) && right?.op === 'constant';
  return compares ? left.labels?.[right.param] : undefined;
}

function printNumber(value: number): string {
  return value < 10 ? String(value) : `0x${value.toString(16).toUpperCase()}`;
}
