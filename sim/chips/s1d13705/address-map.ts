import { hex } from '../reporter.js';

export const MEMORY_BYTES = 0x14000;
export const REGISTERS_AT = 0x1ffe0;
export const ID = 0x24;
export const SCREEN = { width: 320, height: 240 } as const;

/** A field of more than 8 bits goes on in the next register. */
export const Reg = {
  id: 0x00,
  panel: 0x01,
  display: 0x02,
  power: 0x03,
  width: 0x04,
  height: 0x05,
  lineStart: 0x07,
  lineBlanking: 0x08,
  frameStart: 0x09,
  frameBlanking: 0x0a,
  start1: 0x0c,
  start2: 0x0e,
  start1Top: 0x10,
  extraWords: 0x11,
  size1: 0x12,
  paletteIndex: 0x15,
  paletteData: 0x17,
  gpioDirection: 0x18,
  gpioLevel: 0x19,
  portrait: 0x1b,
  portraitBytes: 0x1c,
} as const;

/** Bits 1:0 of register 03. */
export const RUN = 3;
export const LEAST_WIDTH_FIELD = 3;

/** Each register's name, and the bits that it is known to keep. */
// prettier-ignore
const REGISTERS: readonly (readonly [name: string, bits: number])[] = [
  ['ID', 0xff], ['panel', 0xff], ['display', 0xff], ['power', 0x0f],
  ['width', 0x7f], ['height low', 0xff], ['height high', 0x03], ['FPLINE', 0x1f],
  ['h blank', 0x1f], ['FPFRAME', 0x3f], ['v blank', 0x3f], ['MOD rate', 0x3f],
  ['start 1 low', 0xff], ['start 1 high', 0xff], ['start 2 low', 0xff], ['start 2 high', 0xff],
  ['start 1 top', 0x01], ['offset', 0xff], ['size 1 low', 0xff], ['size 1 high', 0x03],
  ['unused', 0], ['entry', 0xff], ['unused', 0], ['palette', 0xf0],
  ['GPIO dir', 0x1f], ['GPIO', 0x1f], ['scratch', 0xff], ['portrait', 0xc3],
  ['line bytes', 0xff],
];

export function registerBits(index: number): number {
  return REGISTERS[index]?.[1] ?? 0;
}

export function registerName(index: number): string {
  return `${hex(index)} ${REGISTERS[index]?.[0] ?? 'unused'}`;
}

export const UNMAPPED = 'unmapped';

/** A colour passive panel of 320 × 240, at 8 bits a pixel. The display starts last. */
export const USUAL_SET_UP: readonly (readonly [index: number, value: number])[] = [
  [Reg.panel, 0x3b],
  [Reg.display, 0xd0],
  [Reg.width, SCREEN.width / 8 - 1],
  [Reg.height, SCREEN.height - 1],
  [Reg.lineStart, 0x1f],
  [Reg.frameBlanking, 11],
  [Reg.size1, 0xff],
  [Reg.size1 + 1, 0x03],
  [Reg.power, RUN],
];
