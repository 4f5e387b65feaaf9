import { A0, CS_N, RD_N, RESET_N, WR_N } from './pins.js';

export { Sed1335Host } from './host.js';
export { Sed1335 } from './sed1335.js';
export type { Surface as Sed1335Surface } from './surface.js';

/** Each pin's bit in the `control` of `Sed1335.drive`. */
export const SED1335_PINS = { CS_N, WR_N, RD_N, A0, RESET_N } as const;
