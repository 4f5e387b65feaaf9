import { CommandTable, CONTINUING, Dcs } from '../dcs/commands.js';
import { hex } from '../reporter.js';

/** The opcodes that do more than keep their parameters. */
// prettier-ignore
export const Op = {
  ...Dcs, getPower: 0x0a, getAddressMode: 0x0b, getDisplayMode: 0x0d, getTearing: 0x0e,
  getScanLine: 0x45, getId: 0xa1, panel: 0xb0, lineTiming: 0xb4, frameTiming: 0xb6, getGpio: 0xbb,
  getBacklight: 0xbf, pll: 0xe0, pllRatio: 0xe2, getPllStatus: 0xe4, deepSleep: 0xe5,
  pixelClock: 0xe6, format: 0xf0,
} as const;

/** Its own commands, and its datasheet's names for some of the common ones. */
// prettier-ignore
export const COMMANDS = new CommandTable(CONTINUING, [
  [0, { 0x00: 'nop', 0x01: 'soft reset', 0x0a: 'get power', 0x0b: 'get address mode',
    0x0d: 'get display mode', 0x0e: 'get TE', 0x45: 'get scan line', 0xa1: 'get ID',
    0xbb: 'get GPIO', 0xe4: 'get PLL status', 0xe5: 'deep sleep' }],
  [1, { 0x26: 'gamma', 0x36: 'address mode', 0xba: 'GPIO value', 0xd0: 'dimming', 0xe0: 'PLL',
    0xf0: 'format' }],
  [2, { 0x37: 'scroll start', 0x44: 'TE line', 0xb8: 'GPIO set-up', 0xc8: 'GPIO0 logic',
    0xca: 'GPIO1 logic', 0xcc: 'GPIO2 logic', 0xce: 'GPIO3 logic' }],
  [3, { 0xe2: 'PLL ratio', 0xe6: 'pixel clock' }],
  [4, { 0x2b: 'page', 0xbc: 'contrast' }],
  [6, { 0xbe: 'backlight' }],
  [7, { 0xb0: 'panel', 0xb6: 'frame timing', 0xc0: 'generator 0', 0xc2: 'generator 1',
    0xc4: 'generator 2', 0xc6: 'generator 3' }],
  [8, { 0xb4: 'line timing' }],
  [9, { 0xd4: 'thresholds' }],
]);

export const RESERVED: readonly number[] = [0x0c, 0x0f, 0x3a, 0xa8, 0xe8, 0xe9, 0xff];

/** Whether the opcode returns what the one below it set. */
export function readsBack(opcode: number): boolean {
  const isOwn = COMMANDS.has(opcode) || opcode === Op.pll + 1;
  return opcode > Op.panel && !isOwn && parameterCount(opcode - 1) > 0;
}

export function isCommand(opcode: number): boolean {
  return COMMANDS.has(opcode) || readsBack(opcode);
}

export function parameterCount(opcode: number): number {
  return COMMANDS.parameters(opcode);
}

export function commandName(opcode: number): string {
  const other = RESERVED.includes(opcode) ? 'reserved' : 'unknown';
  const name = readsBack(opcode)
    ? `get ${COMMANDS.names[opcode - 1] ?? ''}`
    : COMMANDS.names[opcode];
  return `${hex(opcode)} ${name ?? other}`;
}

export function parameterName(opcode: number, index: number): string {
  if (index >= parameterCount(opcode)) return isCommand(opcode) ? 'surplus' : 'ignored';
  if (opcode !== Op.columns && opcode !== Op.pages) return `P${index + 1}`;
  return `${opcode === Op.columns ? 'x' : 'y'}${index >> 1} ${index & 1 ? 'low' : 'high'}`;
}
