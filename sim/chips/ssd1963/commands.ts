import { hex } from '../reporter.js';

/** The opcodes that do more than keep their parameters. */
// prettier-ignore
export const Op = {
  nop: 0x00, softReset: 0x01, getPower: 0x0a, getAddressMode: 0x0b, getDisplayMode: 0x0d,
  getTearing: 0x0e, sleepIn: 0x10, sleepOut: 0x11, partial: 0x12, normal: 0x13,
  inversionOff: 0x20, inversionOn: 0x21, gamma: 0x26, displayOff: 0x28, displayOn: 0x29,
  columns: 0x2a, pages: 0x2b, write: 0x2c, read: 0x2e, partialArea: 0x30, scrollAreas: 0x33,
  tearingOff: 0x34, tearingOn: 0x35, addressMode: 0x36, scrollStart: 0x37, idleOff: 0x38,
  idleOn: 0x39, writeOn: 0x3c, readOn: 0x3e, getScanLine: 0x45, getId: 0xa1, panel: 0xb0,
  lineTiming: 0xb4, frameTiming: 0xb6, getGpio: 0xbb, getBacklight: 0xbf, pll: 0xe0,
  pllRatio: 0xe2, getPllStatus: 0xe4, deepSleep: 0xe5, pixelClock: 0xe6, format: 0xf0,
} as const;

type Command = readonly [name: string, parameters?: number];

// prettier-ignore
const COMMANDS: Readonly<Partial<Record<number, Command>>> = {
  0x00: ['nop'], 0x01: ['soft reset'], 0x0a: ['get power'], 0x0b: ['get address mode'],
  0x0d: ['get display mode'], 0x0e: ['get TE'], 0x10: ['sleep in'], 0x11: ['sleep out'],
  0x12: ['partial'], 0x13: ['normal'], 0x20: ['invert off'], 0x21: ['invert on'],
  0x26: ['gamma', 1], 0x28: ['display off'], 0x29: ['display on'], 0x2a: ['column', 4],
  0x2b: ['page', 4], 0x2c: ['write'], 0x2e: ['read'], 0x30: ['partial area', 4],
  0x33: ['scroll areas', 6], 0x34: ['TE off'], 0x35: ['TE on', 1], 0x36: ['address mode', 1],
  0x37: ['scroll start', 2], 0x38: ['idle off'], 0x39: ['idle on'], 0x3c: ['write on'],
  0x3e: ['read on'], 0x44: ['TE line', 2], 0x45: ['get scan line'], 0xa1: ['get ID'],
  0xb0: ['panel', 7], 0xb4: ['line timing', 8], 0xb6: ['frame timing', 7],
  0xb8: ['GPIO set-up', 2], 0xba: ['GPIO value', 1], 0xbb: ['get GPIO'], 0xbc: ['contrast', 4],
  0xbe: ['backlight', 6], 0xc0: ['generator 0', 7], 0xc2: ['generator 1', 7],
  0xc4: ['generator 2', 7], 0xc6: ['generator 3', 7], 0xc8: ['GPIO0 logic', 2],
  0xca: ['GPIO1 logic', 2], 0xcc: ['GPIO2 logic', 2], 0xce: ['GPIO3 logic', 2],
  0xd0: ['dimming', 1], 0xd4: ['thresholds', 9], 0xe0: ['PLL', 1], 0xe2: ['PLL ratio', 3],
  0xe4: ['get PLL status'], 0xe5: ['deep sleep'], 0xe6: ['pixel clock', 3], 0xf0: ['format', 1],
};

export const MOST_PARAMETERS = 9;
export const RESERVED: readonly number[] = [0x0c, 0x0f, 0x3a, 0xa8, 0xe8, 0xe9, 0xff];

/** Whether the opcode returns what the one below it set. */
export function readsBack(opcode: number): boolean {
  const isOwn = opcode in COMMANDS || opcode === Op.pll + 1;
  return opcode > Op.panel && !isOwn && parameterCount(opcode - 1) > 0;
}

export function isCommand(opcode: number): boolean {
  return opcode in COMMANDS || readsBack(opcode);
}

export function parameterCount(opcode: number): number {
  return COMMANDS[opcode]?.[1] ?? 0;
}

export function commandName(opcode: number): string {
  const other = RESERVED.includes(opcode) ? 'reserved' : 'unknown';
  const name = readsBack(opcode) ? `get ${COMMANDS[opcode - 1]?.[0] ?? ''}` : COMMANDS[opcode]?.[0];
  return `${hex(opcode)} ${name ?? other}`;
}

export function parameterName(opcode: number, index: number): string {
  if (index >= parameterCount(opcode)) return isCommand(opcode) ? 'surplus' : 'ignored';
  if (opcode !== Op.columns && opcode !== Op.pages) return `P${index + 1}`;
  return `${opcode === Op.columns ? 'x' : 'y'}${index >> 1} ${index & 1 ? 'low' : 'high'}`;
}

/** Sixteen-bit values as parameters, high byte first. */
export function pairs(...values: readonly number[]): number[] {
  return values.flatMap((value) => [value >> 8, value & 0xff]);
}
