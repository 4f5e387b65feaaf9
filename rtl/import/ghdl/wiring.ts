import type { Bit } from '../cells.js';
import { filled, type Gate } from './design.js';

export const MARKS = /^(?:i?signal|i?output|port|nop)$/;

/** The output of a gate that only renames, joins or cuts bits, or is constant. */
export function wiredBits({ type, parameters, inputs, outputs }: Gate): Bit[] | undefined {
  const width = outputs[0]?.length ?? 0;
  const [a = []] = inputs;
  const each = (bit: (at: number) => Bit): Bit[] =>
    Array.from({ length: width }, (_, at) => bit(at));
  const isSet = (word: number, at: number): boolean =>
    (((parameters[word] ?? 0) >>> (at % 32)) & 1) === 1;
  if (MARKS.test(type)) return a.length > 0 ? a : (inputs[1] ?? filled(width, 'x'));
  if (/^concat[234n]$/.test(type)) return [...inputs].reverse().flat();
  switch (type) {
    case 'extract':
      return a.slice(parameters[0], (parameters[0] ?? 0) + width);
    case 'utrunc':
    case 'strunc':
    case 'uextend':
      return each((at) => a[at] ?? '0');
    case 'sextend':
      return each((at) => a[at] ?? a.at(-1) ?? '0');
    case 'const_UB32':
    case 'const_bit':
      return each((at) => (isSet(at >> 5, at) ? '1' : '0'));
    case 'const_SB32':
      return each((at) => (isSet(0, Math.min(at, 31)) ? '1' : '0'));
    case 'const_UL32':
    case 'const_log':
      return each((at) => {
        const isHigh = isSet((at >> 5) * 2, at);
        if (isSet((at >> 5) * 2 + 1, at)) return isHigh ? 'x' : 'z';
        return isHigh ? '1' : '0';
      });
    case 'const_X':
      return filled(width, 'x');
    case 'const_Z':
      return filled(width, 'z');
    case 'const_0':
      return filled(width, '0');
    default:
      return undefined;
  }
}

/** Numbers bits, and knows which are the same. */
export class Bits {
  private count = 0;
  private readonly same = new Map<Bit, Bit>();

  fresh(width: number): Bit[] {
    return Array.from({ length: width }, () => this.count++);
  }

  /** A bit that is joined only to itself stays undriven. */
  join(bits: readonly Bit[], drivers: readonly Bit[]): void {
    bits.forEach((bit, at) => {
      const driver = this.root(drivers[at] ?? 'x');
      if (driver !== bit) this.same.set(bit, driver);
    });
  }

  resolve(bits: readonly Bit[]): Bit[] {
    return bits.map((bit) => this.root(bit));
  }

  private root(bit: Bit): Bit {
    let root = bit;
    for (let next; (next = this.same.get(root)) !== undefined;) root = next;
    if (root !== bit) this.same.set(bit, root);
    return root;
  }
}
