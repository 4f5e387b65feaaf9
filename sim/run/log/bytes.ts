/** A growing list of bytes. A number takes seven bits a byte, so small ones take one. */
export class ByteWriter {
  length = 0;
  private bytes = new Uint8Array(256);

  byte(value: number): void {
    if (this.length === this.bytes.length) {
      const larger = new Uint8Array(this.length * 4);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.length++] = value;
  }

  pair(value: number): void {
    this.byte(value);
    this.byte(value >> 8);
  }

  /** Any safe integer that is not negative. */
  number(value: number): void {
    let rest = value;
    for (; rest > 0x7fffffff; rest = Math.floor(rest / 128)) this.byte((rest % 128) | 128);
    for (; rest > 127; rest >>= 7) this.byte(rest | 128);
    this.byte(rest);
  }

  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

export class ByteReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get ended(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.at++] ?? 0;
  }

  pair(): number {
    return this.byte() | (this.byte() << 8);
  }

  number(): number {
    for (let value = 0, weight = 1; ; weight *= 128) {
      const byte = this.byte();
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  }
}
