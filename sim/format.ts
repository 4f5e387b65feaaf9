import { withCommas } from '../waves/wording.js';

/** Hexadecimal as the specification writes it: `002Ah`. */
export function hex(value: number, digits: number = 4): string {
  return `${value.toString(16).toUpperCase().padStart(digits, '0')}h`;
}

export function plural(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}
