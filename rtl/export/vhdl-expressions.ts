import type { Expr, Signal } from '../language/expr.js';
import { isSignal } from '../language/print.js';
import { argument, asComparison, choicesOf, testsState, type Comparison } from './shapes.js';
import { converted, infix, literal, negation, settled, type Code } from './vhdl-code.js';
import type { VhdlFunction } from './vhdl-functions.js';
import type { VectorType, VhdlSignals } from './vhdl-signals.js';

const LARGEST_INTEGER = 2 ** 31 - 1;

const isGate = ({ op }: Expr): boolean => op === 'and' || op === 'or' || op === 'xor';
const scalar = (text: string): Code => ({ text, type: 'scalar' });

/** Whether one bit of logic has a comparison in it, and so reads best as a condition. */
export function compares(expr: Expr): boolean {
  if (asComparison(expr)) return true;
  return expr.width === 1 && (isGate(expr) || expr.op === 'not') && expr.args.some(compares);
}

/** Writes simplified expressions in VHDL-93. */
export class VhdlExpressions {
  readonly used = new Set<VhdlFunction>();

  constructor(private readonly signals: VhdlSignals) {}

  /** As a boolean. */
  condition(expr: Expr): Code {
    const comparison = asComparison(expr);
    if (comparison) return this.comparison(comparison);
    if (expr.op === 'constant') return scalar(String(expr.param === 1));
    if (isGate(expr)) {
      const operands = expr.args.map((arg) => this.condition(arg));
      return infix('scalar', expr.op, operands);
    }
    const [tested, level] = expr.op === 'not' ? [argument(expr, 0), 0] : [expr, 1];
    if (isGate(tested)) return negation(this.condition(tested));
    return infix('scalar', '=', [this.value(tested), literal(level, 1)]);
  }

  /** As a std_logic, or as a vector of the type that needs the fewest conversions. */
  value(expr: Expr): Code {
    if (isSignal(expr)) return this.signal(expr);
    if (compares(expr)) {
      this.used.add('toStdLogic');
      return scalar(`to_std_logic(${this.condition(expr).text})`);
    }
    switch (expr.op) {
      case 'constant':
        return literal(expr.param, expr.width);
      case 'not':
        return negation(this.typed(argument(expr, 0)));
      case 'add':
      case 'sub':
        return infix('unsigned', expr.op === 'add' ? '+' : '-', this.numbers(expr.args));
      case 'mul':
      case 'div':
      case 'rem':
      case 'shl':
      case 'shr':
        return this.arithmetic(expr);
      case 'read': {
        const text = `${this.value(argument(expr, 0)).text}(${this.integer(argument(expr, 1))})`;
        return { text, type: expr.width === 1 ? 'scalar' : 'std_logic_vector' };
      }
      case 'slice':
        return this.slice(expr);
      case 'concat':
        return this.concatenation(expr);
      case 'select':
        return this.selection(expr);
      default: {
        const operands = alike(expr.args.map((arg) => this.value(arg)));
        return infix(vectorTypeAmong(operands) ?? 'scalar', expr.op, operands);
      }
    }
  }

  integer(expr: Expr): string {
    if (expr.op === 'constant') return String(expr.param);
    return `to_integer(${settled(this.value(expr), 'unsigned').text})`;
  }

  private arithmetic(expr: Expr): Code {
    const { op, width } = expr;
    const number = (at: number): Code => settled(this.value(argument(expr, at)), 'unsigned');
    if (op === 'shl' || op === 'shr') {
      const amount = this.integer(argument(expr, 1));
      return {
        text: `shift_${op === 'shl' ? 'left' : 'right'}(${number(0).text}, ${amount})`,
        type: 'unsigned',
      };
    }
    if (op === 'mul') {
      const product = infix('unsigned', '*', [number(0), number(1)]);
      return { text: `resize(${product.text}, ${width})`, type: 'unsigned' };
    }
    this.used.add('nonZero');
    const divisor = scalar(`non_zero(${number(1).text})`);
    return infix('unsigned', op === 'div' ? '/' : 'rem', [number(0), divisor]);
  }

