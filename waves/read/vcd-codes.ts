/** Codes up to this long have a hash of their own. */
const SHORT = 3;

export function hashStep(hash: number, byte: number): number {
  return (Math.imul(hash, 257) + byte) | 0;
}

/** Finds the net of a VCD identifier code from its bytes, with no string made. */
export class CodeTable {
  /** Three numbers a slot: the hash, the code's length, and its net. A length of 0 is no code. */
  private readonly slots: Int32Array;
  private readonly shift: number;

  /** A code's characters are its bytes, and its index is its net. */
  constructor(private readonly codes: readonly string[]) {
    const bits = Math.max(8, 34 - Math.clz32(codes.length));
    this.shift = 32 - bits;
    this.slots = new Int32Array(3 << bits);
    codes.forEach((code, net) => {
      let hash = 0;
      for (let at = 0; at < code.length; at++) hash = hashStep(hash, code.charCodeAt(at));
      let slot = this.firstSlot(hash);
      while (this.slots[slot + 1] !== 0) slot = (slot + 3) % this.slots.length;
      this.slots.set([hash, code.length, net], slot);
    });
  }

  /** -1 if it was not declared. */
  netOf(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    for (let slot = this.firstSlot(hash); ; slot = (slot + 3) % slots.length) {
      const length = slots[slot + 1] ?? 0;
      if (length === 0) return -1;
      if (slots[slot] !== hash || length !== end - start) continue;
      const net = slots[slot + 2] ?? 0;
      if (length <= SHORT || this.spells(net, bytes, start)) return net;
    }
  }

  /** Whether the net's code could be what is left of a longer one. */
  beginsAnother(net: number): boolean {
    const code = this.codes[net] ?? '';
    return this.codes.some((other) => other !== code && other.startsWith(code));
  }

  private firstSlot(hash: number): number {
    return 3 * (Math.imul(hash, 0x9e3779b1) >>> this.shift);
  }

  private spells(net: number, bytes: Uint8Array, start: number): boolean {
    const code = this.codes[net] ?? '';
    for (let at = 0; at < code.length; at++) {
      if (code.charCodeAt(at) !== bytes[start + at]) return false;
    }
    return true;
  }
}
