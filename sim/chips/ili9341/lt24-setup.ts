import type { Chip } from '../chip.js';
import { Host8080 } from '../host-8080.js';
import { MS, US } from '../timing/table.js';
import { Op } from './commands.js';
import { HOST_PINS } from './pins.js';

/** What LT24Setup sends once the chip is awake. */
// prettier-ignore
export const SETTINGS: readonly (readonly [opcode: number, ...parameters: number[]])[] = [
  [0xcf, 0x00, 0x81, 0xc0], // power and driver timing
  [0xed, 0x64, 0x03, 0x12, 0x81],
  [0xe8, 0x85, 0x01, 0x78],
  [0xcb, 0x39, 0x2c, 0x00, 0x34, 0x02],
  [0xf7, 0x20],
  [0xea, 0x00, 0x00],
  [0xb1, 0x00, 0x1b], // 70 Hz
  [0xb6, 0x0a, 0xa2], // SS: columns run from the left
  [0xc0, 0x05], // voltages
  [0xc1, 0x11],
  [0xc5, 0x45, 0x45],
  [0xc7, 0xa2],
  [0x36, 0x08], // portrait, BGR
  [0xf2, 0x00], // gamma
  [0x26, 0x01],
  [0xe0, 0x0f, 0x26, 0x24, 0x0b, 0x0e, 0x08, 0x4b, 0xa8, 0x3b, 0x0a, 0x14, 0x06, 0x10, 0x09, 0x00],
  [0xe1, 0x00, 0x1c, 0x20, 0x04, 0x10, 0x08, 0x34, 0x47, 0x44, 0x05, 0x0b, 0x09, 0x2f, 0x36, 0x0f],
  [0x2a, 0x00, 0x00, 0x00, 0xef], // the whole screen
  [0x2b, 0x00, 0x00, 0x01, 0x3f],
  [0x3a, 0x55], // 16-bit pixels
  [0xf6, 0x01, 0x30, 0x00], // wrap at the window's end
  [0x29], // display on
  [0x2c],
];

/** How long before `donePs` the set-up first touches the pins. */
const LT24_SETUP_PS = 241 * MS;

/**
 * Resets and configures the panel through its pins, as the LT24Setup module does, but keeping the
 * datasheet's waits. The bus is idle, with data 0, from more than 0.9 ms before `donePs`.
 */
export function runLt24Setup(chip: Chip, donePs: number): void {
  const host = new Host8080(chip, HOST_PINS, donePs - LT24_SETUP_PS);
  host.reset(15 * US);
  host.wait(120 * MS);
  host.command(Op.sleepOut);
  // 5 ms would do for the settings, but after 120 ms any command at all may follow.
  host.wait(120 * MS);
  for (const setting of SETTINGS) host.command(...setting);
  host.idle();
}
