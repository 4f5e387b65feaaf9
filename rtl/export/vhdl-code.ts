import type { VectorType } from './vhdl-signals.js';

/** A piece of VHDL. A vector of type `open`, such as a literal, takes the type that its place needs. */
export interface Code {
  readonly text: string;
  readonly type: VectorType | 'open' | 'scalar';
  /** The outermost operator. Absent where it needs no brackets anywhere. */
  readonly operator?: string;
}

const LOGICAL = ['and', 'or', 'xor'];
const ASSOCIATIVE = [...LOGICAL, '&', '+'];

export function infix(type: Code['type'], operator: string, operands: readonly Code[]): Code {
  const isBare = ({ operator: inner }: Code, at: number): boolean => {
    if (inner === undefined) return true;
    if (inner === operator) return ASSOCIATIVE.includes(operator) || (at === 0 && operator === '-');
    return LOGICAL.includes(operator) && (inner === 'not' || /[=<>]/.test(inner));
  };
  const texts = operands.map((one, at) => (isBare(one, at) ? one.text : `(${one.text})`));
  return { text: texts.join(` ${operator} `), type, operator };
}

export function negation({ text, type, operator }: Code): Code {
  return { text: operator ? `not (${text})` : `not ${text}`, type, operator: 'not' };
}

/** Converts a vector only if it has the other type. */
export function converted(code: Code, type: VectorType): Code {
  const fits = code.type === type || code.type === 'open' || code.type === 'scalar';
  return fits ? code : { text: `${type}(${code.text})`, type };
}

/** Also names the type of an open vector, for a place that does not settle it. */
export function settled(code: Code, type: VectorType): Code {
  return code.type === 'open' ? { text: `${type}'(${code.text})`, type } : converted(code, type);
}

export function binary(value: number, width: number): string {
  return width === 1 ? `'${value}'` : `"${value.toString(2).padStart(width, '0')}"`;
}

/** In hex from a byte up. VHDL-93 has hex only in whole digits, so spare bits are put in front. */
export function literal(value: number, width: number): Code {
  if (width < 8) return { text: binary(value, width), type: width === 1 ? 'scalar' : 'open' };
  const spare = width % 4;
  const size = 2 ** (width - spare);
  const digits = (value % size).toString(16).toUpperCase();
  const hex = `x"${digits.padStart((width - spare) / 4, '0')}"`;
  if (spare === 0) return { text: hex, type: 'open' };
  return {
    text: `${binary(Math.floor(value / size), spare)} & ${hex}`,
    type: 'open',
    operator: '&',
  };
}

/** A constant that is assigned to a whole signal. */
export function wholeValue(value: number, width: number): string {
  return value === 0 && width > 1 ? "(others => '0')" : literal(value, width).text;
}

export function typeName(width: number, type: VectorType = 'std_logic_vector'): string {
  return width === 1 ? 'std_logic' : `${type}(${width - 1} downto 0)`;
}
