import { hex } from '../reporter.js';

/** The opcodes of the MIPI Display Command Set that the colour chips have in common. */
// prettier-ignore
export const Dcs = {
  nop: 0x00, softReset: 0x01, sleepIn: 0x10, sleepOut: 0x11, partialMode: 0x12, normalMode: 0x13,
  inversionOff: 0x20, inversionOn: 0x21, gammaCurve: 0x26, displayOff: 0x28, displayOn: 0x29,
  columns: 0x2a, pages: 0x2b, write: 0x2c, read: 0x2e, partialArea: 0x30, scrollAreas: 0x33,
  tearingOff: 0x34, tearingOn: 0x35, madctl: 0x36, scrollStart: 0x37, idleOff: 0x38, idleOn: 0x39,
  colmod: 0x3a, writeOn: 0x3c, readOn: 0x3e,
} as const;

/** Short names, by the most parameters that a command takes. */
export type CommandRows = readonly (readonly [parameters: number, names: Record<number, string>])[];

// prettier-ignore
const COMMON: CommandRows = [
  [0, { 0x00: 'NOP', 0x01: 'reset', 0x10: 'sleep in', 0x11: 'sleep out', 0x12: 'partial',
    0x13: 'normal', 0x20: 'invert off', 0x21: 'invert on', 0x28: 'display off', 0x29: 'display on',
    0x34: 'TE off', 0x38: 'idle off', 0x39: 'idle on', 0x2c: 'write', 0x2e: 'read',
    0x0a: 'power mode', 0x0b: 'read MADCTL', 0x0d: 'image mode', 0x0e: 'signal mode' }],
  [1, { 0x26: 'gamma curve', 0x35: 'TE on', 0x36: 'MADCTL' }],
  [2, { 0x37: 'scroll' }],
  [4, { 0x2a: 'column', 0x2b: 'row', 0x30: 'partial area' }],
  [6, { 0x33: 'scroll areas' }],
];

/** All but the ST7735S have these too. */
export const CONTINUING: CommandRows = [
  [0, { 0x3c: 'write on', 0x3e: 'read on', 0x45: 'scan line' }],
  [2, { 0x44: 'tear line' }],
];

export const UNKNOWN = -1;

/** A chip's commands: the common ones, and its own rows, which may rename them. */
export class CommandTable {
  /** By opcode: the most parameters it takes, or `UNKNOWN`. */
  readonly counts = new Int16Array(256).fill(UNKNOWN);
  readonly names: Partial<Record<number, string>> = {};

  constructor(...own: readonly CommandRows[]) {
    for (const [parameters, names] of [COMMON, ...own].flat()) {
      Object.assign(this.names, names);
      for (const opcode of Object.keys(names)) this.counts[Number(opcode)] = parameters;
    }
  }

  has(opcode: number): boolean {
    return (this.counts[opcode] ?? UNKNOWN) !== UNKNOWN;
  }

  parameters(opcode: number): number {
    return Math.max(0, this.counts[opcode] ?? 0);
  }

  name(opcode: number): string {
    return `${hex(opcode)} ${this.names[opcode] ?? 'unknown'}`;
  }
}

/** Sixteen-bit values as parameters, high byte first. */
export function pairs(...values: readonly number[]): number[] {
  return values.flatMap((value) => [value >> 8, value & 0xff]);
}
