import { LEVEL, PortMonitor } from '../../sim/contract/port-monitor.js';

export const REST = {
  ...{ RESET_L: 1, LCD_Init_Done: 1, OP_SETCURSOR: 0, OP_DRAWCOLOUR: 0 },
  ...{ XCOL: 0xc8, YROW: 0x13f, RGB: 0x1c, NUM_PIX: 2 },
  ...{ DONE_CURSOR: 0, DONE_COLOUR: 0, LCD_CS_N: 1, LCD_WR_N: 1, LCD_RS: 1, LCD_DATA: 0 },
  ...{ CONTROL_UNDEFINED: 0, RS_UNDEFINED: 0, DATA_UNDEFINED: 0 },
};

export const idle = (cycles, levels = {}) => Array.from({ length: cycles }, () => ({ ...levels }));

export const word = (LCD_RS, LCD_DATA, clocks = 4) => [
  { LCD_RS, LCD_DATA, LCD_CS_N: 0, LCD_WR_N: 0 },
  ...idle(clocks - 1, { LCD_RS, LCD_DATA }),
];

/** Rows with some levels changed, given by cycle. */
export const edited = (rows, edits) => rows.map((row, cycle) => ({ ...row, ...edits[cycle] }));

/** The specification's cursor operation: strobes from cycle 2, DONE in the last word's last clock. */
export function cursorWaves(values = [0x2a, 0, 0xc8, 0x2b, 1, 0x3f]) {
  const words = values.flatMap((value, index) => word(index % 3 === 0 && index < 6 ? 0 : 1, value));
  const rows = [{ OP_SETCURSOR: 1 }, {}, ...words];
  return edited(rows, { [rows.length - 1]: { DONE_CURSOR: 1 } });
}

export function drawWaves(pixels = 2, { clocks = 4, colour = 0x1c } = {}) {
  const words = idle(pixels).flatMap(() => word(1, colour, clocks));
  return [
    { OP_DRAWCOLOUR: 1 },
    {},
    ...word(0, 0x2c, clocks),
    ...words,
    { DONE_COLOUR: 1, LCD_DATA: colour },
  ];
}

/** Plays levels, a row a cycle, into the contract's monitor alone. Gives each check that fires. */
export function alarms(rows, { periodPs = 20_000, patience = 10_000 } = {}) {
  const found = [];
  const report = (rule, _, timePs, describe) =>
    found.push(`${rule.slice('contract/'.length)} @${timePs / periodPs}: ${describe().text}`);
  const monitor = new PortMonitor(periodPs, { report }, patience);
  [...rows, {}, {}].forEach((row, cycle) => {
    for (const name in REST) monitor.levels[LEVEL[name]] = row[name] ?? REST[name];
    monitor.advance(1, cycle * periodPs);
  });
  return found;
}
