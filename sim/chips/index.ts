/** Pin-level models of LCD controller chips. A new chip is a folder here and a line in registry.ts. */
export { BUSES, busNamed, isSerial, onBus, type BusName, type Panel } from './bus.js';
export type { BusWord, Chip, Point, TimingResult } from './chip.js';
export type { ChipDefinition, PinDefinition } from './definition.js';
export type { Host, HostDefinition } from './host.js';
export { commandName } from './ili9341/commands.js';
export { ILI9341, ili9341On } from './ili9341/definition.js';
export { Ili9341 } from './ili9341/ili9341.js';
export { runLt24Setup } from './ili9341/lt24-setup.js';
export { CS_N, IDLE, RD_N, RESET_N, RS, WR_N } from './ili9341/pins.js';
export { optionsOf, type ChipOptions } from './options.js';
export { chipNamed, CHIPS } from './registry.js';
export { hex } from './reporter.js';
export { likelierChip } from './signs.js';
export { TimingChecker } from './timing/checker.js';
