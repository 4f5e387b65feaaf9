import { CommandTable, CONTINUING, Dcs, UNKNOWN, type CommandRows } from '../dcs/commands.js';

export { UNKNOWN };

/** The opcodes that the model acts on. */
export const Op = {
  ...Dcs,
  displayFunction: 0xb6,
  entryMode: 0xb7,
  interfaceControl: 0xf6,
} as const;

/** From here up, each chip has its own commands. */
export const FIRST_OWN_OPCODE = 0xb0;

/** In no datasheet of the family: drivers read these to learn which chip they have. */
export const PROBES: readonly number[] = [0x67, 0xa1, 0xbf, 0xd3, 0xd4, 0xd7, 0xef, 0xfe];

/** What the ILI9341, ST7789V and ST7735S add to the common commands. */
// prettier-ignore
export const FAMILY: CommandRows = [
  [0, Object.fromEntries(PROBES.map((opcode) => [opcode, 'probe']))],
  [0, { 0x04: 'read ID', 0x09: 'status', 0x0c: 'read COLMOD', 0x0f: 'self-test', 0xda: 'read ID1',
    0xdb: 'read ID2', 0xdc: 'read ID3' }],
  [1, { 0x3a: 'COLMOD' }],
];

// prettier-ignore
export const BRIGHTNESS: CommandRows = [
  [0, { 0x52: 'read brightness', 0x54: 'read CTRL', 0x56: 'read CABC', 0x5f: 'read CABC min' }],
  [1, { 0x51: 'brightness', 0x53: 'CTRL', 0x55: 'CABC', 0x5e: 'CABC min' }],
];

/** Datasheet sections 8.1 to 8.4, and D9 and EF, which the usual drivers send. */
// prettier-ignore
export const ILI9341_COMMANDS = new CommandTable(FAMILY, CONTINUING, BRIGHTNESS, [
  [0, { 0xd2: 'NV status', 0xd3: 'read ID4' }],
  [1, { 0xb0: 'RGB signals', 0xb4: 'inversion', 0xb7: 'entry mode', 0xbe: 'backlight',
    0xbf: 'backlight', 0xc0: 'power', 0xc1: 'power', 0xc7: 'VCOM', 0xd9: 'read index',
    0xf2: '3-gamma', 0xf7: 'pump ratio' }],
  [2, { 0xb1: 'frame rate', 0xb2: 'frame rate', 0xb3: 'frame rate', 0xb8: 'backlight',
    0xb9: 'backlight', 0xba: 'backlight', 0xbb: 'backlight', 0xbc: 'backlight', 0xc5: 'VCOM',
    0xd0: 'NV write', 0xea: 'driver timing' }],
  [3, { 0xcf: 'power', 0xd1: 'NV key', 0xe8: 'driver timing', 0xe9: 'driver timing',
    0xef: 'undocumented', 0xf6: 'interface' }],
  [4, { 0xb5: 'porches', 0xb6: 'display', 0xed: 'power-on' }],
  [5, { 0xcb: 'power' }],
  [15, { 0xe0: 'gamma +', 0xe1: 'gamma -' }],
  [16, { 0xe2: 'digital gamma' }],
  [64, { 0xe3: 'digital gamma' }],
  [128, { 0x2d: 'colour table' }],
]);

export const PARAMETER_COUNTS = ILI9341_COMMANDS.counts;

export function commandName(opcode: number): string {
  return ILI9341_COMMANDS.name(opcode);
}

export function parameterName(table: CommandTable, opcode: number, index: number): string {
  if (index >= table.parameters(opcode)) return 'ignored';
  if (opcode !== Op.columns && opcode !== Op.pages) return `param ${index + 1}`;
  const axis = opcode === Op.columns ? 'x' : 'y';
  return `${axis}${index < 2 ? '' : ' end'} ${index % 2 === 0 ? 'high' : 'low'}`;
}
