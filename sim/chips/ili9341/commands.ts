import { hex } from '../reporter.js';

/** The opcodes that the model acts on. */
export const Op = {
  softReset: 0x01,
  sleepIn: 0x10,
  sleepOut: 0x11,
  partialMode: 0x12,
  normalMode: 0x13,
  inversionOff: 0x20,
  inversionOn: 0x21,
  gammaCurve: 0x26,
  displayOff: 0x28,
  displayOn: 0x29,
  columns: 0x2a,
  pages: 0x2b,
  write: 0x2c,
  read: 0x2e,
  partialArea: 0x30,
  scrollAreas: 0x33,
  tearingOff: 0x34,
  tearingOn: 0x35,
  madctl: 0x36,
  scrollStart: 0x37,
  idleOff: 0x38,
  idleOn: 0x39,
  colmod: 0x3a,
  writeOn: 0x3c,
  readOn: 0x3e,
  displayFunction: 0xb6,
  interfaceControl: 0xf6,
} as const;

/** Short names, by the most parameters that a command takes. Datasheet sections 8.1 to 8.4. */
// prettier-ignore
const COMMANDS: readonly (readonly [parameters: number, names: Record<number, string>])[] = [
  [0, { 0x00: 'NOP', 0x01: 'reset', 0x10: 'sleep in', 0x11: 'sleep out', 0x12: 'partial',
    0x13: 'normal', 0x20: 'invert off', 0x21: 'invert on', 0x28: 'display off', 0x29: 'display on',
    0x34: 'TE off', 0x38: 'idle off', 0x39: 'idle on' }],
  [1, { 0x26: 'gamma curve', 0x35: 'TE on', 0x36: 'MADCTL', 0x3a: 'COLMOD', 0x51: 'brightness',
    0x53: 'CTRL', 0x55: 'CABC', 0x5e: 'CABC min', 0xb0: 'RGB signals', 0xb4: 'inversion',
    0xb7: 'entry mode', 0xbe: 'backlight', 0xbf: 'backlight', 0xc0: 'power', 0xc1: 'power',
    0xc7: 'VCOM', 0xf2: '3-gamma', 0xf7: 'pump ratio' }],
  [2, { 0x37: 'scroll', 0x44: 'tear line', 0xb1: 'frame rate', 0xb2: 'frame rate',
    0xb3: 'frame rate', 0xb8: 'backlight', 0xb9: 'backlight', 0xba: 'backlight', 0xbb: 'backlight',
    0xbc: 'backlight', 0xc5: 'VCOM', 0xd0: 'NV write', 0xea: 'driver timing' }],
  [3, { 0xcf: 'power', 0xd1: 'NV key', 0xe8: 'driver timing', 0xe9: 'driver timing',
    0xf6: 'interface' }],
  [4, { 0x2a: 'column', 0x2b: 'row', 0x30: 'partial area', 0xb5: 'porches', 0xb6: 'display',
    0xed: 'power-on' }],
  [5, { 0xcb: 'power' }],
  [6, { 0x33: 'scroll areas' }],
  [15, { 0xe0: 'gamma +', 0xe1: 'gamma -' }],
  [16, { 0xe2: 'digital gamma' }],
  [64, { 0xe3: 'digital gamma' }],
  [128, { 0x2d: 'colour table' }],
  // These are followed by pixels or by reads.
  [0, { 0x2c: 'write', 0x3c: 'write on', 0x2e: 'read', 0x3e: 'read on', 0x04: 'read ID',
    0x09: 'status', 0x0a: 'power mode', 0x0b: 'read MADCTL', 0x0c: 'read COLMOD',
    0x0d: 'image mode', 0x0e: 'signal mode', 0x0f: 'self-test', 0x45: 'scan line',
    0x52: 'read brightness', 0x54: 'read CTRL', 0x56: 'read CABC', 0x5f: 'read CABC min',
    0xd2: 'NV status', 0xd3: 'read ID4', 0xda: 'read ID1', 0xdb: 'read ID2', 0xdc: 'read ID3' }],
];

export const UNKNOWN = -1;

/** By opcode: the most parameters it takes, or `UNKNOWN`. */
export const PARAMETER_COUNTS = new Int16Array(256).fill(UNKNOWN);
const NAMES = new Map<number, string>();
for (const [parameters, names] of COMMANDS) {
  for (const [opcode, name] of Object.entries(names)) {
    PARAMETER_COUNTS[Number(opcode)] = parameters;
    NAMES.set(Number(opcode), name);
  }
}

export function commandName(opcode: number): string {
  return `${hex(opcode)} ${NAMES.get(opcode) ?? 'unknown'}`;
}

export function parameterName(opcode: number, index: number): string {
  if (index >= (PARAMETER_COUNTS[opcode] ?? 0)) return 'ignored';
  if (opcode !== Op.columns && opcode !== Op.pages) return `param ${index + 1}`;
  const axis = opcode === Op.columns ? 'x' : 'y';
  return `${axis}${index < 2 ? '' : ' end'} ${index % 2 === 0 ? 'high' : 'low'}`;
}
