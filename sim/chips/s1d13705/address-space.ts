import type { BusWord } from '../chip.js';
import type { Answer } from '../pin-chip.js';
import { hex } from '../reporter.js';
import { MEMORY_BYTES, Reg, registerBits, REGISTERS_AT, UNMAPPED } from './address-map.js';
import { placesOf } from './layout.js';
import { UNWRITTEN } from './panel.js';
import { HIGH_LANE, LOW_LANE } from './pins.js';
import type { Byte, Registers } from './registers.js';
import type { S1d13705Reporter } from './rules.js';

const NOTHING: Byte = { value: 0, known: 0 };

/**
 * Memory and registers as the bus reaches them. `lanes` masks the data lines that are in use. Never
 * compared in a read, having no specified value: unwritten memory and colours, unused bits, GPIO
 * inputs and the blanking flag.
 */
export class AddressSpace {
  readonly memory = new Int16Array(MEMORY_BYTES).fill(UNWRITTEN);

  constructor(
    private readonly registers: Registers,
    private readonly reporter: S1d13705Reporter,
  ) {}

  kindOf(address: number, lanes: number): BusWord['kind'] {
    if (address < MEMORY_BYTES) return 'pixel';
    const isPalette = lanes & HIGH_LANE && (address | 1) === REGISTERS_AT + Reg.paletteData;
    return address < REGISTERS_AT || isPalette ? 'parameter' : 'command';
  }

  /** Such as `(4, 2)` for a pixel on the screen, `04 width = 27`, or `red 3 = F0`. */
  nameOf(address: number, lanes: number, written?: number): string {
    if (address < MEMORY_BYTES) {
      const [place] = placesOf(this.registers.layout, address);
      return place ? `(${place.x}, ${place.y})` : `memory ${hex(address, 5)}`;
    }
    if (address < REGISTERS_AT) return UNMAPPED;
    const indices = bytesOf(address, lanes).map((byte) => byte - REGISTERS_AT);
    const used = indices.filter((index) => indices.length === 1 || registerBits(index) !== 0);
    const valueOf = (index: number): string =>
      written === undefined ? '' : ` = ${hex((written >> shiftOf(index)) & 0xff)}`;
    return used.map((index) => this.registers.name(index) + valueOf(index)).join(', ') || 'unused';
  }

  write(address: number, lanes: number, data: number): void {
    if (!this.isMapped(address)) return;
    if (address === REGISTERS_AT && lanes === LOW_LANE) this.reporter.report('read-only');
    for (const byte of bytesOf(address, lanes)) {
      const value = (data >> shiftOf(byte)) & 0xff;
      if (byte < MEMORY_BYTES) this.memory[byte] = value;
      else this.registers.write(byte - REGISTERS_AT, value);
    }
  }

  /** What a read would give. It takes effect in `afterRead`. */
  peek(address: number, lanes: number): Answer {
    let [value, known] = [0, 0];
    for (const byte of bytesOf(address, lanes)) {
      const answer = this.peekByte(byte);
      value |= answer.value << shiftOf(byte);
      known |= answer.known << shiftOf(byte);
    }
    return { value, known, name: this.nameOf(address, lanes) };
  }

  afterRead(address: number, lanes: number): void {
    if (!this.isMapped(address)) return;
    for (const byte of bytesOf(address, lanes)) this.registers.afterRead(byte - REGISTERS_AT);
  }

  private peekByte(address: number): Byte {
    if (address >= REGISTERS_AT) return this.registers.peek(address - REGISTERS_AT);
    const value = this.memory[address] ?? UNWRITTEN;
    return value === UNWRITTEN ? NOTHING : { value, known: 0xff };
  }

  private isMapped(address: number): boolean {
    if (address < MEMORY_BYTES || address >= REGISTERS_AT) return true;
    this.reporter.report('unmapped', address);
    return false;
  }
}

export function bytesOf(address: number, lanes: number): number[] {
  return lanes === (LOW_LANE | HIGH_LANE) ? [address, address + 1] : [address];
}

function shiftOf(address: number): number {
  return (address & 1) * 8;
}