  private typed(expr: Expr): Code {
    const code = this.value(expr);
    return code.type === 'open' ? settled(code, 'std_logic_vector') : code;
  }

  private signal(signal: Signal): Code {
    const { width } = signal;
    const text = this.signals.nameOf(signal);
    const machine = this.signals.machines.get(signal);
    if (!machine) return { text, type: width === 1 ? 'scalar' : this.signals.typeOf(signal) };
    const number = `to_unsigned(${machine.type}'pos(${text}), ${width})`;
    return width === 1 ? scalar(`${number}(0)`) : { text: number, type: 'unsigned' };
  }

  private comparison(comparison: Comparison): Code {
    const { left, relation, right } = comparison;
    const { names, machines } = this.signals;
    const fsm = machines.get(left)?.fsm;
    if (fsm && testsState(comparison, fsm)) {
      const sides = [names.of(fsm.target), names.state(fsm, right.param)];
      return infix('scalar', relation, sides.map(scalar));
    }
    const sides = [this.value(left), this.value(right)];
    const isNumeric = /[<>]/.test(relation) || vectorTypeAmong(sides) === 'unsigned';
    return infix('scalar', relation, isNumeric ? this.numbers([left, right], sides) : alike(sides));
  }

  /** The operands of a numeric_std operator, which takes a constant as an integer. */
  private numbers(
    operands: readonly Expr[],
    codes: readonly Code[] = operands.map((operand) => this.value(operand)),
  ): Code[] {
    return codes.map((code, at) => {
      const { op, param = 0 } = operands[at] ?? {};
      if (op !== 'constant') return settled(code, 'unsigned');
      return param <= LARGEST_INTEGER ? scalar(String(param)) : code;
    });
  }

  private slice(expr: Expr): Code {
    const { width, param: low } = expr;
    const whole = argument(expr, 0);
    const { text, type } = this.value(whole);
    if (isSignal(whole)) {
      if (width === 1) return scalar(`${text}(${low})`);
      return { text: `${text}(${low + width - 1} downto ${low})`, type };
    }
    this.used.add(width === 1 ? 'topBit' : 'topBits');
    return width === 1 ? scalar(`top_bit(${text})`) : { text: `top_bits(${text}, ${width})`, type };
  }

  private concatenation({ args }: Expr): Code {
    const parts = args.map((arg) => this.value(arg));
    const type = vectorTypeAmong(parts);
    const code = infix(
      type ?? 'open',
      '&',
      type ? parts.map((part) => converted(part, type)) : parts,
    );
    // An array of words brings an & of its own.
    return type && this.signals.hasMemory ? { text: `${type}'(${code.text})`, type } : code;
  }

  private selection(expr: Expr): Code {
    this.used.add(expr.width === 1 ? 'ifElseBit' : 'ifElseVector');
    const text = choicesOf(expr).reduceRight((otherwise, { when, value }) => {
      const chosen = converted(this.value(value), 'std_logic_vector').text;
      return when ? `if_else(${this.condition(when).text}, ${chosen}, ${otherwise})` : chosen;
    }, '');
    return { text, type: expr.width === 1 ? 'scalar' : 'std_logic_vector' };
  }
}

function vectorTypeAmong(codes: readonly Code[]): VectorType | undefined {
  return codes.flatMap(({ type }) => (type === 'open' || type === 'scalar' ? [] : [type]))[0];
}

/** The operands of an operator that needs them to be of one type, and a known one. */
function alike(codes: readonly Code[]): Code[] {
  const type = vectorTypeAmong(codes);
  if (type) return codes.map((code) => converted(code, type));
  return codes.map((code, at) => (at === 0 ? settled(code, 'std_logic_vector') : code));
}
