import { Bus, NS } from './recordings.js';

export const SPI_PINS = { scl: 'SCK', sda: 'MOSI', rs: 'DC', cs: 'CS' };

const bitsOf = (byte: number) => Array.from({ length: 8 }, (_, at) => (byte >> (7 - at)) & 1);

/** An SPI host, which selects the chip for each byte. */
export class Spi extends Bus {
  private options;

  constructor({ wires = 4, mode = 0, halfPs = 80 * NS, isTied = false } = {}) {
    super({ scl: mode & 1, sda: 0, sdo: 0, cs: isTied ? 0 : 1 });
    this.options = { wires, mode, halfPs, isTied };
  }

  clock(bits: number[], line = 'sda') {
    const { halfPs } = this.options;
    for (const bit of bits) this.set({ scl: 0, [line]: bit }, halfPs).set({ scl: 1 }, halfPs);
    return this;
  }

  frame(send: () => void, strayBits: number[] = []) {
    const { mode, isTied } = this.options;
    this.set({ cs: 0 }, 70 * NS);
    send();
    this.clock(strayBits).set({ scl: mode & 1 }, 70 * NS);
    return this.set({ cs: isTied ? 0 : 1 }, 70 * NS);
  }

  word(rs: number, byte) {
    return this.frame(() => this.byte(rs, byte));
  }

  ask(opcode: number, answers: number[], { line = 'sdo', dummies = 0 } = {}) {
    return this.frame(() => {
      this.byte(0, opcode)
        .set({ rs: 1 }, 20 * NS)
        .set({ scl: 0, sda: 0 });
      this.clock([...Array(dummies).fill(0), ...answers.flatMap(bitsOf)], line);
    });
  }

  private byte(rs: number, byte: number) {
    return this.set({ rs }).clock([...(this.options.wires === 3 ? [rs] : []), ...bitsOf(byte)]);
  }
}
